use crate::basic::{Phase, Proposer, Reports, Tally};
use crate::effects::Context;
use crate::{
    Ballot, BallotKind, Config, Fact, Ignored, Message, NodeId, NodeSet, Reason, Recovery, Role,
    Trigger, Value, Variant, Vote, Wait,
};

/// A fast ballot after `any`, as its coordinator sees it.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct FastRound {
    pub ballot: Ballot,
    pub votes: Reports,
    /// Votes in the ballot's successor, cast in uncoordinated recovery.
    pub revotes: Tally,
}

impl FastRound {
    /// Observation 4 of §3.1: whether no value can reach a fast quorum, even with every acceptor
    /// not yet heard.
    fn has_collided(&self, config: &Config) -> bool {
        let votes = &self.votes;
        votes.are_enough(config) && !votes.votes().any(|vote| votes.may_have_won(config, vote))
    }
}

impl Proposer {
    /// §3.1: where phase 2a may pick any value, it may send `any` instead.
    pub(crate) fn open(&mut self, cx: &mut Context, ballot: Ballot, quorum: NodeSet) -> Reason {
        self.memory.phase = Phase::Fast(FastRound {
            ballot,
            votes: Reports::default(),
            revotes: Tally::default(),
        });
        let named = if cx.config.recovery == Recovery::Uncoordinated {
            quorum
        } else {
            NodeSet::EMPTY
        };
        cx.broadcast(
            Role::Acceptor,
            &Message::Any {
                ballot,
                quorum: named,
            },
        );
        match self.memory.own {
            // Nothing is late until some client has spoken.
            None => cx.cancel_timer(),
            // One has, but the acceptors could not vote for it yet. Its retry gets the first chance.
            Some(_) => cx.set_timer(Wait::Votes),
        }
        Reason::Opened { ballot, quorum }
    }

    /// Keeps a client's value, in case a later phase 1 finds no vote, and starts the clock on it.
    fn take_up(&mut self, cx: &mut Context, value: &Value) {
        if self.memory.own.is_none() {
            self.memory.own = Some(value.clone());
            cx.set_timer(Wait::Ballot);
        }
    }

    /// §3.2: the coordinator hears the votes too, and so sees a collision.
    pub(crate) fn on_fast_vote(
        &mut self,
        cx: &mut Context,
        acceptor: NodeId,
        vote: Vote,
    ) -> Reason {
        let Phase::Fast(round) = &mut self.memory.phase else {
            return Ignored::OtherBallot.into();
        };
        let config = cx.config;
        let had_collided = round.has_collided(config);
        let voters = if vote.ballot == round.ballot {
            if round.votes.senders().contains(acceptor.number) {
                return Ignored::Repeat.into();
            }
            round.votes.add(cx.config, acceptor, Some(vote.clone()));
            round.votes.voters(&vote)
        } else if vote.ballot == round.ballot.successor() {
            let count = round.revotes.count_of(&vote);
            if !count.voters.insert(acceptor.number) {
                return Ignored::Repeat.into();
            }
            count.voters
        } else {
            return Ignored::OtherBallot.into();
        };
        let collided = (!had_collided && round.has_collided(config)).then(|| round.votes.clone());
        self.take_up(cx, &vote.value);
        match collided {
            None => self.count_vote(cx, vote, voters),
            Some(_) if cx.config.recovery == Recovery::Uncoordinated => Reason::SawCollision {
                ballot: vote.ballot,
            },
            Some(votes) => self.recover(cx, vote.ballot, &votes, Trigger::Collision),
        }
    }

    /// Leaves the fast ballot `stuck` for a classic one (§3.3, CA2′). In coordinated recovery its
    /// votes serve as the promises of the next (§3.2).
    pub(crate) fn recover(
        &mut self,
        cx: &mut Context,
        stuck: Ballot,
        votes: &Reports,
        trigger: Trigger,
    ) -> Reason {
        // In uncoordinated recovery the successor belongs to the acceptors.
        let skips_phase1 =
            cx.config.recovery == Recovery::Coordinated && votes.are_enough(cx.config);
        let Some(pick) = skips_phase1.then(|| votes.pick(cx)).flatten() else {
            return self.begin_classic(cx, trigger);
        };
        // A vote in `stuck` says all that a promise would only if no ballot lies in between.
        let ballot = if cx.variant_applies(Variant::RecoverySkipsBallots) {
            self.claim_ballot(cx, self.disk.highest_round + 1)
        } else {
            stuck.successor()
        };
        let kind = BallotKind::Classic;
        let quorum = votes.senders();
        cx.note(Fact::Prepared {
            ballot,
            kind,
            quorum,
        });
        self.ask_for_votes(
            cx,
            Vote {
                ballot,
                kind,
                value: pick.vote.value.clone(),
            },
        );
        cx.set_timer(Wait::Ballot);
        Reason::Recovered {
            ballot,
            quorum,
            pick,
            trigger,
        }
    }

    /// The classic path: a client asks the proposer, by choice or because the fast path was silent.
    pub(crate) fn on_request(&mut self, cx: &mut Context, client: NodeId, value: Value) -> Reason {
        if let Phase::Done(vote) = &self.memory.phase {
            cx.send(client, Message::Reply(vote.value.clone()));
            return Reason::Answered(vote.value.clone());
        }
        self.take_up(cx, &value);
        match self.memory.phase {
            Phase::Idle => self.begin_classic(cx, Trigger::Client),
            Phase::Ready { ballot } => {
                let vote = Vote {
                    ballot,
                    kind: BallotKind::Classic,
                    value,
                };
                self.ask_for_votes(cx, vote.clone());
                Reason::Forwarded(vote)
            }
            _ => Reason::KeptRequest(value),
        }
    }
}
