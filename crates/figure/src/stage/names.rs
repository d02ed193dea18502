//! The names of the acceptors or servers, which have only a column's width.
//!
//! A long name takes several lines. If even those cannot hold every name, the columns are numbered,
//! and a key under them gives the names.

use super::Stage;
use crate::IndexedRun;
use crate::scene::{Colour, Group, Point, Rect, Span, Text, text_width, wrap};
use paxos::NodeId;

const MOST_LINES: usize = 3;
/// In less, the parts of a broken word are too short to read.
const LEAST_ROOM_FOR_PARTS: i32 = 70;
const KEY_LINE: i32 = 15;
const KEY_SIZE: i32 = 11;

#[derive(Default)]
pub struct Nameplates {
    size: i32,
    /// For each column.
    lines: Vec<Vec<String>>,
    /// Each entry with the start of its line of text.
    key: Vec<(Point, u8, String)>,
}

impl Nameplates {
    pub fn new(indexed: &IndexedRun, voters: &[NodeId], room: i32, width: i32) -> Nameplates {
        let names = Vec::from_iter(voters.iter().map(|&id| indexed.name(id)));
        let are_own = indexed.names().listed(voters[0].role) > 0;
        let set = |size: i32, most_lines: usize| {
            let lines = names
                .iter()
                .map(|name| broken(name, size, room - 2).filter(|it| it.len() <= most_lines));
            Some(Nameplates {
                size,
                lines: lines.collect::<Option<_>>()?,
                key: Vec::new(),
            })
        };
        let forms = [
            (13, 1),
            (12, 1),
            (11, 1),
            (12, 2),
            (11, 2),
            (10, 1),
            (10, 2),
            (9, 1),
            (10, MOST_LINES),
            (9, MOST_LINES),
        ];
        let named = (are_own || room >= 26)
            .then(|| forms.into_iter().find_map(|(size, lines)| set(size, lines)));
        named.flatten().unwrap_or_else(|| Nameplates {
            size: 13,
            lines: voters
                .iter()
                .map(|id| vec![id.number.to_string()])
                .collect(),
            key: if are_own {
                key(names, width)
            } else {
                Vec::new()
            },
        })
    }

    /// What they take beyond one line.
    pub fn extra_height(&self) -> i32 {
        let most = self.lines.iter().map(Vec::len).max().unwrap_or(1);
        (most as i32 - 1) * (self.size + 1)
    }

    pub fn key_height(&self) -> i32 {
        self.key
            .last()
            .map_or(0, |(start, ..)| start.y + KEY_LINE / 2 + 4)
    }
}

/// None if a word would have to be broken in a narrow column. A hyphen may end a line.
fn broken(name: &str, size: i32, room: i32) -> Option<Vec<String>> {
    let mut lines: Vec<String> = Vec::new();
    for word in name.split_inclusive([' ', '-', '_', '.', '/']) {
        let fits = |text: &str| text_width(text.trim_end(), size, true) <= room;
        match lines.last_mut() {
            Some(line) if fits(&format!("{line}{word}")) => *line += word,
            _ if fits(word) => lines.push(word.to_owned()),
            // Chinese and Japanese break anywhere.
            _ if room >= LEAST_ROOM_FOR_PARTS && size <= 10
                || word.contains(|c| c >= '\u{2e80}') =>
            {
                let parts = wrap(vec![Span::bold(word, Colour::Text)], size, room);
                lines.extend(parts.into_iter().flatten().map(|span| span.text));
            }
            _ => return None,
        }
    }
    Some(lines)
}

fn key(names: Vec<String>, width: i32) -> Vec<(Point, u8, String)> {
    let mut next = Point::new(2, KEY_LINE / 2);
    let entries = (1..).zip(names).map(|(number, name)| {
        let length = text_width(&format!("{number} {name}"), KEY_SIZE, true);
        if next.x > 2 && next.x + length > width {
            next = Point::new(2, next.y + KEY_LINE);
        }
        let start = next;
        next.x += length + 8;
        (start, number, name)
    });
    entries.collect()
}

impl Stage<'_> {
    /// At the top of an acceptor or server.
    pub(super) fn voter_name(&self, id: NodeId, place: Rect, colour: Colour) -> Group {
        let plates = &self.layout.nameplates;
        let is_down = self.is_down(id);
        let lines = &plates.lines[usize::from(id.number) - 1];
        let pitch = plates.size + 1;
        let top = place.top + 12 + (plates.extra_height() - (lines.len() as i32 - 1) * pitch) / 2;
        (0..)
            .zip(lines)
            .fold(Group::new(""), |name, (index, line)| {
                let span = Span::bold(line.trim_end(), if is_down { Colour::Bad } else { colour })
                    .struck_if(is_down);
                let at = Point::new(place.centre().x, top + index * pitch);
                name.with(Text::of(at, plates.size, vec![span]).fit(place.width))
            })
    }

    pub(super) fn key_to_names(&self) -> Group {
        let plates = &self.layout.nameplates;
        let key = Group::new("").at(Point::new(0, self.layout.rows_top - plates.key_height()));
        plates.key.iter().fold(key, |key, (start, number, name)| {
            let spans = vec![
                Span::bold(format!("{number} "), Colour::Text),
                Span::new(name, Colour::Muted),
            ];
            key.with(
                Text::of(*start, KEY_SIZE, spans)
                    .start()
                    .fit(self.options.width - 2),
            )
        })
    }
}
