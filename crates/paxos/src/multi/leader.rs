//! A server as leader: holding a ballot, and phase 2.

use super::{Cause, Entry, Fact, Held, Message, Reason, Sequel, Server, Slot};
use crate::effects::Context;
use crate::{Ballot, Ignored, NodeId, NodeSet, Role, Variant};

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Leader {
    pub ballot: Ballot,
    pub stage: Stage,
    /// The membership that its phase 1 is about.
    pub members: NodeSet,
    /// The members that said *no more accepted*.
    pub clear: NodeSet,
    /// The first slot for which it has sent no `accept`.
    pub next: Slot,
    /// The slots that wait for votes, ascending.
    pub flights: Vec<Flight>,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Stage {
    /// Phase 1 for the next slot.
    Asking {
        promised: NodeSet,
        /// The highest that was reported.
        found: Held,
        is_overdue: bool,
    },
    /// Phase 2 for one slot; the next needs phase 1 again.
    Repairing,
    Prepared,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Flight {
    pub slot: Slot,
    pub entry: Entry,
    pub voters: NodeSet,
    /// It has seen a tick, so by the next one the answers are late.
    pub is_overdue: bool,
}

impl Leader {
    /// Sends `accept` for the next slot, which the promises of `quorum` cover.
    pub(super) fn propose(
        &mut self,
        cx: &mut Context,
        entry: Entry,
        quorum: NodeSet,
        first_unchosen: Slot,
    ) {
        let ballot = self.ballot;
        let slot = self.next;
        let flight = Flight {
            slot,
            entry,
            voters: NodeSet::EMPTY,
            is_overdue: false,
        };
        cx.note(Fact::Prepared {
            ballot,
            slot,
            quorum,
        });
        flight.send(cx, ballot, self.members, first_unchosen);
        self.flights.push(flight);
        self.next += 1;
    }
}

impl Flight {
    fn send(&self, cx: &mut Context, ballot: Ballot, members: NodeSet, first_unchosen: Slot) {
        cx.note(Fact::Asked { slot: self.slot });
        cx.send_to_servers(
            members.without(self.voters),
            Message::Accept {
                ballot,
                slot: self.slot,
                entry: self.entry.clone(),
                first_unchosen,
            },
        );
    }
}

impl Server {
    /// The summary's `write`, unprepared: a new round, from the first unchosen slot.
    pub(super) fn lead(&mut self, cx: &mut Context, is_elected: bool) -> Reason {
        self.disk.highest_round += 1;
        let ballot = Ballot::new(self.disk.highest_round, cx.me.number);
        let slot = self.first_unchosen();
        self.memory.leader = Some(Leader {
            ballot,
            stage: match cx.variant_applies(Variant::SkipPrepare) {
                true => Stage::Prepared,
                false => Stage::Repairing,
            },
            members: self.members(cx.config),
            clear: NodeSet::EMPTY,
            next: slot,
            flights: Vec::new(),
        });
        self.advance(cx);
        Reason::Began {
            ballot,
            slot,
            is_elected,
        }
    }

    /// The summary's `write`, prepared: sends whatever the leader may send now, within the alpha
    /// window of *Paxos Made Simple*, §3. Does nothing at a server that does not lead.
    pub(super) fn advance(&mut self, cx: &mut Context) -> Sequel {
        let log = &self.disk.log;
        let memory = &mut self.memory;
        let Some(leader) = &mut memory.leader else {
            return Sequel::Nothing;
        };
        let first_unchosen = log.first_unchosen();
        let memberships = &memory.machine.memberships;
        let is_covered = |leader: &Leader| {
            leader.stage == Stage::Prepared
                && leader.members == memberships.governing(cx.config, leader.next)
        };
        let flights = &mut leader.flights;
        flights.retain(|flight| log.chosen(flight.slot).is_none());

        let mut sequel = Sequel::Nothing;
        // Further on, an entry that is not chosen yet could decide who votes.
        while leader.next < first_unchosen + cx.config.alpha && is_covered(leader) {
            let (entry, step) = if !memory.waiting.is_empty() {
                let command = memory.waiting.remove(0);
                (Entry::Command(command), Sequel::Proposed(leader.next))
            } else if memberships.is_changing_at(leader.next) {
                (Entry::Noop, Sequel::Padded)
            } else {
                break;
            };
            leader.propose(cx, entry, leader.clear, first_unchosen);
            if sequel == Sequel::Nothing {
                sequel = step;
            }
        }
        let is_asking = matches!(leader.stage, Stage::Asking { .. });
        if leader.flights.is_empty() && !is_asking && !is_covered(leader) {
            let members = memberships.governing(cx.config, first_unchosen);
            return leader.ask(cx, first_unchosen, members);
        }
        sequel
    }

    /// The end of `write`: a quorum of votes in the leader's own ballot chooses the slot.
    pub(super) fn on_accepted(
        &mut self,
        cx: &mut Context,
        voter: NodeId,
        slot: Slot,
    ) -> crate::Reason {
        let Some(leader) = &mut self.memory.leader else {
            return Ignored::OtherBallot.into();
        };
        let Some(flight) = leader.flights.iter_mut().find(|flight| flight.slot == slot) else {
            return Ignored::Finished.into();
        };
        if !flight.voters.insert(voter.number) {
            return Ignored::Repeat.into();
        }
        let voters = flight.voters;
        let entry = flight.entry.clone();
        let have = voters.count();
        let need = cx.config.sizes_among(leader.members).phase2;
        if have < need {
            return Reason::CountedVote { slot, have, need }.into();
        }
        self.learn(cx, slot, entry.clone());
        let sequel = self.advance(cx);
        // No `accept` is leaving to carry the news. Late voters are told when they answer.
        if !matches!(sequel, Sequel::Proposed(_) | Sequel::Padded) {
            for voter in voters.nodes(Role::Server) {
                self.send_success(cx, voter, slot);
            }
        }
        let is_repeat = self.memory.machine.is_repeat(slot);
        Reason::Chose {
            slot,
            entry,
            is_repeat,
            sequel,
        }
        .into()
    }

    /// In `write`, an answer that names a higher ballot ends the leader's own.
    pub(super) fn on_reject(
        &mut self,
        cx: &mut Context,
        ballot: Ballot,
        promised: Ballot,
    ) -> crate::Reason {
        self.see(promised);
        if self.ballot() != Some(ballot) {
            return Ignored::OtherBallot.into();
        }
        self.memory.leader = None;
        self.redirect_waiting(cx, promised);
        let cause = Cause::Rejected { promised };
        Reason::Dropped { ballot, cause }.into()
    }

    /// `None` if it did not lead. The next ballot waits for a tick, which keeps duels slow.
    pub(super) fn drop_ballot(&mut self, cause: Cause) -> Option<Reason> {
        let ballot = self.memory.leader.take()?.ballot;
        Some(Reason::Dropped { ballot, cause })
    }

    /// On a tick: asks again, in the same ballot, whoever has been silent for a whole period.
    pub(super) fn resend(&mut self, cx: &mut Context) -> Option<Reason> {
        let first_unchosen = self.first_unchosen();
        let leader = self.memory.leader.as_mut()?;
        let mut first = None;
        for flight in &mut leader.flights {
            if std::mem::replace(&mut flight.is_overdue, true) {
                flight.send(cx, leader.ballot, leader.members, first_unchosen);
                first.get_or_insert(flight.slot);
            }
        }
        if let Stage::Asking {
            promised,
            is_overdue,
            ..
        } = &mut leader.stage
            && std::mem::replace(is_overdue, true)
        {
            let silent = leader.members.without(*promised);
            leader.send_prepare(cx, silent);
            first = Some(leader.next);
        }
        first.map(|slot| Reason::Resent { slot })
    }
}
