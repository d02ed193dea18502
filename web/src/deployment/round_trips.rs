//! The fields for the round trips between the sites.

use super::DeploymentProps;
use crate::env::use_env;
use crate::widgets::{Disclosure, hint, value_of};
use crate::wording::deployment::*;
use figure::regions::{pair_name, rounding};
use sim::Millis;
use sim::scenario::Sites;
use sim::text::join;
use state::deployment::{Action, placing::read_round_trip};
use yew::prelude::*;

/// The first field that waits for a number.
pub const FIRST_UNKNOWN: &str = ".round-trip.unknown input";

/// Whether any round trip is a measurement, and not the reader's own.
pub fn uses_measurements(sites: &Sites) -> bool {
    sites.pairs().any(|[one, other]| {
        sites.given_between(one, other).is_none() && sites.measured_between(one, other).is_some()
    })
}

/// What was typed in a field and is no round trip.
#[derive(Clone)]
struct Refused {
    /// The names of the two sites, whose places in the list may change.
    sites: [String; 2],
    /// What the reader meant to replace. Once that has changed, the field shows the new value.
    over: Option<Millis>,
    typed: String,
}

/// Every pair, behind a heading that stays open while one is unknown. A figure has no
/// heading, and only the pairs that were never measured.
#[component]
pub fn RoundTrips(DeploymentProps { state, dispatch }: &DeploymentProps) -> Html {
    let env = use_env();
    let sites = &state.settings().sites;
    let refusals = use_state(Vec::<Refused>::new);
    let is_asking = sites.missing().next().is_some();
    let has_typed = !sites.round_trips.is_empty();
    let is_open = use_state(|| is_asking || has_typed);
    let open = is_open.setter();
    use_effect_with((is_asking, has_typed), move |_| {
        if is_asking || has_typed {
            open.set(true);
        }
    });

    let field = |ends @ [one, other]: [usize; 2]| {
        let names = ends.map(|site| sites.list[site].name.clone());
        let millis = sites.round_trip(one, other);
        let given = sites.given_between(one, other);
        let refused = (refusals.iter()).find(|it| it.sites == names && it.over == millis);
        let error = refused.and_then(|it| read_round_trip(&it.typed).err());
        let note = match &error {
            Some(error) => Some(error.message(env.lang)),
            None => given.and_then(|millis| rounding(millis, env.lang)),
        };
        let value = refused.map_or(join(millis, ""), |it| it.typed.clone());
        let key = names.join("\n");
        let refusals = refusals.clone();
        let dispatch = dispatch.clone();
        let onchange = move |event: Event| {
            let typed = value_of(&event);
            let mut kept = (*refusals).clone();
            kept.retain(|it| it.sites != names);
            match read_round_trip(&typed) {
                Ok(_) => dispatch.emit(Action::SetRoundTrip(ends, typed)),
                Err(_) => kept.push(Refused {
                    sites: names.clone(),
                    over: millis,
                    typed,
                }),
            }
            refusals.set(kept);
        };
        let words = pair_name(sites, ends, env.lang);
        let id = format!("rtt-{one}-{other}");
        html! {
            <label {key} class={classes!("field", "round-trip", millis.is_none().then_some("unknown"))}>
                <span>
                    { &words }
                    if given.is_some() { <span class="tag">{ env.t(TYPED) }</span> }
                    <small id={id.clone()} role="status" class={error.is_some().then_some("typo")}>{ for note }</small>
                </span>
                <input type="text" inputmode="numeric" placeholder="ms" aria-label={words} aria-describedby={id}
                    aria-invalid={error.is_some().then_some("true")} {value} {onchange} />
            </label>
        }
    };
    let is_unmeasured = |&[one, other]: &[usize; 2]| sites.measured_between(one, other).is_none();
    let is_shown = |ends: &[usize; 2]| !env.is_compact || is_unmeasured(ends);
    let fields = || html! { <div class="round-trips">{ for sites.pairs().filter(is_shown).map(field) }</div> };
    if env.is_compact {
        return html! { <>{ hint(env.t(ROUND_TRIPS)) }{ fields() }</> };
    }
    let has_unmeasured = sites.pairs().any(|ends| is_unmeasured(&ends));
    let toggle = is_open.setter();
    html! {
        <Disclosure title={env.t(ROUND_TRIPS)} is_open={*is_open || is_asking} ontoggle={move |is_open| toggle.set(is_open || is_asking)}>
            if has_unmeasured { <p class={classes!("hint", is_asking.then_some("wants-times"))}>{ env.t(NOT_MEASURED) }</p> }
            if *is_open || is_asking { { fields() } }
            { hint(env.t(HALF_EACH_WAY)) }
            if uses_measurements(sites) { { hint(env.t(SOURCE)) } }
        </Disclosure>
    }
}
