//! The panel for taking over: nodes, messages, partitions and timed play.

use super::PlaygroundProps;
use super::members::Members;
use super::rename::Rename;
use super::timed::Timed;
use crate::actions::{MessageList, NodeActions};
use crate::env::{reform_some, use_env, use_reform};
use crate::widgets::{Button, Choices, Section, Select, hint};
use crate::wording::player::NODE;
use crate::wording::playground::*;
use paxos::Role;
use paxos::multi::OPERATOR;
use sim::scenario::Step;
use state::editable_run::Edit;
use state::playground::Action;
use yew::prelude::*;

#[component]
pub fn HandsOnPanel(PlaygroundProps { state, dispatch }: &PlaygroundProps) -> Html {
    let env = use_env();
    let edit = use_reform(dispatch, Action::Edit);
    let editable = &state.editable;
    let snapshot = &state.editable.player.snapshot;
    let config = &snapshot.world.config;
    let node = state.shown_node();
    let ids = snapshot.nodes();
    let names: Vec<AttrValue> = ids
        .iter()
        .map(|&id| snapshot.indexed.name(id).into())
        .collect();
    let current = ids.iter().position(|&id| id == node).unwrap_or(0);
    let add = |role: Role, label| {
        let settings = snapshot.world.settings();
        let mut numbers = settings.names.listed(role) + 1..=settings.count_of(role);
        let id = role.node(numbers.find(|&number| !config.roster(role).contains(number))?);
        Some(
            html! { <Button class="small" label={env.t(label)} onclick={dispatch.reform(move |()| Action::AddNode(id))} /> },
        )
    };
    html! {
        <div>
            <Choices class="segments" label={env.t(MODE)} options={vec![env.t(MANUAL), env.t(TIMED)]}
                current={Some(usize::from(editable.is_live))} onpick={edit.reform(|mode| Edit::SetLive(mode == 1))} />
            if editable.is_live { <Timed snapshot={snapshot.clone()} {dispatch} /> }
            <Section title={env.t(NODES)}>
                <div class="actions">
                    <Select label={env.t(NODE)} options={names} {current} onpick={reform_some(dispatch, move |index| ids.get(index).copied().map(Action::ShowNode))} />
                    { add(Role::Proposer, ADD_PROPOSER) }
                    { add(Role::Client, ADD_CLIENT) }
                    <Button class="small" label={env.t(DRAW_PARTITION)} onclick={env.then_focus(edit.reform(|()| Edit::BeginPartition), ".stage .node")} />
                    <Button class="small" label={env.t(CUT_LINK)} onclick={env.then_focus(edit.reform(|()| Edit::BeginCut), ".stage .node")} />
                    if snapshot.world.network.is_broken() {
                        <Button class="small" label={env.t(HEAL)} onclick={edit.reform(|()| Edit::Act(Step::Heal))} />
                    }
                </div>
                <NodeActions snapshot={snapshot.clone()} {node} edit={&edit} />
                if node != OPERATOR { <Rename name={snapshot.indexed.name(node)} onrename={edit.reform(move |name| Edit::Rename(node, name))} /> }
            </Section>
            if config.protocol.has_log() { <Members snapshot={snapshot.clone()} {dispatch} /> }
            <Section title={env.t(IN_FLIGHT)}>
                <MessageList snapshot={snapshot.clone()} selection={editable.selection.clone()} {edit} />
            </Section>
            if !editable.is_live { { hint(env.t(MANUAL_HINT)) } }
        </div>
    }
}
