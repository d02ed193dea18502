//! One message: a token on its wire, or a dot parked by its receiver.

use super::Stage;

use super::traffic::{Fate, Flight};
use super::wire::Wire;
use crate::marks::{Chip, Standing, halo};
use crate::scene::{Colour, Group, Paint, Point, Rect, Scene, Shape, Sprite, Subject, text_width};
use crate::waves::carried;

use paxos::MessageKind;
use sim::Envelope;

const ORIGIN: Point = Point::new(0, 0);
const PARKING_PITCH: i32 = 10;

pub fn parked_dot(colour: Colour) -> Shape {
    Shape::circle(ORIGIN, 3)
        .fill(colour.thin(30))
        .stroke(colour.thin(80))
}

impl Stage<'_> {
    pub(super) fn is_picked(&self, envelope: &Envelope) -> bool {
        self.options.picked.contains(&Subject::Message(envelope.id))
    }

    /// The value on a token that may be `room` wide. One that would be cut is left to the label.
    pub(super) fn face(&self, envelope: &Envelope, room: i32) -> Option<Chip> {
        let value = carried(&envelope.message).filter(|_| room >= 14)?;
        let colour = self.colour(&value);
        let mut forms = [self.snapshot.indexed.entry(&value), self.abbreviated(value)].into_iter();
        let shown = forms.find(|form| text_width(form, 9, true) + 4 <= room)?;
        Some(Chip::new(&shown, colour, Standing::Accepted, room))
    }

    /// Around the origin.
    pub(super) fn token_size(&self, envelope: &Envelope, room: i32) -> Rect {
        let dot = if room == 0 { 8 } else { 11 };
        (self.face(envelope, room))
            .map_or(Rect::around(ORIGIN, dot, dot), |chip| chip.bounds(ORIGIN))
    }

    pub(super) fn token(
        &self,
        flight: Flight,
        wire: &Wire,
        rest: i32,
        room: i32,
        is_decisive: bool,
    ) -> Sprite {
        let Flight { envelope, fate } = flight;
        let bounds = self.token_size(envelope, room);
        let colour = self.message_colour(envelope);
        let mut token = match fate {
            Fate::Lost => Group::new("flight lost").about(Subject::Message(envelope.id)),
            Fate::Arrived => Group::new("flight arrived").about(Subject::Message(envelope.id)),
            _ => self.pickable(envelope, bounds.grown(5)),
        };
        if fate == Fate::Lost {
            token.add(Shape::circle(ORIGIN, 7).fill(Colour::Paper));
            token.add(Shape::cross(ORIGIN, 5).stroke(Colour::Bad).thickness(22));
        } else {
            if is_decisive {
                token.add(halo(bounds));
            }
            let heading = wire.heading(rest);
            token.add(pointer(bounds, heading).fill(colour));
            let body = Shape::pill(bounds).fill(Colour::Paper);
            match self.face(envelope, room) {
                Some(chip) => token = token.with(body).with(chip.at(ORIGIN)),
                None if carried(&envelope.message).is_some() => token.add(body.fill(colour)),
                None => token.add(body.stroke(colour).thickness(16)),
            }
            if envelope.is_copy {
                token.add(Shape::pill(bounds.grown(3)).stroke(colour).dashed());
            }
        }
        let [came_by, goes_by] = wire.legs(rest);
        let is_going = matches!(fate, Fate::Landing | Fate::Arrived);
        let token = token
            .key(envelope.id)
            .faint_if(fate == Fate::Arrived && !is_decisive);
        Sprite {
            group: token.at(wire.at(rest)).into(),
            came_by,
            goes_by: is_going.then_some(goes_by),
        }
    }

    /// Each receiver's messages wait in a row along its edge; a plus stands for those that do not fit.
    pub(super) fn park(&self, parked: &[&Envelope], scene: &mut Scene) {
        let mut more = Group::new("");
        for &(id, _) in self.layout.cards.iter().chain(&self.layout.voters) {
            // Heartbeats come last, and the reader's pick first, so that it is never left out.
            let rank = |envelope: &Envelope| match envelope.message.kind() {
                _ if self.is_picked(envelope) => 0,
                MessageKind::Heartbeat => 2,
                _ => 1,
            };
            let ranked = (0..3).flat_map(|turn| {
                parked.iter().filter(move |envelope| {
                    self.snapshot.indexed.machine(envelope.to) == id && rank(envelope) == turn
                })
            });
            let width = self.layout.width_of(id);
            let port = self.layout.port(id);
            // Beside the port, where no wire ends.
            let places = ((width / 2 - 3) / PARKING_PITCH).max(1);
            let y = if self.layout.is_low(id) { -6 } else { 6 };
            for (index, envelope) in (0..).zip(ranked) {
                let x = -(width / 2) + 4 + (width / 12).min(8) + index * PARKING_PITCH;
                let centre = port + Point::new(if index < places { x } else { width / 2 - 5 }, y);
                if index == places {
                    let (Point { x, y }, is_beat) = (centre, rank(envelope) == 2);
                    if !is_beat && width > 24 {
                        more.add(
                            Shape::path(format!("M{} {y}h6m-3 -3v6", x - 3)).stroke(Colour::Muted),
                        );
                    }
                    break;
                }
                scene.add_token(self.parked(envelope, centre));
            }
        }
        scene.add(more);
    }

    fn parked(&self, envelope: &Envelope, centre: Point) -> Sprite {
        let colour = self.message_colour(envelope);
        let is_beat = envelope.message.kind() == MessageKind::Heartbeat;
        let dot = match envelope {
            Envelope { is_held: true, .. } => Shape::path("M-2 -4v8m4 0v-8".into())
                .stroke(colour)
                .thickness(20),
            _ if is_beat => Shape::circle(ORIGIN, 2).fill(Paint::EDGE),
            _ => parked_dot(colour),
        };
        let target = Rect::around(ORIGIN, PARKING_PITCH, 22);
        let group = self
            .pickable(envelope, target)
            .class_if(true, "parked")
            .with(dot);
        let wire = Wire::new(envelope, &self.layout, 0, self.layout.air.centre().y);
        // A heartbeat is seen to come from its sender. Any other has just left its wire.
        let came_by = match is_beat {
            true => wire.legs(if wire.tip() == wire.at(100) { 95 } else { 1 })[0],
            false => [20, 15, 10, 5].map(|by| {
                centre
                    + Point::new(
                        0,
                        if self.layout.is_low(envelope.to) {
                            -by
                        } else {
                            by
                        },
                    )
            }),
        };
        Sprite {
            group: group
                .key(format_args!("parked {}", envelope.id))
                .at(centre)
                .into(),
            came_by,
            goes_by: None,
        }
    }

    /// The group of a message in flight. Hands on, all of `target` takes a tap.
    fn pickable(&self, envelope: &Envelope, target: Rect) -> Group {
        let mut group = Group::new("flight")
            .about(Subject::Message(envelope.id))
            .class_if(true, envelope.message.kind().name())
            .class_if(envelope.is_copy, "copy")
            .class_if(envelope.is_held, "held");
        if self.options.is_hands_on {
            group.control = Some(self.narrator.prose(&[envelope]).to_string());
            group.is_picked = self.is_picked(envelope);
            let target = Shape::pill(target).class("target");
            group.add(match group.is_picked {
                true => target
                    .fill(Colour::Accent.thin(20))
                    .stroke(Colour::Accent)
                    .thickness(20),
                false => target.fill(Colour::Paper.thin(0)),
            });
        }
        group
    }

    fn message_colour(&self, envelope: &Envelope) -> Colour {
        match carried(&envelope.message) {
            Some(value) => self.colour(&value),
            None if envelope.message.kind() == MessageKind::Reject => Colour::Bad,
            None => Colour::Muted,
        }
    }
}

/// A small nose on a token, which says which way it is going even in a still picture.
fn pointer(bounds: Rect, heading: Point) -> Shape {
    let length = (heading.x * heading.x + heading.y * heading.y)
        .isqrt()
        .max(1);
    let reach = |along: i32, size: i32| along * (size / 2 + 6) / length;
    let tip = Point::new(
        reach(heading.x, bounds.width),
        reach(heading.y, bounds.height),
    );
    Shape::arrowhead(tip, heading, 8)
}
