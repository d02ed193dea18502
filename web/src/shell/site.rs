//! The views of the site.

use super::chrome::{Colophon, Masthead};
use super::{Callbacks, Page};
use crate::deployment::{DeploymentProps, RegionsView, RulesView};
use crate::env::{use_env, use_reform};
use crate::learn::LearnView;
use crate::player::CompactPlayer;
use crate::playground::PlaygroundView;
use crate::quorums::{QuorumsFigure, QuorumsView};
use playback::lab::Lab;
use playback::options::ViewName;
use playback::player::Move;
use playback::site::{Action, Site};
use playback::view::{Shared, View, Views};
use yew::prelude::*;

impl Page for Site {
    fn content(&self, callbacks: &Callbacks<Site>) -> Html {
        html! { <Shown site={Shared::from(self.clone())} dispatch={&callbacks.view} drive={&callbacks.drive} /> }
    }

    fn is_in_lesson(&self) -> bool {
        self.name() == ViewName::Learn && self.learn.reading().is_some()
    }

    fn chrome(lab: &Lab<Site>, callbacks: &Callbacks<Site>) -> [Html; 2] {
        [
            html! { <Masthead view={lab.views.name()} dispatch={&callbacks.view} address={&callbacks.address} has_wrong_text={lab.views.text_error().is_some()} /> },
            html! { <Colophon shows_keys={lab.frame.shows_keys} /> },
        ]
    }
}

#[derive(PartialEq, Properties)]
struct ShownProps {
    site: Shared<Site>,
    dispatch: Callback<Action>,
    drive: Callback<Move>,
}

#[component]
fn Shown(
    ShownProps {
        site,
        dispatch,
        drive,
    }: &ShownProps,
) -> Html {
    let env = use_env();
    let learn = use_reform(dispatch, Action::Learn);
    let quorums = use_reform(dispatch, Action::Quorums);
    let playground = use_reform(dispatch, Action::Playground);
    let (regions, rules) = (
        use_reform(dispatch, Action::Regions),
        use_reform(dispatch, Action::Rules),
    );
    let visit = use_reform(dispatch, Action::Visit);
    match site.name() {
        ViewName::Regions => {
            let part = DeploymentProps {
                state: site.regions.clone(),
                dispatch: regions,
            };
            html! { <RegionsView {part} {visit} /> }
        }
        ViewName::Rules => {
            let part = DeploymentProps {
                state: site.rules.clone(),
                dispatch: rules,
            };
            html! { <RulesView {part} {visit} /> }
        }
        ViewName::Learn => html! { <LearnView state={site.learn.clone()} dispatch={learn} /> },
        ViewName::Quorums if env.is_compact => {
            html! { <QuorumsFigure state={site.quorums.clone()} dispatch={quorums} /> }
        }
        ViewName::Quorums => {
            html! { <QuorumsView state={site.quorums.clone()} dispatch={quorums} {visit} /> }
        }
        ViewName::Playground => {
            html! { <PlaygroundView state={site.playground.clone()} dispatch={playground} /> }
        }
        ViewName::Player => html! { <CompactPlayer player={site.player().clone()} {drive} /> },
    }
}
