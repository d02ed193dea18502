//! No caption and no page of a lesson tells of a result before the picture shows it, or goes on
//! saying that nothing is chosen once something is.
//!
//! Words cannot be understood here, only looked for: each kind of result has its English phrases.

use figure::{IndexedRun, Snapshot};
use paxos::{BallotKind, Protocol, Reason, Sizes, multi};
use quorums::Sizing;
use sim::scenario::{ProseKind, Settings};
use sim::text::Lang;
use sim::{Event, Finding, Happening, Run, World};
use state::examples::ALL;
use state::learn::Lesson;
use std::collections::BTreeSet;
use std::path::Path;

/// A sentence with one of these looks ahead, or speaks of what might be.
const HEDGES: [&str; 14] = [
    "will ", "would ", "if ", "watch ", "see ", "is to ", "may ", "can ", "cannot ", "once ",
    "whether ", "when ", "must ", "unless ",
];
const NOT_YET: [&str; 3] = [
    "nothing is chosen",
    "not chosen",
    "sent is still on its way",
];

/// How the result of an event would be put.
fn phrases(event: &Event, before: &World, after: &World) -> Vec<String> {
    let quorums = |world: &World| {
        let tallies = world
            .observer
            .ledger
            .ballots
            .iter()
            .flat_map(|it| &it.votes);
        tallies.filter(|it| it.chosen_by.is_some()).count()
    };
    let mut phrases = Vec::new();
    let mut add = |some: &[&str]| phrases.extend(some.iter().map(|it| it.to_string()));
    if quorums(after) > quorums(before) || !event.findings.is_empty() {
        add(&["is chosen", "chooses", "succeeds", "its majority"]);
    }
    for finding in &event.findings {
        match finding {
            Finding::Chosen { vote, .. } => add(&[&format!("{} chosen", vote.value)]),
            Finding::Violation(_) => add(&["are chosen", "two people", "two rows"]),
        }
    }
    match &event.happening {
        Happening::Crashed(id) => add(&[&format!("{id} crashes"), &format!("{id} goes down")]),
        Happening::Restarted(_) => add(&["comes back", "restarts"]),
        Happening::Lost(..) => add(&["are lost", "is lost", "misses"]),
        Happening::Duplicated(_) => add(&["duplicates", "repeat**"]),
        _ => {}
    }
    let node = event.node().map(|id| id.to_string()).unwrap_or_default();
    match event.reason() {
        Some(Reason::Voted(_) | Reason::VotedForRequest(_)) => add(&[
            &format!("{node} votes"),
            &format!("{node} vote "),
            &format!("{node} accepts"),
            &format!("{node} gets to vote"),
        ]),
        Some(Reason::ProposedOwn { .. } | Reason::Adopted { .. }) => add(&[
            "finds",
            "sends out",
            "picks",
            &format!("{node} proposes"),
            &format!("{node} finishes phase 1"),
            "gets the promises",
        ]),
        Some(Reason::Rejected { .. }) => add(&["is refused", "refuses", "too low"]),
        Some(Reason::Learned { .. }) => add(&["learns", "has learned", "hears a majority"]),
        Some(Reason::Multi(reason)) => match reason {
            multi::Reason::Began { .. } => add(&[
                &format!("{node} takes the lead"),
                &format!("{node} takes over"),
                "highest server takes",
            ]),
            multi::Reason::Prepared { .. } => add(&["is prepared", "is [[prepared"]),
            multi::Reason::Adopted { .. } => add(&["finds"]),
            multi::Reason::Chose { .. } => add(&["applies", "lands in"]),
            _ => {}
        },
        _ => {}
    }
    phrases.iter().map(|it| it.to_lowercase()).collect()
}

/// For each event of the run.
fn results(run: &Run) -> Vec<Vec<String>> {
    let mut world = run.world_at(0);
    let mut results = Vec::new();
    for (event, position) in run.events().iter().zip(1..) {
        let before = world.clone();
        run.seek(&mut world, position);
        results.push(phrases(event, &before, &world));
    }
    results
}

fn claims(words: &str) -> Vec<String> {
    let words = words.to_lowercase();
    let is_claim = |sentence: &&str| {
        let spaced = format!(" {sentence}");
        !HEDGES.iter().any(|it| spaced.contains(&format!(" {it}")))
    };
    let sentences = words.split_inclusive(". ").filter(is_claim);
    sentences.map(str::to_owned).collect()
}

/// What is wrong with words that show at `now`, and belong to the events from `start` to `end`.
fn faults(results: &[Vec<String>], words: &str, [start, now, end]: [usize; 3]) -> Vec<String> {
    let told = |events: &[Vec<String>]| BTreeSet::from_iter(events.concat());
    let past = told(&results[start..now]);
    let future = told(&results[now..end]);
    let mut faults = Vec::new();
    for claim in claims(words) {
        let mut early = future.difference(&past).filter(|it| claim.contains(*it));
        faults.extend(
            early
                .next()
                .map(|it| format!("“{it}” is early in: {claim}")),
        );
        if past.contains("is chosen") && NOT_YET.iter().any(|it| claim.contains(it)) {
            faults.push(format!("outlived: {claim}"));
        }
    }
    faults
}

