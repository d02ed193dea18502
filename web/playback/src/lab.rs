//! One page or figure: its views, and what they share. The address holds the whole state, so Back,
//! reload and a second tab need nothing else.

use crate::document::{Parsed, with_plain_line_ends};
use crate::options::{Options, Part, Parts, Theme, ViewName};
use crate::parts::{CodePart, view_asked_for};
use crate::player::Move;
use crate::player::simulator::{SIMULATOR, Simulator};
use crate::site::{self, Site};
use crate::view::{Context, Key, Notice, Storage, View};
use crate::{playground, quorums};
use sim::scenario::{decode, link};
use sim::text::Lang;

#[derive(Clone)]
pub struct Lab {
    pub views: Site,
    pub frame: Frame,
    pub notice: Option<Notice>,
    /// The last options given, less those of appearance: changing only those restarts nothing.
    given: Option<Options>,
    published: String,
    /// What an element holds as a child or a file, packed. It stands for the option `scenario`.
    source: Option<String>,
    /// Like the views, these two are absent until their code has arrived.
    simulator: Option<&'static Simulator>,
    read_file: Option<ReadFile>,
}

type ReadFile = fn(&mut Lab, FileUse, &[u8], &mut Context);

enum FileUse {
    Source,
    Load,
    Open,
}

/// All that is not about a run.
#[derive(Clone, Debug, PartialEq)]
pub struct Frame {
    /// A figure in someone else's page.
    pub is_element: bool,
    /// The page inside an iframe.
    pub is_framed: bool,
    pub theme: Option<Theme>,
    /// Only of a compact figure.
    pub hidden: Parts,
    pub is_still: bool,
    /// A figure that nobody can see stops its clock.
    pub is_visible: bool,
    pub shows_keys: bool,
    chosen_lang: Option<Lang>,
    preferred_lang: Lang,
    autoplay: Option<bool>,
}

pub enum Action {
    /// The keys of an address or the attributes of an element, as `key=value` lines.
    Configure(String),
    View(site::Action),
    Frame(FrameAction),
}

/// What can be done whichever views there are.
pub enum FrameAction {
    /// What the reader's browser prefers, for where no option says otherwise.
    Prefer {
        lang: Lang,
        is_still: bool,
    },
    ChooseLang(Lang),
    ChooseTheme(Theme),
    SetVisible(bool),
    Notify(Option<Notice>),
    /// The text of an element, for each `Configure` that follows. One that is wrong is not kept.
    SetSource(Vec<u8>),
    /// From a script. If it is wrong, nothing changes.
    Load(Vec<u8>),
    /// From the reader, who can correct it.
    OpenFile(Vec<u8>),
    Drive(Move),
    Press(Key),
    /// Changes nothing.
    Redraw,
}

/// For the address bar.
#[derive(Debug, PartialEq)]
pub struct Address {
    pub fragment: String,
    /// Back should return to the address before it.
    pub is_new_place: bool,
}

impl Frame {
    pub fn lang(&self) -> Lang {
        self.chosen_lang.unwrap_or(self.preferred_lang)
    }

    pub fn is_compact(&self) -> bool {
        self.is_element || self.is_framed
    }
}

impl Lab {
    /// With all its code.
    pub fn new(is_element: bool) -> Lab {
        let mut lab = Lab::unlinked(is_element);
        lab.link_player();
        lab.link_attack();
        lab.views.link_quorums();
        lab.views.link_tools();
        lab.views.link_learn();
        lab.views.link_deployments();
        lab
    }

    /// With no view and no simulator. Before an action, link what [`Lab::needs`] names.
    pub fn unlinked(is_element: bool) -> Lab {
        Lab {
            views: Site::empty(),
            frame: Frame {
                is_element,
                is_framed: false,
                theme: None,
                hidden: Parts::default(),
                is_still: false,
                is_visible: true,
                shows_keys: false,
                chosen_lang: None,
                preferred_lang: Lang::En,
                autoplay: None,
            },
            notice: None,
            given: None,
            published: String::new(),
            source: None,
            simulator: None,
            read_file: None,
        }
    }

    pub fn link_attack(&mut self) {
        self.simulator = Some(&SIMULATOR);
    }

    pub fn link_player(&mut self) {
        self.read_file = Some(Lab::read_file);
        self.views.link_showcase();
    }

    /// The code that it takes to carry out an action and to draw the result, beyond that of the present view.
    pub fn needs(&self, action: &Action) -> Vec<CodePart> {
        let of_view = |view| CodePart::of_view(view, self.frame.is_compact());
        let part = match action {
            Action::Configure(lines) => {
                return CodePart::of_address(&Options::parse(lines).0, self.frame.is_element);
            }
            // Sizes that follow the reader into the playground change its run.
            Action::View(site::Action::Visit(view)) if of_view(*view) == CodePart::Playground => {
                Some(CodePart::Tools)
            }
            Action::View(site::Action::Visit(view)) => Some(of_view(*view)),
            Action::View(site::Action::Quorums(quorums::Action::Attack)) => Some(CodePart::Attack),
            Action::Frame(FrameAction::SetSource(_)) => Some(CodePart::Player),
            Action::Frame(FrameAction::Load(_) | FrameAction::OpenFile(_)) => {
                Some(of_view(self.views.view_for_file()))
            }
            Action::View(site::Action::Playground(playground::Action::Drive(movement)))
            | Action::Frame(FrameAction::Drive(movement)) => CodePart::of_move(*movement),
            Action::View(site::Action::Playground(_)) => Some(CodePart::Tools),
            Action::View(_) | Action::Frame(_) => None,
        };
        Vec::from_iter(part)
    }

