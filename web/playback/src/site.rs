//! All the views. Each keeps its state while another shows, and only this knows of them all.

use crate::boundary::Heights;
use crate::deployment::{self, Deployment};
use crate::document::Parsed;
use crate::export::{Frames, Order};
use crate::heights;
use crate::learn::{self, Learn};
use crate::options::{Options, ViewName};
use crate::player::{Move, Player};
use crate::playground::{self, Playground};
use crate::quorums::{self, Quorums};
use crate::sizes::quorums_of;
use crate::view::{Context, Key, Shared, View, Views};
use figure::Picture;
use sim::Problem;
use sim::scenario::{MAX_TEXT_BYTES, Settings};
use sim::text::Lang;

#[derive(Clone)]
pub struct Site {
    name: ViewName,
    pub learn: Shared<Learn>,
    pub quorums: Shared<Quorums>,
    pub regions: Shared<Deployment>,
    pub rules: Shared<Deployment>,
    /// The compact player shows its run too.
    pub playground: Shared<Playground>,
    /// The quorums that the view had when the reader came to it. If they differ later, the reader has chosen them.
    found: Option<Settings>,
    /// The quorums that the reader chose last, and the views that have been offered them.
    chosen: Option<(Settings, Vec<ViewName>)>,
}

pub enum Action {
    /// Goes to another view, as it was left.
    Visit(ViewName),
    Learn(learn::Action),
    Quorums(quorums::Action),
    Regions(deployment::Action),
    Rules(deployment::Action),
    Playground(playground::Action),
}

/// Calls a method of whichever view shows.
macro_rules! shown {
    ($site:ident . $($call:tt)+) => {
        match $site.name {
            ViewName::Learn => $site.learn.$($call)+,
            ViewName::Quorums => $site.quorums.$($call)+,
            ViewName::Regions => $site.regions.$($call)+,
            ViewName::Rules => $site.rules.$($call)+,
            ViewName::Playground | ViewName::Player => $site.playground.$($call)+,
        }
    };
}

impl Default for Site {
    fn default() -> Site {
        Site {
            name: ViewName::Playground,
            learn: Shared::default(),
            quorums: Shared::default(),
            regions: Deployment::new(ViewName::Regions).into(),
            rules: Deployment::new(ViewName::Rules).into(),
            playground: Shared::default(),
            found: None,
            chosen: None,
        }
    }
}

impl Site {
    fn leave_for(&mut self, name: ViewName, cx: &mut Context) {
        if name == self.name {
            return;
        }
        self.drive(Move::Pause, cx);
        if self.name == ViewName::Playground {
            self.playground.leave(cx);
        }
        if let Some(quorums) = self
            .quorums_shown()
            .filter(|it| Some(it) != self.found.as_ref())
        {
            self.chosen = Some((quorums, vec![self.name]));
        }
        self.name = name;
    }

    fn visit(&mut self, name: ViewName, cx: &mut Context) {
        let is_there = name == self.name;
        self.leave_for(name, cx);
        cx.notice = None;
        cx.is_new_place = true;
        match name {
            ViewName::Learn => self.learn.resume(cx),
            ViewName::Quorums => {}
            ViewName::Rules => self.rules.resume(cx),
            ViewName::Regions => self.regions.resume(cx),
            ViewName::Playground | ViewName::Player => self.playground.resume(cx),
        }
        if !is_there {
            self.offer_quorums(cx);
            self.found = self.quorums_shown();
        }
    }

    /// The reader's sizes and protocol follow them into each view, once.
    fn offer_quorums(&mut self, cx: &mut Context) {
        let Some((chosen, offered)) = &mut self.chosen else {
            return;
        };
        if offered.contains(&self.name) {
            return;
        }
        offered.push(self.name);
        match self.name {
            ViewName::Regions => self.regions.take_quorums(chosen, cx),
            ViewName::Rules => self.rules.take_quorums(chosen, cx),
            _ if chosen.has_rules() => {}
            ViewName::Quorums => self.quorums.take_sizes(chosen, cx),
            ViewName::Playground | ViewName::Player => self.playground.take_sizes(chosen, cx),
            ViewName::Learn => {}
        }
    }

    /// None while the text has an error, since what shows is then of an earlier one.
    fn quorums_shown(&self) -> Option<Settings> {
        if self.text_error().is_some() {
            return None;
        }
        Some(quorums_of(match self.name {
            ViewName::Learn => return None,
            ViewName::Quorums => self.quorums.settings(),
            ViewName::Regions => self.regions.settings(),
            ViewName::Rules => self.rules.settings(),
            ViewName::Playground | ViewName::Player if self.player().is_blank() => return None,
            ViewName::Playground | ViewName::Player => self.player().settings(),
        }))
    }
}

