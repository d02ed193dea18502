//! The messages in flight, in the order sent and in the order due.
//!
//! There may be a million, so nothing here walks past them all for the sake of one.

use crate::Millis;
use crate::clock::Clock;
use paxos::{Message, NodeId};
use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::sync::OnceLock;

/// Messages are numbered from 0 in the order sent.
pub type MessageId = u32;

#[derive(Clone, Debug, PartialEq)]
pub struct Envelope {
    pub id: MessageId,
    pub from: NodeId,
    pub to: NodeId,
    pub message: Message,
    /// The index of the event that sent it.
    pub sent_in: u32,
    /// When it arrives, should time run.
    pub due: Millis,
    pub is_copy: bool,
    /// Held back: `settle` and `run` pass it over.
    pub is_held: bool,
}

type Slots = Vec<(MessageId, Option<Envelope>)>;

#[derive(Clone, Debug, Default)]
pub(crate) struct Flights {
    /// By id. A message that left leaves a gap until the next sweep, so that removal is cheap.
    slots: Slots,
    gaps: usize,
    /// All slots before this one are gaps.
    first: usize,
    /// May name messages that have left, are held or were rescheduled; those entries are passed over.
    arrivals: BinaryHeap<Reverse<(Millis, MessageId)>>,
    /// Every message before this one is gone, held or among `released`.
    unheld_from: MessageId,
    released: BinaryHeap<Reverse<MessageId>>,
    pub next_id: MessageId,
    redraw: Option<Redraw>,
    /// How many delays have been drawn again so far.
    pub redrawn: usize,
}

/// New delays for the oldest messages, put off until one of them is needed: the next change of the
/// network may replace them first.
#[derive(Clone, Debug)]
struct Redraw {
    /// As it was at the change.
    clock: Clock,
    count: usize,
    /// The slots with their new times, once a reader has asked.
    result: OnceLock<Slots>,
}

impl Redraw {
    fn apply_to(&self, mut slots: Slots) -> Slots {
        let mut clock = self.clock.clone();
        let envelopes = slots.iter_mut().filter_map(|(_, slot)| slot.as_mut());
        for envelope in envelopes.take(self.count) {
            envelope.due = clock.arrival();
        }
        slots
    }
}

impl Flights {
    /// Oldest first.
    pub fn iter(&self) -> impl Iterator<Item = &Envelope> + Clone {
        let slots = self.slots_as_due()[self.first..].iter();
        slots.filter_map(|(_, envelope)| envelope.as_ref())
    }

    pub fn count(&self) -> usize {
        self.slots.len() - self.gaps
    }

    pub fn get(&self, id: MessageId) -> Option<&Envelope> {
        self.slots_as_due()[self.index_of(id)?].1.as_ref()
    }

    /// Takes an envelope numbered with `next_id`.
    pub fn post(&mut self, envelope: Envelope) {
        self.keep_what_was_drawn();
        self.next_id += 1;
        self.arrivals.push(Reverse((envelope.due, envelope.id)));
        self.slots.push((envelope.id, Some(envelope)));
    }

    pub fn remove(&mut self, id: MessageId) -> Option<Envelope> {
        self.finish_redraw();
        let index = self.index_of(id)?;
        let envelope = self.slots[index].1.take()?;
        self.gaps += 1;
        self.first += self.slots[self.first..]
            .iter()
            .take_while(|(_, slot)| slot.is_none())
            .count();
        if self.gaps > 64 && 2 * self.gaps > self.slots.len() {
            self.sweep();
        }
        Some(envelope)
    }

    pub fn set_held(&mut self, id: MessageId, is_held: bool, now: Millis) -> Option<Envelope> {
        self.finish_redraw();
        let index = self.index_of(id)?;
        let envelope = self.slots[index].1.as_mut()?;
        envelope.is_held = is_held;
        envelope.due = envelope.due.max(now);
        if !is_held {
            self.arrivals.push(Reverse((envelope.due, id)));
            self.released.push(Reverse(id));
        }
        Some(envelope.clone())
    }

    /// Gives every message a new delay, oldest first, with one draw each.
    pub fn reschedule(&mut self, clock: &mut Clock) {
        self.keep_what_was_drawn();
        self.redraw = Some(Redraw {
            clock: clock.clone(),
            count: self.count(),
            result: OnceLock::new(),
        });
        clock.skip_draws(self.count() as u64);
    }

    /// The message that arrives next if time runs; of those due together, the oldest.
    pub fn next_arrival(&mut self) -> Option<(Millis, MessageId)> {
        self.finish_redraw();
        loop {
            let Reverse((due, id)) = *self.arrivals.peek()?;
            if self.unheld(id).is_some_and(|envelope| envelope.due == due) {
                return Some((due, id));
            }
            self.arrivals.pop();
        }
    }

    pub fn oldest_unheld(&mut self) -> Option<MessageId> {
        while let Some(&Reverse(id)) = self.released.peek() {
            if id < self.unheld_from && self.unheld(id).is_some() {
                return Some(id);
            }
            self.released.pop();
        }
        let start = self.slots.partition_point(|&(id, _)| id < self.unheld_from);
        let mut later = self.slots[start..].iter().filter_map(|(_, it)| it.as_ref());
        let oldest = later.find(|envelope| !envelope.is_held).map(|it| it.id);
        self.unheld_from = oldest.unwrap_or(self.next_id);
        oldest
    }

    /// Its time is out of date during a redraw.
    fn unheld(&self, id: MessageId) -> Option<&Envelope> {
        let envelope = self.slots[self.index_of(id)?].1.as_ref();
        envelope.filter(|envelope| !envelope.is_held)
    }

    fn slots_as_due(&self) -> &Slots {
        match &self.redraw {
            Some(redraw) => (redraw.result).get_or_init(|| redraw.apply_to(self.slots.clone())),
            None => &self.slots,
        }
    }

    fn keep_what_was_drawn(&mut self) {
        if (self.redraw.as_ref()).is_some_and(|redraw| redraw.result.get().is_some()) {
            self.finish_redraw();
        }
    }

    fn finish_redraw(&mut self) {
        if let Some(mut redraw) = self.redraw.take() {
            let slots = std::mem::take(&mut self.slots);
            self.slots = (redraw.result.take()).unwrap_or_else(|| redraw.apply_to(slots));
            self.redrawn += self.count();
            self.sweep();
        }
    }

    fn index_of(&self, id: MessageId) -> Option<usize> {
        self.slots.binary_search_by_key(&id, |&(id, _)| id).ok()
    }

    fn sweep(&mut self) {
        self.slots.retain(|(_, envelope)| envelope.is_some());
        self.gaps = 0;
        self.first = 0;
        let unheld = self.iter().filter(|envelope| !envelope.is_held);
        self.arrivals = unheld.map(|it| Reverse((it.due, it.id))).collect();
    }
}
