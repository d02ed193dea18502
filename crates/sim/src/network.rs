//! The messages in flight, and the partition and cut links between their ends.

use crate::Cut;
use crate::flights::{Envelope, Flights, MessageId};
use crate::message_index::{Link, MessageIndex};
use crate::scenario::{Selector, Settings, fits};
use paxos::{Ballot, NodeId, Role};
use std::sync::{Arc, OnceLock};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Loss {
    Dropped,
    ReceiverDown,
    Partition,
    Cut,
}

#[derive(Clone, Debug, Default)]
pub struct Network {
    /// Posted to and removed from only through the network, which keeps the index in step.
    pub(crate) flights: Flights,
    /// Made when a step first names messages.
    index: OnceLock<MessageIndex>,
    /// How often the index has changed since a step last used it.
    index_upkeep: usize,
    sides: [[u8; 16]; Role::ALL.len()],
    /// Between machines, each way by itself.
    cuts: Vec<(NodeId, NodeId)>,
    /// For which nodes share a machine.
    pub(crate) settings: Arc<Settings>,
}

impl Network {
    /// Oldest first.
    pub fn in_flight(&self) -> impl Iterator<Item = &Envelope> + Clone {
        self.flights.iter()
    }

    pub fn get(&self, id: MessageId) -> Option<&Envelope> {
        self.flights.get(id)
    }

    /// Nodes hear each other only on the same side. Side 0 holds those that no partition names.
    pub fn side(&self, node: NodeId) -> u8 {
        let node = self.settings.names.machine(node);
        self.sides[node.role as usize][usize::from(node.number)]
    }

    pub fn is_partitioned(&self) -> bool {
        self.sides.as_flattened().iter().any(|&side| side != 0)
    }

    /// Sender and receiver of each link that is down.
    pub fn cuts(&self) -> &[(NodeId, NodeId)] {
        &self.cuts
    }

    /// Whether `heal` has anything to do.
    pub fn is_broken(&self) -> bool {
        self.is_partitioned() || !self.cuts.is_empty()
    }

    /// What keeps messages from getting through, if anything.
    pub fn obstacle(&self, from: NodeId, to: NodeId) -> Option<Loss> {
        let names = &self.settings.names;
        let is_cut = self
            .cuts
            .contains(&(names.machine(from), names.machine(to)));
        (self.side(from) != self.side(to))
            .then_some(Loss::Partition)
            .or(is_cut.then_some(Loss::Cut))
    }

    /// The plainest selector that names this very message, and gets no warning.
    pub fn selector_for(&self, envelope: &Envelope) -> Selector {
        let message = &envelope.message;
        let mut selector = Selector::new(message.kind(), [envelope.from], [envelope.to]);
        let rank = |selector: &Selector| {
            self.matching(selector)
                .take_while(|other| other.id != envelope.id)
                .count()
        };
        if rank(&selector) > 0 {
            selector.ballot = message.ballot();
            selector.slot = message.slot();
            selector.nth = 1 + rank(&selector) as u32;
        } else {
            selector.ballot =
                (message.ballot()).filter(|&own| self.ballot_above(&selector, own).is_some());
        }
        selector
    }

    /// The highest ballot among the messages of a selector for one link, if it is above the given one.
    pub(crate) fn ballot_above(&self, pair: &Selector, ballot: Ballot) -> Option<Ballot> {
        let highest = self.index().highest_ballot(pair, self.link_of(pair)?);
        highest.filter(|&highest| highest > ballot)
    }

    /// The message that a selector for one sender and one receiver names.
    pub(crate) fn find(&self, pair: &Selector) -> Option<&Envelope> {
        self.get(self.index().find(pair, self.link_of(pair)?)?)
    }

    /// In order, those between the selector's ends that may have such a message.
    pub(crate) fn links(&self, selector: &Selector) -> impl Iterator<Item = Link> {
        let links = self.index().links(selector);
        links.filter(|&[from, to]| self.has(&selector.from, from) && self.has(&selector.to, to))
    }

