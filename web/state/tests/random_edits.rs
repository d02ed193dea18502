//! Seeded series of edits, slider moves, reloads and undos on untidy texts. Every line that an action
//! does not concern must stay to the letter, and Undo must return to each earlier text.

mod support;

use paxos::{Protocol, Role, Variant};
use quorums::Quorum;
use sim::scenario::{Handling, Step, link};
use state::deployment::{self, presets};
use state::editable_run::Edit;
use state::options::ViewName;
use state::player::Move;
use state::playground::Action;
use state::sizes::Resize;
use state::view::Key;
use std::collections::BTreeMap;
use support::Reader;

const STORIES: [&str; 5] = [
    "title Tea\nacceptors X Y Z\nsay Alice asks.\npropose Alice tea ballot 1\nexchange prepare Alice -> X Y\n\
     deliver accept Alice -> X-Y\nexpect chosen tea\nsay Bob asks.\npropose Bob \"a # b\" ballot 2\nsettle\nexpect vote Z 2 tea",
    "propose P1 x\ndeliver prepare P1 -> A1..A5\nsettle limit 3\ncrash A5\npropose P2 //y\nrun 2 s\nexpect safe",
    "protocol fast\nquorum phase1 3, fast 4\nclients 甲 乙\nopen P1\nsettle\nsubmit 甲 x\nsubmit 乙 y\n\
     deliver request 甲 -> A1 A2\nsay 撞车了。\nsettle",
    "paxos-lab 2\nservers 3\nquorum phase2 2\npropose S1 x\nexchange prepare S1 -> all\nexpect promised S3 1.1",
    "protocol multi\nservers a b c\nlead c\nsettle\nsubmit Ann put\nsettle\nexpect applied c put",
];

const DEPLOYMENTS: [&str; 2] = [
    "protocol fast\nacceptors 6\nsite virginia A1-A3 P1\nsite home A4 A5\nsite ohio A6\nrtt home virginia 9ms\nquorum phase1 4 phase2 3\npropose P1 x",
    "acceptors N1-N4\nsite london: N1 N2\nsite paris N3 N4\nquorum phase1 N1 N2 | N3 N4\nquorum phase2 3 of (N1*2 N2-N4)",
];

struct Dice(u64);

impl Dice {
    fn below(&mut self, limit: usize) -> usize {
        self.0 = self
            .0
            .wrapping_mul(6364136223846793005)
            .wrapping_add(1442695040888963407);
        (self.0 >> 33) as usize % limit
    }

    fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.below(choices.len())]
    }

    /// The same scenario as someone might type it. Each comment is unlike any other.
    fn untidy(&mut self, text: &str) -> String {
        let mut untidy = String::new();
        for (number, line) in text.lines().enumerate() {
            untidy += self.pick(&["", "", "\n", "\n\n"]);
            if self.below(4) == 0 {
                untidy += &format!("# above {number}\n");
            }
            let (keyword, rest) = line.split_once(' ').unwrap_or((line, ""));
            let keyword = if self.below(4) == 0 {
                keyword.to_uppercase()
            } else {
                keyword.to_owned()
            };
            let rest = rest.replace("->", self.pick(&["->", "→"]));
            untidy += &[
                self.pick(&["", "", "  ", "\t"]),
                &keyword,
                self.pick(&[" ", "   "]),
                &rest,
            ]
            .concat();
            if !["say", "title"].contains(&&*first_word(line)) && self.below(3) == 0 {
                untidy += &format!("  # beside {number}");
            }
            untidy += "\n";
        }
        untidy
    }
}

fn first_word(line: &str) -> String {
    line.split_whitespace()
        .next()
        .unwrap_or_default()
        .to_lowercase()
}

/// What an action may do to the text.
struct Scope {
    name: &'static str,
    /// The lines that it may change or remove.
    concerns: Box<dyn Fn(&str) -> bool>,
    /// It may put `try` before a step, or make a comment of words or an expectation that no longer hold.
    reruns: bool,
    /// How many lines it may add.
    adds: usize,
}

impl Scope {
    fn of(name: &'static str, keywords: &'static [&str], adds: usize) -> Scope {
        Scope {
            name,
            concerns: Box::new(move |line| keywords.contains(&&*first_word(line))),
            reruns: false,
            adds,
        }
    }

