use crate::basic::{Acceptor, Reports};
use crate::effects::Context;
use crate::{
    Ballot, BallotKind, Fact, Ignored, Message, NodeId, NodeSet, Reason, Recovery, Role, Value,
    Vote,
};

/// A fast ballot in which an acceptor may vote for a client's request.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct OpenBallot {
    pub ballot: Ballot,
    pub coordinator: NodeId,
    /// Uncoordinated recovery only: whose votes decide the recovery value.
    pub quorum: NodeSet,
    /// Uncoordinated recovery only: the votes heard, its own among them.
    pub heard: Reports,
}

impl Acceptor {
    /// §3.1: `any` is a phase 2a message that leaves the value open.
    pub(crate) fn on_any(
        &mut self,
        cx: &mut Context,
        coordinator: NodeId,
        ballot: Ballot,
        quorum: NodeSet,
    ) -> Reason {
        if let Some(promised) = self.promise_above(ballot) {
            return Self::reject(cx, coordinator, ballot, promised);
        }
        self.raise_promise(ballot);
        self.open.get_or_insert(OpenBallot {
            ballot,
            coordinator,
            quorum,
            heard: Reports::default(),
        });
        Reason::AwaitsClients { ballot }
    }

    /// §3.1: after `any`, a request counts as the coordinator's `accept`, but only once.
    pub(crate) fn on_request(&mut self, cx: &mut Context, value: Value) -> Reason {
        let Some(OpenBallot {
            ballot,
            coordinator,
            ..
        }) = self.open
        else {
            return Ignored::NoOpenBallot.into();
        };
        let has_voted = self
            .disk
            .vote
            .as_ref()
            .is_some_and(|last| last.ballot >= ballot);
        let vote = Vote {
            ballot,
            kind: BallotKind::Fast,
            value,
        };
        if has_voted || !self.cast(cx, coordinator, &vote) {
            return Ignored::AlreadyVoted.into();
        }
        if cx.config.recovery == Recovery::Uncoordinated {
            let me = cx.me;
            for peer in cx.config.nodes(Role::Acceptor).filter(|&peer| peer != me) {
                cx.send(peer, Message::Accepted(vote.clone()));
            }
            if let revoted @ Reason::Revoted { .. } = self.on_peer_vote(cx, me, vote.clone()) {
                return revoted;
            }
        }
        Reason::VotedForRequest(vote)
    }

    /// §3.2, uncoordinated recovery. Every acceptor picks from the votes of the same quorum, so all
    /// pick the same value, and it is the one a coordinator would have picked from them.
    pub(crate) fn on_peer_vote(&mut self, cx: &mut Context, peer: NodeId, vote: Vote) -> Reason {
        let Some(open) = self.open.as_mut().filter(|open| open.ballot == vote.ballot) else {
            return Ignored::OtherBallot.into();
        };
        if open.heard.senders().contains(peer.number) {
            return Ignored::Repeat.into();
        }
        open.heard.add(cx.config, peer, Some(vote.clone()));

        let OpenBallot {
            coordinator,
            quorum,
            ..
        } = *open;
        let is_split = open.heard.votes().any(|other| other.value != vote.value);
        let has_quorum = quorum.without(open.heard.senders()).is_empty();
        let pick = (is_split && has_quorum)
            .then(|| open.heard.only_from(quorum).pick(cx))
            .flatten();
        let Some(pick) = pick else {
            let voters = open.heard.voters(&vote);
            return Reason::CountedVote {
                vote,
                have: voters.count(),
                need: cx.config.votes(BallotKind::Fast).need(voters),
            };
        };

        let ballot = vote.ballot.successor();
        let kind = BallotKind::Fast;
        self.open = None;
        cx.note(Fact::Prepared {
            ballot,
            kind,
            quorum,
        });
        if !self.cast(
            cx,
            coordinator,
            &Vote {
                ballot,
                kind,
                value: pick.vote.value.clone(),
            },
        ) {
            return Ignored::AlreadyVoted.into();
        }
        Reason::Revoted {
            ballot,
            quorum,
            pick,
        }
    }
}
