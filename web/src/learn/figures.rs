//! A lesson's two pictures side by side, and the steps through one page.

use crate::env::use_env;
use crate::player::{Stage, playground_link};
use crate::prose::prose;
use crate::widgets::{IconButton, Range, icons};
use crate::wording::learn::{DELAYS, REPLAY};
use crate::wording::player::*;
use figure::stage::delays_to_learn;
use paxos::Role;
use state::player::{Move, Player};
use yew::prelude::*;

#[derive(PartialEq, Properties)]
pub struct PairProps {
    /// The title of the first names both: `Classic | Fast`.
    pub players: [Player; 2],
}

#[component]
pub fn Pair(PairProps { players }: &PairProps) -> Html {
    let env = use_env();
    let names = players[0].run().scenario().title(env.lang).split('|');
    html! {
        <div class="pair">
            for (name, player) in names.map(str::trim).zip(players) {
                <div class="half" role="group" aria-label={name.to_owned()}>
                    <p class="eyebrow">
                        { name }
                        // On a phone the learner's own card has no room for it.
                        if let Some(count) = delays_to_learn(&player.snapshot, Role::Learner.node(1)) {
                            <span class="delays">{ env.f(DELAYS, &[&count]) }</span>
                        }
                    </p>
                    <Stage player={player.clone()} fills=false />
                </div>
            }
        </div>
    }
}

#[derive(PartialEq, Properties)]
pub struct StepsProps {
    pub player: Player,
    /// The first and the last position that may be shown.
    pub span: (usize, usize),
    /// Whether anything has happened on this page.
    pub has_begun: bool,
    pub drive: Callback<Move>,
}

/// What the last wave did, a transport for this page alone, and the way to the playground.
#[component]
pub fn Steps(
    StepsProps {
        player,
        span,
        has_begun,
        drive,
    }: &StepsProps,
) -> Html {
    let env = use_env();
    let ((first, last), position) = (*span, player.position());
    let on = |movement: Move| drive.reform(move |()| movement);
    let (icon, label) = match player.is_playing() {
        true => (icons::PAUSE, PAUSE),
        false if position == last => (icons::RESTART, REPLAY),
        false => (icons::PLAY, PLAY),
    };
    let happened = player
        .snapshot
        .what_happened(env.lang)
        .filter(|_| *has_begun);
    html! {
        <div class="steps">
            // The nodes' own sentences speak of phase 1.
            if player.shows.phase1 {
                <p class="step-line" aria-live={if player.is_playing() { "off" } else { "polite" }}>
                    if let Some(words) = &happened { <span key={position}>{ prose(words) }</span> }
                </p>
            }
            if first < last {
                <div class="replay">
                    <IconButton icon={icons::BACK} label={env.t(STEP_BACK)} is_disabled={position == first} onclick={on(Move::Back)} />
                    <IconButton {icon} label={env.t(label)} onclick={on(Move::Toggle)} />
                    <IconButton icon={icons::FORWARD} label={env.t(STEP_FORWARD)} is_disabled={position == last} onclick={on(Move::Forward)} />
                    <Range label={env.t(POSITION)} least={first} most={last} value={position} onchange={drive.reform(Move::GoTo)}
                        reading={env.f(STEP_OF, &[&(position - first), &(last - first)])} />
                </div>
            }
            <a href={playground_link(&env, player)} target={env.is_compact.then_some("_blank")} rel="noopener">
                <span class="long">{ env.t(OPEN_IN_PLAYGROUND) }</span>
                <span class="short">{ env.t(TO_PLAYGROUND) }</span>
            </a>
        </div>
    }
}
