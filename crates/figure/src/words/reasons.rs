//! Puts the reasons of proposers, acceptors, learners and their clients into words.

use super::{Marked, Voice, bent_by};
use crate::wording::reasons::*;
use paxos::{BallotKind, Ignored, NodeId, Reason, Role, Trigger};
use sim::{Envelope, Event};

impl Voice<'_> {
    pub(super) fn explain(
        self,
        event: &Event,
        node: NodeId,
        received: Option<&Envelope>,
        reason: &Reason,
    ) -> String {
        let from = received.map_or(node, |envelope| envelope.from);
        let is_bent = bent_by(event).is_some();
        let is_basic = self.reel.run().scenario().settings.protocol == paxos::Protocol::Basic;
        let acceptors = |set| self.names(set, Role::Acceptor);
        match reason {
            Reason::Began {
                ballot,
                kind,
                trigger,
            } => {
                let text = match (trigger, kind) {
                    (Trigger::Told, BallotKind::Classic) => BEGAN,
                    (Trigger::Told, BallotKind::Fast) => BEGAN_FAST,
                    (Trigger::Timer, _) => BEGAN_AFTER_TIMER,
                    (Trigger::Collision, _) => BEGAN_AFTER_COLLISION,
                    (Trigger::Client | Trigger::Learner, _) => BEGAN_ON_REQUEST,
                };
                self.say(text, &[&node, ballot, &from])
            }
            Reason::CountedPromise { ballot, have, need } => {
                self.say(COUNTED_PROMISE, &[&node, ballot, have, need])
            }
            Reason::ProposedOwn { vote, quorum } => self.say(
                if is_bent {
                    PROPOSED_OWN_BENT
                } else {
                    PROPOSED_OWN
                },
                &[&node, &acceptors(*quorum), &Marked(&vote.value)],
            ),
            Reason::Adopted { pick, .. } if pick.vote.kind == BallotKind::Classic => {
                let text = match pick.contested {
                    _ if is_bent => ADOPTED_BENT,
                    true => ADOPTED_CONTESTED,
                    false => ADOPTED,
                };
                self.say(
                    text,
                    &[
                        &node,
                        &acceptors(pick.voters),
                        &Marked(&pick.vote.value),
                        &pick.vote.ballot,
                    ],
                )
            }
            Reason::Adopted { pick, quorum, .. } => self.say(
                ADOPTED_FAST,
                &[
                    &node,
                    &pick.vote.ballot,
                    &self.evidence(pick, *quorum, is_bent),
                    &acceptors(*quorum),
                ],
            ),
            Reason::Ready { ballot } => self.say(READY, &[&node, ballot]),
            Reason::Forwarded(vote) => self.say(FORWARDED, &[&node, &Marked(&vote.value)]),
            Reason::Opened { ballot, .. } => self.say(OPENED, &[&node, ballot]),
            Reason::NotedReject { ballot, promised } => {
                self.say(NOTED_REJECT, &[&node, &from, ballot, promised])
            }
            Reason::CountedVote { vote, have, need } => self.say(
                COUNTED_VOTE,
                &[&node, &Marked(&vote.value), &vote.ballot, have, need],
            ),
            Reason::Done(vote) => self.say(DONE, &[&node, &Marked(&vote.value)]),
            Reason::SawCollision { ballot } => self.say(SAW_COLLISION, &[&node, ballot]),
            Reason::Recovered {
                ballot,
                pick,
                trigger,
                quorum,
            } => {
                let text = if *trigger == Trigger::Timer {
                    RECOVERED_AFTER_TIMER
                } else {
                    RECOVERED
                };
                self.say(
                    text,
                    &[
                        &node,
                        ballot,
                        &self.evidence(pick, *quorum, is_bent),
                        &acceptors(*quorum),
                    ],
                )
            }
            Reason::KeptRequest(value) => self.say(KEPT_REQUEST, &[&node, &Marked(value)]),
            Reason::Answered(value) => self.say(ANSWERED, &[&node, &from, &Marked(value)]),
            Reason::Promised {
                ballot,
                last_vote: None,
            } => self.say(PROMISED, &[&node, ballot]),
            Reason::Promised {
                ballot,
                last_vote: Some(vote),
            } => self.say(
                PROMISED_WITH_VOTE,
                &[&node, ballot, &Marked(&vote.value), &vote.ballot],
            ),
            Reason::Rejected { ballot, promised } => self.say(REJECTED, &[&node, ballot, promised]),
            Reason::Voted(vote) => self.say(
                if is_bent { VOTED_BENT } else { VOTED },
                &[&node, &Marked(&vote.value), &vote.ballot],
            ),
            Reason::AwaitsClients { ballot } => self.say(AWAITS_CLIENTS, &[&node, ballot]),
            Reason::VotedForRequest(vote) => self.say(
                VOTED_FOR_REQUEST,
                &[&node, &Marked(&vote.value), &vote.ballot],
            ),
            Reason::Revoted {
                ballot,
                quorum,
                pick,
            } => self.say(
                REVOTED,
                &[
                    &node,
                    &acceptors(*quorum),
                    ballot,
                    &self.evidence(pick, *quorum, is_bent),
                ],
            ),
            Reason::Learned { vote, voters } => self.say(
                if is_bent { LEARNED_BENT } else { LEARNED },
                &[&node, &Marked(&vote.value), &vote.ballot, voters],
            ),
            Reason::Queried => self.say(QUERIED, &[&node]),
            Reason::Submitted(value) if is_basic => {
                self.say(ASKED_PROPOSER, &[&node, &Marked(value)])
            }
            Reason::Resubmitted(value) if is_basic => {
                self.say(ASKED_AGAIN, &[&node, &Marked(value)])
            }
            Reason::Submitted(value) => {
                let to_proposer = event
                    .sent
                    .iter()
                    .all(|envelope| envelope.to.role == Role::Proposer);
                self.say(
                    if to_proposer {
                        SUBMITTED_TO_PROPOSER
                    } else {
                        SUBMITTED
                    },
                    &[&node, &Marked(value)],
                )
            }
            Reason::Resubmitted(value) => self.say(RESUBMITTED, &[&node, &Marked(value)]),
            Reason::GotReply(value) => self.say(GOT_REPLY, &[&node, &Marked(value)]),
            Reason::Booted => self.say(BOOTED, &[&node]),
            Reason::Ignored(why) => {
                let why = self.word(match why {
                    Ignored::OtherBallot => OTHER_BALLOT,
                    Ignored::Repeat => REPEAT,
                    Ignored::LatePromise => LATE_PROMISE,
                    Ignored::AlreadyPromised => ALREADY_PROMISED,
                    Ignored::AlreadyVoted => ALREADY_VOTED,
                    Ignored::NoOpenBallot => NO_OPEN_BALLOT,
                    Ignored::Finished => FINISHED,
                    Ignored::Busy => BUSY,
                    Ignored::NothingToDo => NOTHING_TO_DO,
                });
                match received {
                    Some(envelope) => {
                        self.say(IGNORED, &[&node, &envelope.message.kind(), &from, &why])
                    }
                    None => self.say(IDLE_TIMER, &[&node, &why]),
                }
            }
            Reason::Multi(reason) => self.explain_in_log(event, node, reason),
        }
    }
}
