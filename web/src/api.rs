//! What JavaScript calls. Only web/js uses it; the public API is the element's.

use crate::host::{Host, to_js};
use crate::store::Store;
use figure::{Moment, Picture};
use playback::boundary::{ChosenDetail, Heights, ShownSizes, State, StepDetail, ViolationDetail};
use playback::export::{Files, Frames, Order};
use playback::lab::{Action, FrameAction};
use playback::options::Options;
use playback::player::Move;
use playback::view::{Key, Notice, Views};
use sim::text::Lang;
use sim::{Finding, Problem, Report, Scenario, World};
use std::rc::Rc;
use wasm_bindgen::prelude::*;
use yew::Callback;

#[wasm_bindgen]
pub struct App {
    lab: Rc<dyn AnyLab>,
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

/// A store of whichever views, since an exported type cannot be generic.
trait AnyLab {
    fn configure(&self, lines: String);
    fn send(&self, action: FrameAction);
    fn state(&self) -> State;
    fn address(&self) -> String;
    fn lang(&self) -> Lang;
    fn error(&self) -> Option<Problem>;
    fn text_error(&self) -> Option<Problem>;
    fn heights(&self, look: &Options) -> Option<Heights>;
    fn export(&self, order: &Order) -> Option<Frames>;
}

impl App {
    pub(crate) fn new<V: Views>(store: Rc<Store<V>>, unmount: Box<dyn FnOnce()>) -> App {
        if store.lab().frame.is_element {
            let heard = store.clone();
            store.listen(Callback::from(move |before| {
                announce(&heard.host, &before, &heard.lab().views.player().moment);
            }));
        }
        App {
            lab: store,
            unmount,
        }
    }
}

#[wasm_bindgen]
impl App {
    /// The reader's language and wish for less motion, used where no option says otherwise.
    pub fn prefer(&self, is_chinese: bool, is_still: bool) {
        let lang = if is_chinese { Lang::Zh } else { Lang::En };
        self.lab.send(FrameAction::Prefer { lang, is_still });
    }

    /// Takes the keys of an address or the attributes of an element, as `key=value` lines.
    pub fn configure(&self, lines: String) {
        self.lab.configure(lines);
    }

    /// Takes an element's child or file, before `configure`. Returns what is wrong with it.
    #[wasm_bindgen(js_name = setSource)]
    pub fn set_source(&self, bytes: Vec<u8>) -> Option<String> {
        self.lab.send(FrameAction::SetSource(bytes));
        Some(self.lab.error()?.message(self.lab.lang()))
    }

    /// Shows a scenario file. Returns what is wrong with it, in which case the run is unchanged.
    pub fn load(&self, bytes: Vec<u8>) -> Option<String> {
        self.lab.send(FrameAction::Load(bytes));
        Some(self.lab.error()?.message(self.lab.lang()))
    }

    /// Shows a file that the reader has chosen. One with an error opens in the editor.
    #[wasm_bindgen(js_name = openFile)]
    pub fn open_file(&self, bytes: Vec<u8>) {
        self.lab.send(FrameAction::OpenFile(bytes));
    }

    /// Shows an error that arose outside, already in the reader's language.
    pub fn complain(&self, message: String) {
        let notice = Notice::error(Problem::worded(&|_| message.clone()));
        self.lab.send(FrameAction::Notify(Some(notice)));
    }

    pub fn play(&self) {
        self.lab.send(FrameAction::Drive(Move::Play));
    }

    pub fn pause(&self) {
        self.lab.send(FrameAction::Drive(Move::Pause));
    }

    pub fn step(&self, events: i32) {
        self.lab.send(FrameAction::Drive(Move::Events(events)));
    }

    pub fn seek(&self, position: usize) {
        self.lab.send(FrameAction::Drive(Move::GoTo(position)));
    }

    #[wasm_bindgen(unchecked_return_type = "import('./types.js').State")]
    pub fn state(&self) -> JsValue {
        to_js(&self.lab.state())
    }

    /// A fragment that opens the present state, position included.
    pub fn address(&self) -> String {
        self.lab.address()
    }

