//! What a node wants done, as data.

use crate::{
    Ballot, BallotKind, Config, Message, NodeId, NodeSet, Role, Value, Variant, Vote, multi,
};

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Effects {
    /// In the order sent. The node's disk is already written.
    pub sends: Vec<(NodeId, Message)>,
    pub timer: Timer,
    pub facts: Vec<Fact>,
    /// The variant that made this step differ from the true rule, if one did.
    pub bent_by: Option<Variant>,
}

/// Each node has one timer.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Timer {
    #[default]
    Keep,
    Set(Wait),
    Cancel,
}

/// What a timer waits for. Whoever owns the clock decides how long that takes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Wait {
    /// A whole ballot, plus backoff.
    Ballot,
    /// A client's answer, with time for one recovery.
    Reply,
    /// Votes that nobody may be casting, with time for a client's retry: a learner's patience before
    /// it asks for a ballot, and that of a coordinator that opens one with a request in hand.
    Votes,
    /// The period of a server's heartbeats.
    Heartbeat,
}

/// What an observer outside the nodes may note. No node ever reads these.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Fact {
    Proposed(Value),
    Began {
        ballot: Ballot,
        kind: BallotKind,
    },
    Promised(Ballot),
    /// Phase 1 is complete, by promises or by votes that serve as promises.
    Prepared {
        ballot: Ballot,
        kind: BallotKind,
        quorum: NodeSet,
    },
    Voted(Vote),
    Learned(Value),
    Multi(multi::Fact),
}

/// A node's surroundings during one step.
pub(crate) struct Context<'a> {
    pub me: NodeId,
    pub config: &'a Config,
    /// See [`crate::Node::step_above`].
    pub known_round: u32,
    pub effects: &'a mut Effects,
}

impl Context<'_> {
    pub fn send(&mut self, to: NodeId, message: impl Into<Message>) {
        self.effects.sends.push((to, message.into()));
    }

    pub fn send_to_servers(&mut self, servers: NodeSet, message: multi::Message) {
        for to in servers.nodes(Role::Server) {
            self.send(to, message.clone());
        }
    }

    pub fn broadcast(&mut self, role: Role, message: &Message) {
        for to in self.config.nodes(role) {
            self.send(to, message.clone());
        }
    }

    pub fn note(&mut self, fact: impl Into<Fact>) {
        self.effects.facts.push(fact.into());
    }

    pub fn set_timer(&mut self, wait: Wait) {
        self.effects.timer = Timer::Set(wait);
    }

    pub fn cancel_timer(&mut self) {
        self.effects.timer = Timer::Cancel;
    }

    /// Whether `variant` is on. Ask only where it changes the outcome: the answer is recorded.
    pub fn variant_applies(&mut self, variant: Variant) -> bool {
        let is_on = self.config.has(variant);
        if is_on {
            self.effects.bent_by = Some(variant);
        }
        is_on
    }
}
