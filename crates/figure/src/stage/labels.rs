//! The one label of a wave, and a free place for it near the wave's hub.

use super::Stage;

use super::delays::delays;
use super::traffic::{Fate, Moving};
use super::wire::hub;
use crate::scene::{Colour, Group, Paint, Point, Rect, Shape, Span, Subject, Text};
use crate::waves::carried;
use crate::wording::stage::*;
use paxos::MessageKind;

const HEIGHT: i32 = 20;
const ROW_PITCH: i32 = 22;
/// The air under the labels that is left to the tokens.
const TOKEN_ROOM: i32 = 44;
const BADGE_WIDTH: i32 = 17;
const MOST_VALUES: usize = 3;

pub struct Label {
    pub place: Rect,
    pub group: Group,
}

impl Stage<'_> {
    /// None if the air has no room left.
    pub(super) fn label(&self, moving: &Moving, taken: &[Rect]) -> Option<Label> {
        let delay = self.delay(moving);
        let badge = if delay.is_some() { BADGE_WIDTH } else { 0 };
        let room = self.options.width.min(330) - 18 - badge;
        let text = Text::of(Point::default(), 12, self.label_words(moving)).fit(room);
        let place = self.place_label(moving, text.width() + 16 + badge, taken)?;

        let is_lost = moving
            .flights
            .iter()
            .all(|flight| flight.fate == Fate::Lost);
        let outline: Paint = match moving.wave.kind {
            _ if is_lost => Colour::Bad.into(),
            MessageKind::Reject => Colour::Bad.into(),
            _ if moving.is_late => Paint::EDGE,
            _ => Colour::Text.thin(65),
        };
        let pill = Shape::pill(place).fill(Colour::Paper).stroke(outline);
        let mut group = Group::new("label").with(pill.dashed_if(is_lost));
        if let Some(delay) = delay {
            let centre = Point::new(place.left + HEIGHT / 2, place.centre().y);
            group.add(Shape::circle(centre, 8).fill(Colour::Accent));
            group.add(Text::bold(centre, 11, delay.to_string(), Colour::Paper));
        }
        let text = text.at(place.centre() + Point::new(badge / 2, 0));
        group.add(Group::new("").about(Subject::Label).with(text));
        Some(Label { place, group })
    }

    /// In Fast Paxos, which message delay since a client's request the wave is.
    fn delay(&self, moving: &Moving) -> Option<u8> {
        let counts = self.world.config.protocol.has_fast_ballots()
            && moving.wave.kind != MessageKind::Reply
            && !moving.is_late;
        delays(self.snapshot.run(), moving.flights[0].envelope).filter(|_| counts)
    }

    fn label_words(&self, moving: &Moving) -> Vec<Span> {
        let wave = &moving.wave;
        let colour = match wave.kind {
            MessageKind::Reject => Colour::Bad,
            _ if moving.is_late => Colour::Muted,
            _ => Colour::Text,
        };
        let mut spans = vec![Span::bold(wave.kind.name(), colour)];
        spans.extend(
            (wave.ballot.filter(|_| self.options.shows.ballots)).map(|ballot| {
                Span::new(format!(" {}", self.snapshot.indexed.ballot(ballot)), colour)
            }),
        );
        spans.extend(wave.slot.map(|slot| Span::new(format!(" #{slot}"), colour)));
        let aside = |text| Span::new(format!(" · {}", self.narrator.word(text)), Colour::Muted);

        let mut values = Vec::new();
        for value in (moving.flights.iter()).filter_map(|flight| carried(&flight.envelope.message))
        {
            if !values.contains(&value) {
                values.push(value);
            }
        }
        if wave.kind == MessageKind::Promise {
            spans.push(aside(if values.is_empty() { NO_VOTE } else { REPORTS }));
        }
        for (index, value) in values.iter().enumerate().take(MOST_VALUES) {
            let before = if index == 0 { " " } else { ", " };
            spans.push(Span::bold(
                format!("{before}{}", self.snapshot.indexed.entry(value)),
                self.colour(value),
            ));
        }
        if values.len() > MOST_VALUES {
            spans.push(Span::new(
                format!(" +{}", values.len() - MOST_VALUES),
                Colour::Muted,
            ));
        }
        if moving
            .flights
            .iter()
            .all(|flight| flight.fate == Fate::Lost)
        {
            spans.push(Span {
                colour: Colour::Bad,
                ..aside(LOST)
            });
        } else if moving.is_late {
            spans.push(aside(LATE));
        } else if moving.has_crosstalk && self.options.width >= 280 {
            spans.push(aside(TO_EACH_OTHER));
        }
        spans
    }

    /// Centred on the hub's wires if it can be, and else still over them.
    fn place_label(&self, moving: &Moving, width: i32, taken: &[Rect]) -> Option<Rect> {
        let air = self.layout.air;
        let hub = hub(moving.flights[0].envelope);
        let rows = ((air.height - TOKEN_ROOM) / ROW_PITCH).clamp(1, 4);
        let x = self.layout.port(hub).x;
        let reach = width / 2 - 10;
        let candidates = [0, -reach, reach].into_iter().flat_map(|shift| {
            (0..rows).map(move |row| {
                // A server's wires rise to its label, so that keeps below the clients' own.
                let row = if self.layout.is_low(hub) {
                    (row + (rows - 1) / 2) % rows
                } else {
                    row
                };
                let left = (x + shift - width / 2).min(air.width - width - 1).max(1);
                Rect::new(left, air.top + 12 + row * ROW_PITCH, width, HEIGHT)
            })
        });
        candidates
            .into_iter()
            .find(|place| taken.iter().all(|other| !other.grown(1).overlaps(*place)))
    }
}
