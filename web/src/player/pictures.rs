//! Whichever picture of the run the reader has chosen, and the switch among them.

use super::chart::WholeRun;
use super::stage::{HandsOn, Stage, StageProps};
use crate::env::{use_env, use_reform};
use crate::widgets::{Choices, Select};
use crate::wording::player::*;
use figure::Picture;
use state::player::{Move, Player};
use std::sync::OnceLock;
use yew::prelude::*;

static CHART: OnceLock<fn(StageProps, &Callback<Move>) -> Html> = OnceLock::new();

pub fn link_charts() {
    CHART.get_or_init(|| |stage, drive| html! { <WholeRun {stage} {drive} /> });
}

#[derive(PartialEq, Properties)]
pub struct PicturesProps {
    pub player: Player,
    pub drive: Callback<Move>,
    #[prop_or_default]
    pub hands_on: Option<HandsOn>,
    #[prop_or_default]
    pub fills: Option<bool>,
}

#[component]
pub fn Pictures(props: &PicturesProps) -> Html {
    let current = props.player.picture;
    let drive = &props.drive;
    let stage = yew::props!(StageProps {
        player: props.player.clone(),
        hands_on: props.hands_on.clone(),
        fills: props.fills,
        switch: html! { <PictureSwitch {current} {drive} /> },
    });
    match CHART.get() {
        Some(chart) if current != Picture::Stage => chart(stage, drive),
        _ => html! { <Stage ..stage /> },
    }
}

#[derive(PartialEq, Properties)]
struct SwitchProps {
    current: Picture,
    drive: Callback<Move>,
}

/// Buttons where there is room and a list where there is not: the styles show one of the two.
#[component]
fn PictureSwitch(SwitchProps { current, drive }: &SwitchProps) -> Html {
    let env = use_env();
    let pick = use_reform(drive, |index: usize| Move::Show(Picture::ALL[index]));
    let label = env.t(PICTURE);
    let current = *current as usize;
    let names = [STAGE, FLOW, TIMELINE].map(|name| env.t(name));
    html! {
        <div class="picture-switch">
            <Choices class="segments" {label} options={names.to_vec()} current={Some(current)}
                onpick={env.then_focus(pick.clone(), ".picture-switch [aria-pressed='true']")} />
            <Select {label} options={Vec::from(names.map(AttrValue::from))} {current}
                onpick={env.then_focus(pick, ".picture-switch select")} />
        </div>
    }
}
