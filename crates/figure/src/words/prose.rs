//! Sentences in which values and nodes look as they do in the picture.

use crate::Reel;
use crate::naming::split_at_names;
use crate::scene::{Ink, Span};
use paxos::NodeId;
use std::fmt::{self, Display};

/// Stands on both sides of a value in a phrase. No value can hold it: it is a control character.
const FENCE: char = '\u{1}';

/// A value as an argument of a phrase that [`Prose::marked`] will read.
pub struct Marked<T>(pub T);

impl<T: Display> Display for Marked<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{FENCE}{}{FENCE}", self.0)
    }
}

/// Prints as plain text.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Prose(pub Vec<Piece>);

#[derive(Clone, Debug, PartialEq)]
pub struct Piece {
    pub text: String,
    pub sense: Sense,
    pub is_strong: bool,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Sense {
    Plain,
    Node,
    Value(Ink),
    /// Words that lead to the glossary entry of this name.
    Term(String),
}

impl Prose {
    /// A phrase of our own, whose values are [`Marked`]. Its nodes and ballots are written the usual
    /// way, and get the author's names here.
    pub fn marked(reel: &Reel, phrase: &str) -> Prose {
        let mut prose = Prose::default();
        for (index, part) in phrase.split(FENCE).enumerate() {
            if index % 2 == 1 {
                prose.push(
                    &reel.entry(part),
                    Sense::Value(reel.ink_or_grey(part)),
                    false,
                );
            } else {
                prose.scan(&with_plain_ballots(reel, part), false, &|word| {
                    node(reel, word)
                });
            }
        }
        prose
    }

    /// An author's text, with `**emphasis**` and `[[term|shown words]]`. A mark that is never closed
    /// is plain text. Beside a run, a word that is one of its nodes or values is taken for it.
    pub fn authored(reel: Option<&Reel>, mut text: &str) -> Prose {
        let nodes = reel
            .iter()
            .flat_map(|reel| reel.nodes().into_iter().map(|id| reel.name(id)));
        let names = Vec::from_iter(nodes.filter(|name| !is_ambiguous(name)));
        let scan = |prose: &mut Prose, text: &str, is_strong| {
            for (piece, name) in split_at_names(text, names.iter().map(String::as_str)) {
                match name {
                    Some(_) => prose.push(piece, Sense::Node, is_strong),
                    None => prose.scan(piece, is_strong, &|word| value(reel?, word)),
                }
            }
        };
        let mut prose = Prose::default();
        while let Some((at, (mark, words, rest))) =
            (text.char_indices()).find_map(|(at, _)| Some((at, leading_mark(&text[at..])?)))
        {
            scan(&mut prose, &text[..at], false);
            match mark {
                None => scan(&mut prose, words, true),
                Some("") => prose.push(words, Sense::Plain, false),
                Some(name) => prose.push(words, Sense::Term(name.to_owned()), false),
            }
            text = rest;
        }
        scan(&mut prose, text, false);
        prose
    }

    /// For a line in a picture, where plain words have the given ink.
    pub(crate) fn spans(&self, ink: Ink) -> Vec<Span> {
        let span = |piece: &Piece| match piece.sense {
            Sense::Value(own) => Span::bold(&piece.text, own),
            _ if piece.is_strong || piece.sense == Sense::Node => Span::bold(&piece.text, ink),
            _ => Span::new(&piece.text, ink),
        };
        self.0.iter().map(span).collect()
    }

    pub(crate) fn append_plain(&mut self, text: &str) {
        self.push(text, Sense::Plain, false);
    }

    fn push(&mut self, text: &str, sense: Sense, is_strong: bool) {
        if !text.is_empty() {
            self.0.push(Piece {
                text: text.to_owned(),
                sense,
                is_strong,
            });
        }
    }

