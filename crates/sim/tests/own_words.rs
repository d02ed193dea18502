//! An author's own names, ballots and habits: what they mean, and what is said when they cannot be read.

use paxos::{MessageKind, Role};
use sim::{Happening, Loss, Report, Run, Scenario};

fn run(text: &str) -> Run {
    let run = Run::parse(text).unwrap_or_else(|problem| panic!("{text}\n{problem}"));
    assert_eq!(run.failures(), [], "{text}");
    run
}

fn report(text: &str) -> serde_json::Value {
    serde_json::to_value(Report::of(run(text).last_world())).unwrap()
}

fn losses(run: &Run) -> Vec<String> {
    let cut = run
        .events()
        .iter()
        .filter_map(|event| match &event.happening {
            Happening::Lost(it, Loss::Cut) => Some(format!("{}>{}", it.from, it.to)),
            _ => None,
        });
    cut.collect()
}

#[test]
fn habits_from_other_formats_read_as_meant() {
    let plain = "title Two\nacceptors 3\nquorum phase1 2\npropose P1 x round 2  # first\n\
                 deliver prepare P1 -> A1 A2 A3 ballot 2.1\nsay Hi\nexpect chosen nothing\n";
    let changes = [
        ("acceptors 3", "acceptors: 3"),
        ("acceptors 3", "acceptors:3"),
        ("acceptors 3", "acceptors = 3"),
        ("acceptors 3", "acceptors=3"),
        ("acceptors 3", "acceptors：３"),
        ("acceptors 3", "acceptors A1, A2, A3"),
        ("acceptors 3", "acceptors A1-A3"),
        ("title", "title:"),
        ("say", "say:"),
        ("quorum phase1 2", "quorum: phase1 = 2"),
        ("round 2", "round=2"),
        ("round 2", "round 2.1"),
        ("round 2", "ballot: 2.1"),
        ("# first", "// first"),
        ("2  # first", "2//first"),
        ("A1 A2 A3", "A1-A3"),
        ("A1 A2 A3", "a1..A3"),
        ("A1 A2 A3", "A1 – A3"),
        ("A1 A2 A3", "A1-3"),
        ("A1 A2 A3", "A1-A2, A3"),
        ("ballot 2.1", "round 2.1"),
    ];
    let expected = Scenario::parse(plain).unwrap();
    let fenced = [
        format!("```paxos\n{plain}```\n"),
        format!("\u{FEFF}~~~\n{plain}~~~"),
    ];
    for text in changes
        .map(|(from, to)| plain.replace(from, to))
        .into_iter()
        .chain(fenced)
    {
        assert_ne!(text, plain);
        assert_eq!(Scenario::parse(&text).as_ref(), Ok(&expected), "{text}");
    }
}

#[test]
fn what_format_1_reads_keeps_its_meaning() {
    run(
        "protocol multi\nlead S1\nsubmit C1 a//b to S1\nsubmit C1 //x to S1\nsettle\nexpect chosen a//b //x // both",
    );
    assert_eq!(run("title = a // b").scenario().titles[0], "= a // b");
    let skipped =
        "paxos-lab 1\npropose P1 x\ntry deliver prepare P1 -> A1 ballot 1\ntry crash C1 S1 A7";
    let old = run(skipped);
    assert!(
        old.events()[1..]
            .iter()
            .all(|event| matches!(event.happening, Happening::Skipped(_)))
    );

    let mut renamed = old.scenario().clone();
    assert!(renamed.to_string().starts_with("paxos-lab 1\n"));
    renamed.rename(Role::Proposer.node(1), "Alice").unwrap();
    assert_eq!(run(&renamed.to_string()).events(), old.events());
}

