//! What JavaScript calls. Only web/js uses it; the public API is the element's.

use crate::host::{Host, to_js};
use crate::store::Store;
use figure::{Moment, Picture};
use playback::boundary::{ChosenDetail, ShownSizes, State, StepDetail, ViolationDetail};
use playback::export::{Files, Order};
use playback::lab::{Action, FrameAction, Lab};
use playback::options::Options;
use playback::parts::CodePart;
use playback::player::Move;
use playback::view::{Key, Notice};
use sim::text::Lang;
use sim::{Finding, Problem, Report, Scenario, World};
use std::rc::Rc;
use std::sync::OnceLock;
use wasm_bindgen::prelude::*;
use yew::Callback;

#[wasm_bindgen]
pub struct App {
    store: Rc<Store>,
    unmount: Box<dyn FnOnce()>,
}

/// The frames of a film, each drawn when it is asked for, or one still picture.
#[wasm_bindgen]
pub struct Pictures {
    frames: Files,
    /// How long the last one that was taken shows.
    #[wasm_bindgen(readonly)]
    pub millis: u32,
}

#[wasm_bindgen]
impl Pictures {
    pub fn left(&self) -> usize {
        self.frames.len()
    }

    pub fn take(&mut self) -> Option<String> {
        let (svg, millis) = self.frames.next()?;
        self.millis = millis;
        Some(svg)
    }
}

type Announce = fn(&Host, Option<&Moment>, Option<&Moment>);

struct Export {
    picture: fn(&Lab, &PictureRequest) -> Result<Option<Pictures>, String>,
    heights: fn(&Lab, &str) -> JsValue,
}

// All that an exported function can reach is in the main module, so what belongs in a part is called through these.
static ANNOUNCE: OnceLock<Announce> = OnceLock::new();
static STATE: OnceLock<fn(&Lab) -> JsValue> = OnceLock::new();
static EXPORT: OnceLock<Export> = OnceLock::new();

pub fn link_events() {
    ANNOUNCE.get_or_init(|| announce);
}

pub fn link_state() {
    STATE.get_or_init(|| |lab| to_js(&state(lab)));
}

pub fn link_export() {
    EXPORT.get_or_init(|| Export {
        picture,
        heights: |lab, look| to_js(&lab.views.heights(&Options::parse(look).0)),
    });
}

/// The arguments of [`App::picture`].
struct PictureRequest<'a> {
    name: &'a str,
    width: i32,
    steps: std::ops::Range<usize>,
    look: &'a str,
    is_film: bool,
}

impl App {
    pub(crate) fn new(store: Rc<Store>, unmount: Box<dyn FnOnce()>) -> App {
        if store.lab().frame.is_element {
            let heard = store.clone();
            store.listen(Callback::from(move |before: Option<Moment>| {
                let lab = heard.lab();
                let now = lab.views.player().map(|player| &player.moment);
                if let Some(announce) = ANNOUNCE.get() {
                    announce(&heard.host, before.as_ref(), now);
                }
            }));
        }
        App { store, unmount }
    }

    fn send(&self, action: FrameAction) {
        self.store.dispatch(Action::Frame(action));
    }

    fn error(&self) -> Option<String> {
        let lab = self.store.lab();
        let notice = lab.notice.filter(|notice| notice.is_error)?;
        Some(notice.text.message(lab.frame.lang()))
    }

    fn code<T>(&self, part: CodePart, code: &'static OnceLock<T>) -> &'static T {
        self.store.link(part);
        code.get().expect("the caller loads the part")
    }
}

#[wasm_bindgen]
impl App {
    /// The reader's language and wish for less motion, used where no option says otherwise.
    pub fn prefer(&self, is_chinese: bool, is_still: bool) {
        let lang = if is_chinese { Lang::Zh } else { Lang::En };
        self.send(FrameAction::Prefer { lang, is_still });
    }

    /// Takes the keys of an address or the attributes of an element, as `key=value` lines.
    pub fn configure(&self, lines: String) {
        self.store.dispatch(Action::Configure(lines));
    }

    /// Takes an element's child or file, before `configure`. Returns what is wrong with it.
    /// Like `load`, it needs the part `player`.
    #[wasm_bindgen(js_name = setSource)]
    pub fn set_source(&self, bytes: Vec<u8>) -> Option<String> {
        self.send(FrameAction::SetSource(bytes));
        self.error()
    }

    /// Shows a scenario file. Returns what is wrong with it, in which case the run is unchanged.
    pub fn load(&self, bytes: Vec<u8>) -> Option<String> {
        self.send(FrameAction::Load(bytes));
        self.error()
    }

    /// Shows a file that the reader has chosen. One with an error opens in the editor.
    #[wasm_bindgen(js_name = openFile)]
    pub fn open_file(&self, bytes: Vec<u8>) {
        self.send(FrameAction::OpenFile(bytes));
    }

    /// Shows an error that arose outside, already in the reader's language.
    pub fn complain(&self, message: String) {
        let notice = Notice::error(Problem::worded(&|_| message.clone()));
        self.send(FrameAction::Notify(Some(notice)));
    }

    pub fn play(&self) {
        self.send(FrameAction::Drive(Move::Play));
    }

    pub fn pause(&self) {
        self.send(FrameAction::Drive(Move::Pause));
    }

    pub fn step(&self, events: i32) {
        self.send(FrameAction::Drive(Move::Events(events)));
    }

    pub fn seek(&self, position: usize) {
        self.send(FrameAction::Drive(Move::GoTo(position)));
    }

