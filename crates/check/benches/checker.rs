//! Times the checker, and stateright on the same nodes. Each figure is the best of a few runs.

#[path = "../tests/support/plain.rs"]
mod plain;

use check::{Options, Search};
use sim::Scenario;
use std::time::Instant;

const RUNS: usize = 3;

/// Settings, with `;` between lines, and ballots. All have two values, and a log has two slots.
const QUESTIONS: [(&str, u32); 10] = [
    ("acceptors 3", 3),
    ("acceptors 5", 2),
    ("acceptors 5", 3),
    ("acceptors 9", 3),
    ("protocol fast; acceptors 5", 2),
    ("protocol fast; acceptors 5", 3),
    ("protocol fast; acceptors 5; recovery uncoordinated", 2),
    ("acceptors 5; variant accept-without-promising", 3),
    ("protocol multi; servers 3; variant keep-leading", 2),
    ("protocol multi; servers 3", 2),
];

/// Small enough for stateright to finish.
const RACES: [(&str, u32); 3] = [
    ("acceptors 3", 2),
    ("protocol fast; acceptors 3", 1),
    ("acceptors 3; variant pick-own-value", 2),
];

fn best_of<T>(mut work: impl FnMut() -> T) -> (T, f64) {
    let timed = (0..RUNS).map(|_| {
        let start = Instant::now();
        (work(), start.elapsed().as_secs_f64() * 1000.0)
    });
    timed.min_by(|a, b| a.1.total_cmp(&b.1)).unwrap()
}

fn parse(text: &str) -> Scenario {
    Scenario::parse(&text.replace(';', "\n")).unwrap()
}

fn measure(text: &str, ballots: u32) -> (bool, f64) {
    let mut options = Options::default();
    options.ballots = Some(ballots);
    let (answer, millis) = best_of(|| Search::new(&parse(text), &options).unwrap().finish());
    println!(
        "{text}; {ballots} ballots: {:?}, {} states, {millis:.1} ms, {:.1} MB",
        answer.verdict,
        answer.states,
        answer.memory as f64 / f64::from(1 << 20)
    );
    (answer.violation.is_none(), millis)
}

fn measure_after(commands: usize) {
    let submitted: String = (0..commands)
        .map(|key| format!("submit C1 k{key}=1;"))
        .collect();
    let scenario = parse(&format!(
        "protocol multi;servers 3;{submitted}run {}s",
        3 + commands / 4
    ));
    let mut options = Options::default();
    options.ballots = Some(1);
    options.slots = Some(1);
    let (answer, millis) = best_of(|| Search::new(&scenario, &options).unwrap().finish());
    println!(
        "{commands} commands: {} states, {millis:.1} ms",
        answer.states
    );
}

fn main() {
    for (text, ballots) in QUESTIONS {
        measure(text, ballots);
    }
    println!("\nAfter a settled log, with 1 ballot and 1 slot");
    for commands in [30, 300, 3000] {
        measure_after(commands);
    }
    println!("\nAgainst stateright, on one thread");
    for (text, ballots) in RACES {
        let (is_safe, ours) = measure(text, ballots);
        let ((agrees, states), theirs) =
            best_of(|| plain::Plain::check(&parse(text).settings, ballots as u8));
        assert_eq!(is_safe, agrees);
        println!(
            "  stateright: {states} states, {theirs:.1} ms, {:.0} times as long",
            theirs / ours
        );
    }
}
