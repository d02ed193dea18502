//! The switches, each with its changed rule, the true one and a narrated run.

use crate::env::{use_env, use_task};
use crate::widgets::{Section, Switch, hint};
use crate::wording::breaking::*;
use figure::words::{changed_rule, true_rule};
use paxos::{Protocol, Variant};
use state::playground::Action;
use yew::prelude::*;

#[derive(PartialEq, Properties)]
pub struct VariantsProps {
    pub protocol: Protocol,
    pub on: paxos::Variants,
    pub dispatch: Callback<Action>,
}

/// The present protocol's own rules come first.
#[component]
pub fn Variants(
    VariantsProps {
        protocol,
        on,
        dispatch,
    }: &VariantsProps,
) -> Html {
    let env = use_env();
    let task = use_task();
    let watch = {
        // On a narrow screen the picture is far above the panel, so the focus takes the reader there.
        let (env, play) = (
            env.clone(),
            env.then_focus(dispatch.reform(Action::Play), ".transport .play"),
        );
        task.reform(move |variant: Variant| {
            env.request(
                "fetch",
                &format!("runs/variants/{variant}.paxos"),
                play.clone(),
            )
        })
    };
    let row = |&variant: &Variant| {
        let change = changed_rule(variant);
        // Another protocol's rule has nothing to change in this run, so it brings its own.
        let onflip = match variant.applies_to(*protocol) {
            true => dispatch.reform(move |_| Action::Flip(variant)),
            false => watch.reform(move |_| variant),
        };
        html! {
            <li data-variant={variant.name()}>
                <Switch label={env.t(change)} is_on={on.has(variant)} {onflip} />
                <button type="button" class="button small quiet" aria-label={env.f(WATCH_RUN, &[&env.t(change)])} onclick={watch.reform(move |_| variant)}>
                    { env.t(WATCH) }
                </button>
                { hint(env.f(IN_PAXOS, &[&env.t(true_rule(variant))])) }
            </li>
        }
    };
    let others = Protocol::ALL.iter().filter(|other| *other != protocol);
    html! {
        <div class="variant-groups">
            for &group in [protocol].into_iter().chain(others) {
                <Section key={group.name()} title={env.t(heading(group))}>
                    <ul class="variants">{ for Variant::ALL.iter().filter(|&&variant| home(variant) == Some(group)).map(row) }</ul>
                </Section>
            }
        </div>
    }
}

/// The simplest protocol that has the rule.
fn home(variant: Variant) -> Option<Protocol> {
    (Protocol::ALL.iter().copied()).find(|&protocol| variant.applies_to(protocol))
}

fn heading(protocol: Protocol) -> &'static sim::text::Text {
    match protocol {
        Protocol::Basic => OF_BASIC,
        Protocol::Fast => OF_FAST,
        Protocol::Multi => OF_MULTI,
    }
}
