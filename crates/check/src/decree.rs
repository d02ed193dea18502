//! Values and log entries, and the votes for them, in one form for all protocols.

use paxos::multi::{Entry, Slot};
use paxos::{Ballot, BallotKind, NodeSet, Value, Vote};
use sim::World;

/// Something that can be chosen.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Decree {
    Value(Value),
    Entry(Slot, Entry),
}

impl Decree {
    pub fn slot(&self) -> Slot {
        match self {
            Decree::Value(_) => 0,
            Decree::Entry(slot, _) => *slot,
        }
    }

    pub fn text(&self) -> Option<&Value> {
        match self {
            Decree::Value(value) => Some(value),
            Decree::Entry(_, entry) => entry.text(),
        }
    }
}

/// A vote, in any of the protocols.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Cast {
    pub ballot: Ballot,
    pub kind: BallotKind,
    pub decree: Decree,
}

impl From<Vote> for Cast {
    fn from(
        Vote {
            ballot,
            kind,
            value,
        }: Vote,
    ) -> Cast {
        let decree = Decree::Value(value);
        Cast {
            ballot,
            kind,
            decree,
        }
    }
}

impl Cast {
    pub fn in_log(ballot: Ballot, slot: Slot, entry: Entry) -> Cast {
        let kind = BallotKind::Classic;
        let decree = Decree::Entry(slot, entry);
        Cast {
            ballot,
            kind,
            decree,
        }
    }

    /// Every vote so far but those in `settled` slots, with its voters.
    pub fn all_in(world: &World, settled: Slot) -> Vec<(Cast, NodeSet)> {
        let mut casts = Vec::new();
        let log = &world.observer.log;
        for votes in world
            .observer
            .ledger
            .ballots
            .iter()
            .flat_map(|ballot| &ballot.votes)
        {
            casts.push((votes.vote.clone().into(), votes.voters));
        }
        for (slot, record) in
            (settled + 1..=log.last()).filter_map(|slot| Some((slot, log.slot(slot)?)))
        {
            for votes in record
                .ledger
                .ballots
                .iter()
                .flat_map(|ballot| &ballot.votes)
            {
                let entry = record.entry(&votes.vote.value).cloned();
                let cast = entry.map(|entry| Cast::in_log(votes.vote.ballot, slot, entry));
                casts.extend(cast.map(|cast| (cast, votes.voters)));
            }
        }
        casts
    }
}
