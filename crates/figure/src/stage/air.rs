//! The air between the nodes: for each wave a label, and for each of its messages a wire and a token.

use super::Stage;
use super::labels::Label;
use super::traffic::{Fate, Flight, Moving, Traffic};
use super::wire::{Wire, hub};
use crate::scene::{Colour, Group, Paint, Point, Rect, Scene, Shape};
use crate::waves::carried;
use paxos::{Ballot, Message, MessageKind, multi};
use sim::Envelope;

/// Where the tokens of a fan may rest, in percent of the way from its hub.
const RESTS: [i32; 6] = [82, 68, 58, 50, 42, 34];

/// How far a copy rests behind its original on their wire, in the same measure.
const COPY_GAP: i32 = 26;

/// The messages of one wave that share a hub.
struct Fan<'a> {
    flights: Vec<Flight<'a>>,
    is_late: bool,
    /// The height of its wave's label.
    turn: i32,
    /// The highest ballot among the votes that its wave's promises report.
    reported: Option<Ballot>,
}

impl Stage<'_> {
    pub(super) fn air(&self, traffic: &Traffic, scene: &mut Scene) {
        // A log's commands differ by their words, so a wave waits rather than crowd those out.
        let mut count = traffic.waves.len();
        while self.is_multi() && count > 1 {
            if self.draw_waves(traffic, count, &mut Scene::new(0, 0, "")) {
                break;
            }
            count -= 1;
        }
        self.draw_waves(traffic, count, scene);
    }

    /// Draws the first `count` waves and parks the others. Tells whether all tokens kept their words.
    fn draw_waves(&self, traffic: &Traffic, count: usize, scene: &mut Scene) -> bool {
        let mut taken = Vec::new();
        let mut fans = Vec::new();
        let mut labels = Group::new("labels");
        let mut parked = traffic.parked.clone();
        for (index, moving) in traffic.waves.iter().enumerate() {
            match self.label(moving, &taken).filter(|_| index < count) {
                _ if moving.is_remnant && index < count => {
                    self.add_fans(moving, self.layout.air.centre().y, &mut fans)
                }
                Some(Label { place, group }) => {
                    taken.push(place);
                    labels.add(group);
                    self.add_fans(moving, place.centre().y, &mut fans);
                }
                None => parked.extend(
                    (moving.flights.iter())
                        .filter(|flight| flight.is_in_flight())
                        .map(|flight| flight.envelope),
                ),
            }
        }

        if !self.options.shows.future {
            fans.iter_mut().for_each(|fan| fan.reported = None);
        }

        let mut wires = Group::new("wires");
        let mut is_legible = true;
        let most = if self.is_multi() { 40 } else { 26 };
        let spacing = (self.layout.columns.pitch / fans.len().max(1) as i32).min(most);
        for (index, fan) in (0..).zip(&fans) {
            let shift = spacing * (2 * index + 1 - fans.len() as i32) / 2;
            let wire = |flight: &Flight| Wire::new(flight.envelope, &self.layout, shift, fan.turn);
            let wired: Vec<(Flight, Wire)> = fan.flights.iter().map(|f| (*f, wire(f))).collect();
            self.draw_wires(fan, &wired, &mut wires);
            is_legible &= self.draw_tokens(
                fan,
                &wired,
                if fans.len() == 1 {
                    self.lone_room()
                } else {
                    spacing
                },
                &mut taken,
                scene,
            );
        }
        scene.add(wires);
        scene.add(labels);
        self.park(&parked, scene);
        is_legible
    }

    /// The width of a token that has the air to itself.
    fn lone_room(&self) -> i32 {
        self.layout.columns.inner() * 3 / 4
    }

    /// In the order of their hubs, so that the fans' drops do not cross.
    fn add_fans<'a>(&self, moving: &Moving<'a>, turn: i32, fans: &mut Vec<Fan<'a>>) {
        let promises = moving
            .flights
            .iter()
            .filter(|flight| flight.fate != Fate::Lost && !moving.is_late);
        let reported = promises
            .filter_map(|flight| reported(&flight.envelope.message))
            .max();
        let hub_of = |flight: &Flight| hub(flight.envelope);
        for (index, first) in moving.flights.iter().enumerate() {
            let shares_hub = |flight: &&Flight| hub_of(flight) == hub_of(first);
            if moving.flights[..index]
                .iter()
                .any(|flight| shares_hub(&flight))
            {
                continue;
            }
            let x = |flight: &Flight| self.layout.port(hub_of(flight)).x;
            let place = fans.partition_point(|fan| x(&fan.flights[0]) <= x(first));
            let flights = moving.flights.iter().filter(shares_hub).copied().collect();
            fans.insert(
                place,
                Fan {
                    flights,
                    is_late: moving.is_late,
                    turn,
                    reported,
                },
            );
        }
    }

    /// Wires of one colour are one path, so that they do not darken where they run together.
    fn draw_wires(&self, fan: &Fan, wired: &[(Flight, Wire)], wires: &mut Group) {
        let mut paths: Vec<((Paint, u8, bool), String)> = Vec::new();
        let mut tips: Vec<(Point, Colour)> = Vec::new();
        for (flight, wire) in wired {
            let message = &flight.envelope.message;
            let colour = match carried(message) {
                _ if flight.fate == Fate::Lost || message.kind() == MessageKind::Reject => {
                    Colour::Bad
                }
                Some(value) => self.colour(&value),
                None => Colour::Muted,
            };
            let style = match flight.fate {
                _ if self.is_picked(flight.envelope) => (Colour::Accent.into(), 25, false),
                Fate::Lost => (colour.thin(55), 10, true),
                _ if fan.is_decisive(flight.envelope) => (Colour::Gold.into(), 25, false),
                Fate::Flying => (colour.thin(28), 10, false),
                _ if fan.is_late => (colour.thin(40), 10, false),
                _ => (colour.thin(55), 13, false),
            };
            match paths.iter_mut().find(|(known, _)| *known == style) {
                Some((_, path)) => path.push_str(&wire.path()),
                None => paths.push((style, wire.path())),
            }
            if flight.fate != Fate::Lost && tips.iter().all(|(tip, _)| *tip != wire.tip()) {
                tips.push((wire.tip(), colour));
            }
        }
        for ((paint, thickness, is_dashed), path) in paths {
            let wire = Shape::path(path).class("wire").stroke(paint);
            wires.add(wire.thickness(thickness).dashed_if(is_dashed));
        }
        for (tip, colour) in tips {
            let direction = Point::new(0, if tip.y == self.layout.air.top { -9 } else { 9 });
            wires.add(Shape::arrowhead(tip, direction, 7).fill(colour));
        }
    }

    /// The tokens of a fan rest abreast. If there is no free row for them, they shrink to dots,
    /// and this tells whether none lost its words by that.
    fn draw_tokens(
        &self,
        fan: &Fan,
        wired: &[(Flight, Wire)],
        spacing: i32,
        taken: &mut Vec<Rect>,
        scene: &mut Scene,
    ) -> bool {
        let resting = |flight: &Flight, rest: i32| match fan.has_original_of(flight.envelope) {
            true => rest - COPY_GAP,
            false => rest,
        };
        let places = |rest: i32, room: i32| -> Vec<Rect> {
            let place = |(flight, wire): &(Flight, Wire)| {
                let size = self.token_size(flight.envelope, room);
                size.moved(wire.at(resting(flight, rest)))
            };
            wired.iter().map(place).collect()
        };
        let is_free = |places: &[Rect]| {
            (places.iter().enumerate()).all(|(index, place)| {
                let mut others = taken.iter().chain(&places[..index]);
                !others.any(|other| other.overlaps(*place))
            })
        };
        let rooms = [spacing.max(16), 16, 0];
        let mut choices = rooms
            .into_iter()
            .flat_map(|room| RESTS.map(|rest| (rest, room)));
        let (rest, room) =
            (choices.find(|&(rest, room)| is_free(&places(rest, room)))).unwrap_or((RESTS[0], 0));
        taken.extend(places(rest, room));
        for (flight, wire) in wired {
            let rest = resting(flight, rest);
            let is_decisive = fan.is_decisive(flight.envelope);
            scene.add_token(self.token(*flight, wire, rest, room, is_decisive));
        }
        let has_words = |flight: &Flight, room| self.face(flight.envelope, room).is_some();
        let mut moving = fan.flights.iter().filter(|it| it.fate != Fate::Lost);
        moving.all(|flight| has_words(flight, room) || !has_words(flight, self.lone_room()))
    }
}

impl Fan<'_> {
    fn has_original_of(&self, copy: &Envelope) -> bool {
        let mut others = self.flights.iter().map(|flight| flight.envelope);
        copy.is_copy && others.any(|it| it.id < copy.id && (it.from, it.to) == (copy.from, copy.to))
    }

    /// Whether a promise carries the vote that the new ballot will have to follow.
    fn is_decisive(&self, envelope: &Envelope) -> bool {
        self.reported.is_some() && reported(&envelope.message) == self.reported
    }
}

fn reported(message: &Message) -> Option<Ballot> {
    match message {
        Message::Promise { last_vote, .. } => Some(last_vote.as_ref()?.ballot),
        Message::Multi(multi::Message::Promise { held, .. }) => match held {
            multi::Held::Empty => None,
            multi::Held::Accepted(ballot, _) => Some(*ballot),
            multi::Held::Chosen(_) => Some(Ballot::new(u32::MAX, 0)),
        },
        _ => None,
    }
}
