//! What format 3 changes, and that older texts keep their meaning.

use paxos::{Reason, Role};
use sim::scenario::{Handling, Step};
use sim::{Run, Scenario};

/// Lines are separated by `;`.
fn run(text: &str) -> Run {
    let run = Run::parse(&text.replace(';', "\n")).unwrap_or_else(|it| panic!("{text}: {it}"));
    assert_eq!(run.failures(), [], "{text}");
    run
}

fn proposers_at_start(run: &Run) -> u8 {
    run.world_at(0).config.proposers.count()
}

fn last_ballot_begun(text: &str) -> String {
    let run = run(text);
    let mut events = run.events().iter().rev();
    let ballot = events.find_map(|event| match event.reason()? {
        Reason::Began { ballot, .. } => Some(ballot.to_string()),
        _ => None,
    });
    ballot.unwrap()
}

#[test]
fn a_scenario_is_printed_in_the_oldest_format_that_keeps_its_meaning() {
    for (text, version, proposers) in [
        ("paxos-lab 3;propose P1 x", 1, 0),
        ("paxos-lab 3;protocol multi;servers 3", 1, 0),
        ("propose Al x;run 2s;propose Bo y", 2, 0),
        ("proposers | Al Bo", 2, 0),
        ("paxos-lab 1;proposers 2", 2, 0),
        ("proposers Al Bo;paxos-lab 2", 2, 0),
        ("paxos-lab 1;servers 3", 2, 3),
        ("proposers 2", 3, 2),
        ("paxos-lab 3;proposers N1-N2 | N3", 3, 2),
        ("proposers 1 | 2", 3, 1),
        ("servers 3", 3, 3),
    ] {
        let run = run(text);
        let scenario = run.scenario();
        let printed = run.scenario().to_string();
        assert_eq!(proposers_at_start(&run), proposers, "{text}");
        assert!(
            printed.starts_with(&format!("paxos-lab {version}\n")),
            "{printed}"
        );
        assert_eq!(Scenario::parse(&printed).as_ref(), Ok(scenario));
        let alone = Scenario::parse(&scenario.settings.to_string()).unwrap();
        assert_eq!(alone.settings, scenario.settings, "{text}");
    }
}

#[test]
fn settings_differ_between_formats_just_where_the_meaning_does() {
    for (text, differs) in [
        ("proposers 2", true),
        ("servers 3", true),
        ("propose Al x", false),
        ("clients 2", false),
        ("protocol multi;servers 3", false),
    ] {
        let settings = |head: &str| run(&format!("{head};{text}")).scenario().settings.clone();
        assert_eq!(settings(""), settings("paxos-lab 3"), "{text}");
        assert_eq!(settings("paxos-lab 1"), settings("paxos-lab 2"), "{text}");
        assert_eq!(settings("") != settings("paxos-lab 2"), differs, "{text}");
    }
}

#[test]
fn a_proposer_that_joins_beside_the_declared_ones_leaves_the_past_alone() {
    let before = run("proposers Al Bo;submit C1 x;crash Al;chaos on;run 3s");
    let mut scenario = before.scenario().clone();
    let add = Step::Add(vec![Role::Proposer.node(3)]);
    scenario.statements.push(add.into());
    let printed = scenario.to_string();
    assert!(printed.contains("proposers Al Bo | P3\n"), "{printed}");
    assert_eq!(&run(&printed).events()[..before.end()], before.events());
}

#[test]
fn a_combined_server_goes_above_its_promise_and_its_vote_however_its_ballot_begins() {
    let promised = "servers 3;propose S1 x round 5;deliver prepare S1 -> S2";
    let voted = "servers 3;variant accept-without-promising;propose S1 x round 5;\
                 exchange prepare S1 -> S1 S3;deliver accept S1 -> S2";
    let collided = "protocol fast;servers 3;recovery restart;open S2;settle;submit C1 x;submit C2 y;\
                    deliver request C1 -> S1 S2;deliver request C2 -> S3;prepare S1 round 5;deliver prepare S1 -> S2";
    for (before, begin, old) in [
        (promised, "propose S2 y", "1.2"),
        (promised, "restart S2;prepare S2", "1.2"),
        (promised, "timeout S2", "1.2"),
        (
            promised,
            "submit C1 y to S2;deliver request C1 -> S2",
            "1.2",
        ),
        (promised, "open S2", "1.2"),
        (voted, "propose S2 y", "1.2"),
        (collided, "deliver accepted all -> S2", "2.2"),
    ] {
        let text = format!("protocol fast;{before};{begin}");
        assert_eq!(last_ballot_begun(&text), "6.2", "{text}");
        assert_eq!(last_ballot_begun(&format!("paxos-lab 2;{text}")), old);
    }
    assert_eq!(
        last_ballot_begun(&format!("{promised};wipe S2;prepare S2")),
        "1.2"
    );
}