    fn and(self, more: impl Fn(&str) -> bool + 'static) -> Scope {
        let concerns = Box::new(move |line: &str| (self.concerns)(line) || more(line));
        Scope { concerns, ..self }
    }

    fn rerunning(self) -> Scope {
        Scope {
            reruns: true,
            ..self
        }
    }

    fn check(&self, before: &str, after: &str) {
        let context = || format!("{} turned\n{before}\ninto\n{after}", self.name);
        let mut rest = after.lines();
        for line in before.lines().filter(|line| !(self.concerns)(line)) {
            let (indentation, body) = line.split_at(line.len() - line.trim_start().len());
            let is_words = ["say", "title", "title.zh", "expect"].contains(&&*first_word(line));
            let marked = [indentation, if is_words { "# " } else { "try " }, body].concat();
            let is_kept = rest.any(|now| now == line || self.reruns && now == marked);
            assert!(is_kept, "lost {line:?}: {}", context());
        }
        let most = before.lines().count().saturating_add(self.adds);
        assert!(after.lines().count() <= most, "{}", context());
        let is_fork = self.name.starts_with("fork");
        // Only a fork gives up the comments of its future.
        for comment in before
            .lines()
            .filter_map(|line| line.split_once("# beside"))
        {
            let is_kept = after.contains(&format!("# beside{}", comment.1));
            assert!(is_kept || is_fork, "{}", context());
        }
    }
}

/// A reader, and every text that they have had.
struct Trial {
    reader: Reader,
    dice: Dice,
    /// Each with whether one Undo may take it back together with the one before.
    texts: Vec<(String, bool)>,
    /// The last action that changed the text, and the text before the first of such in a row.
    series: (&'static str, String),
}

impl Trial {
    fn new(view: &str, texts: &[&str], seed: u64) -> Trial {
        let mut dice = Dice(seed);
        let text = dice.untidy(texts[seed as usize % texts.len()]);
        let reader = Reader::open(&format!(
            "view={view}&step=0&scenario={}",
            link::pack(&text)
        ));
        assert_eq!(reader.notice(), "", "{text}");
        Trial {
            reader,
            dice,
            series: ("", String::new()),
            texts: vec![(text, false)],
        }
    }

    fn text(&self) -> String {
        let packed = self.reader.app.exact_address().scenario;
        packed.map_or_else(
            || self.reader.deployment().history().text().to_owned(),
            |it| link::unpack(&it).unwrap(),
        )
    }

    /// Returns the name of what was done, if it changed the text.
    fn step(&mut self, act: fn(&mut Trial) -> Scope) -> Option<&'static str> {
        let before = self.text();
        let view = self.reader.app.views.name();
        match self.dice.below(10) {
            0 => self.reader.reload(),
            1 => {
                self.reader
                    .visit(self.dice.pick(&[ViewName::Learn, ViewName::Quorums]));
                self.reader.visit(view);
            }
            2 if self.texts.len() > 1 => {
                self.undo();
                self.reader.press(Key::Redo);
                assert_eq!(self.text(), before);
                self.reader.press(Key::Undo);
                self.series.0 = "undo";
                return Some("undo");
            }
            _ => {
                let scope = act(self);
                let after = self.text();
                if after == before {
                    return None;
                }
                // A slider that is moved on edits the text that it began with.
                if self.series.0 == scope.name && scope.reruns {
                    scope.check(&self.series.1, &after);
                } else if self.series.0 != "undo" || !scope.reruns {
                    scope.check(&before, &after);
                    self.series = (scope.name, before);
                }
                if !scope.reruns {
                    self.series.0 = scope.name;
                }
                self.texts
                    .push((after, ["type", "play"].contains(&scope.name)));
                return Some(scope.name);
            }
        }
        assert_eq!(self.text(), before);
        None
    }

    fn undo(&mut self) {
        self.reader.press(Key::Undo);
        let text = self.text();
        while let Some((undone, may_join)) = self.texts.pop() {
            if self.texts.last().is_some_and(|earlier| earlier.0 == text) {
                return;
            }
            assert!(may_join, "undoing\n{undone}\ngave\n{text}");
        }
    }

    fn resize(&mut self, most: u8) -> (Resize, Scope) {
        let size = 1 + self.dice.below(most.into()) as u8;
        let quorum = self.dice.pick(Quorum::ALL);
        let scope = Scope::of(quorum.name(), &["quorum"], 1);
        (Resize::Quorum(quorum, size), scope.rerunning())
    }

