//! Multi-Paxos: announcing what is chosen, in place of the messages that spread it.
//!
//! Heartbeats, `behind`, `success` and the first unchosen slot in answers all serve one end: a
//! server gets a `success` for an entry that another has learned. Until a violation, what is
//! learned is chosen. So the search drops all of them, and lets any server get a `success` for any
//! chosen entry at any time. What else they can do is end a ballot, as a restart does too, or begin
//! one, which the search does freely.
//!
//! That allows more runs than there are, so "safe" carries over to the real servers but a violation
//! need not. One is reported only after it has been found again with real messages alone.

use crate::decree::{Cast, Decree};
use crate::history::History;
use crate::rules::Rules;
use paxos::multi::{Command, Election, Message, Server, Slot, Stage};
use paxos::{Ballot, NodeId, NodeSet};
use std::sync::Arc;

impl Rules {
    /// A message as the search keeps it, if it does.
    pub fn kept_in_log(&self, mut message: Message) -> Option<Message> {
        let announces = self.announces();
        let is_kept = match &mut message {
            // Every request is open to every server all along.
            Message::Reply(_) | Message::Redirect { .. } => false,
            Message::Prepare { slot, .. } | Message::Accept { slot, .. } => *slot <= self.last_slot,
            Message::Promise { first_unchosen, .. } | Message::Accepted { first_unchosen, .. } => {
                if announces {
                    *first_unchosen = NO_SLOT;
                }
                true
            }
            Message::Success { .. } => !announces,
            Message::Heartbeat { .. } | Message::Behind { .. } => self.has_heartbeats(),
            Message::Request(_) => true,
        };
        is_kept.then_some(message)
    }

    pub fn has_heartbeats(&self) -> bool {
        !self.announces() && self.guide.is_none()
    }

    pub fn strays_from_guide(&self, message: &Message) -> bool {
        let (Some(guide), Some(cast)) = (&self.guide, asked_in(message)) else {
            return false;
        };
        !guide.contains(&cast)
    }

    /// At the very start, commands differ in nothing but their names. So they may as well be first
    /// asked for in the order of their ranks.
    pub fn rank_asked(&self, message: &paxos::Message) -> Option<u8> {
        let paxos::Message::Multi(Message::Accept { slot, entry, .. }) = message else {
            return None;
        };
        let applies = self.is_pristine && self.reductions.symmetry && *slot <= self.last_slot;
        let rank = self
            .requests
            .iter()
            .position(|command| Some(command) == entry.command());
        rank.filter(|_| applies).map(|rank| rank as u8)
    }

    /// Drops what only paces a server, or what it can be given again.
    pub fn blur(&self, server: &mut Server) {
        let memory = &mut server.memory;
        memory.election = Election::default();
        memory.is_catching_up = false;
        let Some(leader) = &mut memory.leader else {
            // Only from the end, where they would queue up again.
            while (memory.waiting.pop_if(|last| self.requests.contains(last))).is_some() {}
            return;
        };
        for flight in &mut leader.flights {
            flight.is_overdue = true;
        }
        match &mut leader.stage {
            Stage::Asking { is_overdue, .. } => *is_overdue = true,
            // A prepared leader only reports this set, and empties it before it asks again.
            Stage::Prepared => leader.clear = NodeSet::EMPTY,
            Stage::Repairing => {}
        }
    }

    /// Whether a server can use an answer now or later.
    pub fn leader_wants(&self, id: NodeId, server: &Server, message: &Message) -> bool {
        match *message {
            Message::Promise { ballot, .. } => self.may_ask(id, server, ballot),
            Message::Accepted { ballot, slot, .. } => {
                let mut leader =
                    (server.memory.leader.iter()).filter(|leader| leader.ballot == ballot);
                // A vote for a slot that it has yet to ask for stems from before a lost disk.
                leader.any(|leader| {
                    slot >= leader.next || leader.flights.iter().any(|flight| flight.slot == slot)
                }) || self.may_lead_with(id, server, ballot)
            }
            _ => true,
        }
    }

    /// Whether a server may still count promises for a ballot. If not, a `prepare` for it can only
    /// make its receiver refuse things, which is no more than losing them.
    pub fn may_ask(&self, id: NodeId, server: &Server, ballot: Ballot) -> bool {
        let mut leader = (server.memory.leader.iter()).filter(|leader| leader.ballot == ballot);
        leader.any(|leader| leader.stage != Stage::Prepared || self.reconfigures)
            || self.may_lead_with(id, server, ballot)
    }

    fn may_lead_with(&self, id: NodeId, server: &Server, ballot: Ballot) -> bool {
        (self.ballots_ahead(id, server.disk.highest_round)).any(|ahead| ahead == ballot)
    }

    /// Whether a command that took effect in `slot` had done so before.
    pub fn is_applied_twice(&self, server: &Server, slot: Slot, command: &Arc<Command>) -> bool {
        let took_effect_in = |earlier| {
            let entry = server.disk.log.chosen(earlier);
            entry.and_then(|entry| entry.command()) == Some(command)
                && !server.memory.machine.is_repeat(earlier)
        };
        self.applied.contains(command) || (self.settled + 1..slot).any(took_effect_in)
    }
}

/// As a first unchosen slot, it makes nobody send or ask for anything.
const NO_SLOT: Slot = 0;

pub fn announcements(history: &History, after: Slot) -> impl Iterator<Item = Message> {
    let news = (history.chosen.iter()).filter(move |decree| decree.slot() > after);
    news.filter_map(|decree| match decree {
        Decree::Entry(slot, entry) => Some(Message::Success {
            slot: *slot,
            entry: entry.clone(),
            first_unchosen: NO_SLOT,
        }),
        Decree::Value(_) => None,
    })
}

/// The vote that an `accept` asks for.
pub fn asked_in(message: &Message) -> Option<Cast> {
    match message {
        Message::Accept {
            ballot,
            slot,
            entry,
            ..
        } => Some(Cast::in_log(*ballot, *slot, entry.clone())),
        _ => None,
    }
}