impl View for Site {
    type Action = Action;

    fn open(&mut self, options: &Options, cx: &mut Context) {
        self.leave_for(options.view.unwrap_or(self.name), cx);
        shown!(self.open(options, cx));
        // What an address asks for is the reader's choice, unless it is what the view has anyway.
        self.found = Some(quorums_of(&match self.name {
            ViewName::Regions | ViewName::Rules => deployment::presets::usual(self.name).settings(),
            _ => Settings::default(),
        }));
    }

    fn describe(&self, options: &mut Options) {
        shown!(self.describe(options));
    }

    fn apply(&mut self, action: Action, cx: &mut Context) {
        match action {
            Action::Visit(name) => self.visit(name, cx),
            Action::Learn(action) => self.learn.apply(action, cx),
            Action::Quorums(action) => self.quorums.apply(action, cx),
            Action::Regions(action) => self.regions.apply(action, cx),
            Action::Rules(action) => self.rules.apply(action, cx),
            Action::Playground(action) => self.playground.apply(action, cx),
        }
    }

    fn player(&self) -> &Player {
        shown!(self.player())
    }

    fn drive(&mut self, movement: Move, cx: &mut Context) {
        shown!(self.drive(movement, cx));
    }

    fn press(&mut self, key: Key, cx: &mut Context) {
        shown!(self.press(key, cx));
    }
}

impl Views for Site {
    fn name(&self) -> ViewName {
        self.name
    }

    fn quorum_settings(&self) -> Option<&Settings> {
        match self.name {
            ViewName::Quorums => Some(self.quorums.settings()),
            ViewName::Regions => Some(self.regions.settings()),
            ViewName::Rules => Some(self.rules.settings()),
            ViewName::Learn | ViewName::Playground | ViewName::Player => None,
        }
    }

    fn export(&self, order: &Order) -> Option<Frames> {
        match (self.name, order.picture) {
            (ViewName::Quorums, None) => Some(order.of_quorums(&self.quorums.arrangement())),
            (ViewName::Rules, None) => Some(order.of_rules(&self.rules.system, self.rules.shown)),
            (ViewName::Regions, None) => {
                let geography = self.regions.geography()?;
                Some(order.still(figure::regions::draw(&geography, order.width, order.lang)))
            }
            // A lesson keeps its answers.
            (name, _) => order.of_run(self.player(), name == ViewName::Learn),
        }
    }

    fn heights(&self, look: &Options) -> Option<Heights> {
        let lang = look.lang.unwrap_or(Lang::En);
        match self.name {
            ViewName::Learn | ViewName::Quorums => None,
            ViewName::Regions => {
                let geography = self.regions.geography();
                Some(heights::of_deployment(&|width| {
                    (geography.as_ref())
                        .map_or(0, |it| figure::regions::draw(it, width, lang).height)
                }))
            }
            ViewName::Rules => Some(heights::of_deployment(&|width| {
                let system = &self.rules.system;
                let height = |&kind| figure::rules::draw(system, kind, width, lang).height;
                system.kinds().iter().map(height).max().unwrap_or(0)
            })),
            ViewName::Playground | ViewName::Player => {
                let picture = look.picture.unwrap_or(Picture::Stage);
                let fitting = heights::of_player(self.player(), picture, look.hide, lang);
                // In place of too large a picture, the figure shows a sentence.
                Some(fitting.unwrap_or(heights::usual(ViewName::Player)))
            }
        }
    }

    fn text(&self) -> Option<String> {
        match self.name {
            ViewName::Regions => Some(self.regions.history().text().to_owned()),
            ViewName::Rules => Some(self.rules.history().text().to_owned()),
            _ => None,
        }
    }

    fn text_error(&self) -> Option<Problem> {
        match self.name {
            ViewName::Learn | ViewName::Quorums => None,
            ViewName::Regions => self.regions.error(),
            ViewName::Rules => self.rules.error(),
            ViewName::Playground | ViewName::Player => self.playground.bench.error().cloned(),
        }
    }

    fn load(&mut self, parsed: Parsed, cx: &mut Context) {
        if !matches!(self.name, ViewName::Playground | ViewName::Player) {
            let name = match cx.is_compact {
                true => ViewName::Player,
                false => ViewName::Playground,
            };
            self.visit(name, cx);
        }
        self.playground.play(parsed, cx);
    }

    fn correct(&mut self, text: &str, problem: Problem, cx: &mut Context) {
        if text.len() > MAX_TEXT_BYTES || cx.is_compact && self.name != ViewName::Playground {
            return cx.complain(problem);
        }
        if self.name != ViewName::Playground {
            self.visit(ViewName::Playground, cx);
        }
        self.playground.correct(text, problem, cx);
    }
}
