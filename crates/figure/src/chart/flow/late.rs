//! Which messages a flow calls late: those that arrive after one that was sent later and makes them stale.

use crate::IndexedRun;
use crate::waves::ballot_of;
use paxos::MessageKind::{self, *};
use paxos::{Ignored, NodeId, Reason};
use sim::{Envelope, Event};

/// Reads a run event by event.
pub struct Arrivals<'a> {
    indexed: &'a IndexedRun,
    /// For each node and kind of message, the last to be sent in the highest ballot that it has had.
    newest: Vec<((NodeId, MessageKind), &'a Envelope)>,
}

impl<'a> Arrivals<'a> {
    /// Having read the events before `position`.
    pub fn before(indexed: &'a IndexedRun, position: usize) -> Arrivals<'a> {
        let newest = Vec::new();
        let mut arrivals = Arrivals { indexed, newest };
        for event in &indexed.run().events()[..position] {
            arrivals.read(event);
        }
        arrivals
    }

    pub fn read(&mut self, event: &'a Event) {
        let (Some(node), false) = (event.node(), event.is_quiet()) else {
            return;
        };
        // A node that gives up waiting and begins a ballot needs no message to know of that.
        let own_prepare = || event.sent.iter().find(|it| it.message.kind() == Prepare);
        let Some(news) = event.landed().or_else(own_prepare) else {
            return;
        };
        let key = (node, news.message.kind());
        let age = |it: &Envelope| (ballot_of(&it.message), it.sent_in);
        match self.newest.iter_mut().find(|it| it.0 == key) {
            Some((_, known)) if age(news) > age(known) => *known = news,
            Some(_) => {}
            None => self.newest.push((key, news)),
        }
    }

    /// Whether the next event to be read is the arrival of a late message.
    pub fn is_late(&self, event: &Event) -> bool {
        let (Some(old), Some(reason)) = (event.landed(), event.reason()) else {
            return false;
        };
        let had = self.newest.iter().filter(|((node, _), _)| *node == old.to);
        let mut overtakers = had.map(|it| it.1).filter(|new| new.sent_in > old.sent_in);
        overtakers.any(|new| self.makes_stale(new, old, reason))
    }

    fn makes_stale(&self, new: &Envelope, old: &Envelope, reason: &Reason) -> bool {
        let ballots = ballot_of(&new.message).zip(ballot_of(&old.message));
        if let Some((newer, older)) = ballots.filter(|(one, other)| one != other) {
            return newer > older;
        }
        let is_as_far = new.message.slot() >= old.message.slot();
        // A server's vote for itself has no network to cross, and overtakes any promise.
        let is_own = self.indexed.machine(new.from) == self.indexed.machine(new.to);
        match (old.message.kind(), new.message.kind()) {
            (Prepare, Any | Accept) | (Accept, Success) => is_as_far,
            (Promise, Accepted) => is_as_far && !is_own,
            // The fast ballot that it was meant for has been closed.
            (Request, Prepare | Accept) => *reason == Reason::Ignored(Ignored::NoOpenBallot),
            _ => false,
        }
    }
}
