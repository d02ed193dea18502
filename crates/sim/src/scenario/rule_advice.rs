//! Guesses what was meant by a quorum rule that does not read. The Rules view shows these errors
//! under a field that holds only the rule, so they speak of no line and no phase.

use super::Problem;
use super::cursor::{Cursor, excerpt, nearest, plain};
use super::roster::Roster;
use super::wording::*;

/// What other notations put between the acceptors of a quorum, or between quorums.
const OPERATORS: [char; 5] = ['+', '&', '∧', '∨', '·'];

/// Whether what begins like a size goes on like a rule: `2*A1`, `3 off (A1 A2 A3)`.
pub fn goes_on_like_a_rule(cursor: &Cursor) -> bool {
    let mut ahead = cursor.clone();
    ahead.enter_rule();
    let [_, second] = [(); 2].map(|()| ahead.word());
    matches!(&*second, "*" | "(") || is_slip_for_of(&second)
}

/// The first thing in a rule that looks like another notation, or like a slip in ours.
pub fn rule_advice(mut cursor: Cursor, roster: &Roster) -> Option<Problem> {
    let is_node = |word: &str| roster.find(word).is_some();
    let is_number = |word: &str| word.parse::<u32>().is_ok();
    let is_share = |word: &str| is_number(word) || is_any_of(word, &["all", "any"]);
    let is_operator = |word: &str| word.contains(OPERATORS) || is_any_of(word, &["and", "or"]);
    let mut words = vec![String::new()];
    while !cursor.at_end() {
        let name = cursor.name().ok()?;
        words.push(name.text.chars().map(plain).collect());
        cursor.skip_commas();
    }
    words.extend([String::new(), String::new()]);
    let has_bracket = words.iter().any(|word| word == "(");
    words.windows(4).find_map(|window| {
        let [before, word, next, then] = [0, 1, 2, 3].map(|index| &*window[index]);
        let is_count = is_share(word) && before != "*" && !is_node(word);
        if is_count && next == "*" && is_node(then) {
            Some(Problem::new(WEIGHT_COMES_AFTER, &[&then, &word]))
        } else if is_count && is_slip_for_of(next) && !is_node(next) {
            Some(Problem::new(MISSPELT_WORD, &[&next, &"of"]))
        } else if is_count && next == "(" {
            Some(Problem::new(OF_IS_MISSING, &[&word]))
        } else if word == "*" && is_number(next) && !has_bracket {
            Some(Problem::new(WEIGHT_COMES_AFTER, &[&excerpt(before), &next]))
        } else if word == "*" && !is_number(next) || is_operator(word) && !is_node(word) {
            Some(Problem::new(FOREIGN_RULE, &[&excerpt(word)]))
        } else if next == "(" && is_any_of(word, &["majority", "choose"]) && !is_node(word) {
            Some(Problem::new(FOREIGN_RULE, &[&word]))
        } else {
            None
        }
    })
}

fn is_any_of(word: &str, words: &[&str]) -> bool {
    words.iter().any(|other| other.eq_ignore_ascii_case(word))
}

fn is_slip_for_of(word: &str) -> bool {
    let is_near = nearest(word, &["of"]).is_some() && !is_any_of(word, &["of"]);
    is_near || is_any_of(word, &["out", "from", "in"])
}
