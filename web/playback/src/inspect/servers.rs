//! Multi-Paxos servers, their clients and their messages.

use super::Field;
use crate::wording::inspector::*;
use figure::stage::server_role;
use figure::words::{Prose, Voice, state_text};
use paxos::multi::{Client, Message, Server, Stage};
use paxos::{MessageKind, Node, NodeId, Role};
use sim::text::Text;
use sim::{Host, World};

/// Of a list that can grow without end, this many are shown.
const MOST_LISTED: usize = 4;

pub fn fields(voice: Voice, world: &World, host: &Host) -> Vec<Field> {
    let (rows, on_disk) = match &host.node {
        Node::Server(server) => (server_rows(voice, world, host.id, server), 4),
        Node::LogClient(client) => (client_rows(voice, client), 2),
        _ => (Vec::new(), 0),
    };
    let field = |(index, (name, value)): (usize, (_, Prose))| Field {
        is_on_disk: index < on_disk,
        name,
        value: value.or_dash(),
    };
    rows.into_iter().enumerate().map(field).collect()
}

fn server_rows(
    voice: Voice,
    world: &World,
    id: NodeId,
    server: &Server,
) -> Vec<(&'static Text, Prose)> {
    let log = &server.disk.log;
    let memory = &server.memory;
    let last_slots = log.last().saturating_sub(MOST_LISTED as u32) + 1..log.last() + 1;
    let servers = |set| voice.names(set, Role::Server).or_dash();
    let mut heard = Vec::new();
    if let Some(leader) = &memory.leader {
        if let Stage::Asking { promised, .. } = leader.stage {
            heard.push(voice.prose(&[
                &MessageKind::Promise,
                &" #",
                &leader.next,
                &" ",
                &servers(promised),
            ]));
        }
        for flight in leader.flights.iter().take(MOST_LISTED) {
            let voters = servers(flight.voters);
            heard.push(voice.prose(&[&MessageKind::Accepted, &" #", &flight.slot, &" ", &voters]));
        }
    }
    let log_end = last_slots.map(|slot| voice.prose(&[&"#", &slot, &" ", log.get(slot)]));
    vec![
        (PROMISED, voice.join(server.disk.promised, "")),
        (HIGHEST_ROUND, voice.prose(&[&server.disk.highest_round])),
        (LOG_END, voice.join(log_end, " · ")),
        (FIRST_UNCHOSEN_SLOT, voice.prose(&[&log.first_unchosen()])),
        (ROLE, voice.tell(server_role(world, id, server), &[])),
        (BALLOT, voice.join(server.ballot(), "")),
        (ANSWERS, voice.join(heard, " · ")),
        (WAITING, voice.join(&memory.waiting, " ")),
        (MEMBERS, servers(server.members(&world.config))),
        (STATE_MACHINE, voice.prose(&[&state_text(server)])),
        (PATIENCE, voice.prose(&[&memory.election.patience])),
    ]
}

fn client_rows(voice: Voice, client: &Client) -> Vec<(&'static Text, Prose)> {
    let queue = &client.disk.queue;
    let listed = queue.iter().take(MOST_LISTED).map(|(command, _)| command);
    let more = if queue.len() > MOST_LISTED {
        " …"
    } else {
        ""
    };
    let server = client.memory.server.map(|number| Role::Server.node(number));
    vec![
        (LAST_NUMBER, voice.prose(&[&client.disk.numbered])),
        (WAITING, voice.prose(&[&voice.join(listed, " "), &more])),
        (LAST_SERVER, voice.join(server, "")),
    ]
}

pub fn message_fields(voice: Voice, message: &Message) -> Vec<(&'static Text, Prose)> {
    let mut rows = Vec::new();
    if let Message::Promise {
        held,
        no_more_accepted,
        ..
    } = message
    {
        rows.push((ENTRY, voice.prose(&[held])));
        rows.push((
            LATER_SLOTS,
            voice.tell(if *no_more_accepted { NO_MORE } else { HAS_MORE }, &[]),
        ));
    } else if let Some(entry) = message.entry() {
        rows.push((ENTRY, voice.prose(&[entry])));
    }
    if let Some(command) = message.command() {
        let client = Role::Client.node(command.client);
        rows.push((
            COMMAND,
            voice.prose(&[&client, &" #", &command.number, &" ", command]),
        ));
    }
    if let Some(slot) = message.first_unchosen() {
        rows.push((FIRST_UNCHOSEN_SLOT, voice.prose(&[&slot])));
    }
    rows
}
