//! The messages in flight by kind, link, slot and ballot, so that a step finds its own without a
//! walk past all the others.

use crate::scenario::{Selector, fits};
use paxos::{Ballot, Message, NodeId, Role};
use std::collections::vec_deque::{Iter, VecDeque};

/// The machines of a sender and a receiver.
pub(crate) type Link = [NodeId; 2];

/// Both levels are sorted. Messages mostly come and go at the ends of a list, where that is cheap.
#[derive(Clone, Debug, Default)]
pub(crate) struct MessageIndex(Vec<(ListKey, VecDeque<Entry>)>);

/// A link has one list for each combination of what a selector may give.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct ListKey {
    kind: u8,
    link: Link,
    by_slot: bool,
    by_ballot: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct Entry {
    /// None in a list that does not go by it.
    slot: Option<u32>,
    ballot: Option<Ballot>,
    id: u32,
}

impl MessageIndex {
    /// Adds a message that is not listed, or removes one that is.
    pub fn toggle(&mut self, link: Link, message: &Message, id: u32) {
        for slot in std::iter::once(None).chain(message.slot().map(Some)) {
            for ballot in std::iter::once(None).chain(message.ballot().map(Some)) {
                let list = self.list_mut(ListKey {
                    kind: message.kind() as u8,
                    link,
                    by_slot: slot.is_some(),
                    by_ballot: ballot.is_some(),
                });
                let entry = Entry { slot, ballot, id };
                match list.binary_search(&entry) {
                    Ok(place) => drop(list.remove(place)),
                    Err(place) => list.insert(place, entry),
                }
            }
        }
    }

    /// In order, those that may have a message of the selector's kind.
    pub fn links(&self, selector: &Selector) -> impl Iterator<Item = Link> {
        let kind = selector.kind as u8;
        let keys = self.0.iter().map(|(key, _)| key);
        keys.filter(move |key| key.kind == kind && !key.by_slot && !key.by_ballot)
            .map(|key| key.link)
    }

    /// The message that the selector names on one link.
    pub fn find(&self, selector: &Selector, link: Link) -> Option<u32> {
        let nth = selector.nth as usize;
        let ballots = Vec::from_iter(self.ballots_that_fit(selector, link));
        if ballots.len() < 2 {
            let ballot = ballots.first().copied().or(selector.ballot);
            return Some(self.entries(selector, link, ballot).nth(nth - 1)?.id);
        }
        let oldest = |ballot| self.entries(selector, link, Some(ballot)).take(nth);
        let mut ids = Vec::from_iter(ballots.into_iter().flat_map(oldest).map(|entry| entry.id));
        ids.sort_unstable();
        ids.get(nth - 1).copied()
    }

    /// Those of the link's messages that fit the ballot that the selector gives, if it gives one.
    pub fn ballots_that_fit(
        &self,
        selector: &Selector,
        link: Link,
    ) -> impl Iterator<Item = Ballot> {
        let of_any_owner = |given: Ballot| {
            let all = (0..=Role::Proposer.limit()).map(move |id| Ballot { id, ..given });
            all.filter(move |&ballot| fits(given, ballot))
        };
        let ballots = selector.ballot.into_iter().flat_map(of_any_owner);
        ballots.filter(move |&ballot| self.entries(selector, link, Some(ballot)).len() > 0)
    }

    /// Among the link's messages of the selector's kind and slot.
    pub fn highest_ballot(&self, selector: &Selector, link: Link) -> Option<Ballot> {
        let list = self.list(selector, link, true);
        let end = list.partition_point(|entry| entry.slot <= selector.slot);
        let last = list.get(end.checked_sub(1)?)?;
        last.ballot.filter(|_| last.slot == selector.slot)
    }

    /// Oldest first.
    fn entries(&self, selector: &Selector, link: Link, ballot: Option<Ballot>) -> Iter<'_, Entry> {
        let list = self.list(selector, link, ballot.is_some());
        let wanted = (selector.slot, ballot);
        let start = list.partition_point(|entry| (entry.slot, entry.ballot) < wanted);
        let end = list.partition_point(|entry| (entry.slot, entry.ballot) <= wanted);
        list.range(start..end)
    }

    fn list(&self, selector: &Selector, link: Link, by_ballot: bool) -> &VecDeque<Entry> {
        const EMPTY: &VecDeque<Entry> = &VecDeque::new();
        let key = ListKey {
            kind: selector.kind as u8,
            link,
            by_slot: selector.slot.is_some(),
            by_ballot,
        };
        self.place_of(key).map_or(EMPTY, |place| &self.0[place].1)
    }

    fn list_mut(&mut self, key: ListKey) -> &mut VecDeque<Entry> {
        let place = self.place_of(key).unwrap_or_else(|place| {
            self.0.insert(place, (key, VecDeque::new()));
            place
        });
        &mut self.0[place].1
    }

    fn place_of(&self, key: ListKey) -> Result<usize, usize> {
        self.0.binary_search_by_key(&key, |&(key, _)| key)
    }
}
