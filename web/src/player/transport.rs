//! Play, step and seek.

use crate::env::use_env;
use crate::widgets::{IconButton, Range, Select, icons};
use crate::wording::player::*;
use figure::scene::{Colour, Theme};
use figure::{IndexedRun, Landmark};
use state::player::{Move, Player, pace};
use std::rc::Rc;
use yew::prelude::*;

/// Marks of one kind that are nearer than this, in thousandths of the scrubber, are drawn as one.
const CROWDED: usize = 14;

#[derive(PartialEq, Properties)]
pub struct TransportProps {
    pub player: Player,
    pub drive: Callback<Move>,
    /// There may be a step beyond the end of the run.
    #[prop_or_default]
    pub is_open_ended: bool,
}

#[component]
pub fn Transport(
    TransportProps {
        player,
        drive,
        is_open_ended,
    }: &TransportProps,
) -> Html {
    let env = use_env();
    let is_fine = use_state(|| false);
    let position = player.position();
    let end = player.run().end();
    let on = |movement: Move| drive.reform(move |()| movement);
    let (back, forward) = if *is_fine {
        (Move::Events(-1), Move::Events(1))
    } else {
        (Move::Back, Move::Forward)
    };
    let (icon, label) = if player.is_playing() {
        (icons::PAUSE, PAUSE)
    } else {
        (icons::PLAY, PLAY)
    };
    let refine = {
        let is_fine = is_fine.clone();
        move |()| is_fine.set(!*is_fine)
    };
    html! {
        <div class="transport">
            <IconButton class="rewind" icon={icons::RESTART} label={env.t(RESTART)} is_disabled={position == 0} onclick={on(Move::Rewind)} />
            <IconButton icon={icons::BACK} label={env.t(STEP_BACK)} is_disabled={position == 0} onclick={on(back)} />
            <IconButton class="play" {icon} label={env.t(label)} onclick={on(Move::Toggle)} />
            <IconButton icon={icons::FORWARD} label={env.t(STEP_FORWARD)} is_disabled={position == end && !is_open_ended} onclick={on(forward)} />
            <IconButton icon={icons::FINE} label={env.t(FINE_STEPS)} is_pressed={*is_fine} onclick={refine} />
            <div class="scrubber">
                <Landmarks indexed={player.snapshot.indexed.clone()} mark={player.mark} />
                <Range label={env.t(POSITION)} least=0 most={end} value={position} reading={env.f(STEP_OF, &[&position, &end])} onchange={drive.reform(Move::GoTo)} />
            </div>
            <span class="counter">{ format!("{position} / {end}") }</span>
            <Select label={env.t(SPEED)} options={Vec::from(pace::SPEEDS.map(|(label, _)| AttrValue::from(label)))}
                current={player.speed} onpick={drive.reform(Move::Speed)} />
        </div>
    }
}

#[derive(PartialEq, Properties)]
struct LandmarksProps {
    indexed: Rc<IndexedRun>,
    /// A position to point out.
    mark: Option<usize>,
}

/// Above the track a tick for each ballot, and below it a sign for each choice and violation.
#[component]
fn Landmarks(LandmarksProps { indexed, mark }: &LandmarksProps) -> Html {
    let share = |position: usize| position * 1000 / indexed.run().end().max(1);
    let sign = |class: &'static str, at: usize, colour: Colour, words: String| {
        html! { <i {class} ~style={format!("--at:{at};color:{}", colour.css(Theme::Page))}>{ words }</i> }
    };
    let mut last: [Option<usize>; 3] = [None; 3];
    let signs = indexed
        .landmarks()
        .iter()
        .filter_map(|(position, landmark)| {
            let at = share(*position);
            let gap = |kind: usize| last[kind].map_or(usize::MAX, |before| at - before);
            let (kind, class, colour, words) = match landmark {
                Landmark::Began(ballot) if gap(0) > 12 * CROWDED => {
                    (0, "began", Colour::Muted, indexed.ballot(*ballot))
                }
                Landmark::Began(_) => (0, "began", Colour::Muted, String::new()),
                Landmark::Chosen(value) => (
                    1,
                    "choice",
                    indexed.colour(value.as_str()).unwrap_or(Colour::Muted),
                    "✓".into(),
                ),
                Landmark::Violation => (2, "choice broken", Colour::Bad, "✕".into()),
            };
            (gap(kind) >= CROWDED).then(|| last[kind] = Some(at))?;
            Some(sign(class, at, colour, words))
        });
    html! {
        <div class="landmarks" aria-hidden="true">
            { for signs }
            { for mark.map(|mark| sign("mark", share(mark), Colour::Bad, String::new())) }
        </div>
    }
}
