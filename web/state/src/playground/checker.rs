//! The model checker's question and answer. The search itself is web/js/service-check.js.

use crate::boundary::{BreakingSize, SearchAnswer, SearchBounds, SearchQuestion};
use crate::document::Parsed;
use crate::player::{Move, Player};
use crate::view::Context;
use crate::wording::{CANNOT_SEARCH, FOUND_TITLE};
use figure::IndexedRun;
use sim::scenario::{Settings, Step};
use sim::text::Lang;
use sim::{Problem, Run, Scenario, ViolationKind};
use std::rc::{Rc, Weak};

#[derive(Clone, Copy)]
pub enum Bound {
    Ballots,
    Values,
    Slots,
}

#[derive(Clone)]
pub struct Checker {
    /// For a single decision, and for a log. 0 slots stands for the usual number.
    bounds: [SearchBounds; 2],
    pub is_from_here: bool,
    search: Option<Search>,
}

/// Keeps its question, so that an answer is never shown beside another.
#[derive(Clone)]
pub struct Search {
    settings: Settings,
    /// The run that it started in.
    indexed: Weak<IndexedRun>,
    pub bounds: SearchBounds,
    pub position: usize,
    /// As the reader sees the number.
    pub states: String,
    /// How many of the run's own values or commands the bounds exclude.
    pub left_out: u32,
    pub status: Status,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Status {
    Running(Rc<SearchQuestion>),
    Safe {
        can_choose: bool,
    },
    /// Safe here under a changed rule, but not at another size.
    SafeOnlyHere(BreakingSize),
    /// With the counterexample.
    Violation(ViolationKind, String),
    TooLarge,
    Cancelled,
}

pub enum Action {
    Bound(Bound, usize),
    FromHere(bool),
    Start,
    Cancel,
    Progress(SearchAnswer),
    Done(SearchAnswer),
    Failed(String),
    PlayCounterexample,
}

impl Default for Checker {
    fn default() -> Checker {
        Checker {
            bounds: [
                SearchBounds {
                    ballots: 3,
                    values: 2,
                    slots: 1,
                },
                SearchBounds {
                    ballots: 2,
                    values: 2,
                    slots: 0,
                },
            ],
            is_from_here: false,
            search: None,
        }
    }
}

impl Checker {
    pub fn bounds(&self, settings: &Settings) -> SearchBounds {
        let mut bounds = self.bounds[usize::from(settings.protocol.has_log())];
        if bounds.slots == 0 {
            // As on the command line: for so many true servers, two slots would not finish.
            let is_large = settings.acceptors > 3 && settings.variants.is_empty();
            bounds.slots = if is_large { 1 } else { 2 };
        }
        bounds
    }

    /// The question that should be being searched.
    pub fn question(&self) -> Option<Rc<SearchQuestion>> {
        match &self.search.as_ref()?.status {
            Status::Running(question) => Some(question.clone()),
            _ => None,
        }
    }

    /// The search under way, or the last one if its answer is about this run.
    pub fn search(&self, indexed: &Rc<IndexedRun>) -> Option<&Search> {
        self.search.as_ref().filter(|search| {
            // A counterexample holds its own starting point.
            let stands_alone =
                search.position == 0 || matches!(search.status, Status::Violation(..));
            let is_about_it = stands_alone || search.indexed.as_ptr() == Rc::as_ptr(indexed);
            self.question().is_some()
                || is_about_it && search.settings == indexed.run().scenario().settings
        })
    }

    /// Returns a counterexample to play, and the position at which it leaves the reader's run.
    pub(super) fn apply(
        &mut self,
        action: Action,
        player: &mut Player,
        cx: &mut Context,
    ) -> Option<(Parsed, usize)> {
        let is_running = self.question().is_some();
        match (action, &mut self.search) {
            (Action::Bound(bound, value), _) => {
                let is_multi = player.settings().protocol.has_log();
                let bounds = &mut self.bounds[usize::from(is_multi)];
                match bound {
                    Bound::Ballots => bounds.ballots = value,
                    Bound::Values => bounds.values = value,
                    Bound::Slots => bounds.slots = value,
                }
            }
            (Action::FromHere(is_from_here), _) => self.is_from_here = is_from_here,
            (Action::Start, _) => self.start(player),
            (Action::Cancel, Some(search)) if is_running => search.status = Status::Cancelled,
            (Action::Progress(answer), Some(search)) if is_running => search.states = answer.states,
            (Action::Done(answer), Some(search)) if is_running => search.finish(answer),
            (Action::Failed(cause), _) => {
                self.search = None;
                cx.show_error(Problem::new(CANNOT_SEARCH, &[&cause]));
            }
            (Action::PlayCounterexample, Some(search)) => {
                let (text, position) = match &search.status {
                    Status::Violation(_, text) => (text, search.position),
                    Status::SafeOnlyHere(size) => (&size.counterexample, 0),
                    _ => return None,
                };
                match Scenario::parse(text).and_then(|it| Parsed::of_scenario(&it)) {
                    Ok(parsed) => return Some((parsed, position)),
                    Err(problem) => cx.show_error(problem),
                }
            }
            _ => {}
        }
        None
    }

    fn start(&mut self, player: &mut Player) {
        let settings = player.settings().clone();
        let position = if self.is_from_here {
            player.position()
        } else {
            0
        };
        let mut scenario = match position {
            0 => Scenario::new(settings.clone(), []),
            _ => player.run().scenario_until(position),
        };
        scenario.titles = [Lang::En, Lang::Zh].map(|lang| FOUND_TITLE.get(lang).to_owned());
        let bounds = self.bounds(&settings);
        let text = scenario.to_string();
        if position > 0 {
            player.apply(Move::Pause);
        }
        self.search = Some(Search {
            settings,
            indexed: Rc::downgrade(&player.snapshot.indexed),
            bounds,
            position,
            states: "0".to_owned(),
            left_out: 0,
            status: Status::Running(Rc::new(SearchQuestion { text, bounds })),
        });
    }
}

impl Search {
    /// Whether its answer could be taken for one about the run's `expect` lines.
    pub fn passes_over_expectations(&self, run: &Run) -> bool {
        let mut statements = run.scenario().statements.iter();
        matches!(self.status, Status::Safe { .. } | Status::SafeOnlyHere(..))
            && statements.any(|statement| matches!(statement.step, Step::Expect(_)))
    }

    fn finish(&mut self, answer: SearchAnswer) {
        self.states = answer.states;
        self.left_out = answer.left_out;
        let violation = answer
            .violation
            .as_deref()
            .and_then(ViolationKind::from_name);
        self.status = match (violation, answer.breaks_at) {
            (Some(kind), _) => Status::Violation(kind, answer.counterexample.unwrap_or_default()),
            _ if !answer.is_safe => Status::TooLarge,
            (None, Some(size)) => Status::SafeOnlyHere(size),
            (None, None) => Status::Safe {
                can_choose: answer.can_choose,
            },
        };
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_safe_answer_says_when_it_passes_over_expectations() {
        let mut search = Search {
            settings: Settings::default(),
            indexed: Weak::new(),
            bounds: Checker::default().bounds[0],
            position: 0,
            states: String::new(),
            left_out: 0,
            status: Status::Cancelled,
        };
        let expecting = Run::parse("propose P1 x\nexpect chosen y").unwrap();
        assert!(!search.passes_over_expectations(&expecting));
        search.finish(SearchAnswer {
            is_safe: true,
            ..SearchAnswer::default()
        });
        assert!(search.passes_over_expectations(&expecting));
        assert!(!search.passes_over_expectations(&Run::parse("propose P1 x").unwrap()));
    }
}
