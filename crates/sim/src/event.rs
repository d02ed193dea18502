//! The smallest things that can happen, and the record of one.

use crate::scenario::NetworkChange;
use crate::{Cut, Envelope, Finding, Loss, MessageId, Millis};
use paxos::{Input, MessageKind, NodeId, Reason, Variant, multi};

/// One indivisible change to a world. Applying the same ops to the same world gives the same events.
#[derive(Clone, Debug, PartialEq)]
pub enum Op {
    /// A message reaches its receiver, whatever the network's chances.
    Deliver(MessageId),
    /// A message's time has come; it may yet be lost or duplicated.
    Arrive(MessageId),
    Drop(MessageId),
    Duplicate(MessageId),
    Hold(MessageId),
    Release(MessageId),
    Timeout(NodeId),
    Tell(NodeId, Box<Input>),
    Crash(NodeId),
    Restart(NodeId),
    Wipe(NodeId),
    Add(NodeId),
    /// No sides heals, cut links too.
    Partition(Vec<Vec<NodeId>>),
    Cut(Cut),
    Network(Box<NetworkChange>),
    Chaos(bool),
    /// Chaos strikes: it draws a fault or a repair.
    Havoc,
    /// A part of a `try` step that could not happen, as text.
    Skip(Box<str>),
}

#[derive(Clone, Debug, PartialEq)]
pub struct Event {
    pub op: Op,
    pub time: Millis,
    pub happening: Happening,
    pub sent: Vec<Envelope>,
    /// What the observer concluded from this event.
    pub findings: Vec<Finding>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Happening {
    /// A node took a step: on a message, or else on its timer or an instruction.
    Handled {
        node: NodeId,
        received: Option<Envelope>,
        reason: Reason,
        bent_by: Option<Variant>,
    },
    Lost(Envelope, Loss),
    Duplicated(Envelope),
    Held(Envelope),
    Released(Envelope),
    Crashed(NodeId),
    Restarted(NodeId),
    Wiped(NodeId),
    Added(NodeId),
    Partitioned(Vec<Vec<NodeId>>),
    Cut(Cut),
    Healed,
    NetworkChanged,
    ChaosSwitched(bool),
    Skipped(Box<str>),
}

impl Event {
    /// The node at which it happened, if at one.
    pub fn node(&self) -> Option<NodeId> {
        use Happening::*;
        match self.happening {
            Handled { node, .. } | Crashed(node) | Restarted(node) | Wiped(node) | Added(node) => {
                Some(node)
            }
            _ => None,
        }
    }

    /// The message whose flight it ended, by arrival or loss.
    pub fn landed(&self) -> Option<&Envelope> {
        match &self.happening {
            Happening::Handled { received, .. } => received.as_ref(),
            Happening::Lost(envelope, _) => Some(envelope),
            _ => None,
        }
    }

    pub fn reason(&self) -> Option<&Reason> {
        match &self.happening {
            Happening::Handled { reason, .. } => Some(reason),
            _ => None,
        }
    }

    /// Whether it is a heartbeat's routine: one sent, heard to no effect, or lost.
    pub fn is_quiet(&self) -> bool {
        match &self.happening {
            Happening::Lost(envelope, _) => {
                envelope.message.kind() == MessageKind::Heartbeat && !matches!(self.op, Op::Drop(_))
            }
            _ => matches!(
                self.reason(),
                Some(Reason::Multi(
                    multi::Reason::Beat | multi::Reason::HeardBeat
                ))
            ),
        }
    }

    pub fn is_violation(&self) -> bool {
        self.findings
            .iter()
            .any(|finding| matches!(finding, Finding::Violation(_)))
    }
}
