//! One node from the inside: its disk, its memory, and the rule that it last followed.

use crate::env::use_env;
use crate::prose::prose;
use crate::widgets::{Section, hint};
use crate::wording::playground::*;
use figure::Snapshot;
use figure::words::Narrator;
use paxos::NodeId;
use sim::{Envelope, Event, World};
use state::editable_run::Selection;
use state::inspect::{self, Field};
use yew::prelude::*;

#[derive(PartialEq, Properties)]
pub struct InspectorProps {
    pub snapshot: Snapshot,
    pub selection: Option<Selection>,
    /// Shown while none is selected and none has acted.
    pub node: NodeId,
}

#[component]
pub fn Inspector(
    InspectorProps {
        snapshot,
        selection,
        node,
    }: &InspectorProps,
) -> Html {
    let narrator = snapshot.narrator(use_env().lang);
    let acting = snapshot
        .last_event()
        .and_then(Event::node)
        .map(|id| snapshot.indexed.machine(id));
    let id = match selection {
        Some(Selection::Message(id)) if snapshot.world.network.get(*id).is_some() => {
            return snapshot
                .world
                .network
                .get(*id)
                .map(|envelope| message(narrator, envelope))
                .unwrap_or_default();
        }
        Some(Selection::Node(id)) => *id,
        _ => acting.unwrap_or(*node),
    };
    let fields = |world: &World| inspect::fields(narrator, world, id);
    let now = fields(&snapshot.world);
    let before = if acting == Some(id) {
        fields(&snapshot.run().world_at(snapshot.position() - 1))
    } else {
        Vec::new()
    };
    let list = |is_on_disk: bool| {
        let shown: Vec<Html> = now
            .iter()
            .filter(|it| it.is_on_disk == is_on_disk)
            .map(|it| field(narrator, it, &before))
            .collect();
        if shown.is_empty() {
            hint(narrator.word(KEEPS_NOTHING))
        } else {
            html! { <dl class="facts">{ shown }</dl> }
        }
    };
    html! {
        <div class="inspector">
            <h2 class="inspected">{ snapshot.indexed.name(id) }</h2>
            { hint(narrator.word(if selection.is_some() { PINNED } else { FOLLOWING })) }
            <Section title={narrator.word(DISK)}>{ list(true) }</Section>
            <Section title={narrator.word(MEMORY)}>{ list(false) }</Section>
            <Section title={narrator.word(RULES)}>
                <ol class="rules">
                    for (rule, has_fired) in inspect::rules(snapshot, id) {
                        <li aria-current={has_fired.to_string()}>{ narrator.word(rule) }</li>
                    }
                </ol>
            </Section>
        </div>
    }
}

/// With what it was, if the last event changed it.
fn field(narrator: Narrator, field: &Field, before: &[Field]) -> Html {
    let old = before
        .iter()
        .find(|old| old.name == field.name && old.value != field.value);
    html! {
        <div class={old.map(|_| "changed")}>
            <dt>{ narrator.word(field.name) }</dt>
            <dd>
                { prose(&field.value) }
                if let Some(old) = old { <span class="was">{ prose(&narrator.tell(WAS, &[&old.value])) }</span> }
            </dd>
        </div>
    }
}

fn message(narrator: Narrator, envelope: &Envelope) -> Html {
    html! {
        <div class="inspector">
            <h2 class="inspected">{ prose(&narrator.prose(&[&envelope.message])) }</h2>
            <dl class="facts">
                for (name, value) in inspect::message_fields(narrator, envelope) {
                    <div><dt>{ narrator.word(name) }</dt><dd>{ prose(&value) }</dd></div>
                }
            </dl>
        </div>
    }
}
