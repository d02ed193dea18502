//! `paxos-lab check`

use crate::input::{locate, read_scenario};
use crate::{Outcome, Status, terminal, to_json};
use check::{Answer, BreakingSize, Limit, Options, Search, Verdict};
use sim::scenario::MAX_TEXT_BYTES;
use std::io::{IsTerminal, stderr};
use std::path::PathBuf;

/// Steps between two updates of the progress line.
const SLICE: u32 = 2_000_000;

/// Search every run onward from the end of a scenario, within bounds, for a violation
#[derive(clap::Args)]
pub struct Arguments {
    /// A .paxos file, or - for standard input
    file: PathBuf,
    /// New ballots, by all proposers together; a recovery that skips phase 1 is free [default: 3; multi: 2]
    #[arg(long, value_name = "N")]
    ballots: Option<u32>,
    /// Different values proposed; multi: client commands
    #[arg(long, value_name = "N", default_value_t = Options::default().values)]
    values: u32,
    /// multi: log slots, from the first that is not yet chosen [default: 2; with no variant, 1 for more than 3 servers or beside a leader]
    #[arg(long, value_name = "N")]
    slots: Option<u32>,
    /// Stop early after so many states
    #[arg(long, value_name = "N", default_value_t = Options::default().max_states)]
    max_states: u32,
    /// Stop early when the search's tables reach this size
    #[arg(long, value_name = "MB", default_value_t = Options::default().max_memory)]
    max_memory: u32,
    /// Stop early after so much time
    #[arg(long, value_name = "N", default_value_t = Options::default().max_seconds)]
    max_seconds: u32,
    /// Print one JSON object
    #[arg(long)]
    json: bool,
}

pub fn run(arguments: &Arguments) -> Outcome {
    let mut options = Options::default();
    options.ballots = arguments.ballots;
    options.values = arguments.values;
    options.slots = arguments.slots;
    options.max_states = arguments.max_states;
    options.max_memory = arguments.max_memory;
    options.max_seconds = arguments.max_seconds;
    options.validate().map_err(|problem| problem.to_string())?;

    let scenario = read_scenario(&arguments.file)?;
    let mut search =
        Search::new(&scenario, &options).map_err(|problem| locate(&arguments.file, &problem))?;
    let show = |line: &str| {
        if stderr().is_terminal() {
            eprint!("\r{line:24}\r");
        }
    };
    while !search.advance(SLICE) {
        show(&format!("{} states", search.answer().states));
    }
    show("");

    let answer = search.answer().clone();
    // The process is about to end, and freeing large tables piece by piece takes seconds.
    std::mem::forget(search);
    if let Some(problem) = &answer.refusal {
        return Err(locate(&arguments.file, problem));
    }
    let status = match answer.verdict {
        Verdict::Safe => Status::Fine,
        Verdict::Violation => Status::Failed,
        Verdict::Incomplete => Status::StoppedEarly,
    };
    let output = if arguments.json {
        to_json(&answer)
    } else if answer.verdict == Verdict::Violation {
        // The output is a scenario, whose lines have other numbers.
        for warning in &answer.warnings {
            terminal::report("warning", warning);
        }
        summary(&answer, &options)
    } else {
        let warnings = answer.warnings.iter().map(|it| format!("\nWarning: {it}"));
        summary(&answer, &options) + &String::from_iter(warnings)
    };
    Ok((output, status))
}

fn summary(answer: &Answer, options: &Options) -> String {
    let slots = answer.slots.map(|slots| format!(", slots {slots}"));
    let bounds = format!(
        "ballots {}, values {}{}",
        answer.ballots,
        answer.values.join(" "),
        slots.unwrap_or_default()
    );
    let states = answer.states;
    if let (Some(kind), Some(scenario)) = (answer.violation, &answer.counterexample) {
        // A comment, so that the whole output can be saved and run.
        let comment = format!("# Violation of {kind}, found after {states} states ({bounds}).\n");
        return match comment.len() + scenario.len() < MAX_TEXT_BYTES {
            true => comment + scenario,
            false => scenario.clone(),
        };
    }
    if let Some(limit) = answer.limit {
        return format!(
            "Stopped early, with no verdict, after {states} states ({bounds}).\n{}",
            advice(limit, answer, options)
        );
    }
    let choice = match answer.can_choose {
        true => "A value can be chosen.",
        false => "But no value can be chosen within them either.",
    };
    format!(
        "No violation within these bounds: {bounds}.\nSearched all {states} states. {choice}{}{}",
        omission(answer),
        answer.breaks_at.as_ref().map(warning).unwrap_or_default()
    )
}

fn advice(limit: Limit, answer: &Answer, options: &Options) -> String {
    let raise = |flag: &str, from: u32| format!("Raise --{flag} from {from}, or lower the bounds.");
    match limit {
        Limit::Memory => raise("max-memory", options.max_memory),
        Limit::Time => raise("max-seconds", options.max_seconds),
        // No flag lifts the cap on what one node can do in one state.
        Limit::Steps => {
            let cure = match answer.slots {
                Some(_) => "If a server lacks many chosen slots, let it catch up in the scenario.",
                None => "Use fewer acceptors, or leave fewer messages in flight.",
            };
            format!(
                "The nodes have too many steps to try. {cure}\nLower bounds may also help, or --max-states above {}.",
                options.max_states
            )
        }
        _ => raise("max-states", options.max_states),
    }
}

/// What the scenario could go on to do by itself, but the bounds exclude.
fn omission(answer: &Answer) -> String {
    match (answer.left_out, answer.slots) {
        (0, _) => String::new(),
        (count, None) => format!(
            "\nLeft out: new ballots and retries for {count} of the scenario's values. Raise --values to include more."
        ),
        (count, Some(_)) => format!(
            "\nLeft out: {count} of the scenario's commands, queued behind a client's first. Let the scenario run on to include more."
        ),
    }
}

fn warning(size: &BreakingSize) -> String {
    let (voters, slots) = match size.slots {
        Some(slots) => ("servers", format!(", slots {slots}")),
        None => ("acceptors", String::new()),
    };
    format!(
        "\nThat does not make {} safe: it leads to a violation of {} with {} {voters} (quorum phase1 {} phase2 {}; ballots {}{slots}).",
        size.variant, size.violation, size.acceptors, size.phase1, size.phase2, size.ballots
    )
}
