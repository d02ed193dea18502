//! From the search's prompts to what the simulator can be told.

use crate::prompt::{Place, Prompt};
use crate::script::Action;
use crate::space::Space;
use paxos::{BallotKind, Message};
use sim::scenario::Step;

/// What a prompt takes on the simulator. `labels` are the voters' real numbers.
pub fn actions_for(space: &Space, place: Place, prompt: Prompt, labels: &[u8]) -> Vec<Action> {
    let label = |number: u8| labels[usize::from(number) - 1];
    let real = |place: Place| match space.id_at(place) {
        id if space.voters.contains(&place.into()) => id.role.node(label(id.number)),
        id => id,
    };
    let node = real(place);
    let step = match prompt {
        Prompt::Receive { from, message } => {
            let mut message = space.messages[message].clone();
            if let Message::Any { quorum, .. } = &mut message {
                *quorum = quorum.numbers().map(label).collect();
            }
            let (from, to) = (real(from), node);
            return vec![Action::Deliver { from, to, message }];
        }
        Prompt::Lead { round } => Step::LeadIn(node, round),
        // A real leader sends again only on its second tick.
        Prompt::Timeout if space.rules.announces() => {
            return vec![Action::Step(Step::Timeout(node)); 2];
        }
        Prompt::Timeout => Step::Timeout(node),
        Prompt::Restart => Step::Restart(vec![node]),
        Prompt::Begin { round, kind, value } => {
            let proposer = node;
            let round = Some(round);
            match (
                kind,
                value.map(|index| space.rules.values[usize::from(index)].clone()),
            ) {
                (BallotKind::Fast, _) => Step::Open { proposer, round },
                (_, None) => Step::Prepare { proposer, round },
                (_, Some(value)) => Step::Propose {
                    proposer,
                    value,
                    round,
                },
            }
        }
    };
    vec![Action::Step(step)]
}
