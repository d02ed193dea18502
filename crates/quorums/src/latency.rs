//! How long a decision takes over real distances, and what the loss of a site does.
//!
//! Latency is from a client's send until a learner at the client's site learns. P1 leads, and its
//! phase 1 is done.

use crate::{Quorum, System};
use paxos::{BallotKind, NodeId, NodeSet, Role};
use sim::Millis;

pub const LEADER: NodeId = Role::Proposer.node(1);

/// A system on its sites, of which some may be down.
#[derive(Clone, Debug, PartialEq)]
pub struct Geography<'a> {
    pub system: &'a System,
    pub leader: usize,
    pub down: &'a [usize],
    /// By site, the time of a message to each other. Empty if a round trip is missing.
    delays: Vec<Vec<Millis>>,
}

/// The votes on their way to one client's site, by one path.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Arrivals {
    /// When each arrives, and from which acceptor; the earliest first.
    pub votes: Vec<(Millis, u8)>,
    /// When they first hold a quorum, if ever.
    pub latency: Option<Millis>,
}

impl System {
    /// None without sites.
    pub fn geography<'a>(&'a self, down: &'a [usize]) -> Option<Geography<'a>> {
        let settings = self.settings();
        (!settings.sites.list.is_empty()).then(|| Geography {
            system: self,
            leader: settings.sites.of(LEADER, &settings.names),
            down,
            delays: settings.sites.delays(),
        })
    }
}

impl Geography<'_> {
    pub fn sites(&self) -> std::ops::Range<usize> {
        0..self.system.settings().sites.list.len()
    }

    /// Whether every round trip is known. If not, there are no arrivals, heats or designs.
    pub fn has_times(&self) -> bool {
        !self.delays.is_empty()
    }

    pub fn site_of(&self, acceptor: u8) -> usize {
        let settings = self.system.settings();
        settings
            .sites
            .of(self.system.voter(acceptor), &settings.names)
    }

    pub fn acceptors_at(&self, site: usize) -> NodeSet {
        let all = self.system.families.phase1.all().numbers();
        all.filter(|&acceptor| self.site_of(acceptor) == site)
            .collect()
    }

    pub fn acceptors_up(&self) -> NodeSet {
        let all = self.system.families.phase1.all();
        (self.down.iter()).fold(all, |up, &site| up.without(self.acceptors_at(site)))
    }

    /// No votes reach a site that is down.
    pub fn arrivals(&self, client: usize, path: BallotKind) -> Arrivals {
        let lacks_leader = path == BallotKind::Classic && self.down.contains(&self.leader);
        if lacks_leader || self.down.contains(&client) || !self.has_times() {
            return Arrivals::default();
        }
        let delays = &self.delays;
        let leader = self.leader;
        let mut votes: Vec<(Millis, u8)> = Vec::new();
        for acceptor in self.acceptors_up().numbers() {
            let site = self.site_of(acceptor);
            let there = match path {
                BallotKind::Classic => delays[client][leader] + delays[leader][site],
                BallotKind::Fast => delays[client][site],
            };
            let vote = (there + delays[site][client], acceptor);
            votes.insert(votes.partition_point(|&other| other < vote), vote);
        }
        let family = self.system.families.votes(path);
        let mut heard = NodeSet::EMPTY;
        let closing =
            (votes.iter()).find(|&&(_, acceptor)| heard.insert(acceptor) && family.has(heard));
        Arrivals {
            latency: closing.map(|&(time, _)| time),
            votes,
        }
    }

    /// The sites without which there is no such quorum.
    pub fn vital_sites(&self, quorum: Quorum) -> Vec<usize> {
        let family = self.system.family(quorum);
        let is_vital = |&site: &usize| !family.has(family.all().without(self.acceptors_at(site)));
        self.sites().filter(is_vital).collect()
    }
}