#[test]
fn only_a_scenario_that_needs_format_2_is_written_in_it() {
    let is_new = |text: &str| {
        Scenario::parse(text)
            .unwrap()
            .to_string()
            .starts_with("paxos-lab 2\n")
    };
    for text in [
        "acceptors X Y",
        "paxos-lab 2\nproposers 2",
        "propose Alice x",
        "paxos-lab 2\nservers 3",
        "propose P1 x ballot 3",
        "submit C1 x to P1",
        "cut A1 P1",
        "drop prepare P1 -> all",
        "drop prepare P1 -> A1 ballot 1",
        "expect promised A1 1.1",
        "expect vote A1 1 x",
        "protocol multi\nlead S1 round 2",
        "protocol multi\nexpect leader S1",
        "protocol multi\nexpect slot 1 x",
        "protocol multi\nexpect vote S1 nothing slot 1",
    ] {
        assert!(is_new(text), "{text}");
    }
    for text in [
        "paxos-lab 2\nacceptors: A1 A2 A3 // usual\npropose P1 x round 3.1\ncrash A1-A3",
        "variant shared-ballots\ndrop prepare P1 -> A1 ballot 1\nexpect vote A1 1 x",
        "protocol multi\nservers S1..S3\nlead S1",
    ] {
        assert!(!is_new(text), "{text}");
    }
}

#[test]
fn names_match_in_any_case_and_show_as_first_written() {
    let json = report(
        "acceptors Ärger \"New York\" 1号\nlearners ΟΔΟΣ\npropose Alice x\nexchange prepare ALICE -> äRGER \"new york\"\n\
         settle\nexpect learned οδος x\nexpect vote １号 1.1 x",
    );
    let keys = |of: &str| Vec::from_iter(json[of].as_object().unwrap().keys().cloned());
    assert_eq!(keys("acceptors"), ["1号", "New York", "Ärger"]);
    assert_eq!(keys("learned"), ["ΟΔΟΣ"]);
}

#[test]
fn a_setting_that_takes_a_number_is_a_name_without_one() {
    for (list, printed) in [
        ("alpha beta gamma", "alpha beta gamma"),
        ("gamma Seed ALPHA", "gamma Seed ALPHA"),
        ("alpha \"2\" gamma", "\"alpha\" \"2\" \"gamma\""),
        ("alpha \"site\" gamma", "alpha \"site\" gamma"),
    ] {
        let text = format!(
            "protocol multi\nservers {list}\nalpha 2\nlead alpha\nsettle\nexpect leader alpha"
        );
        let scenario = run(&text).scenario().clone();
        let again = scenario.to_string();
        assert!(again.contains(&format!("servers {printed}\n")), "{again}");
        assert_eq!(run(&again).scenario().settings, scenario.settings);
    }
}

#[test]
fn a_measured_site_is_one_site_under_both_its_names() {
    let settings = |text: &str| run(text).scenario().settings.clone();
    assert_eq!(
        settings("site ohio A1\nsite home\nsite US-East-2 A2\nrtt us-east-2 home 9ms"),
        settings("site ohio A1 A2\nsite home\nrtt ohio home 9ms")
    );
    let sites = settings("site eu-west-3\nsite us-east-2").sites;
    let found = ["ohio", "paris", "virginia", "home"].map(|name| sites.find(name));
    assert_eq!(found, [Some(1), Some(0), None, None]);
}

#[test]
fn order_gives_the_ballot_ids() {
    for (text, id) in [
        ("proposers B A\npropose A x", 2),
        ("propose B x\npropose A x", 2),
        ("propose P4 x\npropose A x", 5),
        ("propose B x\npropose P1 x", 2),
        ("propose P0 x\npropose P1 x", 2),
        (
            "acceptors A0 A1 A2\nprepare B\nprepare A\nprepare B\nprepare A round 7\nprepare C",
            3,
        ),
        ("servers A B C\npropose C x", 3),
    ] {
        let run = run(text);
        let last = run.events().last().unwrap().sent[0].message.ballot();
        assert_eq!(last.unwrap().id, id, "{text}");
    }
}

