//! The timeline: a lane for each acceptor or server, time going right, and a box for each promise
//! and vote, as in Ongaro and Ousterhout's lecture. It wraps like text.

mod columns;

use super::{Cell, Drawing, down_mark, up_mark, within};
use crate::IndexedRun;
use crate::marks::Key;
use crate::scene::{Colour, Group, Paint, Point, Rect, Scene, Shape, Span, Text, wrap};
use crate::wording::chart::*;
use crate::wording::stage::{CHOSEN, DOWN};
use columns::{Column, Entry, Topic};
use paxos::{NodeId, Role};
use sim::text::Lang;
use std::ops::Range;
use std::rc::Rc;

const LANE: i32 = 30;
const BOX_HEIGHT: i32 = 20;
/// On each side of a box.
const GAP: i32 = 5;
/// Before the boxes that a reported vote leads to.
const ARROW_ROOM: i32 = 14;
/// Under the lanes, for the words on a choice.
const FOOT: i32 = 20;
const BETWEEN_BANDS: i32 = 10;

pub struct Timeline {
    indexed: Rc<IndexedRun>,
    lang: Lang,
    width: i32,
    lanes: Vec<NodeId>,
    /// The room for the names, where each band's first column begins.
    margin: i32,
    columns: Vec<Column>,
}

pub(super) fn lay_out(
    indexed: &Rc<IndexedRun>,
    steps: Range<usize>,
    width: i32,
    lang: Lang,
) -> (Timeline, Vec<Cell>) {
    let nodes = indexed.run().last_world().hosts.iter().map(|host| host.id);
    let lanes = Vec::from_iter(nodes.filter(|id| matches!(id.role, Role::Acceptor | Role::Server)));
    let names = lanes
        .iter()
        .flat_map(|&id| name(indexed, id, width))
        .map(|line| line.width());
    let timeline = Timeline {
        columns: columns::columns(indexed, &lanes, within(indexed, &steps)),
        margin: names.max().unwrap_or(0) + 8,
        indexed: indexed.clone(),
        lang,
        width,
        lanes,
    };
    let height = timeline.lanes.len() as i32 * LANE + FOOT;
    let mut next = Point::new(timeline.margin, 4);
    let cells = timeline.columns.iter().map(|column| {
        let length = timeline.length(column);
        if next.x + length > width && next.x > timeline.margin {
            next = Point::new(timeline.margin, next.y + height + BETWEEN_BANDS);
        }
        let place = Rect::new(next.x, next.y, length, height);
        next.x += length;
        let events = column.events.clone();
        Cell { events, place }
    });
    let cells = cells.collect();
    (timeline, cells)
}

/// On two lines if it is long, around the origin.
fn name(indexed: &IndexedRun, id: NodeId, width: i32) -> Vec<Text> {
    let set = |size| {
        (
            size,
            wrap(
                vec![Span::bold(indexed.name(id), Colour::Text)],
                size,
                width * 2 / 5,
            ),
        )
    };
    let mut forms = [12, 11, 10].into_iter().map(set);
    let (size, lines) = forms
        .find(|(_, lines)| lines.len() <= 2)
        .unwrap_or_else(|| set(9));
    let top = (1 - lines.len() as i32) * (size + 1) / 2;
    let line =
        |(index, spans)| Text::of(Point::new(0, top + index * (size + 1)), size, spans).start();
    (0..).zip(lines).map(line).collect()
}

fn lead(column: &Column) -> i32 {
    if column.follows.is_some() {
        ARROW_ROOM
    } else {
        0
    }
}

fn thread(path: String) -> Shape {
    Shape::path(path).stroke(Colour::Gold).thickness(20)
}

