//! Multi-Paxos: whatever a server could say again, it says at once.
//!
//! A server answers a duplicated `prepare`, and a leader sends an `accept` again, each time with
//! what it knows by then. Every subset of those messages would be a state of its own. But where
//! such a burst leaves the server as quiet steps alone could have, the search keeps its messages
//! and leaves the server as it was. That state can do all that the ones before and after the burst
//! can, so no other move need be tried. Like announcements, this only adds runs.

use crate::prompt::{Outcome, Output};
use crate::situation::{Burst, Situation};
use crate::space::Space;
use crate::store::{Id, insert_sorted};
use crate::walk::Walk;
use paxos::MessageKind;

impl Space {
    /// Only these two kinds are sure to be kept, and so not to be news for ever.
    fn only_repeats(&self, situation: &Situation, output: Id) -> bool {
        let output = &self.outputs[output];
        let is_kept = |&(_, message): &(_, Id)| {
            matches!(
                self.messages[message].kind(),
                MessageKind::Promise | MessageKind::Accept
            )
        };
        self.rules.announces()
            && self.rules.guide.is_none()
            && self.rules.reductions.bursts
            && output.sends.iter().all(is_kept)
            && output.votes.is_empty()
            && self.histories[situation.history].judge(output).is_ok()
    }

    /// One burst for all that the walk found to repeat, if it found any.
    pub fn all_repeats(&mut self, situation: &Situation, walk: &Walk) -> Option<Burst> {
        let mut prompts = Vec::new();
        let mut output = Output::default();
        for &outcome in walk.loud.keys() {
            // Thousands of outcomes may send the same, and a counterexample needs the way to just one.
            let sends = &self.outputs[outcome.output].sends;
            if sends.iter().any(|sent| !output.sends.contains(sent))
                && self.only_repeats(situation, outcome.output)
                && walk.quiet.contains_key(&outcome.node)
            {
                prompts.extend(walk.way_to(outcome));
                for &sent in sends {
                    insert_sorted(&mut output.sends, sent);
                }
            }
        }
        if prompts.is_empty() {
            return None;
        }
        output.is_urgent = true;
        let node = self.cells[situation.cell].node;
        let output = self.outputs.id(output);
        Some(self.burst(situation, prompts, Outcome { node, output }))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Options;
    use crate::start::Start;
    use sim::Scenario;

    #[test]
    fn a_message_that_many_quiet_states_repeat_is_asked_for_once() {
        let text = "protocol multi\nservers 3\nlead S1\nduplicate prepare S1 -> S1\n\
                    deliver prepare S1 -> S1 S2\ndrop promise S1 -> S1";
        let start = Start::new(&Scenario::parse(text).unwrap(), &Options::default()).unwrap();
        let (mut space, state) = Space::load(start.rules.clone(), &start);
        let place = space.voters.start as u8;
        let mut key = Vec::new();
        space.situate(&state, place, &mut key);
        let situation = Situation::read(&key);
        let prompts = space.prompts(&situation);
        let mut walk = Walk::from(space.cells[situation.cell].node);
        walk.finish(&mut space, &situation, &prompts).unwrap();

        let burst = space.all_repeats(&situation, &walk).unwrap();
        let sends = &space.outputs[burst.outcome.output].sends;
        assert_eq!((sends.len(), burst.prompts.len()), (1, 1));
    }
}
