//! Sentences in which values and nodes look as they do in the picture.

use super::DASH;
use crate::IndexedRun;
use crate::naming::split_at_names;
use crate::scene::{Colour, Span};

use std::fmt::{self, Display};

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
    Value(Colour),
    /// Words that lead to the glossary entry of this name.
    Term(String),
}

impl Piece {
    fn is_plain(&self) -> bool {
        self.sense == Sense::Plain && !self.is_strong
    }
}

impl Prose {
    /// An author's text, with `**emphasis**` and `[[term|shown words]]`. A mark that is never closed
    /// is plain text. Beside a run, a word that is one of its nodes or values is taken for it.
    pub fn authored(indexed: Option<&IndexedRun>, mut text: &str) -> Prose {
        let nodes = indexed
            .iter()
            .flat_map(|indexed| indexed.nodes().into_iter().map(|id| indexed.name(id)));
        let names = Vec::from_iter(nodes.filter(|name| !is_ambiguous(name)));
        let scan = |prose: &mut Prose, text: &str, is_strong| {
            for (piece, name) in split_at_names(text, names.iter().map(String::as_str)) {
                match name {
                    Some(_) => prose.push(piece, Sense::Node, is_strong),
                    None => prose.push_with_values(piece, is_strong, indexed),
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

    /// For a line in a picture, where plain words have the given colour.
    pub(crate) fn spans(&self, colour: Colour) -> Vec<Span> {
        let span = |piece: &Piece| match piece.sense {
            Sense::Value(own) => Span::bold(&piece.text, own),
            _ if piece.is_strong || piece.sense == Sense::Node => Span::bold(&piece.text, colour),
            _ => Span::new(&piece.text, colour),
        };
        self.0.iter().map(span).collect()
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn or_dash(mut self) -> Prose {
        if self.is_empty() {
            self.append_plain(DASH);
        }
        self
    }

    pub(crate) fn append(&mut self, other: &Prose) {
        for piece in &other.0 {
            match piece.is_plain() {
                true => self.append_plain(&piece.text),
                false => self.0.push(piece.clone()),
            }
        }
    }

    pub(crate) fn append_plain(&mut self, text: &str) {
        match self.0.last_mut() {
            Some(last) if last.is_plain() => last.text.push_str(text),
            _ => self.push(text, Sense::Plain, false),
        }
    }

    pub(super) fn push(&mut self, text: &str, sense: Sense, is_strong: bool) {
        if !text.is_empty() {
            self.0.push(Piece {
                text: text.to_owned(),
                sense,
                is_strong,
            });
        }
    }

    fn push_with_values(&mut self, text: &str, is_strong: bool, indexed: Option<&IndexedRun>) {
        let is_in_word = |c: char| c.is_ascii_alphanumeric() || matches!(c, '=' | '+' | '_' | '-');
        let mut plain_from = 0;
        let mut at = 0;
        while let Some(start) = text[at..].find(is_in_word).map(|offset| at + offset) {
            let length = text[start..].find(|c| !is_in_word(c));
            at = length.map_or(text.len(), |length| start + length);
            let word = &text[start..at];
            if let Some(colour) = indexed.and_then(|indexed| indexed.colour(word))
                && !is_ambiguous(word)
            {
                self.push(&text[plain_from..start], Sense::Plain, is_strong);
                self.push(word, Sense::Value(colour), is_strong);
                plain_from = at;
            }
        }
        self.push(&text[plain_from..], Sense::Plain, is_strong);
    }
}

/// These are far likelier to be the article, the pronoun or a count.
fn is_ambiguous(word: &str) -> bool {
    matches!(word, "a" | "A" | "I") || word.bytes().all(|b| b.is_ascii_digit())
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
    use paxos::{Role, Value};
    use sim::Run;
    use sim::text::Lang;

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
        let indexed = IndexedRun::new(Run::parse("propose P1 x\npropose P2 **A1**").unwrap());
        assert_eq!(
            senses(&indexed.at(0).narrator(Lang::En).prose(&[
                &Role::Proposer.node(2),
                &" ",
                &Value::from("**A1**")
            ])),
            [
                ("P2", Sense::Node, false),
                (" ", Sense::Plain, false),
                ("**A1**", Sense::Value(Colour::Value(1)), false)
            ]
        );
        assert_eq!(
            senses(&Prose::authored(Some(&indexed), "**x**[[|x]]")),
            [
                ("x", Sense::Value(Colour::Value(0)), true),
                ("x", Sense::Plain, false)
            ]
        );
    }
}
