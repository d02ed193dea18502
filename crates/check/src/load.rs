//! The first state of a pass.

use crate::rules::Rules;
use crate::space::{Cell, ITEMS_PER_STEP, Space};
use crate::start::Start;
use crate::store::{Id, insert_sorted};
use crate::symmetry::{ANONYMOUS, interchangeable, rename_self};
use paxos::{Node, NodeId};

impl Space {
    /// A space for `rules`, and the state of `start` in it.
    pub fn load(rules: Rules, start: &Start) -> (Space, Vec<Id>) {
        let world = &start.world;
        let mut ids: Vec<NodeId> = world.hosts.iter().map(|host| host.id).collect();
        for &(owner, _) in &rules.plan {
            insert_sorted(&mut ids, owner);
        }
        let interchangeable = interchangeable(&rules, world);
        let mut space = Space::new(rules, ids.clone(), interchangeable);
        space.unprompted = ids.iter().map(|&id| space.spontaneous(id)).collect();
        space.can_choose = start.history.has_chosen_any();
        // A long scenario may give very many short passes, so setting one up counts as work.
        let items = 100 + start.casts.len() + world.network.in_flight().count();
        space.work = (ids.len() * items) as u64 + start.past.ballots.len() as u64 / ITEMS_PER_STEP;

        let mut state: Vec<Id> = ids.iter().map(|&id| space.cell_in(start, id)).collect();
        state.push(space.histories.id(start.history.clone()));
        space.tidy(&mut state, 0..ids.len());
        (space, state)
    }

    fn cell_in(&mut self, Start { world, casts, .. }: &Start, id: NodeId) -> Id {
        let host = world.host(id);
        let mut node = host.map_or_else(|| Node::new(id, &world.config), |host| host.node.clone());
        rename_self(&mut node, &world.config, id.number, ANONYMOUS);
        let sent = (world.network.in_flight())
            .filter(|envelope| envelope.from == id)
            .flat_map(|envelope| {
                world
                    .readers(envelope)
                    .map(|to| (to, envelope.message.clone()))
            });
        let mut votes = Vec::new();
        for (cast, voters) in casts {
            if id.role == self.ids[self.voters.start].role && voters.contains(id.number) {
                insert_sorted(&mut votes, self.votes.id(cast.clone()));
            }
        }
        let node = self.intern_node(node);
        let sent = self.post(id, sent.collect());
        self.intern_cell(Cell { node, sent, votes })
    }
}