#[test]
fn a_name_that_looks_like_another_nodes_is_the_authors() {
    run(
        "acceptors A0 A1 A2\npropose P1 x\ndeliver prepare P1 -> A1\nexpect promised A0 nothing\nexpect promised A1 1.1",
    );
    run("acceptors node-1 node-2 node-3\ncrash node-1..node-2\nrestart node-2-node-3");
    run(
        "acceptors 1 2 3\npropose P1 x\nexchange prepare P1 -> 1-2 ballot 1\nexpect promised 3 nothing",
    );
    let json = report("acceptors L1 L2 L3\npropose P1 x\nsettle");
    assert_eq!(json["learned"]["L1'"], "x");
}

#[test]
fn a_combined_server_is_one_machine() {
    let decided = run("servers 3\npropose S1 x\nsettle\nexpect learned S1 x\nexpect learned S3 x");
    let sent = decided.events().iter().flat_map(|event| &event.sent);
    assert_eq!(
        sent.filter(|it| it.message.kind() == MessageKind::Accepted)
            .count(),
        9
    );
    assert!(Run::parse("servers 3\ncrash S1\npropose S1 x").is_err());
    run(
        "servers 3\npropose S1 x\nsettle\nrestart S1\nexpect learned S1 nothing\nexpect vote S1 1.1 x\nwipe S1\nexpect vote S1 nothing",
    );
    run(
        "servers 3\npartition S1\npropose S1 x\nsettle\nexpect promised S1 1.1\nexpect promised S2 nothing",
    );
    // Any of the others finishes what the first began.
    run(
        "servers 3\npropose S1 x\nexchange prepare S1 -> all\ndrop accept S1 -> S1 S3\ncrash S1\nrun 9s\nexpect learned S3 x",
    );
    for recovery in ["coordinated", "uncoordinated", "restart"] {
        run(&format!(
            "protocol fast\nservers 4\nrecovery {recovery}\nopen S1\nsettle\nsubmit C1 x\nsubmit C2 y\n\
             deliver request C1 -> S1 S2\ndeliver request C2 -> S3 S4\nsettle\nexpect learned S4 x\nexpect safe"
        ));
    }
}

#[test]
fn a_client_of_basic_paxos_asks_only_proposers_and_is_answered() {
    let run = run("submit C1 x\ndrop request C1 -> P1\nrun 5s\nexpect chosen x");
    let sent = run.events().iter().flat_map(|event| &event.sent);
    let mut requests = sent.filter(|it| it.message.kind() == MessageKind::Request);
    assert!(requests.all(|it| it.to.role == Role::Proposer));
    assert!(
        run.events()
            .iter()
            .any(|event| matches!(event.reason(), Some(paxos::Reason::GotReply(_))))
    );
}

#[test]
fn a_cut_link_loses_only_its_own_messages_until_it_heals() {
    let after = |steps: &str| losses(&run(&format!("acceptors 3\n{steps}\npropose P1 x\nsettle")));
    assert_eq!(after("cut P1 A1"), ["P1>A1", "P1>A1"]);
    assert_eq!(after("cut A1 <-> P1"), ["P1>A1", "P1>A1"]);
    assert_eq!(after("cut A1 -> P1"), ["A1>P1", "A1>P1"]);
    assert_eq!(after("cut A1 P1\nheal"), [""; 0]);
    let chaotic = run("protocol multi\ncut S1 S2\nchaos on\nrun 20s");
    assert!(
        chaotic
            .events()
            .iter()
            .any(|event| event.happening == Happening::Healed)
    );
    assert_eq!(chaotic.last_world().network.cuts().len(), 2);
}

#[test]
fn all_is_every_node_with_such_a_message_in_flight() {
    let steps = "propose P1 x\npropose P2 y\ndrop prepare P1 -> A2\n";
    let events = |last: &str| {
        run(&format!("acceptors 3\n{steps}{last}"))
            .events()
            .to_vec()
    };
    assert_eq!(
        events("exchange prepare P1 -> all"),
        events("exchange prepare P1 -> A1 A3")
    );
    assert_eq!(
        events("deliver prepare all -> A1"),
        events("deliver prepare P1 P2 -> A1")
    );
    assert_eq!(
        events("drop prepare all -> all ballot 1.2"),
        events("drop prepare P2 -> A1-A3")
    );
}

