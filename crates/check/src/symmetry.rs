//! States that differ only in the acceptors' names are one state.
//!
//! All acceptors run the same code, so renaming those that the quorums treat alike maps runs to
//! runs. An acceptor's cell holds its state, its votes and what it sent, none of it under its own
//! name. Where some cell does name acceptors, only renamings that keep each named set are used.
//! Those change the contents of no cell, so to rename is just to sort the acceptors' cells.

use crate::rules::Rules;
use crate::store::Id;
use paxos::basic::{Phase, Reports, Tally};
use paxos::multi::{Leader, Stage};
use paxos::{Config, Node, NodeSet, Variant};
use sim::{Host, World};

/// What an acceptor calls itself while it is stored.
pub const ANONYMOUS: u8 = 0;

/// The sets of acceptors that a node tells apart from the others.
pub fn named_by(node: &Node) -> Vec<NodeSet> {
    let singly = |reports: &Reports| -> Vec<NodeSet> {
        let others = reports
            .senders()
            .numbers()
            .filter(|&number| number != ANONYMOUS);
        others.map(|number| NodeSet::from_iter([number])).collect()
    };
    let voters =
        |tally: &Tally| -> Vec<NodeSet> { tally.0.iter().map(|count| count.voters).collect() };
    match node {
        Node::Proposer(proposer) => match &proposer.memory.phase {
            Phase::Preparing { promises, .. } => singly(promises),
            Phase::Accepting { voters, .. } => vec![*voters],
            Phase::Fast(round) => [singly(&round.votes), voters(&round.revotes)].concat(),
            Phase::Idle | Phase::Ready { .. } | Phase::Done(_) => Vec::new(),
        },
        Node::Acceptor(acceptor) => (acceptor.open.iter())
            .flat_map(|open| [singly(&open.heard), vec![open.quorum]].concat())
            .collect(),
        Node::Learner(learner) => voters(&learner.tally),
        Node::Server(server) => server.memory.leader.iter().flat_map(counted_by).collect(),
        _ => Vec::new(),
    }
}

fn counted_by(leader: &Leader) -> Vec<NodeSet> {
    let mut sets = vec![leader.clear];
    sets.extend(leader.flights.iter().map(|flight| flight.voters));
    if let Stage::Asking { promised, .. } = leader.stage {
        sets.push(promised);
    }
    sets
}

/// The voters that may be renamed. Among servers, those are the members that will never lead, as
/// long as no message or entry singles one out.
pub fn interchangeable(rules: &Rules, world: &World) -> NodeSet {
    let is_follower = |host: &&Host| match &host.node {
        Node::Acceptor(_) => rules.alike.contains(host.id.number),
        Node::Server(server) => {
            rules.announces()
                && !rules.reconfigures
                && rules.config.members.contains(host.id.number)
                && server.ballot().is_none()
                && rules.plan.iter().all(|&(owner, _)| owner != host.id)
        }
        _ => false,
    };
    let followers = world.hosts.iter().filter(is_follower);
    followers
        .filter(|_| rules.reductions.symmetry)
        .map(|host| host.id.number)
        .collect()
}

/// The largest group of acceptors that the quorums treat alike. With sizes, that is all.
pub fn alike(config: &Config) -> NodeSet {
    let all = NodeSet::first(config.sizes.acceptors);
    let Some(rules) = &config.rules else {
        return all;
    };
    let mut left = all;
    let mut largest = NodeSet::EMPTY;
    while let Some(first) = left.numbers().next() {
        let group: NodeSet = left
            .numbers()
            .filter(|&other| rules.treat_alike(first, other))
            .collect();
        largest = std::cmp::max_by_key(group, largest, |group| group.count());
        left = left.without(group);
    }
    largest
}

/// Changes the number under which an acceptor has heard its own vote.
pub fn rename_self(node: &mut Node, config: &Config, old: u8, new: u8) {
    if let Node::Acceptor(acceptor) = node
        && let Some(open) = &mut acceptor.open
    {
        for (number, _) in open.heard.0.iter_mut().filter(|(number, _)| *number == old) {
            *number = new;
        }
        if !config.has(Variant::PickFirstVote) {
            open.heard.0.sort();
        }
    }
}

/// The groups within which acceptors are interchangeable.
pub struct Classes(Vec<NodeSet>);

impl Classes {
    pub fn new(interchangeable: NodeSet, named: impl Iterator<Item = NodeSet>) -> Classes {
        let mut classes = vec![interchangeable];
        for set in named {
            for index in 0..classes.len() {
                let inside = classes[index].intersection(set);
                let outside = classes[index].without(set);
                if !inside.is_empty() && !outside.is_empty() {
                    classes[index] = inside;
                    classes.push(outside);
                }
            }
        }
        Classes(classes)
    }

    /// Sorts the acceptors' cells within each class, and moves `labels` along with them.
    pub fn sort(&self, cells: &mut [Id], labels: &mut [u8]) {
        for class in &self.0 {
            let places = class.numbers().map(|number| usize::from(number) - 1);
            let mut members = [(0, 0); 15];
            let members = &mut members[..usize::from(class.count())];
            for (member, place) in members.iter_mut().zip(places.clone()) {
                *member = (cells[place], labels[place]);
            }
            members.sort_unstable();
            for (&member, place) in members.iter().zip(places) {
                (cells[place], labels[place]) = member;
            }
        }
    }
}
