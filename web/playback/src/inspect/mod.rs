//! A node or a message from the inside, as rows of words .

mod rules;
mod servers;

pub use rules::rules;

use crate::wording::inspector::*;
use figure::words::{Prose, Voice};
use paxos::basic::{Phase, Reports};
use paxos::{Ballot, Message, Node, NodeId, Role, Value, Vote};
use sim::text::Text;
use sim::{Envelope, Host, World};

pub struct Field {
    pub is_on_disk: bool,
    pub name: &'static Text,
    pub value: Prose,
}

pub fn message_fields(voice: Voice, envelope: &Envelope) -> Vec<(&'static Text, Prose)> {
    let mut rows = vec![
        (FROM, voice.prose(&[&envelope.from])),
        (TO, voice.prose(&[&envelope.to])),
        (SENT_IN, voice.prose(&[&(envelope.sent_in + 1)])),
    ];
    match &envelope.message {
        Message::Promise { last_vote, .. } => {
            rows.push((LAST_VOTE, vote(voice, last_vote.as_ref())))
        }
        Message::Reject { promised, .. } => rows.push((PROMISED, voice.prose(&[promised]))),
        Message::Any { quorum, .. } if !quorum.is_empty() => {
            rows.push((LISTENS_TO, voice.names(*quorum, Role::Acceptor)))
        }
        Message::Multi(message) => rows.extend(servers::message_fields(voice, message)),
        _ => {}
    }
    rows
}

/// Those of every role that the node's machine plays.
pub fn fields(voice: Voice, world: &World, id: NodeId) -> Vec<Field> {
    let hosts = world.names().roles_of(id).filter_map(|id| world.host(id));
    let mut fields = Vec::from_iter(hosts.clone().flat_map(|host| of_role(voice, world, host)));
    let state = hosts.take(1).map(|host| match host.timer {
        _ if !host.is_up => DOWN,
        Some(_) => TIMER_SET,
        None => UP,
    });
    fields.extend(state.map(|state| Field {
        is_on_disk: false,
        name: MACHINE,
        value: voice.tell(state, &[]),
    }));
    fields
}

fn of_role(voice: Voice, world: &World, host: &Host) -> Vec<Field> {
    let disk = |name, value| Field {
        is_on_disk: true,
        name,
        value,
    };
    let memory = |name, value| Field {
        is_on_disk: false,
        name,
        value,
    };
    let value = |value: &Option<Value>| voice.join(value, "").or_dash();
    let ballot = |ballot: Option<Ballot>| voice.join(ballot, "").or_dash();
    match &host.node {
        Node::Acceptor(acceptor) => vec![
            disk(PROMISED, ballot(acceptor.disk.promised)),
            disk(LAST_VOTE, vote(voice, acceptor.disk.vote.as_ref())),
            memory(
                OPEN_BALLOT,
                ballot(acceptor.open.as_ref().map(|open| open.ballot)),
            ),
        ],
        Node::Proposer(proposer) => {
            let (phase, heard) = match &proposer.memory.phase {
                Phase::Idle => (IDLE, Prose::default()),
                Phase::Preparing { promises, .. } => (PREPARING, reports(voice, promises)),
                Phase::Ready { .. } => (READY, Prose::default()),
                Phase::Accepting { voters, .. } => {
                    (ACCEPTING, voice.names(*voters, Role::Acceptor))
                }
                Phase::Fast(round) => (LISTENING, reports(voice, &round.votes)),
                Phase::Done(_) => (DONE, Prose::default()),
            };
            vec![
                disk(HIGHEST_ROUND, voice.prose(&[&proposer.disk.highest_round])),
                memory(OWN_VALUE, value(&proposer.memory.own)),
                memory(BALLOT, ballot(proposer.memory.phase.ballot())),
                memory(PHASE, voice.tell(phase, &[])),
                memory(HEARD, heard.or_dash()),
            ]
        }
        Node::Learner(learner) => {
            let counts = learner.tally.0.iter().map(|count| {
                let voters = voice.names(count.voters, Role::Acceptor);
                voice.prose(&[&vote(voice, Some(&count.vote)), &": ", &voters])
            });
            vec![
                memory(VOTES_SEEN, voice.join(counts, "; ").or_dash()),
                memory(LEARNED, value(&learner.learned)),
            ]
        }
        Node::Client(client) => vec![
            memory(OWN_VALUE, value(&client.wants)),
            memory(TOLD, value(&client.outcome)),
        ],
        _ => servers::fields(voice, world, host),
    }
}

fn vote(voice: Voice, vote: Option<&Vote>) -> Prose {
    let told = vote.map(|vote| voice.tell(IN_BALLOT, &[&vote.value, &vote.ballot]));
    told.unwrap_or_default().or_dash()
}

fn reports(voice: Voice, reports: &Reports) -> Prose {
    let each = reports.0.iter().map(|(number, reported)| {
        let acceptor = Role::Acceptor.node(*number);
        voice.prose(&[&acceptor, &": ", &vote(voice, reported.as_ref())])
    });
    voice.join(each, "; ")
}
