//! The run as scenario text, in an editor that a service draws. That asks here for all that it shows.

use super::PlaygroundProps;
use crate::env::{use_env, use_task};
use crate::host::{Reply, to_js};
use crate::widgets::{Button, value_of};
use crate::wording::playground::*;
use figure::Moment;
use playback::playground::Action;
use playback::playground::editor::{Listing, colour, complete};
use playback::view::View;
use playback::wording::CANNOT_LOAD;
use playback::workbench::Edit;
use sim::Problem;
use sim::text::Lang;
use std::rc::Rc;
use wasm_bindgen::JsValue;
use web_sys::Element;
use yew::prelude::*;

/// What the editor's questions are answered from.
#[derive(Clone)]
struct Desk {
    listing: Rc<Listing>,
    moment: Moment,
    lang: Lang,
    dispatch: Callback<Action>,
}

impl Desk {
    /// `Ask` in web/js/service-editor.js has the types.
    fn answer(&self, question: &str, text: String, line: u32) -> JsValue {
        match question {
            "text" => return (&*self.listing.text).into(),
            "wrong" => return self.listing.is_wrong.into(),
            "lang" => return self.lang.name().into(),
            "playing" => return self.listing.line_at(self.moment.position()).into(),
            "notes" => {
                let notes = self.listing.notes.iter().map(|note| {
                    let cause = note.problem.clone().at(0).message(self.lang);
                    (note.problem.line, note.is_error, cause)
                });
                return to_js(&Vec::from_iter(notes));
            }
            "colour" => return to_js(&colour(&text, &self.moment.reel)),
            "complete" => {
                let offers = complete(&text).into_iter();
                return to_js(&Vec::from_iter(
                    offers.map(|it| (it.text, it.typed, it.detail, it.goes_on)),
                ));
            }
            "type" => self.dispatch.emit(Action::Type(text)),
            "undo" => self.dispatch.emit(Action::Edit(Edit::Undo)),
            "redo" => self.dispatch.emit(Action::Edit(Edit::Redo)),
            _ => self.dispatch.emit(Action::PutCursor(line)),
        }
        JsValue::UNDEFINED
    }
}

#[component]
pub fn EditorPanel(PlaygroundProps { state, dispatch }: &PlaygroundProps) -> Html {
    let (env, task) = (use_env(), use_task());
    let player = state.player();
    let listing = use_memo((player.text().clone(), player.moment.reel.clone()), |_| {
        Listing::of(&state.bench)
    });
    let (node, has_failed) = use_editor(Desk {
        listing: listing.clone(),
        moment: player.moment.clone(),
        lang: env.lang,
        dispatch: dispatch.clone(),
    });
    let text = AttrValue::from(listing.text.clone());
    let service = |name: &'static str| {
        let (env, text) = (env.clone(), text.clone());
        task.reform(move |()| env.request(name, &text, Callback::noop()))
    };
    html! {
        <div class="writing-desk">
            if has_failed {
                <textarea class="editor" aria-label={env.t(SCENARIO_TEXT)} spellcheck="false" autocapitalize="off" aria-describedby="text-problems" data-shares-history="true"
                    value={text.clone()} oninput={dispatch.reform(|event: InputEvent| Action::Type(value_of(&event)))} />
            } else {
                <div ref={node} class="editor" />
            }
            // The editor shows them at their lines.
            <div id="text-problems" role="status" class={(!has_failed).then_some("visually-hidden")}>
                for note in listing.notes.iter().take(5) { <p class="violation">{ note.problem.message(env.lang) }</p> }
            </div>
            <div class="actions">
                <Button class="small" label={env.t(OPEN_FILE)} onclick={service("open")} />
                <Button class="small" label={env.t(SAVE_FILE)} onclick={service("save")} />
                <Button class="small" label={env.t(DISCARD)} is_idle={!listing.is_wrong} onclick={dispatch.reform(|()| Action::DiscardTyping)} />
            </div>
        </div>
    }
}

/// The box for the editor, and whether that could not be loaded.
#[hook]
fn use_editor(desk: Desk) -> (NodeRef, bool) {
    let (env, node, has_failed) = (use_env(), use_node_ref(), use_state_eq(|| false));
    let latest = use_mut_ref(|| desk.clone());
    latest.replace(desk);
    let fail = has_failed.setter();
    use_effect_with((), move |()| {
        let answer = move |question: String, text, line| {
            let desk = latest.borrow().clone();
            desk.answer(&question, text, line)
        };
        let host = env.host.clone();
        let task = host.converse("editor", answer, move |reply| {
            if let Reply::Failed(cause) = reply {
                env.complain(Problem::new(CANNOT_LOAD, &[&cause]));
                fail.set(true);
            }
        });
        move || drop(task)
    });
    let shown = node.clone();
    use_effect(move || {
        if let (Some(element), Ok(event)) = (shown.cast::<Element>(), Event::new("refresh")) {
            _ = element.dispatch_event(&event);
        }
    });
    (node, *has_failed)
}
