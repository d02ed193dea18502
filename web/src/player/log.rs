//! The log of Multi-Paxos in a box that scrolls, and one slot's ballots over it.

use crate::env::{reform_some, use_env};
use crate::picture::{Listeners, Picture};
use crate::widgets::{IconButton, icons};
use crate::wording::player::*;
use figure::Snapshot;
use figure::scene::Subject;
use figure::stage::{Options, log};
use paxos::Role;
use sim::Finding;
use std::rc::Rc;
use web_sys::Element;
use yew::prelude::*;

/// Stands for the reader's wish to see no slot, not even one that is to blame.
const CLOSED: u32 = 0;

#[derive(PartialEq, Properties)]
pub struct LogProps {
    pub snapshot: Snapshot,
    pub options: Options,
}

#[component]
pub fn Log(LogProps { snapshot, options }: &LogProps) -> Html {
    let env = use_env();
    let scrolled = use_state_eq(|| 0);
    let chosen = use_state_eq(|| None);
    let choose = {
        let chosen = chosen.setter();
        Callback::from(move |slot| chosen.set(Some(slot)))
    };
    let pick = use_memo((), |()| {
        let slot_of = |subject| {
            if let Subject::Slot(slot) = subject {
                Some(slot)
            } else {
                None
            }
        };
        let open = reform_some(
            &env.then_focus(choose.clone(), ".slot-ballots .close"),
            slot_of,
        );
        Listeners::picking(open)
    });
    let forget = chosen.setter();
    use_effect_with(snapshot.indexed.clone(), move |_| forget.set(None));

    // The box is laid out from its end, so that it follows the log; its offsets are negative.
    let onscroll = {
        let scrolled = scrolled.setter();
        move |event: Event| {
            scrolled.set((-event.target_unchecked_into::<Element>().scroll_top()).max(0))
        }
    };
    let used = 1..=snapshot.world.observer.log.last();
    let open = chosen
        .or_else(|| blamed_slot(snapshot))
        .filter(|slot| used.contains(slot));
    html! {
        <div class="log" role="group" aria-label={env.t(LOG)} ~style={format!("height:{}px", log::height(snapshot, options))}>
            <div class="slots" inert={open.is_some()} {onscroll}>
                <Picture scene={Rc::new(log::scrolling(snapshot, options, *scrolled))} listeners={(*pick).clone()} />
            </div>
            if let Some(slot) = open {
                <div class="slot-ballots">
                    <div class="slot-heading">
                        <span class="slot-title">{ slot_title(snapshot, slot, options) }</span>
                        for (icon, label, to) in [(icons::UP, EARLIER_SLOT, slot - 1), (icons::DOWN, LATER_SLOT, slot + 1)] {
                            <IconButton {icon} label={env.t(label)} is_disabled={!used.contains(&to)} onclick={choose.reform(move |()| to)} />
                        }
                        <IconButton class="close" icon={icons::CROSS} label={env.t(BACK_TO_LOG)}
                            onclick={env.then_focus(choose.reform(|()| CLOSED), format!(".slots [data-slot='{slot}']"))} />
                    </div>
                    <Picture scene={Rc::new(log::slot(snapshot, options, slot))} />
                </div>
            }
        </div>
    }
}

/// The slot in which a violation has just happened.
fn blamed_slot(snapshot: &Snapshot) -> Option<u32> {
    snapshot
        .last_event()?
        .findings
        .iter()
        .find_map(|finding| match finding {
            Finding::Violation(violation) => violation.slot,
            Finding::Chosen { .. } => None,
        })
}

fn slot_title(snapshot: &Snapshot, slot: u32, options: &Options) -> String {
    let world = &snapshot.world;
    let narrator = snapshot.narrator(options.lang);
    let members = world
        .observer
        .log
        .memberships
        .governing(&world.config, slot);
    narrator.say(
        SLOT_BALLOTS,
        &[&slot, &narrator.names(members, Role::Server)],
    )
}
