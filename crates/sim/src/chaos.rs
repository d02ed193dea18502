//! Faults that come by themselves. Chaos never wipes a disk: Paxos does not claim to survive that.

use crate::{Millis, Op, World};
use paxos::{NodeId, Role};

impl World {
    pub(crate) fn next_havoc(&mut self) -> Millis {
        let hop = self.clock.hop();
        self.clock.now + 2 * hop + self.clock.draw(12 * hop)
    }

    /// Repairs grow likelier as damage mounts, so the cluster is often hurt and seldom dead.
    pub(crate) fn draw_havoc(&mut self) -> Op {
        let names = &self.network.settings.names;
        let machines = self
            .hosts
            .iter()
            .filter(|host| names.machine(host.id) == host.id);
        let targets = machines
            .clone()
            .filter(|host| !matches!(host.id.role, Role::Client | Role::Learner));
        let with_state = |is_up| -> Vec<NodeId> {
            targets
                .clone()
                .filter(|host| host.is_up == is_up)
                .map(|host| host.id)
                .collect()
        };
        let up = with_state(true);
        let down = with_state(false);
        let mut one_of = |nodes: &[NodeId]| nodes[self.clock.draw(nodes.len() as u64) as usize];
        let any = one_of(&[&up[..], &down].concat());
        let repaired = (!down.is_empty()).then(|| one_of(&down));

        match (self.clock.draw(3), repaired) {
            (0 | 1, _) if self.network.is_partitioned() => Op::Partition(Vec::new()),
            (0, None) => {
                let ids = machines.map(|host| host.id);
                Op::Partition(vec![
                    ids.filter(|&id| id == any || self.clock.draw(3) == 0)
                        .collect(),
                ])
            }
            (0 | 1, Some(node)) => Op::Restart(node),
            _ if down.contains(&any) => Op::Restart(any),
            _ => Op::Crash(any),
        }
    }
}