#[test]
fn a_given_round_is_kept_with_a_warning_if_the_server_will_refuse_it() {
    let text = |round| {
        format!(
            "servers 3;propose S1 x round 5;deliver prepare S1 -> S2;propose S2 y round {round}"
        )
    };
    assert_eq!(last_ballot_begun(&text(5)), "5.2");
    assert_eq!(run(&text(5)).warnings(), []);
    assert_eq!(last_ballot_begun(&text(4)), "4.2");
    assert_eq!(
        run(&text(4)).warnings()[0].to_string(),
        "line 4: S2 has promised 5.1, so it will refuse its own ballot 4.2. Give a round above 5, or none."
    );
}

fn acceptors(text: &str) -> String {
    let run = run(text);
    let printed = run.scenario().to_string();
    assert_eq!(Scenario::parse(&printed).as_ref(), Ok(run.scenario()));
    let (_, headerless) = printed.split_once('\n').unwrap();
    assert_eq!(Scenario::parse(headerless).as_ref(), Ok(run.scenario()));
    let world = run.last_world();
    world.names().join(world.config.nodes(Role::Acceptor), " ")
}

#[test]
fn what_looks_like_a_range_is_one_or_is_refused_and_older_texts_keep_it_as_a_name() {
    for (word, cause) in [
        ("N1-N300", "from 1 to 15 nodes"),
        ("N1..N99999999999999999999", "from 1 to 15 nodes"),
        ("N5-N1", "runs backward"),
        ("N1-5", "a single node"),
        ("A1-B5", "a single node"),
        ("A-E", "a single node"),
    ] {
        let problem = Scenario::parse(&format!("acceptors {word}")).unwrap_err();
        assert!(problem.to_string().contains(cause), "{problem}");
        if word.len() <= 24 {
            assert_eq!(acceptors(&format!("acceptors {word};paxos-lab 2")), word);
            assert_eq!(acceptors(&format!("acceptors \"{word}\"")), word);
        }
    }
    for (list, new, old) in [
        ("N01-N03", "N01 N02 N03", "N01-N03"),
        ("N08-N10", "N8 N9 N10", "N8 N9 N10"),
        ("db2-db1 X Y", "db2-db1 X Y", "db2-db1 X Y"),
        ("N300-N301", "N300 N301", "N300-N301"),
        ("N2-N2", "N2", "N2-N2"),
        ("rack1-1 rack1-2", "rack1-1 rack1-2", "rack1-1 rack1-2"),
        ("us-east-1", "us-east-1", "us-east-1"),
    ] {
        assert_eq!(acceptors(&format!("acceptors {list}")), new);
        assert_eq!(acceptors(&format!("paxos-lab 2;acceptors {list}")), old);
    }
    assert!(Scenario::parse("proposers node1-2\npropose node1-2 x").is_ok());
}

#[test]
fn a_printed_step_reads_back_the_same_below_a_text_of_any_version() {
    let texts = [
        "proposers Al N1-N2 \"N9-N1\";propose Al x ballot 3;propose Al x ballot 4;prepare \"N9-N1\"",
        "servers 3;propose S1 x round 5;deliver prepare S1 -> S2;propose S2 y;timeout S2",
        "variant shared-ballots;propose Al x;propose Al y;propose Bo z",
    ];
    for head in ["", "paxos-lab 1", "paxos-lab 2", "paxos-lab 3"] {
        for text in texts.map(|text| format!("{head};{text}")) {
            let before = run(&text);
            let world = before.last_world();
            for envelope in world.network.in_flight() {
                let step = Step::Handle(Handling::Deliver, world.network.selector_for(envelope));
                let after = run(&format!("{text};try {}", world.names().spell(&step)));
                assert_eq!(after.scenario().settings, before.scenario().settings);
                assert_eq!(after.events().last().unwrap().landed(), Some(envelope));
            }
        }
    }
}
