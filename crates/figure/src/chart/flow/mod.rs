//! The flow: lifelines, time going down, and one row a wave.

mod arrows;
mod late;
mod lifelines;
mod notes;
mod rows;

use super::{Cell, Drawing, down_mark, up_mark};
use crate::IndexedRun;
use crate::marks::{self, Key, Standing};
use crate::scene::{Colour, Group, Paint, Point, Rect, Scene, Shape, Span, Text, wrap};
use crate::wording::chart::*;
use crate::wording::stage::{CHOSEN, LATE, LOST};
use crate::words::Narrator;
use lifelines::Lifelines;
use notes::{Note, Sign};
use rows::{Content, Fate, Row};
use sim::text::Lang;
use std::ops::Range;
use std::rc::Rc;

const SIZE: i32 = 12;
const LINE: i32 = 16;
/// Between words and the edge of the picture.
const INSET: i32 = 10;
/// The height of a note's sign, with the air around it.
const SIGN: i32 = 20;

pub struct Flow {
    indexed: Rc<IndexedRun>,
    lang: Lang,
    width: i32,
    lifelines: Lifelines,
    rows: Vec<Row>,
}

/// How a row's words and marks stand, from its top.
struct RowLayout {
    lines: Vec<Text>,
    /// The height of its sign or its first arrow.
    marks: i32,
    height: i32,
}

pub(super) fn lay_out(
    indexed: &Rc<IndexedRun>,
    steps: Range<usize>,
    width: i32,
    lang: Lang,
) -> (Flow, Vec<Cell>) {
    let lifelines = Lifelines::new(indexed, width);
    let flow = Flow {
        rows: rows::rows(Narrator { indexed, lang }, &lifelines.nodes, steps),
        indexed: indexed.clone(),
        lang,
        width,
        lifelines,
    };
    let mut top = 0;
    let cells = flow.rows.iter().map(|row| {
        let place = Rect::new(0, top, width, flow.set(row).height);
        top = place.bottom();
        let events = row.events.clone();
        Cell { events, place }
    });
    let cells = cells.collect();
    (flow, cells)
}

impl Flow {
    fn narrator(&self) -> Narrator<'_> {
        Narrator {
            indexed: &self.indexed,
            lang: self.lang,
        }
    }

    fn set(&self, row: &Row) -> RowLayout {
        let narrator = self.narrator();
        match &row.content {
            Content::Wave(label, arrows) => {
                let ends = arrows.iter().flat_map(|arrow| [arrow.from, arrow.to]);
                let left = ends.map(|id| self.lifelines.x(id)).min().unwrap_or(0);
                let lines = self.lines(arrows::words(narrator, label, arrows), 3, &|_| left + 8);
                let marks = lines.len() as i32 * LINE + 9;
                let height = marks + arrows::hubs(label, arrows).len() as i32 * arrows::PITCH - 3;
                RowLayout {
                    lines,
                    marks,
                    height,
                }
            }
            Content::Note(note) if note.nodes.is_empty() => self.paragraph(note.spans(narrator)),
            Content::Note(note) => self.set_note(note),
            Content::Caption(words) => self.paragraph(words.spans(Colour::Text)),
            Content::Lull(count) => {
                let words = format!("⋮ {}", narrator.say(HEARTBEATS, &[count]));
                let centred = |length| (self.width - length) / 2;
                let lines = self.lines(vec![Span::new(words, Colour::Muted)], 7, &centred);
                RowLayout {
                    lines,
                    marks: 0,
                    height: LINE + 14,
                }
            }
        }
    }

    fn paragraph(&self, words: Vec<Span>) -> RowLayout {
        let lines = self.lines(words, 11, &|_| INSET);
        let height = lines.len() as i32 * LINE + 22;
        RowLayout {
            lines,
            marks: 0,
            height,
        }
    }

    /// The words stand beside the sign if there is room, and else under it.
    fn set_note(&self, note: &Note) -> RowLayout {
        let (left, right) = self.extent(note);
        let words = note.spans(self.narrator());
        let length = Text::of(Point::default(), SIZE, words.clone()).width();
        let (start, top) = if right + 14 + length <= self.width - INSET {
            (right + 14, 4)
        } else if left - 14 - length >= INSET {
            (left - 14 - length, 4)
        } else {
            ((left + right - length) / 2, SIGN + 2)
        };
        let lines = self.lines(words, top, &|_| start);
        let height = top + lines.len() as i32 * LINE + 4;
        RowLayout {
            lines,
            marks: SIGN / 2 + 2,
            height,
        }
    }

    /// Each line begins where `start` puts one of its length, or as near as the edges allow.
    fn lines(&self, words: Vec<Span>, top: i32, start: &dyn Fn(i32) -> i32) -> Vec<Text> {
        let lines = wrap(words, SIZE, self.width - 2 * INSET)
            .into_iter()
            .zip(0..);
        let line = |(spans, index): (Vec<Span>, i32)| {
            let text = Text::of(Point::default(), SIZE, spans).start();
            let length = text.width();
            let x = start(length).min(self.width - INSET - length).max(INSET);
            text.at(Point::new(x, top + index * LINE + LINE / 2))
        };
        lines.map(line).collect()
    }

    fn extent(&self, note: &Note) -> (i32, i32) {
        let xs = note.nodes.iter().map(|&id| self.lifelines.x(id));
        (xs.clone().min().unwrap_or(0), xs.max().unwrap_or(0))
    }

    fn signs(&self, note: &Note, y: i32) -> Vec<Shape> {
        let (left, right) = self.extent(note);
        let band = Shape::pill(Rect::new(left - 9, y - 8, right - left + 18, 16));
        let mut shapes = match note.sign {
            Sign::Quorum => vec![band.fill(Paint::WASH).stroke(Paint::EDGE)],
            Sign::Chosen(colour) => vec![band.fill(colour.thin(16)).stroke(colour).thickness(15)],
            _ => Vec::new(),
        };
        for &id in &note.nodes {
            let centre = Point::new(self.lifelines.x(id), y);
            shapes.extend(match note.sign {
                Sign::Dot(colour) | Sign::Chosen(colour) => {
                    vec![Shape::circle(centre, 5).fill(colour)]
                }
                Sign::Down => down_mark(centre),
                Sign::Up(colour) => up_mark(centre, colour),
                Sign::Quorum | Sign::Banner(_) => vec![marks::promise(centre)],
            });
        }
        shapes
    }

    /// What a paragraph stands on.
    fn panel(&self, height: i32, colour: Colour) -> Vec<Shape> {
        let panel = || Shape::rect(Rect::new(0, 5, self.width, height - 10), 6);
        vec![panel().fill(Colour::Paper), panel().fill(colour.thin(8))]
    }
}

