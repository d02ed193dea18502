//! The built-in runs, at every size.

use paxos::Protocol;
use sim::Run;
use sim::scenario::Settings;
use sim::text::Lang;
use state::examples::{ALL, Example, named};

fn play(example: &Example, acceptors: u8, sizes: Option<(u8, u8)>) -> Run {
    let (phase1, phase2) = sizes.unzip();
    let settings = Settings {
        protocol: example.protocol,
        acceptors,
        phase1,
        phase2,
        ..Settings::default()
    };
    example.run(&settings).unwrap()
}

fn every_size(counts: impl Iterator<Item = u8>) -> impl Iterator<Item = (u8, u8, u8)> {
    counts.flat_map(|n| (1..=n).flat_map(move |a| (1..=n).map(move |b| (n, a, b))))
}

/// The number of events and their FNV-1a hash, over all sizes of up to seven nodes, and the largest.
fn digest(example: &Example) -> (usize, u32) {
    let most = if example.protocol == Protocol::Multi {
        9
    } else {
        15
    };
    let sized = every_size(1..=7).map(|(n, a, b)| play(example, n, Some((a, b))));
    let mut count = 0;
    let mut hash = 0x811c_9dc5_u32;
    for run in sized.chain((1..=most).map(|n| play(example, n, None))) {
        for event in run.events() {
            let node = event.node().map(|node| node.to_string());
            let words = format!(
                "{} {node:?} {:?} {}",
                event.time,
                event.landed().map(|it| it.id),
                event.sent.len()
            );
            hash = words.bytes().fold(hash, |hash, byte| {
                (hash ^ u32::from(byte)).wrapping_mul(0x0100_0193)
            });
        }
        count += run.end();
    }
    (count, hash)
}

/// Links of format 1 count these events.
#[test]
fn the_events_are_those_that_were_released() {
    let digests = ALL.iter().map(|example| (example.name, digest(example)));
    assert_eq!(
        Vec::from_iter(digests),
        [
            ("competing", (8891, 2234800684)),
            ("one-proposer", (4675, 1566907925)),
            ("fast-path", (5889, 2470737272)),
            ("collision", (9560, 3350052408)),
            ("steady-state", (14745, 1129150888)),
            ("leader-fails", (43494, 3266490970)),
            ("two-leaders", (49284, 1705864733)),
            ("catch-up", (22705, 2937258118)),
            ("replace-servers", (23172, 1634246732))
        ]
    );
}

#[test]
fn a_decision_plays_whole_and_competing_fails_just_when_the_sizes_are_unsafe() {
    for example in ALL
        .iter()
        .filter(|example| example.protocol != Protocol::Multi)
    {
        for (n, phase1, phase2) in every_size((1..=7).chain([15])) {
            let run = play(example, n, Some((phase1, phase2)));
            assert!(
                run.scenario().statements.iter().all(|it| !it.optional),
                "{}",
                run.scenario()
            );
            let expected = if example.name == "competing" && phase1 + phase2 <= n {
                2
            } else {
                1
            };
            assert_eq!(
                run.last_world().chosen_values().len(),
                expected,
                "{}",
                run.scenario()
            );
        }
    }
}

#[test]
fn a_story_is_told_on_three_to_nine_servers_and_not_where_it_would_be_false() {
    for example in ALL
        .iter()
        .filter(|example| example.protocol == Protocol::Multi)
    {
        for run in (3..=9).map(|servers| play(example, servers, None)) {
            assert_ne!(
                run.narration(0, Lang::En),
                run.narration(0, Lang::Zh),
                "{}",
                run.scenario()
            );
        }
    }
    let alone = play(named("leader-fails").unwrap(), 1, None);
    assert!(alone.end() > 0 && alone.narration(0, Lang::En).is_empty());
}

#[test]
fn two_leaders_disagree_just_when_the_sizes_are_unsafe() {
    for (n, phase1, phase2) in every_size(1..=6) {
        for example in ALL
            .iter()
            .filter(|example| example.protocol == Protocol::Multi)
        {
            let run = play(example, n, Some((phase1, phase2)));
            let is_safe = run.last_world().observer.violations.is_empty();
            if phase1 + phase2 > n {
                assert!(is_safe, "{}", run.scenario());
            } else if example.name == "two-leaders" {
                assert!(
                    !is_safe && !run.narration(0, Lang::En).is_empty(),
                    "{}",
                    run.scenario()
                );
            }
        }
    }
}
