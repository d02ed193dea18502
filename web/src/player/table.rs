//! The picture as text, for those who cannot see it or would rather read.

use super::Outcome;
use crate::env::use_env;
use crate::prose::prose;
use crate::wording::player::*;
use figure::Moment;
use figure::stage::server_role;
use figure::words::{Argument, Prose, Voice, state_text};
use paxos::{Protocol, Role};
use playback::inspect;
use playback::wording::inspector::{FIRST_UNCHOSEN_SLOT, MEMBERS, PROMISED, ROLE, STATE_MACHINE};
use sim::World;
use sim::text::Text;
use yew::prelude::*;

/// Only the latest, as a long run has thousands.
const MOST_BALLOTS: usize = 20;
const MOST_SLOTS: u32 = 50;

#[derive(PartialEq, Properties)]
pub struct TablesProps {
    pub moment: Moment,
}

/// It covers the picture, and scrolls.
#[component]
pub fn Tables(TablesProps { moment }: &TablesProps) -> Html {
    let world = &*moment.world;
    let voice = moment.voice(use_env().lang);
    let tables = match world.config.protocol {
        Protocol::Multi => [servers(voice, world), slots(voice, world)],
        Protocol::Basic | Protocol::Fast => [nodes(voice, world), ballots(voice, world)],
    };
    html! {
        <div class="sheet" tabindex="0" role="group" aria-label={voice.word(AS_TABLE)}>
            <Outcome moment={moment.clone()} />
            { for tables }
        </div>
    }
}

pub fn cells(voice: Voice, row: &[&dyn Argument]) -> Vec<Prose> {
    row.iter().map(|&cell| voice.prose(&[cell])).collect()
}

/// The first cell heads each row.
pub fn table(class: &'static str, headings: &[String], rows: &[Vec<Prose>]) -> Html {
    html! {
        <table {class}>
            <tr>for heading in headings { <th scope="col">{ heading }</th> }</tr>
            for cells in rows {
                <tr>
                    <th scope="row">{ prose(&cells[0]) }</th>
                    for cell in &cells[1..] { <td>{ prose(cell) }</td> }
                </tr>
            }
        </table>
    }
}

fn headings(voice: Voice, texts: &[&Text]) -> Vec<String> {
    texts
        .iter()
        .map(|text| voice.word(text).to_owned())
        .collect()
}

fn nodes(voice: Voice, world: &World) -> Html {
    let rows = world
        .hosts
        .iter()
        .filter(|host| voice.reel.machine(host.id) == host.id)
        .map(|host| {
            let fields = inspect::fields(voice, world, host.id).into_iter();
            let fields = fields.map(|field| voice.prose(&[field.name, &": ", &field.value]));
            cells(voice, &[&host.id, &voice.join(fields, "; ")])
        });
    table("", &headings(voice, &[NODE, STATE]), &Vec::from_iter(rows))
}

fn ballots(voice: Voice, world: &World) -> Html {
    let records = &world.observer.ledger.ballots;
    let names = |set| voice.names(set, Role::Acceptor);
    let rows = records[records.len().saturating_sub(MOST_BALLOTS)..]
        .iter()
        .map(|record| {
            let votes = record.votes.iter().map(|votes| {
                let chosen = votes
                    .chosen_by
                    .map(|_| format!(" ({})", voice.word(CHOSEN)));
                let chosen = chosen.unwrap_or_default();
                voice.prose(&[&votes.vote.value, &chosen, &": ", &names(votes.voters)])
            });
            cells(
                voice,
                &[
                    &record.ballot,
                    &names(record.promised),
                    &voice.join(votes, "; "),
                ],
            )
        });
    table(
        "",
        &headings(voice, &[BALLOT, PROMISES, VOTES]),
        &Vec::from_iter(rows),
    )
}

fn servers(voice: Voice, world: &World) -> Html {
    let rows = world.config.nodes(Role::Server).filter_map(|id| {
        let server = world.server(id)?;
        Some(cells(
            voice,
            &[
                &id,
                server_role(world, id, server),
                &voice.join(server.disk.promised, "").or_dash(),
                &server.first_unchosen(),
                &state_text(server),
            ],
        ))
    });
    let headings = headings(
        voice,
        &[NODE, ROLE, PROMISED, FIRST_UNCHOSEN_SLOT, STATE_MACHINE],
    );
    table("", &headings, &Vec::from_iter(rows))
}

fn slots(voice: Voice, world: &World) -> Html {
    let log = &world.observer.log;
    let ids = world.config.nodes(Role::Server);
    let rows = (log.last().saturating_sub(MOST_SLOTS) + 1..=log.last()).map(|slot| {
        let members = log.memberships.governing(&world.config, slot);
        let copies = ids
            .clone()
            .filter_map(|id| Some(voice.prose(&[world.server(id)?.disk.log.get(slot)])));
        [voice.prose(&[&slot]), voice.names(members, Role::Server)]
            .into_iter()
            .chain(copies)
            .collect()
    });
    let mut headings = headings(voice, &[LOG, MEMBERS]);
    headings.extend(ids.clone().map(|id| voice.reel.name(id)));
    table("", &headings, &Vec::from_iter(rows))
}
