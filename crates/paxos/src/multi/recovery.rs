//! Phase 1: how a new leader repairs the log, slot by slot, until it is prepared.

use super::{Entry, Fact, Held, Leader, Message, Reason, Sequel, Server, Slot, Stage};
use crate::effects::Context;
use crate::{Ignored, NodeId, NodeSet};

impl Leader {
    /// Begins phase 1 for `slot`, which `members` govern.
    pub(super) fn ask(&mut self, cx: &mut Context, slot: Slot, members: NodeSet) -> Sequel {
        // A quorum of one membership need not meet a quorum of another.
        let is_new = members != self.members || self.stage == Stage::Prepared;
        if is_new {
            self.clear = NodeSet::EMPTY;
        }
        self.next = slot;
        self.members = members;
        self.stage = Stage::Asking {
            // Whoever held nothing after an earlier slot has answered for this one too.
            promised: self.clear,
            found: Held::Empty,
            is_overdue: false,
        };
        self.send_prepare(cx, members);
        match is_new {
            true => Sequel::NewMembers(members),
            false => Sequel::Repairing(slot),
        }
    }

    pub(super) fn send_prepare(&self, cx: &mut Context, to: NodeSet) {
        let ballot = self.ballot;
        let slot = self.next;
        cx.note(Fact::Began { ballot, slot });
        cx.send_to_servers(to, Message::Prepare { ballot, slot });
    }
}

/// A quorum's answer for one slot.
struct Finding {
    quorum: NodeSet,
    /// The highest that any of them reported.
    held: Held,
}

impl Leader {
    /// First stage: whether a promise tells the leader anything new. Notes *no more accepted*.
    fn admit(&mut self, sender: u8, answered: Slot, no_more_accepted: bool) -> Result<(), Ignored> {
        // A promise for an earlier slot speaks of this one only by *no more accepted*.
        let is_relevant = answered == self.next || no_more_accepted;
        if self.stage == Stage::Prepared || !is_relevant || !self.members.contains(sender) {
            Err(Ignored::LatePromise)
        } else if no_more_accepted && !self.clear.insert(sender) {
            Err(Ignored::Repeat)
        } else {
            Ok(())
        }
    }

    /// Second stage: adds the promise to those for the next slot.
    fn count(&mut self, sender: u8, answered: Slot, held: Held) -> Result<Finding, Ignored> {
        let Stage::Asking {
            promised, found, ..
        } = &mut self.stage
        else {
            // Between two questions, only those who hold nothing further on have answered.
            let quorum = self.clear;
            let held = Held::Empty;
            return Ok(Finding { quorum, held });
        };
        if answered == self.next && held > *found {
            *found = held;
        }
        if !promised.insert(sender) {
            return Err(Ignored::Repeat);
        }
        let quorum = *promised;
        let held = found.clone();
        Ok(Finding { quorum, held })
    }
}

impl Server {
    /// The answers to Prepare in the summary's `write`, for the leader's own ballot.
    pub(super) fn on_promise(
        &mut self,
        cx: &mut Context,
        sender: NodeId,
        answered: Slot,
        held: Held,
        no_more_accepted: bool,
    ) -> crate::Reason {
        let Some(leader) = &mut self.memory.leader else {
            return Ignored::OtherBallot.into();
        };
        let admitted = leader.admit(sender.number, answered, no_more_accepted);
        let finding = match admitted.and_then(|()| leader.count(sender.number, answered, held)) {
            Ok(finding) => finding,
            Err(why) => return why.into(),
        };
        let slot = leader.next;
        let have = finding.quorum.count();
        let need = cx.config.sizes_among(leader.members).phase1;
        if have < need {
            return Reason::CountedPromise { slot, have, need }.into();
        }
        let is_prepared = leader.clear.count() >= need;
        self.repair(cx, finding, is_prepared)
    }

    /// Third stage: adopts what the quorum reported, fills a hole with a no-op (*Paxos Made Simple*,
    /// §3), or finds that the log ends here.
    fn repair(&mut self, cx: &mut Context, finding: Finding, is_prepared: bool) -> crate::Reason {
        let first_unchosen = self.first_unchosen();
        let Some(leader) = &mut self.memory.leader else {
            return Ignored::OtherBallot.into();
        };
        let (Finding { quorum, held }, ballot, slot) = (finding, leader.ballot, leader.next);
        leader.stage = match is_prepared {
            true => Stage::Prepared,
            false => Stage::Repairing,
        };
        let reason = if let Some(entry) = held.entry() {
            leader.propose(cx, entry.clone(), quorum, first_unchosen);
            self.advance(cx);
            Reason::Adopted {
                slot,
                held,
                is_prepared,
            }
        } else if !is_prepared {
            leader.propose(cx, Entry::Noop, quorum, first_unchosen);
            Reason::FilledHole { slot }
        } else {
            let sequel = self.advance(cx);
            Reason::Prepared {
                ballot,
                quorum,
                sequel,
            }
        };
        reason.into()
    }
}