    fn in_playground(&mut self) -> Scope {
        let reader = &mut self.reader;
        let dice = &mut self.dice;
        let settings = reader.player().settings().clone();
        let voter = match settings.protocol {
            Protocol::Multi => Role::Server,
            Protocol::Basic | Protocol::Fast => Role::Acceptor,
        };
        let voters = Vec::from_iter((1..=settings.acceptors).map(|it| voter.node(it)));
        let names = Vec::from_iter(voters.iter().map(|&id| settings.names.of(id)));
        let text = reader.text();
        if reader.app.views.text_error().is_some() && dice.below(2) == 0 {
            reader.apply(Action::DiscardTyping);
            return Scope::of("discard", &["oops"], 0);
        }
        match dice.below(9) {
            0 => {
                let mut lines = Vec::from_iter(text.split('\n'));
                let sound = reader.app.views.text_error().is_none();
                let line = dice.pick(&["", "// a note", "oops"][usize::from(!sound) * 2..]);
                lines.insert(dice.below(lines.len()), line);
                reader.apply(Action::Type(lines.join("\n")));
                Scope::of("type", &[], 1)
            }
            1 => {
                let count = 1 + dice.below(7);
                reader.apply(Action::Resize(Resize::Acceptors(count as u8)));
                // A name of the author's own cannot stay in a step once its node is gone.
                let gone = ["X", "Y", "Z", " b", " c", "Name"];
                // It comes back with its node.
                let names = &reader.player().settings().names;
                let usual = (1..=count as u8).map(|number| voter.node(number));
                let named = usual.filter(|&id| names.of(id) != id.to_string());
                let named = Vec::from_iter(named.map(|id| id.to_string()));
                Scope::of("acceptors", &["acceptors", "servers", "quorum"], 1)
                    .and(move |line| named.iter().any(|usual| line.contains(usual)))
                    .and(move |line| count < 7 && gone.iter().any(|name| line.contains(name)))
                    .rerunning()
            }
            2 => {
                let (resize, scope) = self.resize(settings.acceptors);
                self.reader.apply(Action::Resize(resize));
                scope
            }
            3 => {
                reader.apply(Action::Flip(
                    dice.pick(&[Variant::AcceptBelowPromise, Variant::PickOwnValue]),
                ));
                Scope::of("variant", &["variant"], 5).rerunning()
            }
            4 => {
                let place = dice.below(voters.len());
                let name = names[place].clone();
                reader.edit(Edit::Rename(
                    voters[place],
                    format!("Name{}", dice.below(1000)),
                ));
                Scope::of("rename", &["acceptors", "servers"], 1).and(move |line| {
                    line.contains(&name) || line.contains("..") || line.contains("X-")
                })
            }
            5 => {
                reader.drive(Move::GoTo(usize::MAX));
                reader.edit(Edit::Act(Step::Restart(vec![dice.pick(&voters)])));
                Scope::of("click", &[], 2)
            }
            6 => {
                reader.drive(Move::GoTo(usize::MAX));
                reader.drive(Move::Play);
                reader.drive(Move::Pause);
                Scope::of("play", &[], 4)
            }
            kind => {
                let position = dice.below(reader.player().run().end() + 1);
                reader.drive(Move::GoTo(position));
                let run = reader.player().run();
                let begun = &run.scenario().statements[..run.statements_begun(position)];
                let past = begun
                    .last()
                    .map_or(0, |it| it.line.saturating_sub(1) as usize);
                let network = &reader.player().snapshot.world.network;
                let edit = match network.in_flight().next().filter(|_| kind == 7) {
                    Some(message) => Edit::Handle(Handling::Deliver, message.id),
                    None => Edit::Act(Step::Crash(vec![dice.pick(&voters)])),
                };
                let is_fault = matches!(edit, Edit::Act(_));
                reader.edit(edit);
                let kept = Vec::from_iter(text.lines().take(past));
                assert!(
                    reader.text().starts_with(&kept.join("\n")),
                    "{text}\n{}",
                    reader.text()
                );
                // After a fault the story goes on, so its comments stay too.
                Scope::of(
                    if is_fault { "fork at a fault" } else { "fork" },
                    &[],
                    usize::MAX,
                )
                .and(move |line| !is_fault || !line.starts_with("# above"))
            }
        }
    }

