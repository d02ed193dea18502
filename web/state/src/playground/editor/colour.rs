//! The colours of one line. A value has the colour that it has in the picture.

use super::phrase::Phrase;
use figure::IndexedRun;
use figure::scene::Colour;
use sim::scenario::forms::{SETTING_WORDS, STEP_WORDS, is_prose};
use sim::scenario::{Lexeme, lex};

const VALUE_CLASSES: [&str; 6] = ["v0", "v1", "v2", "v3", "v4", "v5"];

/// The whole line in pieces, each with its class in web/styles/on-demand/editor.css, or with none.
pub fn colour<'a>(line: &'a str, indexed: &IndexedRun) -> Vec<(&'a str, &'static str)> {
    let mut pieces = Vec::new();
    let mut phrase = Phrase::default();
    for (lexeme, text) in lex(line) {
        let class = match lexeme {
            Lexeme::Keyword if is_keyword(text) => "keyword",
            Lexeme::Word => class_of(text, &phrase, indexed),
            Lexeme::Sign => "sign",
            Lexeme::Prose => "prose",
            Lexeme::Comment => "comment",
            _ => "",
        };
        pieces.push((text, class));
        phrase.add(lexeme, text);
    }
    pieces
}

fn is_keyword(word: &str) -> bool {
    let word = &*word.to_ascii_lowercase();
    STEP_WORDS.contains(&word) || SETTING_WORDS.contains(&word) || is_prose(word)
}

fn class_of(word: &str, phrase: &Phrase, indexed: &IndexedRun) -> &'static str {
    let next = phrase.next();
    if next.has_word(word) {
        "word"
    } else if next.is_value {
        match indexed.colour(word.trim_matches(['"', '“', '”'])) {
            Some(Colour::Value(index)) => VALUE_CLASSES[usize::from(index) % VALUE_CLASSES.len()],
            _ => "",
        }
    } else if word.starts_with(|c: char| c.is_ascii_digit()) {
        "number"
    } else if next.roles.is_empty() && !next.is_new_name {
        ""
    } else {
        "node"
    }
}
