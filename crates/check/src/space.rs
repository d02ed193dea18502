//! States as short rows of numbers, and the moves between them.
//!
//! A state is one cell for each node, in the order of their ids, and then the observer's history.

use crate::decree::Cast;
use crate::history::History;
use crate::prompt::{Outcome, Output, Place, Prompt};
use crate::rules::Rules;
use crate::store::{Id, Interner, insert_sorted, map_bytes};
use crate::symmetry::{Classes, named_by};
use paxos::{Message, Node, NodeId, NodeSet};
use rustc_hash::FxHashMap;
use std::ops::Range;
use std::rc::Rc;

/// Going through so many items of a list counts as one step of work.
pub const ITEMS_PER_STEP: u64 = 16;
/// About what a cell holds on the heap, in bytes, unless the scenario left much in flight.
const HEAP_OF_CELL: usize = 128;

/// Why a piece of work returned before its end.
#[derive(Debug)]
pub enum Halt {
    /// It goes on from there when called again.
    Pause,
    TooManySteps,
}

/// A node with all that it has done. The lists are sorted.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Cell {
    pub node: Id,
    /// Receivers and messages.
    pub sent: Vec<(Place, Id)>,
    pub votes: Vec<Id>,
}

pub struct Space {
    pub rules: Rules,
    pub ids: Vec<NodeId>,
    /// The places of the acceptors or servers.
    pub voters: Range<usize>,
    interchangeable: NodeSet,
    /// By place: what can happen to the node other than a message.
    pub unprompted: Vec<Rc<[Prompt]>>,
    /// Steps taken, remembered or not. Anything large counts as several.
    pub work: u64,
    /// Long pieces of work return when it comes to this.
    pub pause_at: u64,
    /// What unusually large cells and nodes hold on the heap beyond the typical size, in bytes.
    pub bulk: usize,
    /// Whether anything is chosen in any state so far.
    pub can_choose: bool,
    pub nodes: Interner<Node>,
    pub messages: Interner<Message>,
    pub votes: Interner<Cast>,
    pub outputs: Interner<Output>,
    pub histories: Interner<History>,
    pub cells: Interner<Cell>,
    /// What one node has sent to another.
    pub bundles: Interner<Vec<Id>>,
    /// By cell, then by receiver.
    pub bundle_table: Vec<Id>,
    /// By cell: the sets of acceptors that it tells apart.
    named: Vec<Box<[NodeSet]>>,

    pub steps: FxHashMap<(Place, Id, Prompt), Option<Outcome>>,
    /// By place, cell and history.
    pub tidied: FxHashMap<(Place, Id, Id), Id>,
    /// By receiver, its node and the sender's cell.
    pub sifted: FxHashMap<(Place, Id, Id), Id>,
}

impl Space {
    /// With empty tables. `ids` are sorted.
    pub fn new(rules: Rules, ids: Vec<NodeId>, interchangeable: NodeSet) -> Space {
        let role = rules.config.protocol.voter_role();
        let voters =
            ids.partition_point(|id| id.role < role)..ids.partition_point(|id| id.role <= role);
        Space {
            rules,
            ids,
            voters,
            interchangeable,
            unprompted: Vec::new(),
            work: 0,
            pause_at: u64::MAX,
            bulk: 0,
            can_choose: false,
            nodes: Interner::default(),
            messages: Interner::default(),
            votes: Interner::default(),
            outputs: Interner::default(),
            histories: Interner::default(),
            cells: Interner::default(),
            bundles: Interner::default(),
            bundle_table: Vec::new(),
            named: Vec::new(),
            steps: FxHashMap::default(),
            tidied: FxHashMap::default(),
            sifted: FxHashMap::default(),
        }
    }

    /// To be asked after a piece of work, so that each call gets further.
    pub fn pause_if_due(&self) -> Result<(), Halt> {
        match self.work < self.pause_at {
            true => Ok(()),
            false => Err(Halt::Pause),
        }
    }

    pub fn id_at(&self, place: Place) -> NodeId {
        self.ids[usize::from(place)]
    }

    pub fn place_of(&self, id: NodeId) -> Option<Place> {
        self.ids.binary_search(&id).ok().map(|place| place as Place)
    }

    pub fn intern_cell(&mut self, cell: Cell) -> Id {
        self.work += cell.sent.len() as u64 / ITEMS_PER_STEP;
        let id = self.cells.id(cell);
        if id as usize == self.named.len() {
            let cell = &self.cells[id];
            self.bulk += size_of_val(&cell.sent[..]).saturating_sub(HEAP_OF_CELL);
            // One more than there are places: the last bundle is always the empty one.
            for place in 0..=self.ids.len() as Place {
                let for_place = cell.sent.iter().filter(|&&(to, _)| to == place);
                let bundle = for_place.map(|&(_, message)| message).collect();
                self.bundle_table.push(self.bundles.id(bundle));
            }
            self.named.push(self.named_in(cell));
        }
        id
    }

    fn named_in(&self, cell: &Cell) -> Box<[NodeSet]> {
        if self.interchangeable.count() < 2 {
            return Box::default();
        }
        let mut named = named_by(&self.nodes[cell.node]);
        let mut by_message = cell.sent.clone();
        by_message.sort_unstable_by_key(|&(_, message)| message);
        for receivers in by_message.chunk_by(|one, other| one.1 == other.1) {
            let (_, message) = receivers[0];
            let voters = (receivers.iter()).filter(|&&(to, _)| self.voters.contains(&to.into()));
            named.push(voters.map(|&(to, _)| self.id_at(to).number).collect());
            if let Message::Any { quorum, .. } = self.messages[message] {
                named.push(quorum);
            }
        }
        let all = self.interchangeable;
        named.retain(|&set| ![NodeSet::EMPTY, all].contains(&set.intersection(all)));
        named.sort_unstable();
        named.dedup();
        named.into()
    }

    pub fn cell_after(&mut self, cell: Id, outcome: Outcome) -> Id {
        let mut cell = self.cells[cell].clone();
        let output = &self.outputs[outcome.output];
        cell.node = outcome.node;
        for &sent in &output.sends {
            insert_sorted(&mut cell.sent, sent);
        }
        for &vote in &output.votes {
            insert_sorted(&mut cell.votes, vote);
        }
        self.intern_cell(cell)
    }

    /// Renames the acceptors into a standard order, and moves their `labels` along with them.
    pub fn standardise(&self, state: &mut [Id], labels: &mut [u8]) {
        if self.interchangeable.count() > 1 {
            let cells = state[..self.ids.len()].iter();
            let named = cells.flat_map(|&cell| self.named[cell as usize].iter().copied());
            Classes::new(self.interchangeable, named).sort(&mut state[self.voters.clone()], labels);
        }
    }

    /// An estimate: what each item holds on the heap is taken at a typical size.
    pub fn bytes(&self) -> usize {
        let per_cell = size_of::<Box<[NodeSet]>>() + size_of::<Id>() * (self.ids.len() + 1);
        self.nodes.bytes(self.rules.heap_of_node())
            + self.outputs.bytes(64)
            + self.histories.bytes(32)
            + self.cells.bytes(HEAP_OF_CELL)
            + self.bulk
            + self.bundles.bytes(32)
            + self.named.capacity() * per_cell
            + map_bytes(&self.steps)
            + map_bytes(&self.tidied)
            + map_bytes(&self.sifted)
    }
}
