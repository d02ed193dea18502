//! A wave in a flow: its label, and one line for each node that it spreads from or gathers at.

use super::lifelines::Lifelines;
use super::rows::{Arrow, Fate, Label};
use crate::scene::{Colour, Group, Point, Shape, Span};
use crate::wording::chart::{COPY, ON_THE_WAY};
use crate::wording::stage::{LATE, LOST, NO_VOTE, REPORTS};
use crate::words::Narrator;
use paxos::{MessageKind, NodeId};

pub const PITCH: i32 = 11;

pub fn words(narrator: Narrator, label: &Label, arrows: &[Arrow]) -> Vec<Span> {
    let wave = &label.wave;
    let is_all = |fate| arrows.iter().all(|it| it.fate == fate);
    let colour = match wave.kind {
        MessageKind::Reject => Colour::Bad,
        _ if is_all(Fate::Undelivered) => Colour::Muted,
        _ => Colour::Text,
    };
    let aside = |text, colour| Span::new(format!(" · {}", narrator.word(text)), colour);
    let mut spans = vec![Span::bold(wave.kind.name(), colour)];
    spans.extend(
        wave.ballot
            .map(|it| Span::new(format!(" {}", narrator.indexed.ballot(it)), colour)),
    );
    spans.extend(wave.slot.map(|it| Span::new(format!(" #{it}"), colour)));
    if wave.kind == MessageKind::Promise {
        let report = if label.value.is_some() {
            REPORTS
        } else {
            NO_VOTE
        };
        spans.push(aside(report, Colour::Muted));
    }
    let value = label.value.as_ref();
    spans.extend(value.map(|it| {
        Span::bold(
            format!(" {}", narrator.indexed.entry(it)),
            narrator.indexed.colour_or_grey(it),
        )
    }));
    spans.extend(
        (label.reported)
            .map(|it| Span::new(format!(" ({})", narrator.indexed.ballot(it)), Colour::Muted)),
    );
    let asides = [
        (label.is_copy, COPY, Colour::Muted),
        (label.is_late, LATE, Colour::GoldText),
        (is_all(Fate::Lost), LOST, Colour::Bad),
        (is_all(Fate::Undelivered), ON_THE_WAY, Colour::Muted),
    ];
    spans.extend(asides.iter().filter(|it| it.0).map(|it| aside(it.1, it.2)));
    spans
}

fn hub(label: &Label, arrow: &Arrow) -> NodeId {
    if label.gathers() {
        arrow.to
    } else {
        arrow.from
    }
}

pub fn hubs(label: &Label, arrows: &[Arrow]) -> Vec<NodeId> {
    let mut hubs = Vec::new();
    for arrow in arrows {
        if !hubs.contains(&hub(label, arrow)) {
            hubs.push(hub(label, arrow));
        }
    }
    hubs
}

/// From the height `y` down. Those from the event `faint_from` on are faint.
pub fn draw(
    narrator: Narrator,
    lifelines: &Lifelines,
    (label, arrows): (&Label, &[Arrow]),
    y: i32,
    faint_from: usize,
) -> Group {
    let colour = match &label.value {
        Some(value) => narrator.indexed.colour_or_grey(value),
        None if label.wave.kind == MessageKind::Reject => Colour::Bad,
        None => Colour::Muted,
    };
    let hubs = hubs(label, arrows);
    // Solid shafts cover dashed ones, and the marks at their ends cover both.
    let mut layers: [Group; 4] = Default::default();
    for arrow in arrows {
        let line = hubs.iter().position(|&it| it == hub(label, arrow));
        let y = y + line.unwrap_or(0) as i32 * PITCH;
        let [from, to] = [arrow.from, arrow.to].map(|id| Point::new(lifelines.x(id), y));
        let is_future = arrow.event >= faint_from;
        let [shaft, tail, head] = parts(from, to, arrow.fate, label.is_late, colour);
        let is_solid = arrow.fate == Fate::Arrived;
        layers[if is_future {
            0
        } else {
            1 + usize::from(is_solid)
        }]
        .add(shaft);
        for mark in [tail, head] {
            layers[if is_future { 0 } else { 3 }].add(mark);
        }
    }
    layers[0].is_faint = true;
    let layers = layers.into_iter().filter(|layer| !layer.items.is_empty());
    layers.fold(Group::new("arrows"), Group::with)
}

/// The shaft, the tail and the head of one message.
pub fn parts(from: Point, to: Point, fate: Fate, is_late: bool, colour: Colour) -> [Shape; 3] {
    let along = |length: i32| Point::new(if to.x < from.x { -length } else { length }, 0);
    let shaft = match from == to {
        // A server's message to itself.
        true => Shape::circle(from, 6),
        false => Shape::line(from, to - along(5)),
    };
    let shaft = match fate {
        Fate::Arrived => shaft.stroke(colour).thickness(14),
        _ => shaft.stroke(colour.thin(60)).dashed(),
    };
    let dot = Shape::circle(from, 3);
    let tail = match is_late {
        true => dot.fill(Colour::Paper).stroke(Colour::Gold).thickness(20),
        false => dot.fill(colour),
    };
    let head = Shape::arrowhead(to, along(1), if from == to { 0 } else { 9 });
    let head = match fate {
        Fate::Arrived => head.fill(colour),
        Fate::Lost => Shape::cross(if from == to { to } else { to - along(5) }, 4)
            .stroke(Colour::Bad)
            .thickness(18),
        Fate::Undelivered => head.fill(Colour::Paper).stroke(colour.thin(70)),
    };
    [shaft, tail, head]
}
