//! The picking rule: which value a new ballot must carry.
//!
//! It keeps P2c of *Paxos Made Simple*. After a fast ballot it is Figure 2 of *Fast Paxos*.

use crate::effects::Context;
use crate::{Ballot, BallotKind, Config, NodeId, NodeSet, Value, Variant, Vote};

/// What each acceptor said of its last vote, by acceptor number.
///
/// Kept in the order of the acceptors, so that the order of hearing leaves no trace; only
/// `pick-first-vote`, which depends on that order, keeps it.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Reports(pub Vec<(u8, Option<Vote>)>);

/// The value picked, with the evidence.
#[derive(Clone, Debug, PartialEq)]
pub struct Pick {
    /// The reported vote that was followed.
    pub vote: Vote,
    /// Who reported exactly that vote.
    pub voters: NodeSet,
    /// How many acceptors were heard.
    pub replies: u8,
    /// Whether another value was reported in the same ballot.
    pub contested: bool,
}

impl Reports {
    /// Whether they complete phase 1. Under `count-duplicates` a repeat stands for any acceptor.
    pub(crate) fn are_enough(&self, config: &Config) -> bool {
        self.count() >= config.phase1().need(self.senders())
    }

    pub(crate) fn add(&mut self, config: &Config, acceptor: NodeId, vote: Option<Vote>) {
        let keeps_order = config.has(Variant::PickFirstVote);
        let index = self
            .0
            .partition_point(|&(number, _)| keeps_order || number <= acceptor.number);
        self.0.insert(index, (acceptor.number, vote));
    }

    pub fn count(&self) -> u8 {
        self.0.len() as u8
    }

    pub fn senders(&self) -> NodeSet {
        self.0.iter().map(|&(number, _)| number).collect()
    }

    pub fn votes(&self) -> impl Iterator<Item = &Vote> + Clone {
        self.0.iter().filter_map(|(_, vote)| vote.as_ref())
    }

    pub fn voters(&self, vote: &Vote) -> NodeSet {
        let matching = self
            .0
            .iter()
            .filter(|(_, reported)| reported.as_ref() == Some(vote));
        matching.map(|&(number, _)| number).collect()
    }

    pub(crate) fn only_from(&self, acceptors: NodeSet) -> Reports {
        Reports(
            self.0
                .iter()
                .filter(|&&(number, _)| acceptors.contains(number))
                .cloned()
                .collect(),
        )
    }

    /// Whether the voters, with every acceptor not heard, hold a fast quorum: O4 of *Fast Paxos*.
    pub(crate) fn may_have_won(&self, config: &Config, vote: &Vote) -> bool {
        let unheard = NodeSet::first(config.sizes.acceptors).without(self.senders());
        config
            .votes(BallotKind::Fast)
            .has(self.voters(vote).union(unheard))
    }

    /// Among the votes of the highest ballot, a value that may have been chosen; then the one with the
    /// most votes; then the smallest.
    ///
    /// A classic ballot has one value. In a fast ballot, safe quorums let at most one value be possible.
    /// With sizes that one has the most votes too, but under a rule it need not.
    pub(crate) fn pick(&self, cx: &mut Context) -> Option<Pick> {
        let config = cx.config;
        let is_possible =
            |vote: &Vote| vote.kind == BallotKind::Fast && self.may_have_won(config, vote);
        let rank = |vote: &Vote| {
            (
                vote.ballot,
                config.rules.is_some() && is_possible(vote),
                self.voters(vote).count(),
            )
        };
        let mut vote = self
            .votes()
            .min_by(|a, b| rank(b).cmp(&rank(a)).then(a.value.cmp(&b.value)))?;

        let first = self.in_ballot(vote.ballot).next()?;
        if first.value != vote.value && cx.variant_applies(Variant::PickFirstVote) {
            vote = first;
        }
        let largest = self.votes().max_by_key(|vote| (&vote.value, vote.ballot))?;
        if largest.value != vote.value && cx.variant_applies(Variant::PickLargestValue) {
            vote = largest;
        }
        Some(Pick {
            vote: vote.clone(),
            voters: self.voters(vote),
            replies: self.senders().count(),
            contested: self
                .in_ballot(vote.ballot)
                .any(|other| other.value != vote.value),
        })
    }

    fn in_ballot(&self, ballot: Ballot) -> impl Iterator<Item = &Vote> {
        self.votes().filter(move |vote| vote.ballot == ballot)
    }

    /// Whether no reported value can have been chosen, even if every silent acceptor voted for it.
    pub(crate) fn rule_out_a_choice(&self, config: &Config) -> bool {
        let kinds: &[BallotKind] = match config.protocol.has_fast_ballots() {
            true => &[BallotKind::Classic, BallotKind::Fast],
            false => &[BallotKind::Classic],
        };
        let silent = NodeSet::first(config.sizes.acceptors).without(self.senders());
        let is_out = |value: &Value| {
            let reports = self
                .0
                .iter()
                .filter(|(_, vote)| vote.as_ref().is_some_and(|vote| vote.value == *value));
            let set = silent.union(reports.clone().map(|&(number, _)| number).collect());
            let count = silent.count() + reports.count() as u8;
            kinds
                .iter()
                .all(|&kind| count < config.votes(kind).need(set))
        };
        self.votes().all(|vote| is_out(&vote.value))
    }
}
