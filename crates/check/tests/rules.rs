//! From a fresh start, the checker finds a violation just where quorums given as rules miss each other.

mod support;

use paxos::Recovery;
use quorums::System;
use support::{ask, bounds, is_safe, scenario};

/// They single out the first acceptor, the last, the middle one, or none.
const RULES: [&str; 8] = [
    "all of (X)",
    "all of (Z)",
    "X Y",
    "Y Z",
    "X | Y Z",
    "X Y | Y Z",
    "X Z | Y Z",
    "2 of (X Y Z)",
];

/// Compares the verdicts, and demands that both occur.
fn assert_agreement(systems: impl Iterator<Item = String>) {
    let mut seen = [0; 2];
    for text in systems {
        let expected = System::new(scenario(&text).settings).is_safe();
        assert_eq!(is_safe(&text, &bounds(2)), expected, "{text}");
        seen[usize::from(expected)] += 1;
    }
    assert!(seen.iter().all(|&count| count >= 10), "{seen:?}");
}

fn pairs() -> impl Iterator<Item = (&'static str, &'static str)> {
    (RULES.into_iter()).flat_map(|one| RULES.map(|other| (one, other)))
}

#[test]
fn classic_verdicts_are_those_of_the_quorums() {
    assert_agreement(pairs().flat_map(|(phase1, phase2)| {
        ["acceptors", "servers"]
            .map(|role| format!("{role} X Y Z;quorum phase1 {phase1};quorum phase2 {phase2}"))
    }));
}

#[test]
fn fast_verdicts_are_those_of_the_quorums() {
    assert_agreement(pairs().enumerate().map(|(index, (phase1, fast))| {
let role = ["acceptors", "servers"][index % 2];
let recovery = Recovery::ALL[index % 3];
        format!(
            "protocol fast;{role} X Y Z;recovery {recovery};quorum phase1 {phase1};quorum fast {fast}"
        )
    }));
}

/// It is misled only by the fast vote coming last, and its own coordinator needs that vote first.
#[test]
fn a_learner_that_overhears_its_coordinator_is_misled_all_the_same() {
    let text = "protocol fast;servers X Y Z;quorum phase2 X Y Z;quorum fast X Z;\
                variant learn-across-ballots";
    assert_eq!(ask(text, &bounds(1)).violation, Some("learning"));
}

/// X and Y have sent the same, but only a coordinator that hears Y without X picks the wrong value.
#[test]
fn an_acceptor_does_not_stand_in_for_one_that_the_rules_tell_from_it() {
    let text = "protocol fast;acceptors X Y Z;quorum phase1 Y Z;quorum fast X Y | X Z;\
                open P1;settle;submit C1 y;deliver request C1 -> X Y;\
                submit C2 x;deliver request C2 -> Z";
    assert_eq!(ask(text, &bounds(0)).violation, Some("agreement"));
}
