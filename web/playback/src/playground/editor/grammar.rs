//! What may come next on a line that is half written. The parser alone says what is right; this only
//! guesses, for colours and completions, and takes its words from the parser's tables.

use paxos::{MessageKind, Protocol, Recovery, Role, Variant};
use sim::ViolationKind;
use sim::scenario::words::*;
use sim::scenario::{Backoff, Handling, Lexeme, ProseKind};

#[derive(Clone, Copy, Default)]
pub struct Next {
    pub words: &'static [&'static str],
    /// A node in one of these roles.
    pub roles: &'static [Role],
    pub is_value: bool,
}

/// What may follow a line's keyword and the words after that.
pub fn next(keyword: &str, said: &[&str]) -> Next {
    use Role::*;
    let of = |words, roles| Next {
        words,
        roles,
        is_value: false,
    };
    let value = |words| Next {
        is_value: true,
        ..of(words, &[])
    };
    let is = |word: Option<&&str>, any: &[&str]| word.is_some_and(|word| is_among(word, any));
    match (keyword, said.len()) {
        ("protocol", 0) => of(Protocol::NAMES, &[]),
        ("recovery", 0) => of(Recovery::NAMES, &[]),
        ("backoff", 0) => of(Backoff::NAMES, &[]),
        ("variant", 0) => of(Variant::NAMES, &[]),
        ("chaos", 0) => of(&SWITCH_WORDS, &[]),
        ("quorum", 0) => of(&SIZE_WORDS, &[]),
        ("quorum", 1) => of(&["all", "any"], &[Acceptor]),
        ("quorum", 2) if is(said.last(), &["all", "any"]) => of(&["of"], &[]),
        ("quorum", _) if said.contains(&"of") || said[1].parse::<u8>().is_err() => {
            of(&["of", "all", "any"], &[Acceptor])
        }
        ("quorum", 2) => of(&["phase1", "phase2", "fast", "of"], &[]),
        ("quorum", 4) => of(&SIZE_WORDS, &[]),
        ("site", 1..) => of(&[], &Role::ALL),
        ("network", _) if !is(said.last(), &NETWORK_WORDS) => of(&NETWORK_WORDS, &[]),
        ("propose" | "prepare" | "open", 0) => of(&[], &[Proposer]),
        ("submit", 0) => of(&[], &[Client]),
        ("propose" | "submit", 1) => value(&[]),
        ("propose", 2) | ("prepare" | "open" | "lead", 1) => of(&["round", "ballot"], &[]),
        ("submit", 2) => of(&["to"], &[]),
        ("submit", 3) => of(&[], &[Proposer, Server]),
        ("lead", 0) | ("members" | "reconfigure" | "servers", _) => of(&[], &[Server]),
        ("add", _) => of(&[], &[Proposer, Client]),
        ("timeout", 0) | ("crash" | "restart" | "wipe" | "partition" | "cut", _) => {
            of(&[], &Role::ALL)
        }
        ("acceptors" | "proposers" | "learners" | "clients", _) => of(&[], &Role::ALL),
        ("settle", 0) | ("run", 1) => of(&["limit"], &[]),
        ("expect", 0) => of(&EXPECT_WORDS, &[]),
        ("expect", count) => match (&*said[0].to_ascii_lowercase(), count) {
            ("violation", 1) => of(ViolationKind::NAMES, &[]),
            ("learned", 1) => of(&[], &[Learner]),
            ("leader", 1) => of(&["nothing"], &[Server]),
            ("promised" | "vote" | "applied", 1) => of(&[], &[Acceptor, Server]),
            ("promised" | "vote", 2) => of(&["nothing"], &[]),
            ("slot", 2) => value(&["nothing", "no-op"]),
            ("chosen", 1) | ("learned" | "applied", 2) => value(&["nothing"]),
            ("vote", 3 | 4) if count == 4 || is(said.last(), &["nothing"]) => of(&["slot"], &[]),
            ("chosen" | "applied", _) | ("vote", 3) => value(&[]),
            _ => Next::default(),
        },
        _ if Handling::from_name(keyword).is_none() => Next::default(),
        (_, 0) => of(MessageKind::NAMES, &[]),
        (_, count) if count == 1 || is(said.last(), &ARROWS) => of(&["all"], &Role::ALL),
        _ if !said.iter().any(|word| is_among(word, &ARROWS)) => of(&ARROWS[..1], &Role::ALL),
        _ if is(said.last(), &SELECTOR_WORDS) => Next::default(),
        _ => of(&SELECTOR_WORDS, &Role::ALL),
    }
}

const ARROWS: [&str; 2] = ["->", "→"];
const SELECTOR_WORDS: [&str; 4] = ["ballot", "slot", "nth", "limit"];

pub fn is_among(word: &str, words: &[&str]) -> bool {
    words.iter().any(|it| it.eq_ignore_ascii_case(word))
}

/// Whether the rest of the line is words for the reader.
pub fn is_prose(keyword: &str) -> bool {
    let word = keyword.split('.').next().unwrap_or_default();
    word == "title" || ProseKind::from_name(word).is_some()
}

/// A line as far as it has been read.
#[derive(Default)]
pub struct Phrase<'a> {
    /// In lower case. Empty until it has come; `try` is not one.
    pub keyword: String,
    pub said: Vec<&'a str>,
}

impl<'a> Phrase<'a> {
    pub fn add(&mut self, lexeme: Lexeme, text: &'a str) {
        match lexeme {
            Lexeme::Keyword if text.eq_ignore_ascii_case("try") => {}
            Lexeme::Keyword => self.keyword = text.to_ascii_lowercase(),
            Lexeme::Word | Lexeme::Sign if !is_separator(text) => self.said.push(text),
            _ => {}
        }
    }

    pub fn next(&self) -> Next {
        next(&self.keyword, &self.said)
    }
}

/// As in `acceptors: 3`.
fn is_separator(word: &str) -> bool {
    [":", "=", "：", "＝"].contains(&word)
}
