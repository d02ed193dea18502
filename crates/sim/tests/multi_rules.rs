//! Single rules of Multi-Paxos, each in the shortest run that shows it.

use paxos::multi::{Cause, Entry, Held, Reason as Multi, Server};
use paxos::{Fact, Message, Reason, Role, Variants};
use sim::{Event, Run, Scenario};

fn play(text: &str) -> Run {
    let run = Run::parse(&format!("protocol multi\n{text}")).unwrap();
    assert_eq!(run.failures(), []);
    run
}

fn server(run: &Run, number: u8) -> &Server {
    run.last_world().server(Role::Server.node(number)).unwrap()
}

fn reasons(run: &Run) -> impl Iterator<Item = &Multi> {
    let reasons = run.events().iter().filter_map(Event::reason);
    reasons.filter_map(|reason| match reason {
        Reason::Multi(reason) => Some(reason),
        _ => None,
    })
}

/// One line for each run of equal messages that an event sends.
fn transcript(events: &[Event]) -> String {
    let mut text = String::new();
    for event in events {
        for group in event.sent.chunk_by(|a, b| a.message == b.message) {
            let from = group[0].from;
            let message = &group[0].message;
            text += &format!("\n{from} {}", message.kind());
            text.extend(message.slot().map(|slot| format!(" slot {slot}")));
            text.extend(message.value().map(|value| format!(" {value}")));
            text += " ->";
            text.extend(group.iter().map(|envelope| format!(" {}", envelope.to)));
        }
    }
    text
}

#[test]
fn the_second_command_needs_no_prepare() {
    let run = play("servers 3\nsubmit C1 a\nlead S3\nsettle\nsubmit C1 b\nsettle");
    let expected = "
C1 request a -> S3
S3 prepare slot 1 -> S1 S2 S3
S1 promise slot 1 -> S3
S2 promise slot 1 -> S3
S3 promise slot 1 -> S3
S3 accept slot 1 a -> S1 S2 S3
S1 accepted slot 1 a -> S3
S2 accepted slot 1 a -> S3
S3 accepted slot 1 a -> S3
S3 reply a -> C1
S3 success slot 1 a -> S1 S2
C1 request b -> S3
S3 accept slot 2 b -> S1 S2 S3
S1 accepted slot 2 b -> S3
S2 accepted slot 2 b -> S3
S3 accepted slot 2 b -> S3
S3 reply b -> C1
S3 success slot 2 b -> S1 S2";
    assert_eq!(transcript(run.events()), expected);
    let cost = run.last_world().observer.log.cost;
    assert_eq!((cost.round_trips, cost.messages), ([1, 2], [6, 12]));
}

#[test]
fn a_healthy_cluster_commits_within_two_seconds_in_one_ballot() {
    for (servers, seed) in (1..=9).flat_map(|servers| (0..20).map(move |seed| (servers, seed))) {
        let run = play(&format!(
            "servers {servers}\nseed {seed}\nsubmit C1 a to S1\nrun 2s\nexpect applied S1 a
             submit C1 b\nrun 10s\nexpect applied S1 a b"
        ));
        assert_eq!(run.last_world().observer.log.cost.round_trips, [1, 2]);
    }
}

#[test]
fn at_most_alpha_slots_are_in_flight() {
    let run = play(
        "servers 3\nalpha 2\nlead S3\nsettle\nsubmit C1 a\nsubmit C2 b\nsubmit C3 c
         deliver request C1 C2 C3 -> S3
         exchange accept S3 -> S1 S2 slot 2",
    );
    let memory = &server(&run, 3).memory;
    assert_eq!(memory.leader.as_ref().unwrap().next, 3);
    assert_eq!((memory.waiting.len(), memory.machine.applied), (1, 0));
}

#[test]
fn a_new_leader_fills_a_hole_and_adopts_what_follows() {
    let run = play(
        "servers 3\nlead S3\nsettle\nsubmit C1 a\nsubmit C2 b\ndeliver request C1 C2 -> S3
         drop accept S3 -> S1 S2 slot 1
         crash S3\nsettle\nlead S2\nsettle\nexpect applied S1 b\nexpect safe",
    );
    assert_eq!(*server(&run, 1).disk.log.get(1), Held::Chosen(Entry::Noop));
    let slot = run.last_world().observer.log.slot(2).unwrap();
    let ballots = slot.ledger.ballots.iter();
    let quorums: Vec<_> = ballots.map(|ballot| ballot.phase1_quorum).collect();
    assert_eq!(quorums, [Some([1, 2].into_iter().collect()); 2]);
}

#[test]
fn a_restarted_server_rebuilds_its_state() {
    let steps = "servers 3\nlead S3\nsubmit C1 x=5\nsubmit C1 x+1\nsettle\n";
    let (before, after) = (play(steps), play(&format!("{steps}restart S1")));
    let machine = &server(&after, 1).memory.machine;
    assert_eq!(machine.variables, [("x".into(), 6)]);
    assert_eq!(*machine, server(&before, 1).memory.machine);
}

#[test]
fn a_follower_catches_up_with_no_client_active() {
    play(
        "servers 3\ncrash S1\nsubmit C1 a\nsubmit C1 b\nsubmit C1 c\nrun 3s
         restart S1\nexpect applied S1 nothing\nrun 1s\nexpect applied S1 a b c",
    );
}