    /// Whether it has been told what to show.
    pub fn is_open(&self) -> bool {
        self.given.is_some()
    }

    /// Returns the new address, if it has changed.
    pub fn apply(&mut self, action: Action, storage: &dyn Storage) -> Option<Address> {
        let mut cx = self.context(storage);
        match action {
            Action::View(action) => self.views.apply(action, &mut cx),
            Action::Configure(lines) => {
                self.configure(&lines, storage);
                return None;
            }
            Action::Frame(action) => self.apply_to_frame(action, &mut cx),
        }
        self.notice = cx.notice;
        let fragment = self.address().to_string();
        (self.is_open() && fragment != self.published).then(|| {
            self.published.clone_from(&fragment);
            Address {
                fragment,
                is_new_place: cx.is_new_place,
            }
        })
    }

    fn apply_to_frame(&mut self, action: FrameAction, cx: &mut Context) {
        let frame = &mut self.frame;
        match action {
            FrameAction::Prefer { lang, is_still } => {
                (frame.preferred_lang, frame.is_still) = (lang, is_still)
            }
            FrameAction::ChooseLang(lang) => {
                frame.chosen_lang = Some(lang);
                cx.storage.remember("lang", lang.name());
            }
            FrameAction::ChooseTheme(theme) => frame.theme = Some(theme),
            FrameAction::SetVisible(is_visible) => frame.is_visible = is_visible,
            FrameAction::Notify(notice) => cx.notice = notice,
            FrameAction::SetSource(bytes) => self.take_file(FileUse::Source, &bytes, cx),
            FrameAction::Load(bytes) => self.take_file(FileUse::Load, &bytes, cx),
            FrameAction::OpenFile(bytes) => self.take_file(FileUse::Open, &bytes, cx),
            FrameAction::Drive(movement) => self.views.drive(movement, cx),
            FrameAction::Redraw => {}
            FrameAction::Press(Key::Help) => frame.shows_keys ^= true,
            FrameAction::Press(key) => {
                cx.notice.take_if(|_| key == Key::Close);
                self.views.press(key, cx);
            }
        }
    }

    fn take_file(&mut self, purpose: FileUse, bytes: &[u8], cx: &mut Context) {
        let read_file = self.read_file.expect("a file waits for the parser");
        read_file(self, purpose, bytes, cx);
    }

    fn read_file(&mut self, purpose: FileUse, bytes: &[u8], cx: &mut Context) {
        let text = match decode(bytes) {
            Ok(text) => with_plain_line_ends(&text),
            Err(problem) => return cx.complain(problem),
        };
        match (Parsed::of(text.clone()), purpose) {
            (Ok(parsed), FileUse::Source) => self.source = Some(link::pack(&parsed.text)),
            (Ok(parsed), FileUse::Load | FileUse::Open) => self.views.load(parsed, cx),
            (Err(problem), FileUse::Open) => self.views.correct(&text, problem, cx),
            (Err(problem), FileUse::Source | FileUse::Load) => cx.complain(problem),
        }
    }

    fn context<'a>(&self, storage: &'a dyn Storage) -> Context<'a> {
        Context {
            is_compact: self.frame.is_compact(),
            is_still: self.frame.is_still,
            autoplay: self.frame.autoplay,
            notice: self.notice.clone(),
            storage,
            is_new_place: false,
            simulator: self.simulator,
        }
    }

    fn configure(&mut self, lines: &str, storage: &dyn Storage) {
        let (mut options, problem) = Options::parse(lines);
        options.scenario = options.scenario.or_else(|| self.source.clone());
        let frame = &mut self.frame;
        (frame.chosen_lang, frame.theme) = (options.lang.take(), options.theme.take());
        (frame.autoplay, frame.is_framed) = (options.autoplay, options.embed);
        frame.hidden = match frame.is_compact() {
            true => options.hide,
            false => Parts::default(),
        };
        options.view = Some(view_asked_for(&options, frame.is_compact()));
        self.notice = None;
        let mut cx = self.context(storage);
        // On the site the reader may have moved on since, and Back has to undo that.
        if !self.frame.is_element || self.given.as_ref() != Some(&options) {
            self.views.open(&options, &mut cx);
            // With no way to move it, a run that stands still should at least show how it ends.
            if self.frame.hidden.contains(Part::Controls)
                && options.view == Some(ViewName::Player)
                && options.step.is_none()
                && cx.is_still
                && let Some(player) = self.views.player()
            {
                let end = player.steps().end.min(player.run().end());
                self.views.drive(Move::GoTo(end), &mut cx);
            }
        }
        self.given = Some(options);
        self.notice = problem.map(Notice::error).or(cx.notice);
        // The address stays as it was typed, a faulty one too, until the reader changes something.
        self.published = self.address().to_string();
    }

    /// Holds a position only while paused, so that the address does not change with every step.
    pub fn address(&self) -> Options {
        let mut options = Options {
            view: Some(self.views.name()),
            lang: self.frame.chosen_lang,
            theme: self.frame.theme,
            autoplay: self.frame.autoplay.filter(|&autoplay| !autoplay),
            hide: self.frame.hidden,
            embed: self.frame.is_framed,
            ..Options::default()
        };
        self.views.describe(&mut options);
        options
    }

    /// For sharing: holds the position of a run even while it plays.
    pub fn exact_address(&self) -> Options {
        let mut options = self.address();
        if matches!(self.views.name(), ViewName::Playground | ViewName::Player) {
            options.step = self.views.player().map(|player| player.position());
        }
        options
    }
}
