//! The panel for taking over: nodes, messages, partitions and timed play.

use super::PlaygroundProps;
use super::members::Members;
use super::rename::Rename;
use super::timed::Timed;
use crate::env::{reform_some, use_env, use_reform};
use crate::hands::{MessageList, NodeActions};
use crate::widgets::{Button, Choices, Section, Select, hint};
use crate::wording::player::NODE;
use crate::wording::playground::*;
use paxos::Role;
use paxos::multi::OPERATOR;
use playback::playground::Action;
use playback::workbench::Edit;
use sim::scenario::Step;
use yew::prelude::*;

#[component]
pub fn HandsOnPanel(PlaygroundProps { state, dispatch }: &PlaygroundProps) -> Html {
    let env = use_env();
    let edit = use_reform(dispatch, Action::Edit);
    let bench = &state.bench;
    let moment = &state.bench.player.moment;
    let config = &moment.world.config;
    let node = state.shown_node();
    let ids = moment.nodes();
    let names: Vec<AttrValue> = ids.iter().map(|&id| moment.reel.name(id).into()).collect();
    let current = ids.iter().position(|&id| id == node).unwrap_or(0);
    let add = |role: Role, label| {
        let settings = moment.world.settings();
        let mut numbers = settings.names.listed(role) + 1..=settings.count_of(role);
        let id = role.node(numbers.find(|&number| !config.roster(role).contains(number))?);
        Some(
            html! { <Button class="small" label={env.t(label)} onclick={dispatch.reform(move |()| Action::AddNode(id))} /> },
        )
    };
    html! {
        <div>
            <Choices class="segments" label={env.t(MODE)} options={vec![env.t(MANUAL), env.t(TIMED)]}
                current={Some(usize::from(bench.is_live))} onpick={edit.reform(|mode| Edit::SetLive(mode == 1))} />
            if bench.is_live { <Timed moment={moment.clone()} {dispatch} /> }
            <Section title={env.t(NODES)}>
                <div class="actions">
                    <Select label={env.t(NODE)} options={names} {current} onpick={reform_some(dispatch, move |index| ids.get(index).copied().map(Action::ShowNode))} />
                    { add(Role::Proposer, ADD_PROPOSER) }
                    { add(Role::Client, ADD_CLIENT) }
                    <Button class="small" label={env.t(DRAW_PARTITION)} onclick={env.then_focus(edit.reform(|()| Edit::BeginPartition), ".stage .node")} />
                    <Button class="small" label={env.t(CUT_LINK)} onclick={env.then_focus(edit.reform(|()| Edit::BeginCut), ".stage .node")} />
                    if moment.world.network.is_broken() {
                        <Button class="small" label={env.t(HEAL)} onclick={edit.reform(|()| Edit::Act(Step::Heal))} />
                    }
                </div>
                <NodeActions moment={moment.clone()} {node} edit={&edit} />
                if node != OPERATOR { <Rename name={moment.reel.name(node)} onrename={edit.reform(move |name| Edit::Rename(node, name))} /> }
            </Section>
            if config.protocol.has_log() { <Members moment={moment.clone()} {dispatch} /> }
            <Section title={env.t(IN_FLIGHT)}>
                <MessageList moment={moment.clone()} selection={bench.selection.clone()} {edit} />
            </Section>
            if !bench.is_live { { hint(env.t(MANUAL_HINT)) } }
        </div>
    }
}
