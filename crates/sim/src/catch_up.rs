//! Why a Multi-Paxos cluster with a quorum up may commit nothing for a long while.

use crate::World;
use paxos::NodeId;
use paxos::multi::Slot;

/// The highest member is catching up. The others leave the lead to it, and it does not take it yet.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct CatchUp {
    pub server: NodeId,
    /// It knows the log up to this slot.
    pub reached: Slot,
    /// Another server that it can reach knows the log up to this one.
    pub goal: Slot,
}

impl World {
    /// The highest running member's way to go, while it is behind and no server leads.
    pub fn blocking_catch_up(&self) -> Option<CatchUp> {
        let running = self.hosts.iter().filter(|host| host.is_up);
        let servers = running.filter_map(|host| Some((host.id, self.server(host.id)?)));
        let (informed, ahead) =
            (servers.clone()).max_by_key(|(_, server)| server.first_unchosen())?;
        let side = self.network.side(informed);
        let mut near = servers.filter(|&(id, _)| self.network.side(id) == side);
        if near.clone().any(|(_, server)| server.ballot().is_some()) {
            return None;
        }
        // A newcomer may not have reached the entry that made it a member.
        let members = ahead.members(&self.config);
        let (server, highest) = near.rfind(|(id, _)| members.contains(id.number))?;
        let reached = highest.first_unchosen() - 1;
        let goal = ahead.first_unchosen() - 1;
        (reached < goal).then_some(CatchUp {
            server,
            reached,
            goal,
        })
    }
}
