//! The Regions view shows no time but those of real runs over known round trips.

use figure::regions::{self, race};
use paxos::{BallotKind, Protocol, Reason, Recovery, Role};
use quorums::{Heat, Quorum};
use sim::scenario::{Sites, link};
use sim::text::Lang;
use sim::{Millis, Run};
use state::deployment::{Action, CLIENT, Deployment, placing, presets};
use state::options::{Options, ViewName};
use state::sizes::Resize;
use state::view::{Context, Memory, View};

fn open(options: &Options) -> Deployment {
    let mut view = Deployment::default();
    let memory = Memory::default();
    let mut cx = Context::new(&memory);
    view.open(options, &mut cx);
    assert_eq!(cx.notice, None);
    view
}

fn of_text(text: &str) -> Deployment {
    open(&Options {
        scenario: Some(link::pack(text)),
        ..Options::default()
    })
}

fn act(view: &mut Deployment, action: Action) {
    let memory = Memory::default();
    let mut cx = Context::new(&memory);
    view.apply(action, &mut cx);
    assert_eq!(cx.notice, None);
}

fn heats(view: &Deployment) -> &[Heat] {
    &view.race.as_ref().unwrap().heats
}

fn picture(view: &Deployment) -> String {
    let scene = regions::draw(&view.geography().unwrap(), 800, Lang::En);
    scene.words().join("\n")
}

fn sentence(view: &Deployment) -> String {
    regions::verdict(&view.geography().unwrap(), Lang::En).to_string()
}

/// The last words of each lane, when the race has ended.
fn outcomes(view: &Deployment) -> Vec<String> {
    let heats = heats(view);
    let words = race::draw(heats, race::length(heats), 800, Lang::En).words();
    let lanes = words.split(|it| it == "Classic path" || it == "Fast path");
    Vec::from_iter(lanes.skip(1).map(|lane| lane.last().unwrap().clone()))
}

/// From the send until the learner learns, in the run that a link to the heat opens.
fn time_in_link(heat: &Heat) -> Option<Millis> {
    let packed = link::pack(&heat.run.scenario().to_string());
    let run = Run::parse(&link::unpack(&packed).unwrap()).unwrap();
    let mut events = run.events()[heat.start..].iter();
    let sent = events.next()?.time;
    let learned = events.find(|event| matches!(event.reason(), Some(Reason::Learned { .. })));
    Some(learned?.time - sent)
}

/// A seeded linear congruential generator.
struct Dice(u64);

impl Dice {
    fn below(&mut self, bound: usize) -> usize {
        self.0 = self
            .0
            .wrapping_mul(6_364_136_223_846_793_005)
            .wrapping_add(1);
        (self.0 >> 33) as usize % bound
    }

    /// Any sizes on four sites, of which one is not measured and some are down.
    fn deployment(&mut self) -> Deployment {
        let regions = Vec::from_iter(Sites::measured());
        let first = self.below(regions.len() - 2);
        let sites = [
            regions[first],
            regions[first + 1],
            regions[first + 2],
            "home",
        ];
        let count = 3 + self.below(5);
        let recovery = Recovery::ALL[self.below(3)];
        let mut text =
            format!("protocol fast\nacceptors {count}\nrecovery {recovery}\nsite home\n");
        for site in &sites[..3] {
            text += &format!("site {site}\nrtt home {site} {}ms\n", 1 + self.below(300));
        }
        for name in Quorum::NAMES {
            if self.below(2) == 0 {
                text += &format!("quorum {name} {}\n", 1 + self.below(count));
            }
        }
        let acceptors = (1..=count).map(|number| format!("A{number}"));
        for node in acceptors.chain(["P1".into(), "C1".into()]) {
            text += &format!("site {} {node}\n", sites[self.below(4)]);
        }
        let mut view = of_text(&text);
        for _ in 0..self.below(3) {
            act(&mut view, Action::ToggleSite(self.below(4)));
        }
        view
    }
}

#[test]
fn a_lane_without_a_fast_quorum_shows_its_recovery() {
    let mut view = open(&Options::default());
    act(&mut view, Action::ToggleSite(2));
    act(&mut view, Action::Race(true));
    assert_eq!(outcomes(&view)[1], "learned after 182 ms");
    let words = race::draw(heats(&view), 182, 800, Lang::En).words();
    assert!(words.contains(&"No fast quorum, so the leader recovers:".to_owned()));
}

