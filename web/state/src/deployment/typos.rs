//! A deployment's text, in which the sizes and rules may be half typed.

use crate::document::quorum::{field, with_field};
use crate::wording::NEEDS_A_FAST_QUORUM;
use quorums::Quorum;
use sim::scenario::Settings;
use sim::{Problem, Scenario};

/// A text that is wrong in its quorums alone.
#[derive(Clone)]
pub struct Typos {
    /// All its other settings.
    pub settings: Settings,
    /// At least one.
    pub problems: Vec<(Quorum, Problem)>,
}

impl Typos {
    /// Each field is read alone, so that an error stands at the field that has it.
    /// `whole` is what the parser says of the whole text, and comes back if that is wrong elsewhere.
    pub fn of(text: &str, whole: Problem) -> Result<Typos, Problem> {
        let without = |text: String, quorum: &Quorum| with_field(&text, *quorum, "");
        let bare = Quorum::ALL.iter().fold(text.to_owned(), without);
        let settings = Scenario::parse(&bare).map_err(|_| whole.clone())?.settings;
        // Beside a rule there is no usual fast size, so this one stands in for it.
        let bare = with_field(&bare, Quorum::Fast, "1");
        let problem_in = |&quorum: &Quorum| {
            let typed = Some(field(text, quorum)).filter(|typed| !typed.is_empty())?;
            let problem = Scenario::parse(&with_field(&bare, quorum, typed)).err()?;
            Some((quorum, problem.at(0)))
        };
        let mut problems = Vec::from_iter(Quorum::ALL.iter().filter_map(problem_in));
        let lacks_fast =
            settings.protocol.has_fast_ballots() && field(text, Quorum::Fast).is_empty();
        if problems.is_empty() {
            problems.push(match lacks_fast {
                true => (Quorum::Fast, Problem::new(NEEDS_A_FAST_QUORUM, &[])),
                false => (Quorum::Phase1, whole.at(0)),
            });
        }
        Ok(Typos { settings, problems })
    }
}
