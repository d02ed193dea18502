//! What a collision costs under each recovery, read from real runs.

use super::{DeploymentProps, heat_link, site_names};
use crate::env::use_env;
use crate::widgets::{Section, hint};
use crate::wording::deployment::*;
use crate::wording::playground::{COORDINATED, RESTART_RECOVERY, UNCOORDINATED};
use paxos::{BallotKind, Recovery};
use quorums::break_even;
use sim::Millis;
use yew::prelude::*;

#[component]
pub fn Collisions(DeploymentProps { state, .. }: &DeploymentProps) -> Html {
    let env = use_env();
    let client = state.client();
    let Some(geography) = state.geography() else {
        return Html::default();
    };
    let title = env.f(COLLISIONS, &[&site_names(state, env.lang)[client]]);
    let instead = |why| html! { <Section title={title.clone()} class="collisions">{ hint(env.t(why)) }</Section> };
    let [classic, fast] = [BallotKind::Classic, BallotKind::Fast]
        .map(|path| geography.arrivals(client, path).latency);
    if !geography.has_times() {
        return instead(NEEDS_ROUND_TRIPS);
    } else if state.down.contains(&client) {
        return instead(CLIENTS_ARE_DOWN);
    } else if fast.is_none() {
        return instead(NO_FAST_PATH);
    }
    let time = |millis: Option<Millis>| {
        millis.map_or(env.t(NO_DECISION).to_owned(), |it| format!("{it} ms"))
    };
    let row = |(&recovery, name)| {
        let heat = geography.collision(client, recovery)?.ok()?;
        let share = classic.zip(fast).zip(heat.latency);
        let loses =
            share.map(
                |((classic, fast), collision)| match break_even(classic, fast, collision) {
                    0 if classic == fast => env.t(WITH_ANY).to_owned(),
                    0 => env.t(ALWAYS).to_owned(),
                    100 => env.t(NEVER).to_owned(),
                    percent => env.f(ABOVE, &[&percent]),
                },
            );
        Some(html! {
            <tr>
                <td><a href={heat_link(&env, &heat)} target="_blank" rel="noopener">{ env.t(name) }</a></td>
                <td>{ time(heat.latency) }</td>
                <td>{ loses.unwrap_or_else(|| "–".to_owned()) }</td>
            </tr>
        })
    };
    let rows = Vec::from_iter(
        Recovery::ALL
            .iter()
            .zip([COORDINATED, UNCOORDINATED, RESTART_RECOVERY])
            .filter_map(row),
    );
    if rows.is_empty() {
        return instead(NO_SPLIT);
    }
    html! {
        <Section {title} class="collisions">
            <table class="numbers">
                <thead><tr>for name in [RECOVERY, LEARNED_AFTER, LOSES_ABOVE] { <th>{ env.t(name) }</th> }</tr></thead>
                <tbody>{ rows }</tbody>
            </table>
            { hint(env.f(COLLISION_HINT, &[&time(classic), &time(fast)])) }
        </Section>
    }
}
