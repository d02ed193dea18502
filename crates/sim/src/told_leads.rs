//! Warns when the election of Multi-Paxos takes away a lead that a step has given.

use crate::scenario::wording::LEAD_IS_LOST;
use crate::{Event, Op, Problem, World};
use paxos::multi::{Cause, Reason};
use paxos::{Ballot, NodeId, NodeSet, Role};

/// By server: its last `lead` step.
#[derive(Clone, Debug, Default)]
pub(crate) struct ToldLeads([Option<ToldLead>; 10]);

#[derive(Clone, Copy, Debug)]
struct ToldLead {
    line: u32,
    ballot: Ballot,
    /// The members that it could hear then. One that comes back later is the author's own doing.
    heard: NodeSet,
}

impl ToldLeads {
    /// Takes each event of a statement, with the world after it.
    pub fn note(&mut self, event: &Event, world: &World, line: u32) -> Option<Problem> {
        let (node, paxos::Reason::Multi(reason)) = (event.node()?, event.reason()?) else {
            return None;
        };
        match *reason {
            Reason::Began {
                ballot,
                is_elected: false,
                ..
            } => {
                let heard = members_heard_by(node, world)?;
                self.0[usize::from(node.number)] = Some(ToldLead {
                    line,
                    ballot,
                    heard,
                });
                None
            }
            // A heartbeat that a step delivers is meant.
            Reason::Dropped {
                ballot,
                cause: Cause::HigherMember(sender),
            } if matches!(event.op, Op::Arrive(_)) => {
                let told = self.0[usize::from(node.number)]?;
                let highest = told.heard.nodes(Role::Server).last()?;
                (told.ballot == ballot && told.heard.contains(sender)).then(|| {
                    let [own, highest] = [node, highest].map(|id| world.names().spell_node(id));
                    Problem::new(LEAD_IS_LOST, &[&own, &highest]).at(told.line)
                })
            }
            _ => None,
        }
    }
}

fn members_heard_by(node: NodeId, world: &World) -> Option<NodeSet> {
    let members = world.server(node)?.members(&world.config);
    let is_heard = |&id: &NodeId| {
        world.host(id).is_some_and(|host| host.is_up) && world.network.obstacle(id, node).is_none()
    };
    let heard = members.nodes(Role::Server).filter(is_heard);
    Some(heard.map(|id| id.number).collect())
}