    fn in_a_deployment(&mut self) -> Scope {
        use deployment::Action::*;
        let reader = &mut self.reader;
        let dice = &mut self.dice;
        let settings = reader.deployment().written().clone();
        let sites = Vec::from_iter(settings.sites.list.iter().map(|site| site.name.clone()));
        let view = reader.app.views.name();
        match (dice.below(6), view) {
            (0, _) => {
                let count = 4 + dice.below(5) as u8;
                reader.deploy(Resize(state::sizes::Resize::Acceptors(count)));
                Scope::of("acceptors", &["acceptors", "site", "quorum", "crash"], 2).rerunning()
            }
            (1, _) => {
                reader.deploy(ChooseProtocol(
                    dice.pick(&[Protocol::Basic, Protocol::Fast]),
                ));
                Scope::of("protocol", &["protocol"], 2)
                    .and(|line| first_word(line) == "quorum" && !line.contains(['|', '(']))
                    .rerunning()
            }
            (2, _) if dice.below(5) == 0 => {
                reader.deploy(ChoosePreset(presets::usual(view)));
                Scope::of("fork to a preset", &[], usize::MAX).and(|_| true)
            }
            (_, ViewName::Rules) => {
                let quorum = dice.pick(Quorum::ALL);
                let typed = reader.deployment().typed(quorum);
                let comment = typed.find("  #").map_or("", |start| &typed[start..]);
                let typed = [
                    dice.pick(&["3", "2 of (A1 ", "A1 A2 | N3", "3 ", "any of (N1 N2)"]),
                    comment,
                ]
                .concat();
                reader.deploy(Type(quorum, typed.clone()));
                assert_eq!(reader.deployment().typed(quorum), typed);
                Scope::of("type", &[], 1).and(move |line| line.contains(quorum.name()))
            }
            (2, _) if !settings.has_rules() => {
                let (resize, scope) = self.resize(settings.acceptors);
                self.reader.deploy(Resize(resize));
                scope
            }
            (3, _) => {
                reader.deploy(ToggleSite(dice.below(sites.len())));
                Scope::of("outage", &["crash"], 1)
            }
            (4, _) => {
                reader.deploy(SetRoundTrip([0, 1], dice.pick(&["", "20", "31"]).into()));
                Scope::of("round trip", &["rtt"], 1)
            }
            _ => {
                let id = Role::Acceptor.node(1 + dice.below(settings.acceptors.into()) as u8);
                let from = sites[settings.sites.of(id, &settings.names)].clone();
                let to = dice.pick(&[&*sites[0], &sites[1], "tokyo"]).to_owned();
                reader.deploy(Place(id, to.clone()));
                Scope::of("place", &["crash"], 1).and(move |line| {
                    first_word(line) == "site" && (line.contains(&from) || line.contains(&to))
                })
            }
        }
    }
}

/// Each of `expected` must have changed some text, or the test would pass on nothing.
fn try_out(view: &str, texts: &[&str], act: fn(&mut Trial) -> Scope, expected: &[&str]) {
    let mut changes = BTreeMap::new();
    for seed in 0..50 {
        let mut trial = Trial::new(view, texts, seed);
        let first = trial.text();
        for name in (0..25).filter_map(|_| trial.step(act)) {
            *changes.entry(name).or_insert(0) += 1;
        }
        trial.reader.reload();
        while trial.texts.len() > 1 {
            trial.undo();
        }
        assert_eq!(trial.text(), first);
    }
    for name in expected {
        assert!(changes.get(name) > Some(&10), "{name}: {changes:?}");
    }
}

#[test]
fn in_the_playground() {
    let expected = [
        "type",
        "discard",
        "acceptors",
        "phase1",
        "phase2",
        "variant",
        "rename",
        "click",
        "play",
        "fork",
        "fork at a fault",
        "undo",
    ];
    try_out("playground", &STORIES, Trial::in_playground, &expected);
}

#[test]
fn in_the_rules_view() {
    let expected = ["type", "acceptors", "protocol", "fork to a preset", "undo"];
    try_out("rules", &DEPLOYMENTS, Trial::in_a_deployment, &expected);
}

#[test]
fn in_the_regions_view() {
    let expected = [
        "acceptors",
        "phase1",
        "protocol",
        "outage",
        "round trip",
        "place",
        "undo",
    ];
    try_out("regions", &DEPLOYMENTS, Trial::in_a_deployment, &expected);
}
