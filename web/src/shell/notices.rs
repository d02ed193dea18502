use crate::env::use_env;
use crate::widgets::{Button, IconButton, icons};
use crate::wording::learn::RETRY;
use crate::wording::site::DISMISS;
use gloo_timers::callback::Timeout;
use state::app::CommonAction;
use state::view::Notice;
use yew::prelude::*;

/// An error stays until it is dismissed. Any other notice covers controls, and goes once there has
/// been time to read it.
const MILLIS_A_LETTER: u32 = 90;

#[derive(PartialEq, Properties)]
pub struct NoticesProps {
    pub notice: Option<Notice>,
    /// Tries again what the notice says has failed.
    pub retry: Option<Callback<()>>,
}

#[component]
pub fn Notices(props: &NoticesProps) -> Html {
    let env = use_env();
    let send = env.send.clone();
    use_effect_with(props.notice.clone(), move |notice| {
        let confirmation = notice.as_ref().filter(|notice| !notice.is_error);
        let millis = confirmation.map(|it| it.text.to_string().len() as u32 * MILLIS_A_LETTER);
        let timer = millis
            .map(|millis| Timeout::new(millis, move || send.emit(CommonAction::Notify(None))));
        move || drop(timer)
    });
    html! {
        <div class="notices">
            if let Some(Notice { text, is_error }) = &props.notice {
                <div class={if *is_error { "notice error" } else { "notice" }}>
                    <p role={if *is_error { "alert" } else { "status" }}>{ text.message(env.lang) }</p>
                    if let Some(retry) = &props.retry { <Button class="small" label={env.t(RETRY)} onclick={retry} /> }
                    <IconButton icon={icons::CROSS} label={env.t(DISMISS)} onclick={env.send.reform(|()| CommonAction::Notify(None))} />
                </div>
            }
        </div>
    }
}
