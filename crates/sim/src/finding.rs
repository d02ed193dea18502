//! What the observer concludes: that a value is chosen, or that a guarantee is broken.

use paxos::{NodeId, NodeSet, Value, Vote, named_enum};

named_enum! {
    pub enum ViolationKind {
        Agreement = "agreement",
        Learning = "learning",
        Validity = "validity",
        ExactlyOnce = "exactly-once",
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Violation {
    pub kind: ViolationKind,
    /// The node whose step completed it.
    pub node: NodeId,
    /// In Multi-Paxos.
    pub slot: Option<u32>,
    /// The value wrongly chosen, learned or applied.
    pub value: Value,
    /// The votes to point at: for agreement, the two that were chosen.
    pub votes: Vec<Vote>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Finding {
    /// A value is chosen for the first time.
    Chosen {
        slot: Option<u32>,
        vote: Vote,
        quorum: NodeSet,
    },
    Violation(Violation),
}
