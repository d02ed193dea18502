use crate::env::use_env;
use gloo_timers::callback::Timeout;
use state::player::{Move, Player};
use yew::prelude::*;

#[derive(PartialEq, Properties)]
pub struct ClockProps {
    pub running: Option<Player>,
    pub drive: Callback<Move>,
}

/// Ticks once the present beat has been shown for long enough.
#[component]
pub fn Clock(ClockProps { running, drive }: &ClockProps) -> Html {
    let lang = use_env().lang;
    let drive = drive.clone();
    use_effect_with(running.clone(), move |running| {
        let tick = move || drive.emit(Move::Tick);
        let timeout = running
            .as_ref()
            .map(|player| Timeout::new(player.beat(lang), tick));
        move || drop(timeout)
    });
    Html::default()
}
