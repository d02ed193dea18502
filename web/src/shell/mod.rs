//! The top of the app: the frame around the views, the clock, and the only code that knows them all.

mod chrome;
mod clock;
mod notices;
pub mod views;

use crate::api::App;
use crate::env::Env;
use crate::host::Host;
use crate::store::{FindPart, Store};
use crate::wording::site::*;
use notices::Notices;
use playback::lab::{Action, FrameAction, Lab};
use playback::options::{Theme, ViewName};
use playback::player::Move;
use playback::{deployment, learn, playground, quorums, site};
use sim::text::Lang;
use std::rc::Rc;
use web_sys::Element;
use yew::prelude::*;

/// They stay the same for the life of the app.
struct Callbacks {
    visit: Callback<ViewName>,
    learn: Callback<learn::Action>,
    quorums: Callback<quorums::Action>,
    regions: Callback<deployment::Action>,
    rules: Callback<deployment::Action>,
    playground: Callback<playground::Action>,
    frame: Callback<FrameAction>,
    drive: Callback<Move>,
    retry: Callback<()>,
    /// The address of the present state, position included.
    address: Callback<(), String>,
}

pub fn start(root: Element, host: Host, is_element: bool, find_part: FindPart) -> App {
    let store = Rc::new(Store::new(host, is_element, find_part));
    let props = RootProps {
        store: store.clone(),
    };
    let yew = yew::Renderer::<Root>::with_root_and_props(root, props).render();
    let closed = store.clone();
    let unmount = move || {
        closed.close();
        yew.destroy();
    };
    App::new(store, Box::new(unmount))
}

#[derive(PartialEq, Properties)]
struct RootProps {
    store: Rc<Store>,
}

#[component]
fn Root(RootProps { store }: &RootProps) -> Html {
    let redraw = use_force_update();
    let callbacks = use_memo((), |()| {
        store.listen(Callback::from(move |_| redraw.force_update()));
        Callbacks::of(store)
    });
    let lab = store.lab();
    let (frame, name) = (&lab.frame, lab.views.name());
    let env = Rc::new(Env {
        lang: frame.lang(),
        theme: frame.theme,
        is_compact: frame.is_compact(),
        is_element: frame.is_element,
        host: store.host.clone(),
        send: callbacks.frame.clone(),
    });
    let host = store.host.clone();
    use_effect(move || host.drawn());

    let draw = |drawing: &views::Drawing| match drawing.get() {
        Some(draw) if lab.is_open() => draw(&lab, &callbacks),
        _ => Html::default(),
    };
    // A compact view has no heading of its own, which suits a post but not a page.
    let lacks_heading = !frame.is_element && (frame.is_framed || name == ViewName::Player);
    let class = classes!(
        "lab",
        if env.is_compact { "compact" } else { "site" },
        frame.is_still.then_some("still"),
        is_in_lesson(&lab).then_some("in-lesson"),
        store.is_loading().then_some("loading")
    );
    let lang = if env.lang == Lang::Zh {
        "zh-Hans"
    } else {
        "en"
    };
    html! {
        <ContextProvider<Rc<Env>> context={env.clone()}>
            <div {class} {lang} data-theme={frame.theme.unwrap_or(Theme::Auto).name()} data-view={name.name()} data-hide={frame.hidden.to_string()}>
                if !env.is_compact { { draw(&views::HEADER) } }
                <@{if frame.is_element { "div" } else { "main" }} class="content">
                    <Notices notice={lab.notice.clone()} retry={store.can_retry().then(|| callbacks.retry.clone())} />
                    { draw(views::shown(&lab)) }
                    if lacks_heading { <h1 class="visually-hidden">{ env.t(title(name)) }</h1> }
                </@>
                if !env.is_compact { { draw(&views::FOOTER) } }
                { draw(&views::CLOCK) }
            </div>
        </ContextProvider<Rc<Env>>>
    }
}

/// A lesson takes the whole screen of a phone.
fn is_in_lesson(lab: &Lab) -> bool {
    lab.views.name() == ViewName::Learn && lab.views.learn.reading().is_some()
}

impl Callbacks {
    fn of(store: &Rc<Store>) -> Callbacks {
        let [acted_on, retried, read] = [store; 3].map(Rc::clone);
        let dispatch = Callback::from(move |action| acted_on.dispatch(action));
        let view = dispatch.reform(Action::View);
        let frame = dispatch.reform(Action::Frame);
        Callbacks {
            visit: view.reform(site::Action::Visit),
            learn: view.reform(site::Action::Learn),
            quorums: view.reform(site::Action::Quorums),
            regions: view.reform(site::Action::Regions),
            rules: view.reform(site::Action::Rules),
            playground: view.reform(site::Action::Playground),
            drive: frame.reform(FrameAction::Drive),
            frame,
            retry: Callback::from(move |()| retried.retry()),
            address: Callback::from(move |()| read.lab().exact_address().to_string()),
        }
    }
}

fn title(view: ViewName) -> &'static sim::text::Text {
    match view {
        ViewName::Learn => LEARN,
        ViewName::Quorums | ViewName::Regions | ViewName::Rules => QUORUMS,
        ViewName::Playground | ViewName::Player => PLAYGROUND,
    }
}
