//! What each message is doing between two beats: landing, flying, lost or waiting.

use super::{Fate, Flight};
use crate::Snapshot;
use crate::stage::Shows;
use crate::waves::Wave;
use paxos::{MessageKind, Reason, multi};
use sim::{Envelope, Event, Happening, Op};
use std::ops::Range;

/// A message that is in flight for more beats than this is delayed, and spends them parked.
const PATIENCE: usize = 3;

/// Which flights get the stage's few waves, first to last.
#[derive(Clone, Copy, PartialEq)]
enum Rank {
    JustSentAndLanding,
    Landing,
    /// Just sent or just lost.
    News,
    UnderWay,
}

/// A flight that asks for a place in a wave.
#[derive(Clone, Copy)]
pub struct Candidate<'a> {
    pub flight: Flight<'a>,
    pub is_late: bool,
}

pub struct Now<'a> {
    pub snapshot: &'a Snapshot,
    shows: Shows,
    pub recent: Range<usize>,
    pub coming: Range<usize>,
}

impl<'a> Now<'a> {
    pub fn new(snapshot: &'a Snapshot, shows: Shows) -> Now<'a> {
        Now {
            snapshot,
            shows,
            recent: snapshot.indexed.beat_before(snapshot.position()),
            coming: snapshot.indexed.beat_after(snapshot.position()),
        }
    }

    /// What moves, by rank. What is in flight but does not move goes to `parked`.
    pub fn candidates(&self, parked: &mut Vec<&'a Envelope>) -> Vec<Candidate<'a>> {
        let mut ranked: [Vec<Candidate>; 4] = Default::default();
        let mut add = |rank: Rank, envelope, fate| {
            ranked[rank as usize].push(Candidate {
                flight: Flight { envelope, fate },
                is_late: rank == Rank::Landing && self.is_late(envelope),
            });
        };
        for event in self.snapshot.recent_events() {
            if let Happening::Lost(envelope, _) = &event.happening
                && self.shows.losses
                && !event.is_quiet()
                && self.is_shown(envelope)
            {
                add(Rank::News, envelope, Fate::Lost);
            }
        }
        let in_flight = self.snapshot.world.network.in_flight();
        for envelope in in_flight.filter(|it| self.is_shown(it)) {
            if let Some((rank, fate)) = self.movement(envelope) {
                add(rank, envelope, fate);
            } else if self.shows.leftovers || self.landing(envelope).is_some() {
                parked.push(envelope);
            }
        }
        if !self.shows.future {
            // The latest ballot is the likeliest to matter.
            ranked[Rank::Landing as usize].reverse();
        }
        ranked.concat()
    }

    /// None if it waits.
    fn movement(&self, envelope: &Envelope) -> Option<(Rank, Fate)> {
        let lands_next =
            |at: usize| at < self.coming.end && !self.snapshot.run().events()[at].is_quiet();
        // Where the future is not to be given away, any message may be the next.
        let is_landing = self.landing(envelope).is_some_and(lands_next)
            || !self.shows.future && !envelope.is_held;
        let is_still = envelope.is_held || envelope.message.kind() == MessageKind::Heartbeat;
        match (is_landing, self.is_fresh(envelope)) {
            (true, true) => Some((Rank::JustSentAndLanding, Fate::Landing)),
            (true, false) => Some((Rank::Landing, Fate::Landing)),
            _ if is_still => None,
            (false, true) => Some((Rank::News, Fate::Flying)),
            (false, false) if self.is_delayed(envelope) => None,
            (false, false) => Some((Rank::UnderWay, Fate::Flying)),
        }
    }

    fn landing(&self, envelope: &Envelope) -> Option<usize> {
        self.snapshot.run().landing(envelope.id)
    }

    fn is_shown(&self, envelope: &Envelope) -> bool {
        match envelope.message.kind() {
            MessageKind::Heartbeat => self.shows.heartbeats,
            MessageKind::Prepare | MessageKind::Promise => self.shows.phase1,
            _ => true,
        }
    }

    pub fn is_fresh(&self, envelope: &Envelope) -> bool {
        envelope.sent_in as usize >= self.recent.start
    }

    fn is_delayed(&self, envelope: &Envelope) -> bool {
        let indexed = &self.snapshot.indexed;
        let events = self.snapshot.run().events();
        let sent = indexed.beat_after(envelope.sent_in as usize).end;
        let limit = (0..PATIENCE).fold(sent, |at, _| indexed.beat_after(at).end);
        // In timed play every message simply takes its time.
        let is_slow = |at: usize| at >= limit && !matches!(events[at].op, Op::Arrive(_));
        self.landing(envelope).is_none_or(is_slow)
    }

    fn is_late(&self, envelope: &Envelope) -> bool {
        let is_refused = |at: usize| is_in_vain(&self.snapshot.run().events()[at]);
        self.shows.future
            && self.is_delayed(envelope)
            && self.landing(envelope).is_some_and(is_refused)
    }

    /// Whether a message of this wave was handled in the last beat.
    pub fn has_handled(&self, wave: &Wave) -> bool {
        let recent = self.snapshot.recent_events().iter();
        let mut handled = recent
            .filter(|event| event.reason().is_some())
            .filter_map(Event::landed);
        handled.any(|envelope| Wave::of(&envelope.message) == *wave)
    }
}

/// Whether a message is refused or ignored when it lands.
fn is_in_vain(landing: &Event) -> bool {
    matches!(
        landing.reason(),
        Some(
            Reason::Ignored(_)
                | Reason::Rejected { .. }
                | Reason::NotedReject { .. }
                | Reason::Multi(multi::Reason::Rejected { .. })
        )
    )
}
