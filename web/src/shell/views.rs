//! How each view is drawn. The shell reaches a view only through a pointer, which its part sets.

use super::Callbacks;
use super::chrome::{Colophon, Masthead};
use super::clock::Clock;
use crate::deployment::{DeploymentProps, RegionsView, RulesView};
use crate::learn::LearnView;
use crate::player::CompactPlayer;
use crate::playground::PlaygroundView;
use crate::quorums::{QuorumsFigure, QuorumsView};
use playback::lab::Lab;
use playback::options::ViewName;
use playback::view::Shared;
use std::sync::OnceLock;
use yew::prelude::*;

pub(super) type Drawing = OnceLock<fn(&Lab, &Callbacks) -> Html>;

static SLIDERS: Drawing = OnceLock::new();
static QUORUMS: Drawing = OnceLock::new();
static PLAYER: Drawing = OnceLock::new();
static PLAYGROUND: Drawing = OnceLock::new();
static LEARN: Drawing = OnceLock::new();
static REGIONS: Drawing = OnceLock::new();
static RULES: Drawing = OnceLock::new();
pub(super) static HEADER: Drawing = OnceLock::new();
pub(super) static FOOTER: Drawing = OnceLock::new();
pub(super) static CLOCK: Drawing = OnceLock::new();

pub(super) fn shown(lab: &Lab) -> &'static Drawing {
    match lab.views.name() {
        ViewName::Learn => &LEARN,
        ViewName::Quorums if lab.frame.is_compact() => &SLIDERS,
        ViewName::Quorums => &QUORUMS,
        ViewName::Regions => &REGIONS,
        ViewName::Rules => &RULES,
        ViewName::Playground => &PLAYGROUND,
        ViewName::Player => &PLAYER,
    }
}

pub fn link_sliders() {
    SLIDERS.get_or_init(|| sliders);
}

pub fn link_quorums() {
    QUORUMS.get_or_init(|| quorums);
}

pub fn link_player() {
    PLAYER.get_or_init(|| player);
    CLOCK.get_or_init(|| clock);
}

pub fn link_playground() {
    PLAYGROUND.get_or_init(|| playground);
}

pub fn link_learn() {
    LEARN.get_or_init(|| learn);
}

pub fn link_deployments() {
    REGIONS.get_or_init(|| regions);
    RULES.get_or_init(|| rules);
}

/// What stands above and below a view on the site.
pub fn link_chrome() {
    HEADER.get_or_init(|| header);
    FOOTER.get_or_init(|| footer);
}

fn sliders(lab: &Lab, callbacks: &Callbacks) -> Html {
    html! { <QuorumsFigure state={Shared::clone(&lab.views.quorums)} dispatch={&callbacks.quorums} /> }
}

fn quorums(lab: &Lab, callbacks: &Callbacks) -> Html {
    html! { <QuorumsView state={Shared::clone(&lab.views.quorums)} dispatch={&callbacks.quorums} visit={&callbacks.visit} /> }
}

fn player(lab: &Lab, callbacks: &Callbacks) -> Html {
    html! {
        if let Some(player) = lab.views.player() { <CompactPlayer player={player.clone()} drive={&callbacks.drive} /> }
    }
}

fn clock(lab: &Lab, callbacks: &Callbacks) -> Html {
    let running = (lab.views.player()).filter(|player| player.is_playing() && lab.frame.is_visible);
    html! { <Clock running={running.cloned()} drive={&callbacks.drive} /> }
}

fn playground(lab: &Lab, callbacks: &Callbacks) -> Html {
    html! { <PlaygroundView state={Shared::clone(&lab.views.playground)} dispatch={&callbacks.playground} /> }
}

fn learn(lab: &Lab, callbacks: &Callbacks) -> Html {
    html! { <LearnView state={Shared::clone(&lab.views.learn)} dispatch={&callbacks.learn} /> }
}

fn regions(lab: &Lab, callbacks: &Callbacks) -> Html {
    let part = DeploymentProps {
        state: Shared::clone(&lab.views.regions),
        dispatch: callbacks.regions.clone(),
    };
    html! { <RegionsView {part} visit={&callbacks.visit} /> }
}

fn rules(lab: &Lab, callbacks: &Callbacks) -> Html {
    let part = DeploymentProps {
        state: Shared::clone(&lab.views.rules),
        dispatch: callbacks.rules.clone(),
    };
    html! { <RulesView {part} visit={&callbacks.visit} /> }
}

fn header(lab: &Lab, callbacks: &Callbacks) -> Html {
    let has_wrong_text = lab.views.text_error().is_some();
    html! { <Masthead view={lab.views.name()} visit={&callbacks.visit} address={&callbacks.address} {has_wrong_text} /> }
}

fn footer(lab: &Lab, _: &Callbacks) -> Html {
    html! { <Colophon shows_keys={lab.frame.shows_keys} /> }
}
