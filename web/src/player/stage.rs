//! The stage in a box of the page, with its legend and the same as a table.

use super::log::Log;
use super::table::Tables;
use crate::env::{use_env, use_size};
use crate::picture::{Listeners, Picture};
use crate::widgets::{IconButton, icons};
use crate::wording::player::*;
use figure::scene::{Scene, Subject};
use figure::stage::{self, Options, Shows};
use paxos::Protocol;
use state::player::Player;
use std::rc::Rc;
use yew::prelude::*;

/// The longest that a token takes to leave its sender, or to reach its receiver, in milliseconds.
const LEG: u32 = 550;

/// Lets the reader pick nodes and messages.
#[derive(Clone, PartialEq)]
pub struct HandsOn {
    pub picked: Vec<Subject>,
    pub listeners: Listeners,
}

#[derive(PartialEq, Properties)]
pub struct StageProps {
    pub player: Player,
    #[prop_or_default]
    pub hands_on: Option<HandsOn>,
    /// Whether it fills the height that CSS gives it, as in a figure. Otherwise it takes what it needs.
    #[prop_or_default]
    pub fills: Option<bool>,
    /// The way to the other pictures, beside the legend.
    #[prop_or_default]
    pub switch: Html,
}

#[component]
pub fn Stage(
    StageProps {
        player,
        hands_on,
        fills,
        switch,
    }: &StageProps,
) -> Html {
    let env = use_env();
    let (space, size) = use_size();
    let shows_table = use_state(|| false);
    let fills = fills.unwrap_or(env.is_compact);
    let options = size.map(|(width, height)| Options {
        height: fills.then_some(height),
        is_hands_on: hands_on.is_some(),
        picked: hands_on
            .as_ref()
            .map(|it| it.picked.clone())
            .unwrap_or_default(),
        shows: player.shows,
        ..Options::new(width, env.lang)
    });
    let scene = use_memo(
        (player.snapshot.clone(), options.clone()),
        |(snapshot, options)| {
            (options.as_ref()).map(|options| Rc::new(stage::draw_without_log(snapshot, options)))
        },
    );
    let listeners = hands_on
        .as_ref()
        .map(|it| it.listeners.clone())
        .unwrap_or_default();
    let protocol = player.settings().protocol;

    // While it plays, tokens reach their receivers just as the beat ends.
    let beat = if player.is_playing() {
        player.beat(env.lang)
    } else {
        3 * LEG
    };
    let leg = (beat / 3).min(LEG);
    let style = format!("--leg:{leg}ms;--wait:{}ms", beat - leg);
    let class = classes!("stage", player.is_playing().then_some("playing"));
    let toggle = {
        let shows_table = shows_table.clone();
        move |()| shows_table.set(!*shows_table)
    };
    html! {
        <div class={classes!("figure", fills.then_some("fills"))}>
            <div ref={space} {class} ~style={style} data-picture="stage">
                if let (Some(scene), Some(options)) = (&*scene, options) {
                    <Picture scene={scene.clone()} {listeners} />
                    if protocol.has_log() { <Log snapshot={player.snapshot.clone()} {options} /> }
                }
            </div>
            <div class="under-stage">
                <Legend {protocol} shows={player.shows} />
                <IconButton class="as-table" icon={icons::TABLE} label={env.t(AS_TABLE)} is_pressed={*shows_table} onclick={toggle} />
                { switch.clone() }
            </div>
            if *shows_table { <Tables snapshot={player.snapshot.clone()} /> }
        </div>
    }
}

#[derive(PartialEq, Properties)]
struct LegendProps {
    protocol: Protocol,
    shows: Shows,
}

#[component]
fn Legend(props: &LegendProps) -> Html {
    let env = use_env();
    let (space, size) = use_size();
    let scene = size.map(|(width, _)| Scene {
        label: env.t(LEGEND).to_owned(),
        ..stage::legend(props.protocol, width, env.lang, props.shows)
    });
    html! {
        <div ref={space} class="legend">
            if let Some(scene) = scene { <Picture scene={Rc::new(scene)} /> }
        </div>
    }
}
