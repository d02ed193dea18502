//! Ballots that choose a value once more. The observer reports only the first choice, since a later
//! one changes nothing; but that it changes nothing is just what a chart of Paxos is drawn to show.

use super::set_of;
use crate::waves::carried;
use paxos::{MessageKind, NodeSet, Vote};
use sim::{Event, Finding, Run};

/// Each as the observer would have put it, with the index of the event that completes its quorum.
pub struct Repeats(Vec<(usize, Finding)>);

impl Repeats {
    /// Among the events before `end`.
    pub fn of(run: &Run, end: usize) -> Repeats {
        // Sorted by their first part.
        let mut tallies: Vec<(_, NodeSet)> = Vec::new();
        let mut repeats = Vec::new();
        for (index, event) in run.events()[..end].iter().enumerate() {
            let (Some(voter), Some((slot, vote, quorum))) = (event.node(), joined(run, event))
            else {
                continue;
            };
            let voters = set_of(&mut tallies, (vote.ballot, slot, &vote.value));
            if voters.insert(voter.number) && *voters == quorum {
                let vote = vote.clone();
                repeats.push((index, Finding::Chosen { slot, vote, quorum }));
            }
        }
        Repeats(repeats)
    }

    pub fn at(&self, event: usize) -> Option<&Finding> {
        let index = self.0.binary_search_by_key(&event, |it| it.0).ok()?;
        Some(&self.0[index].1)
    }
}

/// The vote that an event announces, if a quorum will cast it for a value that was chosen before.
fn joined<'a>(run: &'a Run, event: &Event) -> Option<(Option<u32>, &'a Vote, NodeSet)> {
    let mut sent = event.sent.iter().map(|envelope| &envelope.message);
    let news = sent.find(|message| message.kind() == MessageKind::Accepted)?;
    let observer = &run.last_world().observer;
    let (ledger, first_choices) = match news.slot() {
        Some(slot) => (observer.log.slot(slot)).map(|it| (&it.ledger, &it.chosen))?,
        None => (&observer.ledger, &observer.chosen),
    };
    // In a log, primes tell apart the entries that read the same.
    let value = carried(news)?;
    let mut tallies = ledger.get(news.ballot()?)?.votes.iter();
    let tally = tallies.find(|it| it.vote.value.as_str().trim_end_matches('′') == value)?;
    let quorum = (tally.chosen_by).filter(|_| !first_choices.contains(&tally.vote))?;
    Some((news.slot(), &tally.vote, quorum))
}
