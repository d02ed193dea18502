//! Breaks words into lines, which SVG does not do by itself.

use super::{Colour, Span, text_width};

/// No line begins with one of these.
const CLOSING: &str = "，。、；：！？）”’…,.;:!?)";

/// Lines of at most `room` pixels. They break at spaces and between Chinese characters, and within a
/// word only if it is longer than a line.
pub(crate) fn wrap(spans: Vec<Span>, size: i32, room: i32) -> Vec<Vec<Span>> {
    let widths = spans
        .iter()
        .map(|it| text_width(&it.text, size, it.is_bold));
    if widths.sum::<i32>() <= room {
        return vec![spans];
    }
    let mut letters = Vec::new();
    for (index, span) in spans.iter().enumerate() {
        letters.extend(span.text.chars().map(|letter| (letter, index)));
    }
    let mut lines = Vec::new();
    let mut rest = &letters[..];
    while !rest.is_empty() {
        let (line, after) = rest.split_at(line_length(rest, &spans, room * 100 / size));
        let runs = line.chunk_by(|a, b| a.1 == b.1).map(|run| Span {
            text: run.iter().map(|letter| letter.0).collect(),
            ..spans[run[0].1]
        });
        lines.push(runs.collect());
        rest = &after[after.iter().take_while(|letter| letter.0 == ' ').count()..];
    }
    lines
}

/// The most lines that these words take in any common font.
pub fn count_lines(words: &str, size: i32, room: i32) -> i32 {
    match words {
        "" => 0,
        _ => wrap(vec![Span::new(words, Colour::Text)], size, room).len() as i32,
    }
}

/// How many letters the next line takes, with `room` in hundredths of the font size.
fn line_length(letters: &[(char, usize)], spans: &[Span], mut room: i32) -> usize {
    let is_wide = |letter| letter >= '\u{2e80}';
    let mut last_break = None;
    for (index, &(letter, span)) in letters.iter().enumerate() {
        if let Some(&(before, _)) = letters[..index].last()
            && (letter == ' ' || is_wide(letter) || is_wide(before))
            && !CLOSING.contains(letter)
            && !"（“".contains(before)
        {
            last_break = Some(index);
        }
        room -= text_width(letter.encode_utf8(&mut [0; 4]), 100, spans[span].is_bold);
        if room < 0 {
            return last_break.unwrap_or(index.max(1));
        }
    }
    letters.len()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn lines(words: &str, room: i32) -> Vec<String> {
        let lines = wrap(vec![Span::new(words, Colour::Text)], 10, room);
        lines.iter().map(|line| line[0].text.clone()).collect()
    }

    #[test]
    fn lines_break_where_a_reader_expects() {
        assert_eq!(lines("pizza is chosen", 45), ["pizza is", "chosen"]);
        assert_eq!(lines("一二三，四五", 30), ["一二", "三，四", "五"]);
        assert_eq!(lines("aaaaaa", 26), ["aaaa", "aa"]);
    }
}
