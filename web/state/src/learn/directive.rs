//! A lesson's comments. Each is a directive, so that a slip in one is an error and not a remark.

use crate::wording::MISPLACED_DIRECTIVE;
use figure::stage::Shows;
use paxos::named_enum;
use sim::Problem;
use sim::scenario::unknown_word;

pub enum Directive<'a> {
    Figure(Figure),
    /// The name of the run that plays beside this one.
    Beside(&'a str),
    /// Among a page's steps: the moment for which its words wait.
    Then,
    /// For whoever reads the file.
    Note,
}

named_enum! {
    /// What the picture leaves out, as the lesson has not explained it yet.
    pub enum Figure {
        ValuesOnly = "values only",
        VotesOnly = "votes only",
        NoPhases = "no phases",
        NoWindow = "no window",
    }
}

impl Directive<'_> {
    pub fn parse(comment: &str) -> Result<Directive<'_>, Problem> {
        match comment.split_once(": ") {
            Some(("figure", name)) => Figure::from_name(name)
                .map(Directive::Figure)
                .ok_or_else(|| unknown_word(name, Figure::NAMES)),
            Some(("beside", name)) => Ok(Directive::Beside(name)),
            Some(("note", _)) => Ok(Directive::Note),
            None if comment == "then" => Ok(Directive::Then),
            _ => {
                let word = comment.split(' ').next().unwrap_or_default();
                Err(unknown_word(word, &["figure:", "beside:", "note:", "then"]))
            }
        }
    }
}

pub fn misplaced(comment: &str) -> Problem {
    Problem::new(MISPLACED_DIRECTIVE, &[&comment])
}

impl Figure {
    pub fn hide(self, shows: &mut Shows) {
        match self {
            Figure::ValuesOnly => {
                shows.ballots = false;
                Figure::VotesOnly.hide(shows);
            }
            Figure::VotesOnly => {
                shows.phase1 = false;
                Figure::NoPhases.hide(shows);
            }
            Figure::NoPhases => shows.phase_names = false,
            Figure::NoWindow => shows.window = false,
        }
    }
}
