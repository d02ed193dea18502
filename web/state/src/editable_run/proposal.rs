//! A ballot or a request, as the reader typed it.

use figure::Snapshot;
use paxos::{NodeId, Protocol, Role};
use sim::Problem;
use sim::scenario::{MAX_ROUND, Step, check_value, out_of_range};

#[derive(Clone, Debug, PartialEq)]
pub struct Proposal {
    /// A proposer or a client.
    pub node: NodeId,
    /// Empty for the suggested one.
    pub value: String,
    /// Empty for the proposer's next.
    pub round: String,
    /// A fast ballot, which has no value.
    pub is_fast: bool,
}

impl Proposal {
    pub(super) fn step(&self, snapshot: &Snapshot) -> Result<Step, Problem> {
        let node = self.node;
        let typed = self.round.trim();
        let round = match typed.parse() {
            _ if typed.is_empty() => None,
            Ok(round @ 1..=MAX_ROUND) => Some(round),
            _ => return Err(out_of_range("round", 1, MAX_ROUND.into(), typed)),
        };
        if self.is_fast {
            return Ok(Step::Open {
                proposer: node,
                round,
            });
        }
        let value = check_value(match self.value.trim() {
            "" => suggested_value(snapshot),
            typed => typed,
        })?;
        Ok(match node.role {
            Role::Proposer => Step::Propose {
                proposer: node,
                value,
                round,
            },
            _ => Step::Submit {
                client: node,
                value,
                to: None,
            },
        })
    }
}

/// A value that the run has not used so far.
pub fn suggested_value(snapshot: &Snapshot) -> &'static str {
    let run = snapshot.run();
    let so_far = &run.scenario().statements[..run.statements_begun(snapshot.position())];
    let is_used = |text: &str| {
        so_far.iter().any(|statement| match &statement.step {
            Step::Propose { value, .. } | Step::Submit { value, .. } => value.as_str() == text,
            _ => false,
        })
    };
    let suggestions = match snapshot.world.config.protocol {
        Protocol::Multi => ["x=1", "x+1", "y=5", "y+2"],
        Protocol::Basic | Protocol::Fast => ["x", "y", "z", "w"],
    };
    suggestions
        .into_iter()
        .find(|text| !is_used(text))
        .unwrap_or(suggestions[1])
}
