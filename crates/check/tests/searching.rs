//! Starting points, limits, slices and the shape of counterexamples.

mod support;

use check::{Limit, Options, Search, Verdict};
use support::{ask, bounds, is_safe, scenario};

const CHOSEN: &str =
    "acceptors 3;propose P1 a;exchange prepare P1 -> A1 A2;deliver accept P1 -> A1 A2";

#[test]
fn a_counterexample_is_an_ordinary_short_scenario() {
    let answer = ask("acceptors 4;quorum phase1 2 phase2 2", &Options::default());
    let run = answer.counterexample.unwrap();
    let steps: Vec<&str> = run
        .lines()
        .skip_while(|line| !line.is_empty())
        .skip(1)
        .collect();
    let kinds: Vec<&str> = steps
        .iter()
        .map(|step| step.split(' ').next().unwrap())
        .collect();
    let ballot = ["propose", "deliver", "deliver", "deliver"];
    assert_eq!(kinds, [&ballot[..], &ballot, &["expect"]].concat(), "{run}");
}

#[test]
fn continues_from_the_end_of_a_scenario() {
    assert!(is_safe(CHOSEN, &bounds(2)));
    let wiped = format!("{CHOSEN};wipe A2;crash A3;partition A1 | A2 A3");
    assert!(is_safe(&wiped, &bounds(0)));
    let answer = ask(&wiped, &bounds(1));
    assert_eq!(answer.values, ["a", "x"]);
    assert!(
        answer
            .counterexample
            .unwrap()
            .starts_with(&scenario(&wiped).to_string())
    );
}

#[test]
fn continues_a_log_under_the_membership_that_governs_it() {
    let replaced = "protocol multi;servers 4;members S1 S2 S3;alpha 1;lead S3;reconfigure S2 S3 S4;settle;submit C1 a;settle";
    let mut options = bounds(1);
    options.slots = Some(1);
    assert!(is_safe(replaced, &options));
    assert!(!is_safe(&format!("{replaced};wipe S2 S4"), &options));
}

#[test]
fn a_new_ballot_may_lie_below_an_old_one() {
    // Only a ballot below 5.5 can get by unnoticed: phase 1 of 5.5 is over.
    let text = "acceptors 3;variant accept-below-promise;propose P5 a round 5;exchange prepare P5 -> A1 A2";
    assert!(!is_safe(text, &bounds(1)));
    let forgetful = "acceptors 3;quorum phase1 2 phase2 2;propose P5 a round 5;exchange prepare P5 -> A1 A2;wipe A2";
    assert!(!is_safe(forgetful, &bounds(1)));
}

#[test]
fn a_violation_that_is_already_there_is_a_violation() {
    let text = format!(
        "{CHOSEN};wipe A2;propose P2 b;exchange prepare P2 -> A2 A3;deliver accept P2 -> A2 A3;expect safe"
    );
    assert_eq!(ask(&text, &bounds(0)).violation, Some("agreement"));
}

#[test]
fn says_when_nothing_can_be_chosen() {
    let split = "acceptors 2;quorum phase1 1 phase2 2;variant first-vote-only;propose P1 a;propose P2 b;\
                 exchange prepare P1 -> A1;exchange prepare P2 -> A2;deliver accept P1 -> A1;deliver accept P2 -> A2";
    for (text, ballots) in [("acceptors 3", 0), (split, 2)] {
        let answer = ask(text, &bounds(ballots));
        assert_eq!(
            (answer.verdict, answer.can_choose),
            (Verdict::Safe, false),
            "{text}"
        );
    }
}

#[test]
fn never_says_safe_after_stopping_early() {
    let mut few_states = bounds(3);
    let mut little_memory = bounds(3);
    few_states.max_states = 100;
    little_memory.max_memory = 1;
    for (options, limit) in [(few_states, Limit::States), (little_memory, Limit::Memory)] {
        let answer = ask("protocol fast", &options);
        assert_eq!(
            (answer.verdict, answer.limit),
            (Verdict::Incomplete, Some(limit))
        );
    }
}

#[test]
fn slices_add_up_to_the_whole() {
    let whole = ask("acceptors 3", &bounds(3));
    let mut search = Search::new(&scenario("acceptors 3"), &bounds(3)).unwrap();
    let mut slices = 0;
    while !search.advance(50) {
        assert_eq!(search.answer().verdict, Verdict::Incomplete);
        slices += 1;
    }
    assert!(slices > 10);
    assert_eq!(
        (search.answer().verdict, search.answer().states),
        (Verdict::Safe, whole.states)
    );
}

#[test]
fn names_a_bound_that_is_out_of_range() {
    let problem = Search::new(&scenario(""), &bounds(10)).err().unwrap();
    assert_eq!(problem.to_string(), "“ballots” must be from 0 to 9, not 10");
}

#[test]
fn a_counterexample_begins_with_the_very_events_of_its_scenario_in_every_format() {
    let starts = [
        "proposers Al;submit C1 x;crash A3 A4;run 700ms;crash Al",
        "proposers Al Bo;chaos on;run 2s",
        "servers 4;prepare S1 round 5;deliver prepare S1 -> all;prepare S2",
    ];
    for head in ["", "paxos-lab 1", "paxos-lab 2", "paxos-lab 3"] {
        for start in starts {
            let text = format!("{head};quorum phase1 1 phase2 1;{start}");
            let before = sim::Run::new(support::scenario(&text)).unwrap();
            let found = ask(&text, &bounds(2)).counterexample.unwrap();
            let after = sim::Run::parse(&found).unwrap();
            assert_eq!(&after.events()[..before.end()], before.events(), "{found}");
        }
    }
}
