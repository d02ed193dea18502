//! Counts message delays, so that a reader can see two against three.

use crate::Snapshot;
use paxos::{NodeId, Reason};
use sim::{Envelope, Run};

/// How many messages, one after another, lead from a client's request up to and including this one.
/// None if a timer or an instruction lies between.
pub fn delays<'a>(run: &'a Run, mut envelope: &'a Envelope) -> Option<u8> {
    for count in 1..10 {
        let cause = &run.events()[envelope.sent_in as usize];
        if let Some(Reason::Submitted(_)) = cause.reason() {
            return Some(count);
        }
        envelope = cause.landed()?;
    }
    None
}

/// The message delays from a client's request to what a learner has learned by now.
pub fn delays_to_learn(snapshot: &Snapshot, learner: NodeId) -> Option<u8> {
    let mut past = snapshot.run().events()[..snapshot.position()].iter().rev();
    let learned = past.find(|event| {
        event.node() == Some(learner) && matches!(event.reason(), Some(Reason::Learned { .. }))
    })?;
    delays(snapshot.run(), learned.landed()?)
}
