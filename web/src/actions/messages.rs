//! The messages in flight as a list, and what the reader can do with one.

use crate::env::{Env, reform_some, use_env};
use crate::prose::prose;
use crate::widgets::{Button, hint};
use crate::wording::actions::*;
use figure::Snapshot;
use figure::scene::Subject;
use figure::words::Narrator;
use sim::Envelope;
use sim::scenario::{Handling, Step};
use state::editable_run::{Edit, Selection};
use yew::prelude::*;

/// The list grows by this many at a time.
const PAGE: usize = 40;

#[derive(PartialEq, Properties)]
pub struct MessageListProps {
    pub snapshot: Snapshot,
    pub selection: Option<Selection>,
    pub edit: Callback<Edit>,
}

/// Every message in flight with its actions, so that nobody has to hit a moving target.
#[component]
pub fn MessageList(
    MessageListProps {
        snapshot,
        selection,
        edit,
    }: &MessageListProps,
) -> Html {
    let env = use_env();
    let most = use_state(|| PAGE);
    let in_flight = snapshot.world.network.in_flight();
    let oldest = in_flight
        .clone()
        .find(|envelope| !envelope.is_held)
        .map(|envelope| envelope.id);
    let deliver_oldest = reform_some(edit, move |()| {
        Some(Edit::Handle(Handling::Deliver, oldest?))
    });
    let count = in_flight.clone().count();
    let shown = *most;
    // Not keyed: after an action the next message takes its place, and the keyboard's focus stays.
    let row = |envelope: &Envelope| {
        let id = envelope.id;
        let is_picked = *selection == Some(Selection::Message(id));
        html! {
            <li>
                <button type="button" class="inspect" aria-pressed={is_picked.to_string()} onclick={edit.reform(move |_| Edit::Pick(Subject::Message(id)))}>
                    { title(snapshot.narrator(env.lang), envelope) }
                </button>
                { actions(&env, envelope, edit) }
            </li>
        }
    };
    html! {
        <div class="message-list">
            <div class="actions">
                <Button class="small" label={env.t(DELIVER_OLDEST)} is_disabled={oldest.is_none()} onclick={deliver_oldest} />
                <Button class="small" label={env.t(DELIVER_ALL)} is_disabled={oldest.is_none()} onclick={edit.reform(|()| Edit::Act(Step::Settle))} />
            </div>
            if count == 0 { { hint(env.t(NONE_IN_FLIGHT)) } } else { <ul class="messages">{ for in_flight.take(shown).map(row) }</ul> }
            if count > shown {
                <Button class="small quiet" label={env.f(SHOW_MORE, &[&(count - shown)])} onclick={move |()| most.set(shown + PAGE)} />
            }
        </div>
    }
}

pub fn title(narrator: Narrator, envelope: &Envelope) -> Html {
    html! {
        <span class="message-title">
            { prose(&narrator.prose(&[envelope])) }
            if envelope.is_copy { <span class="tag">{ narrator.word(COPY) }</span> }
            if envelope.is_held { <span class="tag">{ narrator.word(IS_HELD) }</span> }
        </span>
    }
}

pub fn actions(env: &Env, envelope: &Envelope, edit: &Callback<Edit>) -> Html {
    let id = envelope.id;
    let hold = if envelope.is_held {
        (RELEASE, Handling::Release)
    } else {
        (HOLD, Handling::Hold)
    };
    html! {
        <div class="actions">
            for (label, handling) in [(DELIVER, Handling::Deliver), hold, (DROP, Handling::Drop), (DUPLICATE, Handling::Duplicate)] {
                <Button class="small" label={env.t(label)} onclick={edit.reform(move |()| Edit::Handle(handling, id))} />
            }
        </div>
    }
}
