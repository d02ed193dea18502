//! A line as far as it has been read.

use sim::scenario::Lexeme;
use sim::scenario::forms::{Next, next};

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