#[test]
fn a_membership_governs_alpha_slots_after_its_entry() {
    let run = play("servers 5\nmembers S1 S2 S3\nalpha 4\nlead S3\nreconfigure S4 S5\nsettle");
    let world = run.last_world();
    let count = |slot| {
        let memberships = &world.observer.log.memberships;
        memberships.governing(&world.config, slot).count()
    };
    assert_eq!([1, 4, 5].map(count), [3, 3, 2]);
    assert_eq!(server(&run, 5).first_unchosen(), 5);
}

#[test]
fn equal_texts_from_two_clients_are_two_entries() {
    play(
        "servers 2\nquorum phase1 1 phase2 1\npartition S1 C1 | S2 C2
         submit C1 x+1 to S1\nsubmit C2 x+1 to S2\nrun 2s\nexpect violation agreement",
    );
}

#[test]
fn the_schedule_that_breaks_keep_leading_makes_a_true_leader_drop_its_ballot() {
    let text = include_str!("../../../cases/variants/keep-leading.paxos");
    let mut scenario = Scenario::parse(text).unwrap();
    scenario.settings.variants = Variants::default();
    let run = Run::adapt(scenario).unwrap();
    let cause = Cause::ChosenByAnother { slot: 1 };
    let ballot = paxos::Ballot::new(1, 1);
    assert!(reasons(&run).any(|reason| *reason == Multi::Dropped { ballot, cause }));
    assert_eq!(run.last_world().observer.violations, []);
}

/// Histories hold a million of these.
#[test]
fn messages_reasons_and_facts_stay_small() {
    assert!(size_of::<Message>() <= 48, "{}", size_of::<Message>());
    assert!(size_of::<Reason>() <= 56, "{}", size_of::<Reason>());
    assert!(size_of::<Fact>() <= 40, "{}", size_of::<Fact>());
}

#[test]
fn nothing_commits_while_a_new_highest_member_catches_up() {
    let commands = "submit C1 a\n".repeat(60);
    let start = format!("servers 5\nmembers S2 S3 S4\n{commands}run 20s\n");
    for (change, is_blocking) in [
        ("reconfigure S2 S3 S4 S5", true),
        ("reconfigure S1 S2 S3 S4", false),
        ("wipe S4", true),
        ("wipe S3", false),
        ("crash S4", false),
    ] {
        let before = play(&start).end();
        let run = play(&format!(
            "{start}{change}\n{}run 20s",
            commands.replace("C1", "C2")
        ));
        let mut world = run.world_at(before);
        let mut blocked = Vec::new();
        for position in before..=run.end() {
            run.seek(&mut world, position);
            let chosen = world.observer.log.first_unchosen();
            blocked.extend(
                world
                    .blocking_catch_up()
                    .map(|wait| (position, world.now(), chosen, wait)),
            );
        }
        assert_eq!(server(&run, 2).applied().count(), 120, "{change}");
        assert_eq!(!blocked.is_empty(), is_blocking, "{change}");
        if let [first, .., last] = blocked[..] {
            assert_eq!(last.0 - first.0 + 1, blocked.len(), "{change}: it flickers");
            assert!(
                last.1 - first.1 > 2000 && last.2 <= first.2 + 1,
                "{first:?} {last:?}"
            );
            assert_eq!(last.3.reached + 1, last.3.goal);
        }
    }
}

#[test]
fn a_lead_that_the_election_takes_away_gets_a_warning() {
    let warnings = |steps: &str| {
        let run = Run::parse(&format!("protocol multi\nservers 3\n{steps}")).unwrap();
        assert_eq!(run.failures(), [], "{steps}");
        Vec::from_iter(run.warnings().iter().map(ToString::to_string))
    };
    let lost = warnings("lead S1\nsettle\nrun 1s\nrun 1s\nexpect leader S3");
    assert_eq!(lost.len(), 1);
    assert!(lost[0].starts_with("line 3: S1 loses the lead once time runs"));
    assert!(lost[0].contains("Write “lead S3”"));
    assert!(warnings("crash S3\nlead S1\nrun 1s")[0].contains("Write “lead S2”"));
    for kept_or_meant in [
        "lead S3\nrun 5s\nexpect leader S3",
        "lead S1\nsettle\nexpect leader S1",
        "crash S3\nlead S2\nrun 5s\nexpect leader S2",
        "crash S3\nlead S2\nrun 1s\nrestart S3\nrun 2s\nexpect leader S3",
        "lead S1\ntimeout S3\ndeliver heartbeat S3 -> S1\nexpect leader nothing",
    ] {
        assert_eq!(warnings(kept_or_meant), [""; 0], "{kept_or_meant}");
    }
}

/// In each, a quorum can still exchange messages among itself.
#[test]
fn nothing_commits_while_the_highest_member_is_heard_but_reaches_no_quorum() {
    for cuts in [
        "servers 3\ncut S1 -> S3\ncut S2 -> S3",
        "servers 5\ncut S5 S1\ncut S5 S2\ncut S5 S3",
    ] {
        let text = format!(
            "protocol multi\n{cuts}\nsubmit C1 a\nrun 60s\nexpect chosen nothing\nheal\nrun 5s\nexpect applied S1 a"
        );
        assert_eq!(Run::parse(&text).unwrap().failures(), [], "{cuts}");
    }
}
