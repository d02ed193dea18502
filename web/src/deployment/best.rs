//! "Find the best": what must be survived and where the clients are, and the designs that answer it.

use super::{DeploymentProps, site_names};
use crate::env::use_env;
use crate::widgets::{Button, Section, Slider, Switch, hint};
use crate::wording::deployment::*;
use quorums::Design;
use state::deployment::{Action, Search, toggle};
use yew::prelude::*;

const MOST_SHOWN: usize = 4;

#[component]
pub fn Best(props @ DeploymentProps { state, dispatch }: &DeploymentProps) -> Html {
    let env = use_env();
    let search = &state.search;
    let ask = |change: fn(&mut Search, usize)| {
        let search = search.clone();
        dispatch.reform(move |input| {
            let mut search = search.clone();
            change(&mut search, input);
            Action::Search(search)
        })
    };
    let clients = ask(|it, site| toggle(&mut it.sites_without_clients, site));
    let failures = usize::from(search.needs.failures);
    html! {
        <Section title={env.t(BEST)} class="best">
            <div class="sliders">
                <Slider label={env.t(MUST_SURVIVE)} least=0 most={failures.max(usize::from(state.settings().acceptors / 2))} value={failures}
                    onchange={ask(|it, count| it.needs.failures = count as u8)} />
            </div>
            <Switch label={env.t(OR_A_SITE)} is_on={search.needs.site_loss} onflip={ask(|it, _| it.needs.site_loss ^= true).reform(|_| 0)} />
            <div class="chips" role="group" aria-label={env.t(CLIENTS_AT)}>
                { hint(env.t(CLIENTS_AT)) }
                for (site, name) in site_names(state, env.lang).into_iter().enumerate() {
                    <button key={site} type="button" aria-pressed={(!search.sites_without_clients.contains(&site)).to_string()} onclick={clients.reform(move |_| site)}>{ name }</button>
                }
            </div>
            if search.is_open { <Designs ..props.clone() /> } else {
                <Button label={env.t(FIND)} onclick={env.then_focus(ask(|it, _| it.is_open = true).reform(|()| 0), ".designs button")} />
            }
        </Section>
    }
}

#[component]
fn Designs(DeploymentProps { state, dispatch }: &DeploymentProps) -> Html {
    let env = use_env();
    let names = site_names(state, env.lang);
    let mut designs = state.designs();
    let clients = (names.len() - state.search.sites_without_clients.len()) as u64;
    if designs.is_empty() {
        let why = match clients {
            0 => NO_CLIENTS,
            _ if state.settings().sites.missing().next().is_some() => NEEDS_ROUND_TRIPS,
            _ => NO_DESIGN,
        };
        return html! { <p role="status">{ env.t(why) }</p> };
    }
    // The fast design always shows: how far behind it is answers the question too.
    let mut place = 0..;
    designs.retain(|design| place.next() < Some(MOST_SHOWN) || design.setting.is_fast);
    let item = |design: Design| {
        let sizes = design.setting.sizes;
        let (heading, hint) = match design.setting.is_fast {
            true => (FAST_DESIGN, FAST_SIZES),
            false => (CLASSIC_DESIGN, CLASSIC_SIZES),
        };
        html! {
            <li>
                <button type="button" aria-pressed={state.is_applied(design).to_string()} onclick={dispatch.reform(move |_| Action::Apply(design))}>
                    <b>{ env.f(heading, &[&names[design.leader]]) }</b>
                    <span>{ env.f(MEAN_AND_WORST, &[&((2 * design.total + clients) / (2 * clients)), &design.worst]) }</span>
                    <span class="hint">{ env.f(hint, &[&sizes.phase1, &sizes.phase2, &sizes.fast]) }</span>
                </button>
            </li>
        }
    };
    html! { <><ol class="designs">{ for designs.into_iter().map(item) }</ol>{ hint(env.t(BEST_HINT)) }</> }
}