    /// Needs the part `state`.
    #[wasm_bindgen(unchecked_return_type = "import('./types.js').State")]
    pub fn state(&self) -> JsValue {
        self.code(CodePart::State, &STATE)(&self.store.lab())
    }

    /// A fragment that opens the present state, position included.
    pub fn address(&self) -> String {
        self.store.lab().exact_address().to_string()
    }

    /// What is wrong with the text that the address and `state` carry.
    #[wasm_bindgen(js_name = textError)]
    pub fn text_error(&self) -> Option<String> {
        let lab = self.store.lab();
        Some(lab.views.text_error()?.message(lab.frame.lang()))
    }

    #[wasm_bindgen(unchecked_return_type = "import('./types.js').Lang")]
    pub fn lang(&self) -> String {
        self.store.lab().frame.lang().name().to_owned()
    }

    /// `stage`, `flow`, `timeline` or `quorums` as SVG files, if the view has it. Needs the part `export`.
    /// `look` has `lang`, `theme` and `hide`, as `key=value` lines. Throws a sentence if the picture is too large.
    pub fn picture(
        &self,
        name: &str,
        width: i32,
        from: usize,
        to: usize,
        look: &str,
        is_film: bool,
    ) -> Result<Option<Pictures>, String> {
        let request = PictureRequest {
            name,
            width,
            steps: from..to,
            look,
            is_film,
        };
        (self.code(CodePart::Export, &EXPORT).picture)(&self.store.lab(), &request)
    }

    /// What a figure of this view needs, unless it is the usual. `look` has `picture`, `lang` and `hide`.
    /// Needs the part `export`.
    #[wasm_bindgen(unchecked_return_type = "import('./generated-inner.js').Heights | null")]
    pub fn heights(&self, look: &str) -> JsValue {
        (self.code(CodePart::Export, &EXPORT).heights)(&self.store.lab(), look)
    }

    #[wasm_bindgen(js_name = setVisible)]
    pub fn set_visible(&self, is_visible: bool) {
        self.send(FrameAction::SetVisible(is_visible));
    }

    /// Carries out a key of web/js/keys.js.
    pub fn command(
        &self,
        #[wasm_bindgen(unchecked_param_type = "import('./generated-inner.js').Command")] name: &str,
    ) {
        if let Some(key) = Key::from_name(name) {
            self.send(FrameAction::Press(key));
        }
    }

    /// Draws the same state again, which ends in `Host::drawn`.
    pub fn redraw(&self) {
        self.send(FrameAction::Redraw);
    }

    pub fn destroy(self) {
        (self.unmount)();
    }
}

fn state(lab: &Lab) -> State {
    let player = lab.views.player().cloned().unwrap_or_default();
    let lang = lab.frame.lang();
    let quorums = lab.views.quorum_settings();
    let mut state = State {
        view: lab.views.name().name(),
        protocol: player.settings().protocol.name(),
        picture: player.picture.name(),
        step: player.position() as u32,
        steps: player.run().end() as u32,
        playing: player.is_playing(),
        narration: (player.closing_words(lang))
            .unwrap_or_else(|| player.moment.narration_of_event(lang))
            .to_string(),
        scenario: player.text().to_string(),
        outcome: Report::of(&player.moment.world),
        sizes: quorums.and_then(ShownSizes::of),
    };
    // Until it shows a run, a view about quorums has only its settings.
    if let Some(settings) = quorums.filter(|_| player.is_blank()) {
        state.protocol = settings.protocol.name();
        state.scenario =
            (lab.views.text()).unwrap_or_else(|| Scenario::new(settings.clone(), []).to_string());
        state.outcome = Report::of(&World::new(settings));
    }
    state
}

fn picture(lab: &Lab, request: &PictureRequest) -> Result<Option<Pictures>, String> {
    let look = Options::parse(request.look).0;
    let picture = Picture::from_name(request.name);
    let order = Order {
        is_film: request.is_film,
        ..Order::new(picture, request.steps.clone(), request.width, &look)
    };
    let frames = lab.views.export(&order).transpose();
    let frames = frames.map_err(|too_large| too_large.message(lab.frame.lang()))?;
    Ok(frames.map(|frames| Pictures { frames, millis: 0 }))
}

/// Tells an element's listeners of a move, and of what was found on the way forward.
fn announce(host: &Host, before: Option<&Moment>, now: Option<&Moment>) {
    if before == now {
        return;
    }
    let Some(now) = now else {
        return host.emit("step", to_js(&StepDetail { step: 0 }));
    };
    let from = before
        .filter(|it| it.reel == now.reel)
        .unwrap_or(now)
        .position();
    let passed = now.run().events().get(from..now.position());
    for (event, step) in passed.unwrap_or_default().iter().zip(from + 1..) {
        for finding in &event.findings {
            match finding {
                Finding::Chosen { slot, vote, .. } => {
                    let detail = ChosenDetail {
                        step,
                        value: vote.value.as_str(),
                        ballot: vote.ballot.to_string(),
                        slot: *slot,
                    };
                    host.emit("chosen", to_js(&detail));
                }
                Finding::Violation(violation) => {
                    let detail = ViolationDetail {
                        step,
                        kind: violation.kind.name(),
                        value: violation.value.as_str(),
                        slot: violation.slot,
                    };
                    host.emit("violation", to_js(&detail));
                }
            }
        }
    }
    let step = now.position();
    host.emit("step", to_js(&StepDetail { step }));
}
