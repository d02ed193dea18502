//! One line of words, and how much room it takes. SVG neither wraps nor clips, and the reader's font
//! is unknown, so widths are those of DejaVu Sans, the widest system font in common use.

use super::{Attributes, Colour, Point, Rect, Theme};

/// Words that must fit are set smaller down to this, and cut only then.
const SMALLEST: i32 = 9;

#[derive(Clone, Debug, PartialEq)]
pub struct Text {
    pub spans: Vec<Span>,
    /// Halfway up the line, at its start, middle or end.
    at: Point,
    anchor: Anchor,
    size: i32,
    pub(super) is_cut: bool,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Span {
    pub text: String,
    pub(crate) colour: Colour,
    pub(crate) is_bold: bool,
    pub(crate) is_struck: bool,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Anchor {
    Start,
    Middle,
    End,
}

impl Span {
    pub(crate) fn new(text: impl Into<String>, colour: Colour) -> Span {
        Span {
            text: text.into(),
            colour,
            is_bold: false,
            is_struck: false,
        }
    }

    pub(crate) fn bold(text: impl Into<String>, colour: Colour) -> Span {
        Span {
            is_bold: true,
            ..Span::new(text, colour)
        }
    }

    pub(crate) fn struck_if(self, is_struck: bool) -> Span {
        Span { is_struck, ..self }
    }

    pub fn attributes(&self, theme: Theme) -> Attributes {
        let mut attributes = vec![("fill", self.colour.css(theme).to_owned())];
        if self.is_bold {
            attributes.push(("font-weight", "600".to_owned()));
        }
        if self.is_struck {
            attributes.push(("text-decoration", "line-through".to_owned()));
        }
        attributes
    }
}

impl Text {
    /// Centred on the point.
    pub(crate) fn of(at: Point, size: i32, spans: Vec<Span>) -> Text {
        Text {
            spans,
            at,
            anchor: Anchor::Middle,
            size,
            is_cut: false,
        }
    }

    pub(crate) fn new(at: Point, size: i32, text: impl Into<String>, colour: Colour) -> Text {
        Text::of(at, size, vec![Span::new(text, colour)])
    }

    pub(crate) fn bold(at: Point, size: i32, text: impl Into<String>, colour: Colour) -> Text {
        Text::of(at, size, vec![Span::bold(text, colour)])
    }

    /// Small and muted.
    pub(crate) fn note(at: Point, text: impl Into<String>) -> Text {
        Text::new(at, 11, text, Colour::Muted)
    }

    /// Begins at its point.
    pub(crate) fn start(mut self) -> Text {
        self.anchor = Anchor::Start;
        self
    }

    /// Ends at its point.
    pub(crate) fn end(mut self) -> Text {
        self.anchor = Anchor::End;
        self
    }

    pub(crate) fn at(self, at: Point) -> Text {
        Text { at, ..self }
    }

    pub(crate) fn width(&self) -> i32 {
        let widths = self.spans.iter().map(|span| ems(&span.text, span.is_bold));
        to_pixels(widths.sum(), self.size)
    }

    pub(crate) fn bounds(&self) -> Rect {
        let width = self.width();
        let before = match self.anchor {
            Anchor::Start => 0,
            Anchor::Middle => width / 2,
            Anchor::End => width,
        };
        Rect::new(
            self.at.x - before,
            self.at.y - self.size / 2,
            width,
            self.size,
        )
    }

    /// Smaller if need be; or nothing, for words that are better left out than cut.
    pub(crate) fn within(self, room: i32) -> Option<Text> {
        Some(self.fit(room)).filter(|text| !text.is_cut && text.width() <= room)
    }

    /// Smaller if need be, and failing that as much of its start as fits: at least one character.
    pub(crate) fn fit(mut self, room: i32) -> Text {
        while self.width() > room && self.size > SMALLEST {
            self.size -= 1;
        }
        if self.width() > room {
            self.cut(room * 100 / self.size);
        }
        self
    }

    fn cut(&mut self, room: i32) {
        let mut left = room - em('…', false);
        let mut count = 0;
        for span in &mut self.spans {
            let length = span.text.len();
            span.text.retain(|c| {
                left -= em(c, span.is_bold);
                count += 1;
                left >= 0 || count == 1
            });
            self.is_cut |= span.text.len() < length;
        }
        self.spans.retain(|span| !span.text.is_empty());
        let used: i32 = (self.spans.iter().map(|span| ems(&span.text, span.is_bold))).sum();
        if let Some(last) = self.spans.last_mut()
            && self.is_cut
            && used + em('…', false) <= room
        {
            last.text.push('…');
        }
    }

    /// Those of its `text` element; each span has more.
    pub fn attributes(&self) -> Attributes {
        let anchor = match self.anchor {
            Anchor::Start => "start",
            Anchor::Middle => "middle",
            Anchor::End => "end",
        };
        vec![
            ("x", self.at.x.to_string()),
            // The baseline, since not every program that reads SVG can centre a line.
            ("y", (self.at.y + (self.size * 35 + 50) / 100).to_string()),
            ("font-size", self.size.to_string()),
            ("text-anchor", anchor.to_owned()),
        ]
    }
}

pub(crate) fn text_width(text: &str, size: i32, is_bold: bool) -> i32 {
    to_pixels(ems(text, is_bold), size)
}

fn to_pixels(hundredths: i32, size: i32) -> i32 {
    (hundredths * size + 99) / 100
}

fn ems(text: &str, is_bold: bool) -> i32 {
    text.chars().map(|c| em(c, is_bold)).sum()
}

/// In hundredths of the font size.
fn em(c: char, is_bold: bool) -> i32 {
    let regular = match c {
        'i' | 'j' | 'l' | 'I' | 'J' | '\'' => 29,
        ' ' | '.' | ',' | ':' | ';' | '/' | '|' | '·' | '’' => 33,
        'f' | 't' | 'r' | '(' | ')' | '-' | '!' | '[' | ']' => 40,
        'c' | 's' | 'z' | '?' | '–' => 54,
        'k' | 'v' | 'x' | 'y' => 60,
        'm' | 'W' | '%' | '@' => 98,
        'w' | 'M' | '+' | '=' | '<' | '>' | '#' | '&' | '×' | '~' | '^' => 84,
        'D' | 'G' | 'H' | 'N' | 'O' | 'Q' | 'U' => 78,
        'A'..='Z' => 69,
        ..'\u{1100}' => 64,
        '\u{2190}'..'\u{2800}' => return 86,
        '\u{1f000}'.. => return 125,
        _ => return 100,
    };
    if is_bold {
        regular * 113 / 100
    } else {
        regular
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn fitted(words: &str, room: i32) -> (String, i32) {
        let text = Text::new(Point::default(), 12, words, Colour::Text).fit(room);
        (text.spans[0].text.clone(), text.size)
    }

    #[test]
    fn words_shrink_before_they_are_cut() {
        assert_eq!(fitted("pizza", 40), ("pizza".into(), 12));
        assert_eq!(fitted("pizza", 25), ("pizza".into(), 9));
        assert_eq!(fitted("pizza", 20), ("pi…".into(), 9));
        assert_eq!(fitted("披萨和面条", 30), ("披萨…".into(), 9));
        assert_eq!(fitted("pizza", 4), ("p".into(), 9));
    }
}
