//! Changing the members of a Multi-Paxos cluster.

use crate::env::use_env;
use crate::widgets::{Button, Section, hint};
use crate::wording::playground::*;
use figure::Snapshot;
use paxos::{NodeId, NodeSet, Role};
use sim::scenario::Step;
use state::editable_run::Edit;
use state::playground::{Action, Choice};
use state::wording::inspector::MEMBERS;
use yew::prelude::*;

#[derive(PartialEq, Properties)]
pub struct MembersProps {
    pub snapshot: Snapshot,
    pub dispatch: Callback<Action>,
}

#[component]
pub fn Members(MembersProps { snapshot, dispatch }: &MembersProps) -> Html {
    let env = use_env();
    // The membership being put together, once the reader has touched it.
    let draft = use_state(|| None::<NodeSet>);
    let world = &snapshot.world;
    let settings = &snapshot.run().scenario().settings;
    if settings.sets_quorums() {
        return html! {
            <Section title={env.t(MEMBERS)}>
                { hint(env.t(NEEDS_MAJORITIES)) }
                <Button class="small" label={env.t(USE_MAJORITIES)} onclick={dispatch.reform(|()| Action::Set(Choice::Majorities))} />
            </Section>
        };
    }
    let latest = world
        .observer
        .log
        .memberships
        .governing(&world.config, u32::MAX);
    let wanted = draft
        .unwrap_or(latest)
        .intersection(world.config.roster(Role::Server));
    let toggle = |id: NodeId| {
        let mut toggled = wanted;
        let draft = draft.setter();
        if !toggled.insert(id.number) {
            toggled.remove(id.number);
        }
        html! {
            <button type="button" aria-pressed={wanted.contains(id.number).to_string()} onclick={move |_| draft.set(Some(toggled))}>
                { snapshot.indexed.name(id) }
            </button>
        }
    };
    let sent = draft.setter();
    let submit = dispatch.reform(move |()| {
        sent.set(None);
        Action::Edit(Edit::Act(Step::Reconfigure(wanted)))
    });
    html! {
        <Section title={env.t(MEMBERS)}>
            <div class="actions">
                <div class="chips">{ for world.config.nodes(Role::Server).map(toggle) }</div>
                <Button class="small" label={env.t(RECONFIGURE)} is_disabled={wanted == latest || wanted.is_empty()} onclick={submit} />
            </div>
        </Section>
    }
}
