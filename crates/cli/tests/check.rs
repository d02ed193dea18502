//! `paxos-lab check`, as a user runs it.

mod support;

use serde_json::Value;
use support::{json_of, paxos_lab};

const BROKEN: &str = "acceptors 3\nvariant pick-largest-value";

fn answer(arguments: &str, input: &str) -> (Option<i32>, Value) {
    let output = paxos_lab(&format!("check - --json{arguments}"), input);
    (
        output.status.code(),
        serde_json::from_slice(&output.stdout).unwrap(),
    )
}

#[test]
fn a_finished_search_gives_its_bounds() {
    let answer = json_of("check - --ballots 2", BROKEN);
    assert_eq!(
        (&answer["verdict"], &answer["counterexample"]),
        (&"safe".into(), &Value::Null)
    );
    assert!(answer["states"].as_u64() > Some(50));
    let text = String::from_utf8(paxos_lab("check - --ballots 2", BROKEN).stdout).unwrap();
    assert!(
        text.starts_with("No violation within these bounds: ballots 2, values x y."),
        "{text}"
    );
}

#[test]
fn safe_under_a_broken_rule_names_a_size_that_breaks() {
    let input = "acceptors 4\nvariant promise-not-recorded";
    assert_eq!(json_of("check -", input)["breaks_at"]["acceptors"], 3);
    let text = String::from_utf8(paxos_lab("check -", input).stdout).unwrap();
    let warning = "does not make promise-not-recorded safe: it leads to a violation of agreement with 3 acceptors";
    assert!(text.contains(warning), "{text}");
}

fn text_of(arguments: &str, input: &str) -> String {
    String::from_utf8(paxos_lab(&format!("check -{arguments}"), input).stdout).unwrap()
}

#[test]
fn safe_names_the_retries_that_it_leaves_out() {
    let input = "acceptors 3\nvariant pick-own-value\npropose P1 x\nsettle\n\
                 propose P2 y\ndrop prepare P2 -> A1 A2 A3";
    let retried = json_of("run -", &format!("{input}\ntimeout P2\nsettle"));
    assert_eq!(retried["violations"][0], "agreement");
    let text = text_of(" --values 1", input);
    assert!(text.contains("retries for 1 of the scenario's"), "{text}");
    let (status, answer) = answer(" --values 2", input);
    assert_eq!((status, &answer["left_out"]), (Some(1), &0.into()));
}

#[test]
fn safe_counts_the_queued_commands_that_it_never_sends() {
    let input = "protocol multi\nservers 2\nsubmit C1 a\nsubmit C1 b\nsubmit C2 c\n\
                 reconfigure S1\nreconfigure S2";
    let text = text_of(" --ballots 0", input);
    assert!(text.contains("Left out: 2 of the scenario's"), "{text}");
    let text = text_of(" --ballots 0", "protocol multi\nservers 2\nsubmit C1 a");
    assert!(text.starts_with("No violation") && !text.contains("Left out"));
}

#[test]
fn a_server_far_behind_is_named_as_the_likely_cause_of_stopping() {
    let commands = "submit C1 a\n".repeat(20);
    let input = format!("protocol multi\nservers 3\ncrash S1\nlead S3\n{commands}settle");
    let text = text_of("", &input);
    assert!(text.contains("let it catch up"), "{text}");
}

#[test]
fn a_counterexample_that_only_just_fits_still_runs() {
    let input = |padding| format!("title {}\n{BROKEN}", "x".repeat(padding));
    let length = answer("", &input(1)).1["counterexample"]
        .as_str()
        .unwrap()
        .len();
    let text = text_of("", &input((1 << 20) - length));
    assert_eq!(json_of("run -", &text)["violations"][0], "agreement");
}

#[test]
fn running_out_of_time_names_its_flag() {
    let output = paxos_lab(
        "check - --ballots 9 --max-seconds 1",
        "protocol multi\nservers 9",
    );
    let text = String::from_utf8(output.stdout).unwrap();
    assert_eq!(output.status.code(), Some(3));
    assert!(text.contains("Raise --max-seconds from 1"), "{text}");
}

#[test]
fn a_counterexample_runs_to_its_violation_in_both_forms() {
    let (status, answer) = answer("", BROKEN);
    assert_eq!((status, &answer["verdict"]), (Some(1), &"violation".into()));
    let for_people = String::from_utf8(paxos_lab("check -", BROKEN).stdout).unwrap();
    for text in [answer["counterexample"].as_str().unwrap(), &for_people] {
        assert_eq!(json_of("run -", text)["violations"][0], "agreement");
    }
}

#[test]
fn stopping_early_has_its_own_status() {
    let (status, answer) = answer(" --max-states 20", BROKEN);
    assert_eq!(
        (status, &answer["verdict"]),
        (Some(3), &"incomplete".into())
    );
    assert_eq!(answer["limit"], "states");
}

#[test]
fn bad_input_is_named() {
    for (arguments, input, cause) in [
        ("check - --values 0", "", "“values” must be from 1 to 9"),
        (
            "check - --max-seconds 0",
            "",
            "“max-seconds” must be from 1",
        ),
        (
            "check -",
            "acceptors 4\nquorum phase1 2 phase2 2\nprepare P9 round 1000000000\nsettle",
            "needs a round above the limit",
        ),
        ("check - --ballots many", "", "--ballots"),
        (
            "check -",
            "acceptors 3\ndeliver accept P1 -> A1",
            "accept P1 -> A1",
        ),
    ] {
        let output = paxos_lab(arguments, input);
        let error = String::from_utf8(output.stderr).unwrap();
        assert_eq!(output.status.code(), Some(2));
        assert!(error.contains(cause), "{error}");
    }
}

#[test]
fn a_search_says_that_it_passes_over_expect_lines() {
    let text = "acceptors 3\npropose P1 x\nexpect safe\nexpect chosen y";
    let passed_over = "line 3: the search looks only for violations and passes over “expect” lines";
    let (status, json) = answer(" --ballots 1", text);
    let warnings = json["warnings"].as_array().unwrap();
    assert_eq!((status, warnings.len()), (Some(0), 2));
    assert!(warnings[0].as_str().unwrap().starts_with(passed_over));
    assert_eq!(
        warnings[1],
        "line 4: “expect chosen y” does not hold: found “chosen nothing”."
    );
    let safe = paxos_lab("check - --ballots 1", text).stdout;
    assert!(String::from_utf8(safe).unwrap().contains(passed_over));
    let broken = paxos_lab("check -", &format!("quorum phase1 1 phase2 1\n{text}"));
    assert!(
        String::from_utf8(broken.stderr)
            .unwrap()
            .contains("passes over")
    );
    assert_eq!(
        answer(" --ballots 1", "acceptors 3").1["warnings"],
        Value::Array(Vec::new())
    );
}