#[test]
fn each_time_shown_is_that_of_the_linked_run_whatever_is_down() {
    let mut seen = std::collections::BTreeSet::new();
    for seed in 0..250 {
        let mut view = Dice(seed).deployment();
        act(&mut view, Action::Race(true));
        let geography = view.geography().unwrap();
        let client = view.client();
        let context = format!("down {:?}\n{}", view.down, view.settings());
        let is_left = |quorum| view.system.family(quorum).has(geography.acceptors_up());
        let has_leader = !view.down.contains(&geography.leader);
        let lanes = heats(&view).iter().zip(outcomes(&view));
        for ((heat, shown), &path) in lanes.zip(view.system.kinds()) {
            let time = time_in_link(heat);
            let expected = match path {
                _ if view.down.contains(&client) => "the client’s site is down",
                BallotKind::Classic if !has_leader => "the leader is down",
                BallotKind::Classic if !is_left(Quorum::Phase2) => "no quorum",
                BallotKind::Classic => "direct",
                BallotKind::Fast if is_left(Quorum::Fast) => "direct",
                BallotKind::Fast if !has_leader => "no fast quorum, no leader",
                _ if is_left(Quorum::Phase1) && is_left(Quorum::Phase2) => "recovered",
                _ => "too few to decide or recover",
            };
            seen.insert(expected);
            if let "direct" | "recovered" = expected {
                let time = time.expect(&context);
                assert_eq!(shown, format!("learned after {time} ms"), "{context}");
            } else {
                assert_eq!((&*shown, time), (expected, None), "{context}");
            }
            let bar = geography.arrivals(client, path).latency;
            assert_eq!(bar, time.filter(|_| expected == "direct"), "{context}");
            if let Some(bar) = bar {
                assert!(picture(&view).lines().any(|it| it == format!("{bar} ms")));
            }
        }
        if let Some(heat) = geography.collision(client, view.settings().recovery) {
            let heat = heat.unwrap();
            assert_eq!(heat.latency, time_in_link(&heat), "{context}");
            assert!(heat.latency.is_none() || !view.down.contains(&client));
        }
        let needs_leader = picture(&view).contains("needs a new leader");
        assert!(
            !needs_leader || !has_leader && is_left(Quorum::Phase2),
            "{context}"
        );

        let heats = heats(&view);
        let lang = Lang::ALL[seed as usize % 2];
        let race = race::draw(heats, race::length(heats), 286, lang);
        for scene in [race, regions::draw(&geography, 286, lang)] {
            assert_eq!(scene.faults(), [""; 0], "{context}");
        }
    }
    assert_eq!(seen.len(), 7, "{seen:?}");
}

#[test]
fn a_best_design_takes_the_times_that_it_promises() {
    let mut designs = 0;
    for seed in 0..12 {
        let mut view = Dice(seed).deployment();
        for site in view.down.clone() {
            act(&mut view, Action::ToggleSite(site));
        }
        act(&mut view, Action::Race(true));
        for design in view.designs() {
            act(&mut view, Action::Apply(design));
            let mut times = Vec::new();
            for site in view.settings().sites.list.clone() {
                act(&mut view, Action::Place(CLIENT, site.name));
                times.push(time_in_link(heats(&view).last().unwrap()).unwrap());
            }
            assert_eq!(design.total, times.iter().sum::<Millis>());
            assert_eq!(Some(&design.worst), times.iter().max());
            designs += 1;
        }
    }
    assert!(designs >= 40, "{designs}");
}

#[test]
fn a_race_is_run_again_after_each_change() {
    let mut view = open(&Options::default());
    act(&mut view, Action::Race(true));
    for action in [
        Action::Resize(Resize::Acceptors(7)),
        Action::SetRoundTrip([0, 1], "40".into()),
        Action::Place(Role::Acceptor.node(2), "tokyo".into()),
        Action::ToggleSite(1),
        Action::ChoosePreset(&presets::of(ViewName::Regions)[3]),
        Action::ChooseProtocol(Protocol::Basic),
    ] {
        act(&mut view, action);
        let kept = outcomes(&view);
        act(&mut view, Action::Race(true));
        assert_eq!(kept, outcomes(&view));
    }
    act(&mut view, Action::Race(false));
    act(&mut view, Action::ToggleSite(1));
    assert!(view.race.is_none());
}

#[test]
fn nothing_rests_on_an_unknown_round_trip() {
    let mut view = open(&Options::default());
    act(&mut view, Action::Race(true));
    act(&mut view, Action::AddSite("home".into()));
    for other in 0..3 {
        let mut address = Options::default();
        view.describe(&mut address);
        for view in [&view, &open(&address)] {
            assert_eq!(view.settings().sites.round_trips.len(), other);
            assert!(heats(view).is_empty() && view.designs().is_empty());
            assert!(sentence(view).starts_with("No times yet."));
            let words = picture(view);
            assert!(
                !words.contains(" ms") && !words.contains("quorum"),
                "{words}"
            );
            assert!(words.ends_with("Oregon – home"), "{words}");
            for &lang in Lang::ALL {
                let scene = regions::draw(&view.geography().unwrap(), 286, lang);
                assert_eq!(scene.faults(), [""; 0]);
            }
        }
        act(&mut view, Action::SetRoundTrip([other, 3], "15".into()));
    }
    assert!(heats(&view).len() == 2 && !view.designs().is_empty());
    assert!(picture(&view).contains("15 ms counts as 16"));

    let measured = view.settings().sites.round_trip(0, 1);
    act(&mut view, Action::SetRoundTrip([0, 1], "99".into()));
    for ends in [[0, 1], [0, 3]] {
        act(&mut view, Action::SetRoundTrip(ends, " ".into()));
    }
    let sites = &view.settings().sites;
    assert_eq!(sites.round_trip(0, 1), measured);
    assert_eq!(sites.round_trip(0, 3), None);
}

#[test]
fn a_round_trip_may_be_typed_with_its_unit() {
    for typed in [
        "80",
        " 80 ms ",
        "80ms",
        "80MS",
        "８０",
        "８０　ｍｓ",
        "80毫秒",
    ] {
        assert_eq!(placing::read_round_trip(typed), Ok(Some(80)), "{typed}");
    }
    for typed in [
        "12.5", "12,5", "0", "-3", "10001", "ms", "8 0", "1s", "fast",
    ] {
        let error = placing::read_round_trip(typed).unwrap_err().to_string();
        assert!(error.contains("a whole number"), "{typed}");
    }
}