/// A box: tinted for a vote and grey for a promise.
fn frame(place: Rect, colour: Option<Colour>, is_refused: bool, is_chosen: bool) -> Vec<Shape> {
    let shape = || Shape::rect(place, 4);
    let face = match colour {
        _ if is_refused => shape().stroke(Colour::Bad).dashed(),
        Some(colour) if is_chosen => shape().fill(colour).stroke(colour),
        Some(colour) => shape().fill(colour.thin(12)).stroke(colour),
        None => shape().fill(Paint::WASH).stroke(Colour::Text.thin(22)),
    };
    vec![shape().fill(Colour::Paper), face]
}

impl Timeline {
    fn length(&self, column: &Column) -> i32 {
        let boxes = column
            .entries
            .iter()
            .filter_map(|entry| self.words(column, entry, false));
        let foot = self.foot(column).map(|(_, words)| words.width() - GAP);
        let widest = boxes.map(|words| words.width() + 10).chain(foot).max();
        lead(column) + widest.unwrap_or(12) + 2 * GAP
    }

    /// The height of a lane's middle within its band.
    fn y(&self, lane: u8) -> i32 {
        let index = self.lanes.iter().position(|id| id.number == lane);
        index.unwrap_or(0) as i32 * LANE + LANE / 2
    }

    fn colour(&self, entry: &Entry) -> Option<Colour> {
        (entry.value.as_ref()).map(|value| self.indexed.colour_or_grey(value))
    }

    fn words(&self, column: &Column, entry: &Entry, is_solid: bool) -> Option<Text> {
        let words = match column.topic {
            Topic::Promise(ballot) => format!("P {}", self.indexed.ballot(ballot)),
            Topic::Vote(ballot, None) => format!("A {}", self.indexed.ballot(ballot)),
            Topic::Vote(ballot, Some(slot)) => format!("A {} #{slot}", self.indexed.ballot(ballot)),
            _ => return None,
        };
        let shown = |colour| if is_solid { Colour::Paper } else { colour };
        let mut spans = vec![Span::new(words, shown(Colour::Text)).struck_if(entry.is_refused)];
        let value = entry.value.as_ref().zip(self.colour(entry));
        spans.extend(value.map(|(value, colour)| {
            Span::bold(format!(" {}", self.indexed.entry(value)), shown(colour))
        }));
        let room = self.width - self.margin - lead(column) - 2 * GAP - 10;
        Some(Text::of(Point::default(), 12, spans).fit(room))
    }

    /// The words under a column, and the event from which they hold.
    fn foot(&self, column: &Column) -> Option<(usize, Text)> {
        let (event, words, colour) = match column.broken_at {
            Some(event) => (event, VIOLATION_MARK, Colour::Bad),
            None => {
                let vote = column.entries.iter().find(|it| it.chosen_at.is_some())?;
                (column.chosen_at?, CHOSEN_MARK, self.colour(vote)?)
            }
        };
        Some((
            event,
            Text::bold(Point::default(), 11, words.get(self.lang), colour),
        ))
    }

    /// Each lane's line, dashed while its node is down.
    fn rails(&self, column: &Column, length: i32) -> Group {
        let mut rails = Group::new("");
        for id in &self.lanes {
            let was_down = column.down.contains(id.number);
            let is_down = column
                .entry(id.number)
                .map_or(was_down, |_| column.topic == Topic::Down);
            let at = |x| Point::new(x, self.y(id.number));
            for (from, to, is_down) in [(0, length / 2, was_down), (length / 2, length, is_down)] {
                let paint = if is_down {
                    Colour::Bad.thin(55)
                } else {
                    Colour::Text.thin(16)
                };
                rails.add(
                    Shape::line(at(from), at(to))
                        .stroke(paint)
                        .dashed_if(is_down),
                );
            }
        }
        rails
    }