    fn scan(&mut self, text: &str, is_strong: bool, known: &dyn Fn(&str) -> Option<Known>) {
        let is_in_word = |c: char| c.is_ascii_alphanumeric() || matches!(c, '=' | '+' | '_' | '-');
        let (mut plain_from, mut at) = (0, 0);
        while let Some(start) = text[at..].find(is_in_word).map(|offset| at + offset) {
            let length = text[start..].find(|c| !is_in_word(c));
            at = length.map_or(text.len(), |length| start + length);
            if let Some((shown, sense)) = known(&text[start..at]) {
                self.push(&text[plain_from..start], Sense::Plain, is_strong);
                self.push(&shown, sense, is_strong);
                plain_from = at;
            }
        }
        self.push(&text[plain_from..], Sense::Plain, is_strong);
    }
}

/// How a word is shown, and what it is.
type Known = (String, Sense);

fn node(reel: &Reel, word: &str) -> Option<Known> {
    let id = NodeId::parse(word).filter(|id| id.to_string() == word)?;
    Some((reel.name(id), Sense::Node))
}

fn value(reel: &Reel, word: &str) -> Option<Known> {
    let ink = reel.ink(word).filter(|_| !is_ambiguous(word))?;
    Some((word.to_owned(), Sense::Value(ink)))
}

/// These are far likelier to be the article, the pronoun or a count.
fn is_ambiguous(word: &str) -> bool {
    matches!(word, "a" | "A" | "I") || word.bytes().all(|b| b.is_ascii_digit())
}

fn with_plain_ballots(reel: &Reel, phrase: &str) -> String {
    let all = reel.plain_ballots.as_deref().unwrap_or_default();
    let numbers = phrase.split(|c: char| !c.is_ascii_digit());
    let ballots = Vec::from_iter(numbers.filter_map(|number| {
        let round: u32 = number.parse().ok()?;
        let ballot = all[all.binary_search_by_key(&round, |it| it.round).ok()?];
        Some((ballot.to_string(), reel.ballot(ballot)))
    }));
    let pieces = split_at_names(phrase, ballots.iter().map(|(full, _)| &**full)).into_iter();
    pieces
        .map(|(piece, ballot)| ballot.map_or(piece, |index| &ballots[index].1))
        .collect()
}

/// The term's name, or none for emphasis; the marked words; and what follows.
fn leading_mark(text: &str) -> Option<(Option<&str>, &str, &str)> {
    if let Some(inside) = text.strip_prefix("**") {
        let (words, rest) = inside.split_once('*')?;
        return Some((None, words, rest.strip_prefix('*')?));
    }
    let (name, inside) = text.strip_prefix("[[")?.split_once('|')?;
    let (words, rest) = inside.split_once(']')?;
    Some((Some(name), words, rest.strip_prefix(']')?))
}

impl Display for Prose {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.iter().try_for_each(|piece| f.write_str(&piece.text))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use sim::Run;

    fn senses(prose: &Prose) -> Vec<(&str, Sense, bool)> {
        let pieces = prose.0.iter();
        pieces
            .map(|piece| (&*piece.text, piece.sense.clone(), piece.is_strong))
            .collect()
    }

    #[test]
    fn marks_are_found_in_either_language_and_unclosed_ones_stay_text() {
        assert_eq!(
            senses(&Prose::authored(None, "**先**[[vote|投票]]。")),
            [
                ("先", Sense::Plain, true),
                ("投票", Sense::Term("vote".into()), false),
                ("。", Sense::Plain, false)
            ]
        );
        let unclosed = "2 ** 3 [[a]]";
        assert_eq!(Prose::authored(None, unclosed).to_string(), unclosed);
    }

    #[test]
    fn a_value_that_reads_like_a_node_or_a_mark_stays_a_value() {
        let reel = Reel::new(Run::parse("propose P1 x\npropose P2 **A1**").unwrap());
        assert_eq!(
            senses(&Prose::marked(&reel, &format!("P2 {}", Marked("**A1**")))),
            [
                ("P2", Sense::Node, false),
                (" ", Sense::Plain, false),
                ("**A1**", Sense::Value(Ink::Value(1)), false)
            ]
        );
        assert_eq!(
            senses(&Prose::authored(Some(&reel), "**x**[[|x]]")),
            [
                ("x", Sense::Value(Ink::Value(0)), true),
                ("x", Sense::Plain, false)
            ]
        );
    }
}
