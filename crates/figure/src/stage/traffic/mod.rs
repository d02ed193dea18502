//! Which messages are moving at a moment, in which waves, and which are waiting.

mod now;

use super::Options;
use crate::Snapshot;
use crate::waves::Wave;
use crate::weight::{Weight, weight};
use now::Now;
use paxos::{MessageKind, Role};
use sim::{Envelope, Event, Happening, Op};

/// More tokens than this in a wave are a blur. The rest wait by their receivers.
const MOST_IN_A_WAVE: usize = 32;
const MOST_CROSSTALK: usize = 4;

pub struct Traffic<'a> {
    /// The one that matters most comes first.
    pub waves: Vec<Moving<'a>>,
    /// Oldest first.
    pub parked: Vec<&'a Envelope>,
    most_waves: usize,
}

pub struct Moving<'a> {
    pub wave: Wave,
    pub flights: Vec<Flight<'a>>,
    /// All of it was parked until now, and comes too late to matter.
    pub is_late: bool,
    /// Only the lost remains of a wave that arrived, which need no label.
    pub is_remnant: bool,
    /// It also goes from every acceptor to every other, and those messages are parked.
    pub has_crosstalk: bool,
}

#[derive(Clone, Copy)]
pub struct Flight<'a> {
    pub envelope: &'a Envelope,
    pub fate: Fate,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Fate {
    /// Arrives in the coming beat.
    Landing,
    Flying,
    /// Got there ahead of the rest of its wave.
    Arrived,
    Lost,
}

impl<'a> Traffic<'a> {
    pub fn of(snapshot: &'a Snapshot, options: &Options) -> Traffic<'a> {
        let mut traffic = Traffic {
            waves: Vec::new(),
            parked: Vec::new(),
            most_waves: if options.width < 560 { 3 } else { 4 },
        };
        let now = Now::new(snapshot, options.shows);
        let candidates = now.candidates(&mut traffic.parked);
        let turn = turn_in_timed_log(snapshot);
        for pass in 0..3 {
            for candidate in candidates.iter().filter(|it| turn(it.flight) == pass) {
                traffic.join(candidate.flight, candidate.is_late);
            }
        }
        traffic.add_arrivals(&now);
        for moving in &mut traffic.waves {
            moving.park_crosstalk(snapshot.indexed.names().are_combined, &mut traffic.parked);
            moving.is_remnant = moving.flights.iter().all(|it| it.fate == Fate::Lost)
                && now.has_handled(&moving.wave);
        }
        traffic
    }

    /// A wave is seen whole, also when an exchange or a fine step has landed part of it.
    fn add_arrivals(&mut self, now: &Now<'a>) {
        for (index, event) in (now.recent.start..).zip(now.snapshot.recent_events()) {
            if let Happening::Handled {
                received: Some(envelope),
                ..
            } = &event.happening
                && (index >= now.coming.start || now.is_fresh(envelope))
                && let Some(moving) = self.wave_of(envelope)
                && moving.flights.len() < MOST_IN_A_WAVE
            {
                moving.flights.push(Flight {
                    envelope,
                    fate: Fate::Arrived,
                });
            }
        }
    }

    fn wave_of(&mut self, envelope: &Envelope) -> Option<&mut Moving<'a>> {
        let wave = Wave::of(&envelope.message);
        self.waves.iter_mut().find(|moving| moving.wave == wave)
    }

    fn join(&mut self, flight: Flight<'a>, is_late: bool) {
        let has_room = self.waves.len() < self.most_waves;
        match self.wave_of(flight.envelope) {
            Some(moving) if moving.has_room_for(flight) => {
                moving.is_late &= is_late;
                moving.flights.push(flight);
            }
            None if has_room => self.waves.push(Moving {
                wave: Wave::of(&flight.envelope.message),
                flights: vec![flight],
                is_late,
                is_remnant: false,
                has_crosstalk: false,
            }),
            _ if flight.is_in_flight() => self.parked.push(flight.envelope),
            _ => {}
        }
    }
}

impl<'a> Moving<'a> {
    /// A message that is sent again waits for the wire. The network's copy rides behind its original.
    fn has_room_for(&self, flight: Flight) -> bool {
        let ends = |it: &Flight| (it.envelope.from, it.envelope.to);
        let is_sent = |it: &Flight| it.is_in_flight() && !it.envelope.is_copy;
        let mut others = self.flights.iter().filter(|it| is_sent(it));
        let is_taken = is_sent(&flight) && others.any(|it| ends(it) == ends(&flight));
        self.flights.len() < MOST_IN_A_WAVE && !is_taken
    }

    /// Wires between all the acceptors would be a tangle. They arise in uncoordinated recovery, and
    /// among combined servers, where only the votes for one of them are drawn.
    fn park_crosstalk(&mut self, are_combined: bool, parked: &mut Vec<&'a Envelope>) {
        let receivers = self
            .flights
            .iter()
            .map(|it| (it.fate != Fate::Landing, it.envelope.to));
        let shown = receivers
            .min()
            .filter(|_| are_combined && self.wave.kind == MessageKind::Accepted);
        let is_crosstalk = |it: &Flight| match shown {
            Some((_, receiver)) => it.envelope.to.number != receiver.number,
            None => [it.envelope.from.role, it.envelope.to.role] == [Role::Acceptor; 2],
        };
        let count = self.flights.iter().filter(|it| is_crosstalk(it)).count();
        let most = if are_combined { 0 } else { MOST_CROSSTALK };
        self.has_crosstalk = count > most && count < self.flights.len();
        if self.has_crosstalk {
            let crosstalk = self.flights.extract_if(.., |flight| is_crosstalk(flight));
            parked.extend(
                crosstalk
                    .filter(|flight| flight.is_in_flight())
                    .map(|flight| flight.envelope),
            );
        }
    }
}

impl Flight<'_> {
    pub fn is_in_flight(self) -> bool {
        matches!(self.fate, Fate::Landing | Fate::Flying)
    }
}

/// Timed Multi-Paxos has more waves than room. First come those that the last turn of the story sent,
/// then the ballots' own, and last the clients' retries, the catching up and what is lost.
fn turn_in_timed_log(snapshot: &Snapshot) -> impl Fn(Flight) -> u8 {
    use MessageKind::*;
    let is_timed = |event: &Event| matches!(event.op, Op::Arrive(_) | Op::Timeout(_));
    let is_busy =
        snapshot.world.config.protocol.has_log() && snapshot.coming_events().iter().any(is_timed);
    let mut recent = snapshot.recent_events().iter();
    let told = recent.rfind(|event| weight(event) == Weight::Key);
    move |flight| match flight.envelope.message.kind() {
        _ if !is_busy => 0,
        _ if flight.fate == Fate::Lost => 2,
        Success | Behind | Heartbeat => 2,
        _ if told.is_some_and(|event| event.sent.contains(flight.envelope)) => 0,
        Request | Redirect | Reply => 2,
        _ => 1,
    }
}
