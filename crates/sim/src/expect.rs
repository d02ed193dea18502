//! Checks `expect` lines against a world.

use crate::scenario::wording::EXPECTATION_FAILED;
use crate::scenario::{EntryText, Expectation, fits};
use crate::text::join;
use crate::{Problem, World};
use paxos::multi::{Action, Entry, Held, Server, Slot};
use paxos::{Ballot, Node, NodeId, Role, Value, Vote};

/// A failure lists this many more values than were expected.
const MOST_EXTRA: usize = 20;

impl Expectation {
    /// The error says what was found instead.
    pub fn check(&self, world: &World) -> Result<(), Problem> {
        let kinds = || {
            world
                .observer
                .violations
                .iter()
                .map(|violation| violation.kind)
        };
        // A ballot that fits is taken as it was given, and any other is shown in full.
        let as_given = |ballot| {
            self.ballot()
                .filter(|&given| fits(given, ballot))
                .unwrap_or(ballot)
        };
        let found = match *self {
            Expectation::Chosen(ref wanted) => {
                Expectation::Chosen(start_of(world.chosen(), wanted))
            }
            Expectation::Learned(learner, _) => {
                Expectation::Learned(learner, world.learned(learner).cloned())
            }
            Expectation::Vote(acceptor, _) => Expectation::Vote(
                acceptor,
                world
                    .last_vote(acceptor)
                    .map(|vote| (as_given(vote.ballot), vote.value.clone())),
            ),
            Expectation::Promised(node, _) => {
                Expectation::Promised(node, world.promised(node).map(as_given))
            }
            Expectation::Slot(slot, _) => {
                let chosen = world
                    .observer
                    .log
                    .slot(slot)
                    .and_then(|record| record.chosen_entry());
                Expectation::Slot(slot, chosen.map(EntryText::from))
            }
            Expectation::VoteInSlot(server, slot, _) => {
                let vote = world.vote_in_slot(server, slot);
                Expectation::VoteInSlot(
                    server,
                    slot,
                    vote.map(|(ballot, entry)| (as_given(ballot), entry.into())),
                )
            }
            Expectation::Leader(server) => {
                let leads = |id: &NodeId| world.server(*id).and_then(Server::ballot).is_some();
                Expectation::Leader(
                    server
                        .into_iter()
                        .chain(world.config.nodes(Role::Server))
                        .find(leads),
                )
            }
            Expectation::Applied(server, ref wanted) => {
                let applied = world.server(server).into_iter().flat_map(Server::applied);
                Expectation::Applied(server, start_of(applied, wanted))
            }
            Expectation::Violation(kind) if kinds().any(|found| found == kind) => return Ok(()),
            Expectation::Safe | Expectation::Violation(_) if kinds().next().is_none() => {
                Expectation::Safe
            }
            Expectation::Safe | Expectation::Violation(_) => {
                return Err(self.failure(world, &format!("violation {}", join(kinds(), ", "))));
            }
        };
        if found == *self {
            Ok(())
        } else {
            Err(self.failure(world, &world.names().printer().expectation(&found)))
        }
    }

    fn failure(&self, world: &World, found: &str) -> Problem {
        let wanted = world.names().printer().expectation(self);
        Problem::new(
            EXPECTATION_FAILED,
            &[&format!("expect {wanted}"), &format!("“{found}”")],
        )
    }
}

/// Enough of a list to tell whether it is the wanted one. A failure quotes it, and a log may be long.
fn start_of<'a>(mut found: impl Iterator<Item = &'a Value>, wanted: &[Value]) -> Vec<Value> {
    let mut start = Vec::from_iter(found.by_ref().take(wanted.len() + MOST_EXTRA).cloned());
    start.extend(found.next().map(|_| "…".into()));
    start
}

impl From<&Entry> for EntryText {
    fn from(entry: &Entry) -> EntryText {
        match entry.command().map(|command| &command.action) {
            None => EntryText::Noop,
            Some(Action::Text(text)) => EntryText::Command(text.clone()),
            Some(&Action::Members(members)) => EntryText::Members(members),
        }
    }
}

impl World {
    /// In the order first chosen.
    pub fn chosen_values(&self) -> Vec<Value> {
        self.chosen().cloned().collect()
    }

    fn chosen(&self) -> impl Iterator<Item = &Value> {
        self.observer
            .chosen
            .iter()
            .map(|vote| &vote.value)
            .chain(&self.observer.log.commands)
    }

    pub fn server(&self, id: NodeId) -> Option<&Server> {
        match &self.host(id)?.node {
            Node::Server(server) => Some(server),
            _ => None,
        }
    }

    pub fn learned(&self, learner: NodeId) -> Option<&Value> {
        match &self.host(learner)?.node {
            Node::Learner(learner) => learner.learned.as_ref(),
            _ => None,
        }
    }

    /// Of an acceptor or a server.
    pub(crate) fn promised(&self, voter: NodeId) -> Option<Ballot> {
        match &self.host(voter)?.node {
            Node::Acceptor(acceptor) => acceptor.disk.promised,
            Node::Server(server) => server.disk.promised,
            _ => None,
        }
    }

    /// A log keeps no ballot for a chosen slot, so there the observer is asked what the server voted for.
    pub fn vote_in_slot(&self, id: NodeId, slot: Slot) -> Option<(Ballot, &Entry)> {
        match self.server(id)?.disk.log.get(slot) {
            Held::Empty => None,
            Held::Accepted(ballot, entry) => Some((*ballot, entry)),
            Held::Chosen(_) => {
                let record = self.observer.log.slot(slot)?;
                let votes = record
                    .ledger
                    .ballots
                    .iter()
                    .flat_map(|ballot| &ballot.votes);
                let last = &votes
                    .rev()
                    .find(|votes| votes.voters.contains(id.number))?
                    .vote;
                Some((last.ballot, record.entry(&last.value)?))
            }
        }
    }

    /// Those that have begun.
    pub(crate) fn ballots_of_round(&self, round: u32) -> impl Iterator<Item = Ballot> {
        let records = &self.observer.ledger.ballots;
        let of_log = &self.observer.log.ballots;
        let records = &records[records.partition_point(|record| record.ballot.round < round)..];
        let of_log = &of_log[of_log.partition_point(|ballot| ballot.round < round)..];
        // One of the two is empty.
        let ballots = records.iter().map(|record| &record.ballot).chain(of_log);
        ballots.copied().take_while(move |it| it.round == round)
    }

    pub fn last_vote(&self, acceptor: NodeId) -> Option<&Vote> {
        match &self.host(acceptor)?.node {
            Node::Acceptor(acceptor) => acceptor.disk.vote.as_ref(),
            _ => None,
        }
    }
}