    /// Those of the selector's messages, perhaps more than once. None if it gives no ballot.
    pub(crate) fn ballots_that_fit(&self, selector: &Selector) -> impl Iterator<Item = Ballot> {
        (self.links(selector)).flat_map(|link| self.index().ballots_that_fit(selector, link))
    }

    /// Whether one end of a selector takes in a node.
    fn has(&self, end: &[NodeId], id: NodeId) -> bool {
        let machine = |id| self.settings.names.machine(id);
        end.is_empty() || end.iter().any(|&node| machine(node) == machine(id))
    }

    fn link_of(&self, pair: &Selector) -> Option<Link> {
        match (&pair.from[..], &pair.to[..]) {
            (&[from], &[to]) => Some(self.link(from, to)),
            _ => None,
        }
    }

    fn link(&self, from: NodeId, to: NodeId) -> Link {
        [from, to].map(|id| self.settings.names.machine(id))
    }

    fn index(&self) -> &MessageIndex {
        self.index.get_or_init(|| {
            let mut index = MessageIndex::default();
            for sent in self.in_flight() {
                index.toggle(self.link(sent.from, sent.to), &sent.message, sent.id);
            }
            index
        })
    }

    /// Tells that a step is using the index, so that it is worth its upkeep.
    pub(crate) fn keep_index(&mut self) {
        self.index_upkeep = 0;
    }

    /// Drops the index once that costs less than to keep it in step, as in timed play.
    fn update_index(&mut self, envelope: &Envelope) {
        let link = self.link(envelope.from, envelope.to);
        if let Some(index) = self.index.get_mut() {
            index.toggle(link, &envelope.message, envelope.id);
            self.index_upkeep += 1;
            if self.index_upkeep > 256 + self.flights.count() / 8 {
                self.index.take();
            }
        }
    }

    /// Oldest first, between any of the selector's senders and any of its receivers.
    pub(crate) fn matching<'a, 'b>(
        &'a self,
        selector: &'b Selector,
    ) -> impl Iterator<Item = &'a Envelope> + use<'a, 'b> {
        self.in_flight().filter(
            move |Envelope {
                      from, to, message, ..
                  }| {
                message.kind() == selector.kind
                    && self.has(&selector.from, *from)
                    && self.has(&selector.to, *to)
                    && (selector.ballot)
                        .is_none_or(|given| message.ballot().is_some_and(|own| fits(given, own)))
                    && (selector.slot.is_none() || message.slot() == selector.slot)
            },
        )
    }

    pub(crate) fn partition(&mut self, sides: &[Vec<NodeId>]) {
        self.sides = Default::default();
        for (side, nodes) in (1..).zip(sides) {
            for node in nodes.iter().map(|&node| self.settings.names.machine(node)) {
                self.sides[node.role as usize][usize::from(node.number)] = side;
            }
        }
    }

    pub(crate) fn cut(&mut self, cut: Cut) {
        let [from, to] = self.link(cut.from, cut.to);
        for link in [(from, to)]
            .into_iter()
            .chain(cut.both_ways.then_some((to, from)))
        {
            if !self.cuts.contains(&link) {
                self.cuts.push(link);
            }
        }
    }

    pub(crate) fn reconnect(&mut self) {
        self.cuts.clear();
    }

    pub(crate) fn next_id(&self) -> MessageId {
        self.flights.next_id
    }

    /// Takes an envelope numbered with [`Network::next_id`].
    pub(crate) fn post(&mut self, envelope: Envelope) {
        self.update_index(&envelope);
        self.flights.post(envelope);
    }

    pub(crate) fn remove(&mut self, id: MessageId) -> Option<Envelope> {
        let envelope = self.flights.remove(id)?;
        self.update_index(&envelope);
        Some(envelope)
    }
}