fn faults_in_captions(run: Run) -> Vec<String> {
    let results = results(&run);
    let indexed = IndexedRun::new(run);
    let caption = |snapshot: Snapshot| snapshot.caption(Lang::En).map(|it| it.to_string());
    let shown = Vec::from_iter(
        indexed
            .stops()
            .map(|stop| (stop, caption(indexed.at(stop)))),
    );
    let mut found = Vec::new();
    for stretch in shown.chunk_by(|a, b| a.1 == b.1) {
        let start = indexed.beat_before(stretch[0].0).start;
        // Closing words take the last beat from the caption before them.
        let last = stretch[stretch.len() - 1].0;
        let end = Some(indexed.beat_after(last).end).filter(|&end| end == indexed.run().end());
        for (now, words) in stretch {
            let span = [start, *now, end.unwrap_or(last)];
            found.extend(faults(&results, words.as_deref().unwrap_or(""), span));
        }
    }
    found
}

/// A page opens with its first wave in the air, so it may speak of that one.
fn faults_in_lesson(lesson: &Lesson) -> Vec<String> {
    let results = results(lesson.indexed.run());
    let mut found = Vec::new();
    for page in &lesson.pages {
        let kind = match page.has(ProseKind::Goal) {
            true => ProseKind::Explain,
            false => ProseKind::Say,
        };
        let parts = page.paragraphs(kind, Lang::En).concat();
        let stops = lesson.indexed.stops();
        for now in stops.filter(|&stop| page.start < stop && stop <= page.end) {
            for (_, words) in parts.iter().filter(|(due, _)| *due <= now) {
                found.extend(faults(&results, words, [page.start, now, page.end]));
            }
        }
    }
    found
}

fn texts(folder: &str) -> Vec<(String, String)> {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join(folder);
    let paths = folder.read_dir().unwrap().map(|it| it.unwrap().path());
    let scenarios = paths.filter(|path| path.extension().is_some_and(|it| it == "paxos"));
    let read = |path: std::path::PathBuf| {
        let name = path.file_stem().unwrap().to_string_lossy().into_owned();
        (name, std::fs::read_to_string(path).unwrap())
    };
    scenarios.map(read).collect()
}

fn assert_none(found: impl Iterator<Item = (String, Vec<String>)>) {
    let named = found.flat_map(|(name, faults)| {
        (faults.into_iter()).map(move |fault| format!("{name}: {fault}"))
    });
    let named = BTreeSet::from_iter(named);
    assert!(named.is_empty(), "{named:#?}");
}

#[test]
fn the_captions() {
    let mut runs = Vec::new();
    for example in ALL.iter().filter(|it| it.protocol == Protocol::Multi) {
        for (acceptors, phase2) in [(3, None), (5, None), (5, Some(2)), (9, None)] {
            let settings = Settings {
                protocol: Protocol::Multi,
                acceptors,
                phase1: phase2.map(|_| 3),
                phase2,
                ..Settings::default()
            };
            runs.push((example.name.to_owned(), example.run(&settings).unwrap()));
        }
    }
    for (phase2, fast) in [(2, 4), (3, 2), (3, 3), (3, 4), (3, 5)] {
        for kind in [BallotKind::Classic, BallotKind::Fast] {
            let sizing = Sizing {
                sizes: Sizes::new(5, Some(3), Some(phase2), Some(fast)),
                is_fast: kind == BallotKind::Fast,
            };
            runs.push(("attack".into(), Run::new(sizing.attack(kind)).unwrap()));
        }
    }
    for (name, text) in [texts("../runs/variants"), texts("../example")].concat() {
        runs.push((name, Run::parse(&text).unwrap()));
    }
    assert_none((runs.into_iter()).map(|(name, run)| (name, faults_in_captions(run))));
}

#[test]
fn the_lessons() {
    let lessons = texts("../lessons").into_iter();
    assert_none(
        lessons.map(|(name, text)| (name, faults_in_lesson(&Lesson::parse(&text).unwrap()))),
    );
}

#[test]
fn untimely_words_are_noticed() {
    let early = "say x is chosen.\npropose P1 x\nsettle";
    let late = early.replace("x is", "Nothing is");
    for text in [early, &late] {
        assert!(!faults_in_captions(Run::parse(text).unwrap()).is_empty());
        assert!(!faults_in_lesson(&Lesson::parse(text).unwrap()).is_empty());
    }
    let marked = Lesson::parse(&early.replace("say ", "say [[then]]")).unwrap();
    assert_eq!(faults_in_lesson(&marked), [""; 0]);
}