#[test]
fn expectations_about_a_log_hold_or_say_what_was_found() {
    let steps = "protocol multi\nservers X Y Z\nlead Z round 3\nsettle\nsubmit Bob \"no-op\" to Z\nsettle\nreconfigure Y Z\nrun 2s\n";
    let json = report(&format!(
        "{steps}expect leader Z\nexpect promised X 3\nexpect slot 1 \"no-op\"\nexpect slot 2 members Y Z\n\
         expect vote Y 3.3 \"no-op\" slot 1\nexpect vote Y nothing slot 99\nexpect slot 99 nothing"
    ));
    let slot = serde_json::json!({"slot": 2, "ballot": "3.3", "value": "{Y Z}", "chosen": true});
    assert_eq!(json["logs"]["Z"][1], slot);
    for (wrong, found) in [
        ("leader X", "leader Z"),
        ("leader nothing", "leader Z"),
        ("slot 1 no-op", "slot 1 \"no-op\""),
        ("promised Y 2", "promised Y 3.3"),
        ("vote Y nothing slot 1", "vote Y 3.3 \"no-op\" slot 1"),
    ] {
        let run = Run::parse(&format!("{steps}expect {wrong}")).unwrap();
        let expected = format!("line 9: “expect {wrong}” does not hold: found “{found}”.");
        assert_eq!(run.failures()[0].to_string(), expected);
    }
}

#[test]
fn a_leftover_message_warns_once_unless_the_step_gives_a_ballot() {
    let warnings = |last: &str| {
        let run = run(&format!("propose Al x\npropose Al x round 3\n{last}"));
        Vec::from_iter(run.warnings().iter().map(ToString::to_string))
    };
    assert_eq!(
        warnings("deliver prepare Al -> A1 A2"),
        [
            "line 3: this takes “prepare Al -> A1” of ballot 1.1, although that of ballot 3.1 is in flight too. \
          Add “ballot 3.1” for the newer one, or “ballot 1.1” if this is meant."
        ]
    );
    for cured in ["ballot 1", "ballot 3.1", "nth 2"] {
        assert_eq!(
            warnings(&format!("deliver prepare Al -> A1 {cured}")),
            [""; 0]
        );
    }
}

