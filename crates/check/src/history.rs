//! What the observer outside the nodes remembers, and how it judges.

use crate::decree::{Cast, Decree};
use crate::order::Level;
use crate::prompt::Output;
use crate::store::insert_sorted;
use paxos::multi::{Action, Command, Entry, Memberships, Slot};
use paxos::{Config, NodeSet, Value};
use rustc_hash::FxHashSet;
use sim::{ViolationKind, World};

/// The votes themselves are kept with the nodes that cast them, so that they are renamed together.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct History {
    /// That of the last step, while ballots take their turns.
    pub level: Option<Level>,
    /// How many of the interchangeable commands have been asked for.
    pub asked: u8,
    /// Every server knows what is chosen up to this slot, and so votes for nothing else there.
    pub settled: Slot,
    /// Sorted, and so by slot. Of the settled slots, only the changes of membership.
    pub chosen: Vec<Decree>,
}

impl History {
    pub fn of(world: &World, settled: Slot) -> History {
        let log = &world.observer.log;
        let entry = |slot| Some(Decree::Entry(slot, log.slot(slot)?.chosen_entry()?.clone()));
        let entries = (1..=log.last())
            .filter_map(entry)
            .filter(|decree| decree.slot() > settled || change_in(decree).is_some());
        let values = (world.observer.chosen.iter()).map(|vote| Decree::Value(vote.value.clone()));
        History {
            level: None,
            asked: 0,
            settled,
            chosen: values.chain(entries).collect(),
        }
    }

    pub fn has_chosen_any(&self) -> bool {
        self.settled > 0 || !self.chosen.is_empty()
    }

    pub fn is_chosen(&self, decree: &Decree) -> bool {
        (1..=self.settled).contains(&decree.slot()) || self.chosen.binary_search(decree).is_ok()
    }

    pub fn has_passed(&self, level: Level) -> bool {
        Some(level) < self.level
    }

    /// Whether `voters` are enough to choose.
    pub fn is_quorum(&self, config: &Config, cast: &Cast, voters: NodeSet) -> bool {
        let Decree::Entry(slot, _) = cast.decree else {
            return config.votes(cast.kind).has(voters);
        };
        let members = self.memberships(config).governing(config, slot);
        voters.intersection(members).count() >= config.sizes_among(members).phase2
    }

    /// The changes in the chosen prefix of the log. One that is chosen twice counts once.
    fn memberships(&self, config: &Config) -> Memberships {
        let mut memberships = Memberships::default();
        let mut last_change = 0;
        let mut prefix = self.settled;
        for decree in &self.chosen {
            if decree.slot() > prefix + 1 {
                break;
            }
            prefix = prefix.max(decree.slot());
            if let Some((number, members)) = change_in(decree)
                && number > last_change
            {
                last_change = number;
                memberships.change(config, decree.slot(), members);
            }
        }
        memberships
    }

    /// Judges what a step learned and applied.
    pub fn judge(&self, output: &Output) -> Result<(), ViolationKind> {
        if !output.learned.iter().all(|decree| self.is_chosen(decree)) {
            Err(ViolationKind::Learning)
        } else if output.applies_twice {
            Err(ViolationKind::ExactlyOnce)
        } else {
            Ok(())
        }
    }

    pub fn choose(
        &mut self,
        decree: &Decree,
        proposed: &FxHashSet<Value>,
    ) -> Result<(), ViolationKind> {
        let is_rival = |other: &Decree| other.slot() == decree.slot() && other != decree;
        if self.chosen.iter().any(is_rival) {
            return Err(ViolationKind::Agreement);
        } else if decree.text().is_some_and(|text| !proposed.contains(text)) {
            return Err(ViolationKind::Validity);
        }
        insert_sorted(&mut self.chosen, decree.clone());
        Ok(())
    }
}

/// The number and the members of a change of membership.
fn change_in(decree: &Decree) -> Option<(u32, NodeSet)> {
    let Decree::Entry(_, Entry::Command(command)) = decree else {
        return None;
    };
    let Command { number, action, .. } = &**command;
    match *action {
        Action::Members(members) => Some((*number, members)),
        Action::Text(_) => None,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// No node ever invents a value, so only a made-up choice can show that this check works.
    #[test]
    fn a_chosen_value_that_nobody_proposed_is_invalid() {
        let mut history = History::of(&World::new(&Default::default()), 0);
        let verdict = history.choose(
            &Decree::Value("x".into()),
            &FxHashSet::from_iter(["y".into()]),
        );
        assert_eq!(verdict, Err(ViolationKind::Validity));
    }
}
