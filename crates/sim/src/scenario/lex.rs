//! A line in pieces, as the parser would read them, for programs that colour or edit text.

use super::cursor::{Cursor, is_gap, is_space};
use super::forms::is_prose;
use super::parse::is_fence;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Lexeme {
    /// Spaces, and the commas between nodes.
    Gap,
    /// The word that begins a line, and the one after `try`. It need not be one that the parser knows.
    Keyword,
    Word,
    /// An arrow, a bar, a bracket or star in a rule, or the `:` or `=` after a key.
    Sign,
    /// What follows `title`, `say` and their like.
    Prose,
    Comment,
}

/// The pieces of one line, which joined give the line again. The line may be wrong or half written.
pub fn lex(line: &str) -> Vec<(Lexeme, &str)> {
    if is_fence(line) {
        return vec![(Lexeme::Comment, line)];
    }
    let mut pieces = Vec::new();
    let mut rest = line;
    let mut keyword = String::new();
    let mut words = 0;
    while !rest.is_empty() {
        let (lexeme, length) = next(rest, &keyword, words);
        let (piece, after) = rest.split_at(length);
        match lexeme {
            Lexeme::Keyword => keyword = Cursor::new(piece).keyword(),
            Lexeme::Word => words += 1,
            _ => {}
        }
        pieces.push((lexeme, piece));
        rest = after;
    }
    pieces
}

/// The first piece of `rest` and its length, after a keyword and so many words.
fn next(rest: &str, keyword: &str, words: usize) -> (Lexeme, usize) {
    let is_prose = is_prose(keyword);
    let gap = if is_prose { is_space } else { is_gap };
    let after_gap = rest.trim_start_matches(gap);
    if after_gap.len() < rest.len() {
        return (Lexeme::Gap, rest.len() - after_gap.len());
    }

    let mut cursor = Cursor::new(rest);
    if keyword == "quorum" {
        cursor.enter_rule();
    }
    let is_value = matches!(keyword, "propose" | "submit") && words == 1;
    let lexeme = if is_prose {
        return (Lexeme::Prose, rest.trim_end_matches(is_space).len());
    } else if is_value && cursor.value().is_ok() {
        Lexeme::Word
    } else if cursor.at_end() {
        return (Lexeme::Comment, rest.len());
    } else if cursor.skip_sign() {
        Lexeme::Sign
    } else if matches!(keyword, "" | "try") {
        cursor.key();
        Lexeme::Keyword
    } else if cursor.name().is_ok() {
        Lexeme::Word
    } else {
        // A quote that is still open.
        return (Lexeme::Word, rest.len());
    };
    let trimmed = rest.trim_end_matches(is_space);
    let taken = &trimmed[..trimmed.len() - cursor.rest().len()];
    (lexeme, taken.trim_end_matches(is_space).len())
}