    /// What is wrong with the text that the address and `state` carry.
    #[wasm_bindgen(js_name = textError)]
    pub fn text_error(&self) -> Option<String> {
        Some(self.lab.text_error()?.message(self.lab.lang()))
    }

    #[wasm_bindgen(unchecked_return_type = "import('./types.js').Lang")]
    pub fn lang(&self) -> String {
        self.lab.lang().name().to_owned()
    }

    /// `stage`, `flow`, `timeline` or `quorums` as SVG files, if the view has it. Only the site's do.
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
        let look = Options::parse(look).0;
        let order = Order::new(Picture::from_name(name), from..to, width, &look);
        let frames = self.lab.export(&Order { is_film, ..order }).transpose();
        let frames = frames.map_err(|too_large| too_large.message(self.lab.lang()))?;
        Ok(frames.map(|frames| Pictures { frames, millis: 0 }))
    }

    /// What a figure of this view needs, unless it is the usual. `look` has `picture`, `lang` and `hide`.
    #[wasm_bindgen(unchecked_return_type = "import('./generated-inner.js').Heights | null")]
    pub fn heights(&self, look: &str) -> JsValue {
        to_js(&self.lab.heights(&Options::parse(look).0))
    }

    #[wasm_bindgen(js_name = setVisible)]
    pub fn set_visible(&self, is_visible: bool) {
        self.lab.send(FrameAction::SetVisible(is_visible));
    }

    /// Carries out a key of web/js/keys.js.
    pub fn command(
        &self,
        #[wasm_bindgen(unchecked_param_type = "import('./generated-inner.js').Command")] name: &str,
    ) {
        if let Some(key) = Key::from_name(name) {
            self.lab.send(FrameAction::Press(key));
        }
    }

    /// Draws the same state again, which ends in `Host::drawn`.
    pub fn redraw(&self) {
        self.lab.send(FrameAction::Redraw);
    }

    pub fn destroy(self) {
        (self.unmount)();
    }
}

impl<V: Views> AnyLab for Store<V> {
    fn configure(&self, lines: String) {
        self.dispatch(Action::Configure(lines));
    }

    fn send(&self, action: FrameAction) {
        self.dispatch(Action::Frame(action));
    }

    fn state(&self) -> State {
        let lab = self.lab();
        let player = lab.views.player();
        let quorums = lab.views.quorum_settings();
        let mut state = State {
            view: lab.views.name().name(),
            protocol: player.settings().protocol.name(),
            picture: player.picture.name(),
            step: player.position() as u32,
            steps: player.run().end() as u32,
            playing: player.is_playing(),
            narration: (player.closing_words(self.lang()))
                .unwrap_or_else(|| player.moment.narration_of_event(self.lang()))
                .to_string(),
            scenario: player.text().to_string(),
            outcome: Report::of(&player.moment.world),
            sizes: quorums.and_then(ShownSizes::of),
        };
        // Until it shows a run, a view about quorums has only its settings.
        if let Some(settings) = quorums.filter(|_| player.is_blank()) {
            state.protocol = settings.protocol.name();
            state.scenario = (lab.views.text())
                .unwrap_or_else(|| Scenario::new(settings.clone(), []).to_string());
            state.outcome = Report::of(&World::new(settings));
        }
        state
    }

    fn address(&self) -> String {
        self.lab().exact_address().to_string()
    }

    fn lang(&self) -> Lang {
        self.lab().frame.lang()
    }

    fn text_error(&self) -> Option<Problem> {
        self.lab().views.text_error()
    }

    fn heights(&self, look: &Options) -> Option<Heights> {
        self.lab().views.heights(look)
    }

    fn export(&self, order: &Order) -> Option<Frames> {
        self.lab().views.export(order)
    }

    fn error(&self) -> Option<Problem> {
        Some(self.lab().notice.filter(|notice| notice.is_error)?.text)
    }
}

/// Tells an element's listeners of a move, and of what was found on the way forward.
fn announce(host: &Host, before: &Moment, now: &Moment) {
    if before == now {
        return;
    }
    let from = if before.reel == now.reel {
        before.position()
    } else {
        now.position()
    };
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
