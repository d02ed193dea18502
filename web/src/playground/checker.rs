//! The model checker's controls and answers.

use crate::env::{Env, use_env};
use crate::host::Reply;
use crate::widgets::{Button, Choices, Section, Slider, hint};
use crate::wording::breaking::*;
use figure::Reel;
use paxos::Protocol;
use playback::playground::checker::{Action, Checker, Search, Status};
use playback::view::Shared;
use sim::Run;
use sim::text::Text;
use std::rc::Rc;
use yew::prelude::*;

/// Runs the search for as long as there is a question, whichever panel is open.
#[hook]
pub fn use_search(question: Option<Rc<str>>, dispatch: &Callback<Action>) {
    let (env, dispatch) = (use_env(), dispatch.clone());
    use_effect_with(question, move |question| {
        let hear = move |reply| {
            dispatch.emit(match reply {
                Reply::Progress(lines) => Action::Heard {
                    lines,
                    is_over: false,
                },
                Reply::Done(lines) => Action::Heard {
                    lines,
                    is_over: true,
                },
                Reply::Failed(cause) => Action::Failed(cause),
            })
        };
        let task = question
            .as_ref()
            .map(|question| env.host.request("check", question, hear));
        move || drop(task)
    });
}

#[derive(PartialEq, Properties)]
pub struct CheckerProps {
    pub checker: Shared<Checker>,
    pub reel: Rc<Reel>,
    pub dispatch: Callback<Action>,
}

#[component]
pub fn CheckerPanel(
    CheckerProps {
        checker,
        reel,
        dispatch,
    }: &CheckerProps,
) -> Html {
    let env = use_env();
    let settings = &reel.run().scenario().settings;
    let is_multi = settings.protocol == Protocol::Multi;
    let sliders: &[(&Text, usize)] = if is_multi {
        &[(BALLOTS, 5), (COMMANDS, 3), (SLOTS, 3)]
    } else {
        &[(BALLOTS, 5), (VALUES, 3)]
    };
    let (bounds, search) = (checker.bounds(settings), checker.search(reel));
    let running = search.filter(|_| checker.question().is_some());
    // One button for both, so that it keeps the focus.
    let (class, label, onclick) = match running {
        Some(_) => ("", CANCEL, dispatch.reform(|()| Action::Cancel)),
        None => ("primary", SEARCH, dispatch.reform(|()| Action::Start)),
    };
    html! {
        <Section class="checker" title={env.t(CHECKER)}>
            <Choices class="segments" label={env.t(STARTING_POINT)} options={vec![env.t(FROM_START), env.t(FROM_HERE)]}
                current={Some(usize::from(checker.is_from_here))} onpick={dispatch.reform(|index| Action::FromHere(index == 1))} />
            <div class="sliders">
                for (index, &(name, most)) in sliders.iter().enumerate() {
                    <Slider label={env.t(name)} least=1 {most} value={bounds[index]} onchange={dispatch.reform(move |value| Action::Bound(index, value))} />
                }
            </div>
            <div class="actions">
                <Button {class} label={env.t(label)} {onclick} />
                if let Some(search) = running { <span class="searching">{ env.f(SEARCHING, &[&search.states]) }</span> }
            </div>
            <div role="status">{ search.and_then(|search| answer(&env, search, reel.run(), dispatch)) }</div>
        </Section>
    }
}

fn answer(env: &Env, search: &Search, run: &Run, dispatch: &Callback<Action>) -> Option<Html> {
    let is_multi = run.scenario().settings.protocol == Protocol::Multi;
    let broken = [TWO_CHOSEN, WRONGLY_LEARNED, NEVER_PROPOSED, APPLIED_TWICE];
    let (name, title, detail) = match search.status {
        Status::Running(_) => return None,
        Status::Safe { can_choose } => (
            "safe",
            NONE_FOUND,
            if can_choose {
                CAN_CHOOSE
            } else {
                CANNOT_CHOOSE
            },
        ),
        Status::SafeOnlyHere(..) => ("safe", NONE_FOUND, NOT_SAFE_ELSEWHERE),
        Status::Violation(kind, _) => ("violation", FOUND, broken[kind as usize]),
        Status::TooLarge => ("incomplete", STOPPED, TOO_LARGE),
        Status::Cancelled => ("incomplete", STOPPED, CANCELLED),
    };
    let elsewhere = match &search.status {
        Status::SafeOnlyHere([nodes, phase1, phase2, ballots], _) => Some(env.f(
            if is_multi {
                BREAKS_ON_SERVERS
            } else {
                BREAKS_AT
            },
            &[nodes, phase1, phase2, ballots],
        )),
        _ => None,
    };
    let has_run = elsewhere.is_some() || matches!(search.status, Status::Violation(..));
    let left_out = (name == "safe" && search.left_out > 0).then(|| {
        env.f(
            [LEFT_OUT, LEFT_OUT_OF_LOG][usize::from(is_multi)],
            &[&search.left_out],
        )
    });
    let [ballots, values, slots] = search.bounds;
    let extent = if is_multi { EXTENT_OF_LOG } else { EXTENT };
    let play = env.then_focus(
        dispatch.reform(|()| Action::PlayCounterexample),
        ".transport .play",
    );
    Some(html! {
        <div class={classes!("verdict", (elsewhere.is_some() || left_out.is_some()).then_some("qualified"))} data-answer={name}>
            <p class="verdict-title">{ env.t(title) }</p>
            <p>{ env.t(detail) }</p>
            if let Some(elsewhere) = elsewhere { <p>{ elsewhere }</p> }
            if let Some(left_out) = left_out { <p>{ left_out }</p> }
            if search.passes_over_expectations(run) { <p>{ env.t(PASSES_OVER_EXPECT) }</p> }
            { hint(env.f(extent, &[&search.states, &search.position, &ballots, &values, &slots])) }
            if has_run { <Button class="small danger" label={env.t(PLAY_IT)} onclick={play} /> }
        </div>
    })
}
