//! Words that stand for several nodes: `A1-A3`, `A1..A3` and, in a step, `A1-3`.

use super::cursor::plain;

/// Every way to read a word as the two ends of a range. `A1-3` ends at `A3`.
pub fn splits(word: &str) -> impl Iterator<Item = [String; 2]> {
    // Two names and a mark cannot be longer.
    let marks = word
        .char_indices()
        .take(2 * super::MAX_NAME_CHARS)
        .filter_map(|(at, c)| {
            let rest = match c {
                '.' => word[at..]
                    .strip_prefix("...")
                    .or(word[at..].strip_prefix(".."))?,
                _ if matches!(plain(c), '-' | '~' | '…') => &word[at + c.len_utf8()..],
                _ => return None,
            };
            Some((&word[..at], rest))
        });
    marks
        .filter(|(first, last)| !first.is_empty() && !last.is_empty())
        .map(|(first, last)| {
            let is_bare = stem(last).is_empty() && stem(first) != first;
            [
                first.to_owned(),
                [if is_bare { stem(first) } else { "" }, last].concat(),
            ]
        })
}

/// `N1-N3` or `N01-N12` in a declaration, where `N1-3` is a name.
pub struct NumberedRange {
    stem: String,
    pub first: u64,
    pub last: u64,
    /// How many digits each end is written with.
    digits: [usize; 2],
}

impl NumberedRange {
    pub fn read(word: &str) -> Option<NumberedRange> {
        splits(word).find_map(|[first, last]| {
            let (stem, low) = split_number(&first)?;
            let (other_stem, high) = split_number(&last)?;
            // Digits fail to parse only if there are too many.
            let number = |digits: &str| digits.parse().unwrap_or(u64::MAX);
            (stem == other_stem && word.ends_with(&last)).then(|| NumberedRange {
                stem: stem.to_owned(),
                first: number(low),
                last: number(high),
                digits: [low.len(), high.len()],
            })
        })
    }

    /// What formats 1 and 2 make of it. They know no padding, and take any other word for a name.
    pub fn in_older_format(self) -> Option<NumberedRange> {
        let is_plain = self.digits[1] == self.last.to_string().len();
        let is_range = is_plain && self.first < self.last && self.last <= u8::MAX.into();
        is_range.then_some(NumberedRange {
            digits: [0, 0],
            ..self
        })
    }

    pub fn names(&self) -> impl Iterator<Item = String> {
        (self.first..=self.last).map(|number| {
            let number = number.to_string();
            let zeros = "0".repeat(self.digits[0].saturating_sub(number.len()));
            [&*self.stem, &zeros, &number].concat()
        })
    }
}

/// Whether a word that stands alone in a declaration was probably meant as a range: `A-E`, `A1-5`, `A1-B5`.
pub fn looks_like_range(word: &str) -> bool {
    let is_letter = |end: &String| matches!(end.as_bytes(), [only] if only.is_ascii_alphabetic());
    let is_numbered = |end: &String| split_number(end).is_some();
    splits(word).any(|ends| ends.iter().all(is_letter) || ends.iter().all(is_numbered))
}

/// A name's stem and its digits, if it ends in any.
fn split_number(name: &str) -> Option<(&str, &str)> {
    Some(name.split_at(stem(name).len())).filter(|(_, digits)| !digits.is_empty())
}

/// A name without the number that it ends in.
fn stem(name: &str) -> &str {
    name.trim_end_matches(|c: char| c.is_ascii_digit())
}
