//! All the views. Each keeps its state while another shows, and only this knows of them all.

use crate::deployment::{self, Deployment};
use crate::export::{Frames, Order};
use crate::learn::{self, Learn};
use crate::options::{Options, ViewName};
use crate::player::{Move, Player};
use crate::playground::{self, Playground};
use crate::quorums::{self, Quorums};
use crate::view::{Context, Key, Shared, View, Views};
use sim::scenario::{MAX_TEXT_BYTES, Settings};
use sim::{Problem, Run};

/// Where the tab keeps the playground's address while another view has the address bar.
const KEPT: &str = "tab.playground";

#[derive(Clone)]
pub struct Site {
    name: ViewName,
    pub learn: Shared<Learn>,
    pub quorums: Shared<Quorums>,
    pub regions: Shared<Deployment>,
    pub rules: Shared<Deployment>,
    /// The compact player shows its run too.
    pub playground: Shared<Playground>,
    /// The sizes of the Quorums view that the playground has been offered.
    offered: Settings,
    /// The quorums of another view that the Regions view has been offered.
    placed: Settings,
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
            offered: Settings::default(),
            placed: Settings::default(),
        }
    }
}

impl Site {
    fn leave_for(&mut self, name: ViewName, cx: &mut Context) {
        if name == self.name {
            return;
        }
        self.drive(Move::Pause, cx);
        if self.name == ViewName::Playground && !self.player().is_blank() {
            let mut address = Options::default();
            self.describe(&mut address);
            cx.storage
                .remember(KEPT, &address.to_string().replace('&', "\n"));
        }
        self.name = name;
    }

    fn visit(&mut self, name: ViewName, cx: &mut Context) {
        let (from, is_from_quorums) = (self.name, self.name == ViewName::Quorums);
        self.leave_for(name, cx);
        (cx.notice, cx.is_new_place) = (None, true);
        match name {
            ViewName::Learn => self.learn.resume(cx),
            ViewName::Quorums => {}
            ViewName::Rules => self.rules.resume(cx),
            ViewName::Regions => {
                self.regions.resume(cx);
                // Quorums follow the reader, once they have been touched.
                let theirs = match from {
                    ViewName::Quorums => {
                        Some(self.quorums.settings()).filter(|&it| *it != Settings::default())
                    }
                    ViewName::Rules
                        if self.rules.preset != Some(deployment::presets::usual(from)) =>
                    {
                        Some(self.rules.settings())
                    }
                    _ => None,
                };
                if let Some(theirs) = theirs.filter(|&theirs| *theirs != self.placed) {
                    self.placed = theirs.clone();
                    self.regions.take_quorums(&self.placed, cx);
                }
            }
            ViewName::Playground | ViewName::Player => {
                if self.player().is_blank() {
                    let kept = cx.storage.recall(KEPT).unwrap_or_default();
                    self.playground.open(&Options::parse(&kept).0, cx);
                }
                let sizes = self.quorums.settings();
                if is_from_quorums && *sizes != self.offered {
                    self.offered = sizes.clone();
                    self.playground.take_sizes(&self.offered, cx);
                }
            }
        }
    }
}

impl View for Site {
    type Action = Action;

    fn open(&mut self, options: &Options, cx: &mut Context) {
        self.leave_for(options.view.unwrap_or(self.name), cx);
        shown!(self.open(options, cx));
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

    fn load(&mut self, run: Run, cx: &mut Context) {
        if !matches!(self.name, ViewName::Playground | ViewName::Player) {
            self.visit(
                if cx.is_compact {
                    ViewName::Player
                } else {
                    ViewName::Playground
                },
                cx,
            );
        }
        self.playground.play_file(run, cx);
    }

    fn correct(&mut self, text: &str, problem: Problem, cx: &mut Context) {
        if text.len() > MAX_TEXT_BYTES || cx.is_compact && self.name != ViewName::Playground {
            return cx.complain(problem);
        }
        if self.name != ViewName::Playground {
            self.visit(ViewName::Playground, cx);
        }
        self.playground.edit_file(text, problem, cx);
    }
}
