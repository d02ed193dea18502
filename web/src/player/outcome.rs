//! What is chosen and what is learned, at the present position.

use super::table::{cells, table};
use crate::env::use_env;
use crate::prose::prose;
use crate::wording::player::*;
use figure::Moment;
use figure::words::{DASH, Prose, Voice};
use paxos::Role;
use playback::wording::inspector::IN_BALLOT;
use sim::World;
use sim::text::Text;
use yew::prelude::*;

const MOST_COMMANDS: usize = 5;

#[derive(PartialEq, Properties)]
pub struct OutcomeProps {
    pub moment: Moment,
}

#[component]
pub fn Outcome(OutcomeProps { moment }: &OutcomeProps) -> Html {
    let world = &*moment.world;
    let voice = moment.voice(use_env().lang);
    html! {
        <div class="outcome">
            { if world.config.protocol.has_log() { log(voice, world) } else { decision(voice, world) } }
            for violation in &world.observer.violations {
                <p class="violation" data-violation={violation.kind.name()}>{ prose(&voice.violation(violation)) }</p>
            }
        </div>
    }
}

fn decision(voice: Voice, world: &World) -> Html {
    let chosen = &world.observer.chosen;
    let votes = chosen
        .iter()
        .map(|vote| voice.tell(IN_BALLOT, &[&vote.value, &vote.ballot]));
    let learners = world.config.nodes(Role::Learner);
    let learners = Vec::from_iter(learners.filter(|&id| world.learned(id).is_some()));
    let alike = learners.chunk_by(|&one, &other| world.learned(one) == world.learned(other));
    let learned = alike.filter_map(|ids| {
        Some(voice.tell(BY_LEARNER, &[world.learned(ids[0])?, &voice.list(ids)]))
    });
    html! {
        <dl class="facts">
            { fact(voice, CHOSEN, &voice.join(votes, " · "), Some(chosen.len())) }
            { fact(voice, LEARNED, &voice.join(learned, " · "), None) }
        </dl>
    }
}

/// The latest commands, the leaders, and what a command has cost.
fn log(voice: Voice, world: &World) -> Html {
    let log = &world.observer.log;
    let count = world.observer.log.commands.len();
    let latest = voice.join(&log.commands[count.saturating_sub(MOST_COMMANDS)..], " ");
    let chosen = if count > MOST_COMMANDS {
        voice.tell(LATEST_OF, &[&latest, &count])
    } else {
        latest
    };
    let servers = world.config.nodes(Role::Server);
    let leaders = servers
        .filter_map(|id| Some(voice.prose(&[&id, &" (", &world.server(id)?.ballot()?, &")"])));
    let cost = |name: &Text, total: fn([u32; 2]) -> u32| {
        let [trips, messages] = [log.cost.round_trips, log.cost.messages].map(|spent| {
            let tenths = (total(spent) as usize * 10 + count / 2).checked_div(count);
            tenths.map_or(DASH.into(), |tenths| {
                format!("{}.{}", tenths / 10, tenths % 10)
            })
        });
        cells(voice, &[name, &trips, &messages])
    };
    let rows = vec![
        cost(THIS_RUN, |[phase1, phase2]| phase1 + phase2),
        // Each phase 2 would have had a phase 1 of the same size before it.
        cost(WITHOUT_SKIPPING, |[phase1, phase2]| {
            phase1.max(phase2) + phase2
        }),
    ];
    let headings =
        [PER_COMMAND, ROUND_TRIPS, MESSAGES].map(|heading| voice.word(heading).to_owned());
    html! {
        <div>
            <dl class="facts">
                { fact(voice, CHOSEN, &chosen, Some(count)) }
                { fact(voice, LEADER, &voice.join(leaders, " · ").or_dash(), None) }
            </dl>
            { table("log-costs", &headings, &rows) }
        </div>
    }
}

fn fact(voice: Voice, name: &Text, words: &Prose, chosen: Option<usize>) -> Html {
    html! {
        <div data-chosen={chosen.map(|count| count.to_string())}>
            <dt>{ voice.word(name) }</dt>
            <dd>
                if words.is_empty() { <span class="muted">{ voice.word(NOTHING_YET) }</span> } else { { prose(words) } }
            </dd>
        </div>
    }
}
