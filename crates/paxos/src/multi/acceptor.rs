//! A server as acceptor.

use super::{Entry, Fact, Held, Message, Reason, Server, Slot};
use crate::effects::Context;
use crate::{Ballot, NodeId, Variant};

impl Server {
    /// The summary's Prepare: promise for all slots, and report on one.
    pub(super) fn on_prepare(
        &mut self,
        cx: &mut Context,
        leader: NodeId,
        ballot: Ballot,
        slot: Slot,
    ) -> Reason {
        if let Some(refusal) = self.refuse(cx, leader, ballot) {
            return refusal;
        }
        // The ballot already promised is answered too: the leader asks once for each slot it repairs.
        self.promise(cx, ballot);
        let held = self.disk.log.get(slot).clone();
        let no_more_accepted = self.disk.log.last() <= slot;
        cx.note(Fact::Promised { ballot, slot });
        cx.send(
            leader,
            Message::Promise {
                ballot,
                slot,
                held: held.clone(),
                no_more_accepted,
                first_unchosen: self.first_unchosen(),
            },
        );
        Reason::Promised {
            ballot,
            slot,
            held,
            no_more_accepted,
        }
    }

    /// The summary's Accept: vote, and learn from the leader's first unchosen slot.
    pub(super) fn on_accept(
        &mut self,
        cx: &mut Context,
        leader: NodeId,
        ballot: Ballot,
        slot: Slot,
        entry: Entry,
        leaders_first_unchosen: Slot,
    ) -> Reason {
        if let Some(refusal) = self.refuse(cx, leader, ballot) {
            return refusal;
        }
        self.promise(cx, ballot);
        // A vote that the log cannot record would be a lie; the leader is told why.
        if let Some(chosen) = self.disk.log.chosen(slot)
            && *chosen != entry
        {
            return self.tell_chosen(cx, leader, slot, chosen);
        }
        let held = Held::Accepted(ballot, entry.clone());
        self.disk.log.write(slot, held);
        cx.note(Fact::Voted {
            ballot,
            slot,
            entry: entry.clone(),
        });
        let (marked, dropped) = self.mark_chosen(cx, ballot, leaders_first_unchosen);
        cx.send(
            leader,
            Message::Accepted {
                ballot,
                slot,
                entry: entry.clone(),
                first_unchosen: self.first_unchosen(),
            },
        );
        dropped.unwrap_or(Reason::Voted {
            ballot,
            slot,
            entry,
            marked,
        })
    }

    /// The last clause of Accept. Returns how many slots it marked, and the reason if that ended its
    /// own leadership.
    fn mark_chosen(
        &mut self,
        cx: &mut Context,
        ballot: Ballot,
        end: Slot,
    ) -> (u32, Option<Reason>) {
        let mut marked = 0;
        let mut dropped = None;
        for slot in self.disk.log.open_below(end) {
            // The leader vouches only for what it asked for itself. A vote in another ballot may
            // be for an entry that lost.
            if let Held::Accepted(voted_in, entry) = self.disk.log.get(slot).clone()
                && (voted_in == ballot || cx.variant_applies(Variant::MarkAnyBallot))
            {
                marked += 1;
                dropped = self.learn_from_another(cx, slot, entry).or(dropped);
            }
        }
        (marked, dropped)
    }

    /// Rejects a ballot below the promise.
    pub(super) fn refuse(&self, cx: &mut Context, to: NodeId, ballot: Ballot) -> Option<Reason> {
        let promised = self.disk.promised.filter(|&promised| promised > ballot)?;
        cx.send(to, crate::Message::Reject { ballot, promised });
        Some(Reason::Rejected { ballot, promised })
    }

    fn promise(&mut self, cx: &mut Context, ballot: Ballot) {
        if self.disk.promised.replace(ballot) != Some(ballot) {
            self.redirect_waiting(cx, ballot);
        }
    }
}
