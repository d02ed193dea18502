//! One type for every role, so that drivers need not know the protocol.

use crate::basic::{Acceptor, Learner, Proposer};
use crate::effects::Context;
use crate::fast::Client;
use crate::{BallotKind, Config, Effects, Message, NodeId, NodeSet, Reason, Role, Value, multi};

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Node {
    Proposer(Proposer),
    Acceptor(Acceptor),
    Learner(Learner),
    Client(Client),
    /// Boxed, so that the other roles stay small.
    Server(Box<multi::Server>),
    LogClient(multi::Client),
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Input {
    /// The node has just come up, for the first time or again.
    Boot,
    Message {
        from: NodeId,
        message: Message,
    },
    Timeout,
    /// A proposer begins a ballot, in the given round or its next. A server leads in the given one.
    Begin {
        kind: BallotKind,
        value: Option<Value>,
        round: Option<u32>,
    },
    /// A client submits a value, to the given node or where its protocol sends it.
    Submit {
        value: Value,
        to: Option<NodeId>,
    },
    /// A server takes itself for leader and begins a ballot.
    Lead,
    /// A Multi-Paxos client submits a membership change.
    Reconfigure(NodeSet),
}

impl Node {
    /// A node with an empty disk.
    pub fn new(id: NodeId, config: &Config) -> Node {
        match id.role {
            Role::Proposer => Node::Proposer(Proposer::default()),
            Role::Server => Node::Server(Box::default()),
            Role::Acceptor => Node::Acceptor(Acceptor::default()),
            Role::Learner => Node::Learner(Learner::default()),
            Role::Client if config.protocol.has_log() => Node::LogClient(multi::Client::default()),
            Role::Client => Node::Client(Client::default()),
        }
    }

    /// Forgets everything that is not on disk.
    pub fn crash(&mut self) {
        match self {
            Node::Proposer(proposer) => proposer.memory = Default::default(),
            Node::Acceptor(acceptor) => acceptor.open = None,
            Node::Learner(learner) => *learner = Learner::default(),
            Node::Client(client) => *client = Client::default(),
            Node::Server(server) => server.memory = Default::default(),
            Node::LogClient(client) => client.memory = Default::default(),
        }
    }

    /// Forgets the disk as well.
    pub fn wipe(&mut self, id: NodeId, config: &Config) {
        match self {
            Node::LogClient(client) => client.wipe(),
            _ => *self = Node::new(id, config),
        }
    }

    /// Handles one input as node `me`, adding to `effects`.
    pub fn step(
        &mut self,
        me: NodeId,
        config: &Config,
        input: Input,
        effects: &mut Effects,
    ) -> Reason {
        self.step_above(0, me, config, input, effects)
    }

    /// As [`Node::step`], on a machine that knows of `known_round` through another of its roles.
    /// A proposer that picks its next round goes above that one too.
    pub fn step_above(
        &mut self,
        known_round: u32,
        me: NodeId,
        config: &Config,
        input: Input,
        effects: &mut Effects,
    ) -> Reason {
        let cx = &mut Context {
            me,
            config,
            known_round,
            effects,
        };
        #[cfg(debug_assertions)]
        let before = self.marks();
        let reason = match self {
            Node::Proposer(proposer) => proposer.step(cx, input),
            Node::Acceptor(acceptor) => acceptor.step(cx, input),
            Node::Learner(learner) => learner.step(cx, input),
            Node::Client(client) => client.step(cx, input),
            Node::Server(server) => server.step(cx, input),
            Node::LogClient(client) => client.step(cx, input),
        };
        #[cfg(debug_assertions)]
        self.assert_invariants(config, before);
        reason
    }

    /// The highest round that the node has used or seen, if it is one that begins ballots.
    pub fn highest_round(&self) -> Option<u32> {
        match self {
            Node::Proposer(proposer) => Some(proposer.disk.highest_round),
            Node::Server(server) => Some(server.disk.highest_round),
            _ => None,
        }
    }
}