impl Drawing for Flow {
    fn label(&self) -> &'static sim::text::Text {
        FLOW
    }

    fn heading(&self) -> Option<Scene> {
        Some(self.lifelines.heading(NAMES.get(self.lang)))
    }

    fn cell(&self, index: usize, place: Rect, position: usize) -> Group {
        let row = &self.rows[index];
        let RowLayout {
            lines,
            marks,
            height,
        } = self.set(row);
        let is_future = row.events.start >= position;
        let turn = if matches!(row.content, Content::Note(_)) {
            marks
        } else {
            0
        };
        let before = &self.rows[index.saturating_sub(1)].states;
        let mut shapes = self.lifelines.stretch(&row.states, turn, height);
        if turn > 0 {
            shapes.extend(self.lifelines.stretch(before, 0, turn));
        }
        match &row.content {
            Content::Caption(_) => shapes.extend(self.panel(height, Colour::Muted)),
            Content::Note(Note {
                sign: Sign::Banner(colour),
                ..
            }) => shapes.extend(self.panel(height, *colour)),
            _ => {
                let backing =
                    |line: &Text| Shape::rect(line.bounds().grown(2), 3).fill(Colour::Paper);
                shapes.extend(lines.iter().map(backing));
            }
        }
        if let Content::Note(note) = &row.content {
            shapes.extend(self.signs(note, marks));
        }
        let group = Group::new("")
            .at(Point::new(0, place.top))
            .faint_if(is_future);
        let mut group = shapes.into_iter().fold(group, Group::with);
        if let Content::Wave(label, sent) = &row.content {
            let faint_from = if is_future { usize::MAX } else { position };
            let wave = (label, &sent[..]);
            group.add(arrows::draw(
                self.narrator(),
                &self.lifelines,
                wave,
                marks,
                faint_from,
            ));
        }
        lines.into_iter().fold(group, Group::with)
    }

    fn keys(&self, lang: Lang) -> Vec<Key<'static>> {
        let (from, to) = (Point::new(-5, 0), Point::new(8, 0));
        let arrow = |fate, is_late| arrows::parts(from, to, fate, is_late, Colour::Muted).into();
        let has = |wanted: &dyn Fn(bool, Fate) -> bool| {
            self.rows.iter().any(|row| match &row.content {
                Content::Wave(label, sent) => sent.iter().any(|it| wanted(label.is_late, it.fate)),
                _ => false,
            })
        };
        let mut keys = vec![(arrow(Fate::Arrived, false), MESSAGE.get(lang))];
        if has(&|is_late, _| is_late) {
            keys.push((arrow(Fate::Arrived, true), LATE.get(lang)));
        }
        for (fate, meaning) in [(Fate::Lost, LOST), (Fate::Undelivered, ON_THE_WAY)] {
            if has(&|_, it| it == fate) {
                keys.push((arrow(fate, false), meaning.get(lang)));
            }
        }
        keys.push((vec![marks::promise(Point::default())], QUORUM_KEY.get(lang)));
        keys.push((marks::swatch(Standing::Chosen), CHOSEN.get(lang)));
        keys
    }
}
