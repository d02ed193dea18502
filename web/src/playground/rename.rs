//! The field in which the reader gives a node a name of their own.

use crate::env::use_env;
use crate::widgets::value_of;
use crate::wording::playground::{NAME_FOR, NEW_NAME, RENAME};
use yew::prelude::*;

#[derive(PartialEq, Properties)]
pub struct RenameProps {
    pub name: AttrValue,
    pub onrename: Callback<String>,
}

/// A name that is refused stays in the field.
#[component]
pub fn Rename(RenameProps { name, onrename }: &RenameProps) -> Html {
    let env = use_env();
    let typed = use_state(String::new);
    {
        let typed = typed.setter();
        use_effect_with(name.clone(), move |_| typed.set(String::new()));
    }
    let field = typed.setter();
    let text = (*typed).clone();
    let onsubmit = onrename.reform(move |event: SubmitEvent| {
        event.prevent_default();
        text.clone()
    });
    html! {
        <form class="rename" {onsubmit}>
            <input type="text" aria-label={env.t(NEW_NAME)} placeholder={env.f(NAME_FOR, &[name])} autocapitalize="off"
                value={(*typed).clone()} oninput={move |event: InputEvent| field.set(value_of(&event))} />
            <button type="submit" class="button small">{ env.t(RENAME) }</button>
        </form>
    }
}
