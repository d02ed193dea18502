//! The Quorums view of the site, and the smaller figure for a post.

mod attack;
mod bands;
mod controls;
mod costs;
mod intersection;
mod reason;
mod safety_maps;

use crate::env::{use_env, use_reform};
use crate::sizes::SizeSliders;
use crate::wording::quorums::*;
use attack::attack;
pub use attack::{Attack, link_attack};
use controls::{Further, Presets, VerdictAndFixes};
pub use controls::{Protocols, Topics, attack_button};
use costs::Costs;
pub use costs::{Failures, short_name};
use intersection::Intersection;
use reason::{Because, Explanation};
use safety_maps::SafetyMaps;
use state::options::ViewName;
use state::quorums::{Action, Quorums};
use state::view::Shared;
use yew::prelude::*;

#[derive(PartialEq, Properties)]
pub struct QuorumsProps {
    pub state: Shared<Quorums>,
    pub dispatch: Callback<Action>,
    /// Goes to another view. A figure has none.
    #[prop_or_default]
    pub visit: Callback<ViewName>,
}

#[component]
pub fn QuorumsView(
    QuorumsProps {
        state,
        dispatch,
        visit,
    }: &QuorumsProps,
) -> Html {
    let env = use_env();
    let sizing = state.sizing();
    let choose_protocol = use_reform(dispatch, Action::ChooseProtocol);
    let resize = use_reform(dispatch, Action::Resize);
    let drive = use_reform(dispatch, Action::Drive);
    html! {
        <div class={classes!("quorums", state.is_attacking().then_some("under-attack"))}>
            <header>
                <h1>{ env.t(TITLE) }</h1>
                <p class="muted">{ env.t(INTRODUCTION) }</p>
                <Topics view={ViewName::Quorums} {visit} />
            </header>
            if let Some(player) = state.player() {
                { attack(player, &drive, dispatch) }
            } else {
                <div class="card intersection"><Intersection state={state.clone()} {dispatch} /></div>
            }
            <div class="sizing">
                <Protocols is_fast={sizing.is_fast} onpick={choose_protocol} />
                <SizeSliders settings={state.settings().clone()} onchange={resize} />
                <VerdictAndFixes {sizing} {dispatch} />
                <Presets offered={state.presets()} current={state.preset()} {dispatch} />
                <Further {visit} />
            </div>
            <Explanation reason={state.reason()} arrangement={state.arrangement()} />
            <SafetyMaps {sizing} {dispatch} />
            <Costs {sizing} down={state.down} {dispatch} />
        </div>
    }
}

/// Only the picture, the sliders, the fix and the attack, so that a post need not download the rest.
#[component]
pub fn QuorumsFigure(
    QuorumsProps {
        state, dispatch, ..
    }: &QuorumsProps,
) -> Html {
    let resize = use_reform(dispatch, Action::Resize);
    let drive = use_reform(dispatch, Action::Drive);
    if let Some(player) = state.player() {
        return attack(player, &drive, dispatch);
    }
    html! {
        <div class="card intersection">
            <Intersection state={state.clone()} {dispatch} />
            <Because reason={state.reason()} />
            <div class="sizing">
                <SizeSliders settings={state.settings().clone()} onchange={resize} />
                <VerdictAndFixes sizing={state.sizing()} {dispatch} />
            </div>
        </div>
    }
}
