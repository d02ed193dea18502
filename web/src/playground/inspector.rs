//! One node from the inside: its disk, its memory, and the rule that it last followed.

use crate::env::use_env;
use crate::prose::prose;
use crate::widgets::{Section, hint};
use crate::wording::playground::*;
use figure::Moment;
use figure::words::Voice;
use paxos::NodeId;
use playback::inspect::{self, Field};
use playback::workbench::Selection;
use sim::{Envelope, Event, World};
use yew::prelude::*;

#[derive(PartialEq, Properties)]
pub struct InspectorProps {
    pub moment: Moment,
    pub selection: Option<Selection>,
    /// Shown while none is selected and none has acted.
    pub node: NodeId,
}

#[component]
pub fn Inspector(
    InspectorProps {
        moment,
        selection,
        node,
    }: &InspectorProps,
) -> Html {
    let voice = moment.voice(use_env().lang);
    let acting = moment
        .last_event()
        .and_then(Event::node)
        .map(|id| moment.reel.machine(id));
    let id = match selection {
        Some(Selection::Message(id)) if moment.world.network.get(*id).is_some() => {
            return moment
                .world
                .network
                .get(*id)
                .map(|envelope| message(voice, envelope))
                .unwrap_or_default();
        }
        Some(Selection::Node(id)) => *id,
        _ => acting.unwrap_or(*node),
    };
    let fields = |world: &World| inspect::fields(voice, world, id);
    let now = fields(&moment.world);
    let before = if acting == Some(id) {
        fields(&moment.run().world_at(moment.position() - 1))
    } else {
        Vec::new()
    };
    let list = |is_on_disk: bool| {
        let shown: Vec<Html> = now
            .iter()
            .filter(|it| it.is_on_disk == is_on_disk)
            .map(|it| field(voice, it, &before))
            .collect();
        if shown.is_empty() {
            hint(voice.word(KEEPS_NOTHING))
        } else {
            html! { <dl class="facts">{ shown }</dl> }
        }
    };
    html! {
        <div class="inspector">
            <h2 class="inspected">{ moment.reel.name(id) }</h2>
            { hint(voice.word(if selection.is_some() { PINNED } else { FOLLOWING })) }
            <Section title={voice.word(DISK)}>{ list(true) }</Section>
            <Section title={voice.word(MEMORY)}>{ list(false) }</Section>
            <Section title={voice.word(RULES)}>
                <ol class="rules">
                    for (rule, has_fired) in inspect::rules(moment, id) {
                        <li aria-current={has_fired.to_string()}>{ voice.word(rule) }</li>
                    }
                </ol>
            </Section>
        </div>
    }
}

/// With what it was, if the last event changed it.
fn field(voice: Voice, field: &Field, before: &[Field]) -> Html {
    let old = before
        .iter()
        .find(|old| old.name == field.name && old.value != field.value);
    html! {
        <div class={old.map(|_| "changed")}>
            <dt>{ voice.word(field.name) }</dt>
            <dd>
                { prose(&field.value) }
                if let Some(old) = old { <span class="was">{ prose(&voice.tell(WAS, &[&old.value])) }</span> }
            </dd>
        </div>
    }
}

fn message(voice: Voice, envelope: &Envelope) -> Html {
    html! {
        <div class="inspector">
            <h2 class="inspected">{ prose(&voice.prose(&[&envelope.message])) }</h2>
            <dl class="facts">
                for (name, value) in inspect::message_fields(voice, envelope) {
                    <div><dt>{ voice.word(name) }</dt><dd>{ prose(&value) }</dd></div>
                }
            </dl>
        </div>
    }
}
