//! Asks the checker, and never takes a violation on its word.

use check::{Answer, Options, Search, Verdict};
use sim::{Scenario, Simulation};

/// So that no verdict in a test depends on the machine's speed.
const ALL_THE_TIME: u32 = 1_000_000;

/// Lines may be separated by `;`.
pub fn scenario(text: &str) -> Scenario {
    Scenario::parse(&text.replace(';', "\n")).unwrap_or_else(|problem| panic!("{text}: {problem}"))
}

pub fn bounds(ballots: u32) -> Options {
    let mut options = Options::default();
    options.ballots = Some(ballots);
    options.seeks_breaking_size = false;
    options.max_seconds = ALL_THE_TIME;
    options
}

/// Also replays the counterexample from its text, if there is one.
pub fn ask(text: &str, options: &Options) -> Answer {
    let mut options = options.clone();
    options.max_seconds = ALL_THE_TIME;
    let answer = Search::new(&scenario(text), &options).unwrap().finish();
    assert_eq!(answer.refusal, None, "{text}");
    assert_eq!(
        answer.counterexample.is_some(),
        answer.verdict == Verdict::Violation
    );
    if let (Some(run), Some(kind)) = (&answer.counterexample, answer.violation) {
        assert!(
            run.ends_with(&format!("expect violation {kind}\n")),
            "{run}"
        );
        let replay = Simulation::of(&Scenario::parse(run).unwrap()).unwrap();
        assert_eq!(replay.failures, [], "{run}");
    }
    answer
}

/// Whether the search, which must finish, finds no violation.
pub fn is_safe(text: &str, options: &Options) -> bool {
    let answer = ask(text, options);
    assert_ne!(answer.verdict, Verdict::Incomplete, "{text}");
    answer.verdict == Verdict::Safe
}