    /// A reported vote runs under the boxes of its lane, and turns into the nearest vote that follows it.
    fn threads(&self, column: &Column, length: i32) -> Group {
        let mut threads = Group::new("reported");
        let under = |lane| self.y(lane) + LANE / 2;
        for lane in column.thread_out.numbers() {
            let y = under(lane);
            let middle = (lead(column) + length) / 2;
            if column.thread_in.contains(lane) {
                threads.add(thread(format!("M0 {y}H{length}")));
            }
            if column.reported.contains(lane) {
                threads.add(thread(format!("M{middle} {}q0 5 5 5H{length}", y - 5)));
            }
        }
        if let Some(lane) = column.follows {
            let lanes = column.entries.iter().map(|entry| entry.lane);
            let y = self.y(lanes.min_by_key(|it| it.abs_diff(lane)).unwrap_or(lane));
            let tip = Point::new(ARROW_ROOM + GAP, y);
            threads.add(thread(format!("M0 {}h4V{y}H{}", under(lane), tip.x - 5)));
            threads.add(Shape::arrowhead(tip, Point::new(1, 0), 9).fill(Colour::Gold));
        }
        threads
    }

    fn entry(&self, column: &Column, entry: &Entry, length: i32, position: usize) -> Group {
        let centre = Point::new((lead(column) + length) / 2, self.y(entry.lane));
        let place = Rect::around(centre, length - lead(column) - 2 * GAP, BOX_HEIGHT);
        let is_chosen = entry.chosen_at.is_some_and(|event| event < position);
        let shapes = match column.topic {
            Topic::Down => down_mark(centre),
            Topic::Up => up_mark(centre, Colour::Good),
            Topic::Wiped => up_mark(centre, Colour::Bad),
            _ => frame(place, self.colour(entry), entry.is_refused, is_chosen),
        };
        let group = Group::new("").faint_if(entry.event >= position);
        let words = self.words(column, entry, is_chosen).map(|it| it.at(centre));
        words
            .into_iter()
            .fold(shapes.into_iter().fold(group, Group::with), Group::with)
    }
}

impl Drawing for Timeline {
    fn label(&self) -> &'static sim::text::Text {
        TIMELINE
    }

    fn heading(&self) -> Option<Scene> {
        None
    }

    fn cell(&self, index: usize, place: Rect, position: usize) -> Group {
        let column = &self.columns[index];
        let length = place.width;
        let mut group = Group::new("").at(Point::new(place.left, place.top));
        if place.left == self.margin {
            for &id in &self.lanes {
                let start = Point::new(2 - self.margin, self.y(id.number));
                let lines = name(&self.indexed, id, self.width).into_iter();
                group.add(lines.fold(Group::new("").at(start), Group::with));
            }
        }
        group.add(self.rails(column, length));
        group.add(
            self.threads(column, length)
                .faint_if(column.events.start >= position),
        );
        for entry in &column.entries {
            group.add(self.entry(column, entry, length, position));
        }
        if let Some((event, words)) = self.foot(column) {
            let centre = Point::new((lead(column) + length) / 2, place.height - FOOT / 2);
            group.add(
                Group::new("")
                    .faint_if(event >= position)
                    .with(words.at(centre)),
            );
        }
        group
    }

    fn keys(&self, lang: Lang) -> Vec<Key<'static>> {
        let small = Rect::around(Point::default(), 14, 11);
        let has = |wanted: &dyn Fn(&Column) -> bool| self.columns.iter().any(wanted);
        let mut keys = vec![
            (frame(small, None, false, false), PROMISE_KEY.get(lang)),
            (
                frame(small, Some(Colour::Muted), false, false),
                VOTE_KEY.get(lang),
            ),
            (
                frame(small, Some(Colour::Muted), false, true),
                CHOSEN.get(lang),
            ),
        ];
        if has(&|column| column.entries.iter().any(|entry| entry.is_refused)) {
            keys.push((frame(small, None, true, false), REFUSED.get(lang)));
        }
        if has(&|column| column.follows.is_some()) {
            let head = Shape::arrowhead(Point::new(8, 0), Point::new(1, 0), 7).fill(Colour::Gold);
            keys.push((vec![thread("M-7 0H3".into()), head], REPORTED.get(lang)));
        }
        if has(&|column| column.topic == Topic::Down) {
            keys.push((down_mark(Point::default()), DOWN.get(lang)));
        }
        keys
    }
}