#[test]
fn an_error_leads_to_the_cure() {
    let cases = [
        (
            "acceptors 3\ncrash A0",
            "there is no A0. This cluster has P1–P9, A1–A3, L1.",
        ),
        (
            "acceptors X Y\nproposers 2\ncrash A1",
            "there is no A1. This cluster has P1–P2, X, Y, L1.",
        ),
        (
            "proposers Alice Bob\npropose Alcie x",
            "Did you mean “Alice”?",
        ),
        ("proposers 2\npropose P3 x", "there is no P3"),
        (
            "servers 3\npropose S4 x",
            "there is no S4. This cluster has S1–S3.",
        ),
        (
            "servers 3\npropose P1 x",
            "there is no P1. This cluster has S1–S3.",
        ),
        (
            "propose S1 x\ndeliver prepare S1 -> S2",
            "write “servers 5”",
        ),
        (
            "acceptors X Y Z\npropose X v",
            "Write “servers” in place of “acceptors”",
        ),
        (
            "proposers A B\nacceptors B C",
            "line 2: B is the name of two nodes",
        ),
        ("servers 3\nlearners 2", "line 2: each of the “servers”"),
        ("acceptors X x", "x is named twice"),
        (
            "acceptors three",
            "a whole number from 1 to 15, not “three”",
        ),
        ("acceptors 3.5", "a whole number from 1 to 15"),
        ("acceptors 3 learners 2", "unexpected “learners 2”"),
        ("acceptors X all", "expected a name"),
        ("servers X Y alpha 3", "“alpha” begins a setting"),
        ("servers X Y seed = 3", "“seed” begins a setting"),
        ("servers X Y protocol fast", "“protocol” begins a setting"),
        ("acceptors N1-N16", "from 1 to 15"),
        ("acceptors abcdefghijklmnopqrstuvwxy", "24 characters"),
        ("propose \"a\u{202E}b\" x", "control characters"),
        ("propose P9 x\npropose Zoe y", "no room for Zoe"),
        ("propose x", "as in “propose P1 x”"),
        ("propose x P1", "as in “propose P1 x”"),
        ("crash A3-A1", "is not a range"),
        ("crash A1-A9 limt", "Did you mean “limit”?"),
        ("cut A1 A1", "A1 is named twice"),
        (
            "propose P2 x ballot 3.1",
            "3.1 is not a ballot of P2, whose ballots end in .2. Write “3.2”.",
        ),
        (
            "protocol multi\nlead S1 round 2\nlead S1 round 2",
            "already used or seen round 2",
        ),
        ("protocol multi\nexpect vote S1 1.1 x", "add a slot"),
        (
            "prepare P1\nprepare P2\nexpect promised A1 1",
            "line 3: ballot 1 could be 1.1 or 1.2",
        ),
        (
            "prepare P1\nprepare P2\ndrop prepare all -> A1 ballot 1",
            "could be 1.1 or 1.2",
        ),
        ("recover P1", "Did you mean “restart”?"),
        ("kill A1", "Did you mean “crash”?"),
        ("recovry restart", "Did you mean “recovery”?"),
        ("accept P1 -> A1", "Write “deliver accept P1 -> A1”."),
        (
            "prepare P1 -> A1 A2",
            "Write “deliver prepare P1 -> A1 A2”.",
        ),
        ("P1 propose x", "Write “propose P1 x”."),
        ("Alice proposes x", "Write “propose Alice x”."),
        ("A1 crashes", "Write “crash A1”."),
        ("P1->>A1: Prepare(1)", "Write “deliver prepare P1 -> A1”."),
        ("frobnicate", "A line begins with a step"),
        (
            "propose Al x\nexchange prepare Al -> A1\ndeliver accept Al -> all",
            "Al still lacks promises: it has 1 of the 3 that ballot 1.1 needs.",
        ),
        ("deliver prepare P1 -> A1", "Write “propose P1 x” first."),
        (
            "propose P1 x\ndeliver promise A1 -> P1",
            "Write “deliver prepare P1 -> A1” first.",
        ),
        (
            "propose P1 x\npropose P2 y\ndeliver prepare P2 P1 -> A1\ndeliver promise A1 -> P1",
            "A1 refused: it has promised 1.2.",
        ),
        (
            "protocol multi\nlead S1\ndeliver accept S1 -> S2",
            "S1 still lacks promises: it has 0 of the 3",
        ),
        (
            "protocol multi\nlead S1\ndeliver prepare S1 -> S2 slot 2",
            "In flight from S1: prepare 1.1 slot 1 -> S1,",
        ),
        ("crash \u{1b}[2J", "there is no �[2J"),
    ];
    let mut wrong = Vec::new();
    for (text, expected) in cases {
        let error = Run::parse(text).err().map(|problem| problem.to_string());
        if !error.as_ref().is_some_and(|error| error.contains(expected)) {
            wrong.push(format!("{text:?} gave {error:?}"));
        }
    }
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}

#[test]
fn the_docs_have_a_true_example_and_every_variant() {
    let docs = include_str!("../../../docs/scenarios.md");
    let example = docs.split("\n## ").nth(1).unwrap().lines();
    let example = run(&sim::text::join(
        example.filter_map(|line| line.strip_prefix("    ")),
        "\n",
    ));
    assert_eq!(
        (example.last_world().chosen_values(), example.warnings()),
        (vec!["tea".into()], &[][..])
    );
    for name in paxos::Variant::NAMES {
        assert!(
            include_str!("../../../docs/variants.md").contains(&format!("| `{name}` |")),
            "{name}"
        );
    }
}
