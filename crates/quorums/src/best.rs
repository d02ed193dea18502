//! The safe sizes and the leader with the lowest latency.

use crate::{Geography, Sizing, System};
use paxos::{BallotKind, NodeSet, Protocol, Sizes};
use sim::Millis;
use sim::scenario::Settings;

/// What a deployment must live through. The fast quorum need not: without it, the classic path decides.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Needs {
    /// Acceptors down at once, whichever they are.
    pub failures: u8,
    /// Any one site, in place of those failures and not on top of them.
    pub site_loss: bool,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Design {
    pub setting: Sizing,
    pub leader: usize,
    /// The sum over the clients' sites, by the fast path if it has one.
    pub total: Millis,
    pub worst: Millis,
}

impl Geography<'_> {
    /// The lowest mean latency first: the best fast design, and the best classic one for each site of
    /// the leader. Empty if no sizes meet the needs, or a round trip is missing.
    ///
    /// A smaller voting quorum never waits longer, so phase 1 takes the largest size that the needs
    /// allow, and the others the smallest that are safe beside it.
    pub fn best(&self, needs: Needs, clients: &[usize]) -> Vec<Design> {
        let count = self.system.settings().voters();
        let at_sites = self
            .sites()
            .map(|site| self.acceptors_at(site))
            .map(NodeSet::count);
        let lost = at_sites
            .filter(|_| needs.site_loss)
            .fold(needs.failures, u8::max);
        let phase1 = count.saturating_sub(lost);
        if 2 * phase1 <= count || clients.is_empty() || !self.has_times() {
            return Vec::new();
        }
        let sizes = Sizes::new(count, Some(phase1), Some(count + 1 - phase1), None);
        let system = System::new(Settings {
            protocol: Protocol::Fast,
            phase1: Some(phase1),
            phase2: Some(sizes.phase2),
            fast: Some(sizes.fast),
            rules: Default::default(),
            ..self.system.settings().clone()
        });
        let Some(mut geography) = system.geography(&[]) else {
            return Vec::new();
        };
        let mut design = |leader, path| {
            geography.leader = leader;
            let times = Vec::from_iter(
                clients
                    .iter()
                    .filter_map(|&site| geography.arrivals(site, path).latency),
            );
            Design {
                setting: Sizing {
                    sizes,
                    is_fast: path == BallotKind::Fast,
                },
                leader,
                total: times.iter().sum(),
                worst: times.into_iter().max().unwrap_or(0),
            }
        };
        let mut ranked: Vec<Design> = Vec::new();
        let rank = |ranked: &mut Vec<Design>, new: Design| {
            let place = ranked.partition_point(|it| (it.total, it.worst) <= (new.total, new.worst));
            ranked.insert(place, new);
        };
        for leader in self.sites() {
            rank(&mut ranked, design(leader, BallotKind::Classic));
        }
        // Its leader matters only after a collision, and then as on the classic path.
        let fast = design(ranked[0].leader, BallotKind::Fast);
        rank(&mut ranked, fast);
        ranked
    }
}
