//! The network and the chance of timed play.

use crate::env::use_env;
use crate::widgets::{Slider, Switch, value_of};
use crate::wording::playground::*;
use figure::Snapshot;
use sim::scenario::{Backoff, NetworkChange, Step, out_of_range};
use sim::text::Text;
use state::editable_run::Edit;
use state::player::Move;
use state::playground::{Action, Choice};
use yew::prelude::*;

#[derive(PartialEq, Properties)]
pub struct TimedProps {
    pub snapshot: Snapshot,
    pub dispatch: Callback<Action>,
}

#[component]
pub fn Timed(TimedProps { snapshot, dispatch }: &TimedProps) -> Html {
    let env = use_env();
    let conditions = snapshot.world.conditions();
    let settings = &snapshot.run().scenario().settings;
    let tune = dispatch.reform(|change| Action::Edit(Edit::Tune(change)));
    let same = NetworkChange::default();
    let chance = |name: &Text, hundredths: u32, change: fn(u32) -> NetworkChange| {
        let value = hundredths as usize / 100;
        let onchange = tune.reform(move |percent| change(percent as u32 * 100));
        html! { <Slider label={env.t(name)} least=0 most=100 {value} reading={format!("{value}%")} {onchange} /> }
    };
    let (least, most) = conditions.delay;
    let delay = tune.reform(move |tens: usize| NetworkChange {
        delay: Some((2 * tens as u64, 10 * tens as u64)),
        ..same
    });
    let chaos = {
        let dispatch = dispatch.clone();
        move |is_on| {
            dispatch.emit(Action::Edit(Edit::Act(Step::Chaos(is_on))));
            dispatch.emit(Action::Drive(Move::Play));
        }
    };
    let backoff = dispatch.reform(|is_on| {
        let backoff = if is_on {
            Backoff::Random
        } else {
            Backoff::None
        };
        Action::Set(Choice::Backoff(backoff))
    });
    html! {
        <div class="timed">
            <div class="sliders">
                if settings.sites.list.is_empty() {
                    <Slider label={env.t(DELAY)} least=1 most=50 value={most as usize / 10} reading={format!("{least}–{most} ms")} onchange={delay} />
                }
                { chance(LOSS, conditions.loss, |loss| NetworkChange { loss: Some(loss), ..Default::default() }) }
                { chance(DUPLICATION, conditions.duplicate, |chance| NetworkChange { duplicate: Some(chance), ..Default::default() }) }
            </div>
            <Switch label={env.t(CHAOS)} is_on={snapshot.world.has_chaos()} onflip={chaos} />
            <Switch label={env.t(BACKOFF)} is_on={settings.backoff == Backoff::Random} onflip={backoff} />
            <Seed seed={settings.seed} {dispatch} />
        </div>
    }
}

#[derive(PartialEq, Properties)]
struct SeedProps {
    seed: u64,
    dispatch: Callback<Action>,
}

/// A component of its own, so that a run that plays on does not overwrite what is being typed.
#[component]
fn Seed(SeedProps { seed, dispatch }: &SeedProps) -> Html {
    let env = use_env();
    let onchange = {
        let env = env.clone();
        let dispatch = dispatch.clone();
        move |event: Event| match value_of(&event).trim().parse() {
            Ok(seed) => dispatch.emit(Action::Set(Choice::Seed(seed))),
            Err(_) => env.show_error(out_of_range("seed", 0, u64::MAX, &value_of(&event))),
        }
    };
    html! {
        <label class="field">
            <span>{ env.t(SEED) }</span>
            <input type="text" inputmode="numeric" value={seed.to_string()} {onchange} />
        </label>
    }
}
