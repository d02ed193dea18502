//! The two buttons of a view's undo history.

use crate::env::use_env;
use crate::widgets::{IconButton, icons};
use crate::wording::playground::{REDO, UNDO};
use yew::prelude::*;

#[derive(PartialEq, Properties)]
pub struct UndoRedoProps {
    pub can_undo: bool,
    pub can_redo: bool,
    pub onundo: Callback<()>,
    pub onredo: Callback<()>,
}

#[component]
pub fn UndoRedo(props: &UndoRedoProps) -> Html {
    let env = use_env();
    html! {
        <>
            <IconButton icon={icons::UNDO} label={env.t(UNDO)} is_disabled={!props.can_undo} onclick={&props.onundo} />
            <IconButton icon={icons::REDO} label={env.t(REDO)} is_disabled={!props.can_redo} onclick={&props.onredo} />
        </>
    }
}
