//! Who may begin which ballots.
//!
//! A pass fixes the new ballots' owners and rounds beforehand; their values, kinds and timing stay
//! free. Nodes only compare ballots, and a proposer starts each one with a clean slate, so all that
//! matters of a numbering is where the new ballots stand among each other and among the old. The
//! exception is a wiped proposer's return to a ballot, and each of those is tried by itself.

use crate::Reductions;
use crate::assumptions::recovery_takes_a_round;
use crate::past::Past;
use crate::store::sorted_set;
use paxos::{Ballot, Config, NodeId, Protocol, Role, Variant};
use std::rc::Rc;

/// Owners and rounds, in the order of the ballots.
pub type Plan = Vec<(NodeId, u32)>;

/// Yields the plans one by one, as there may be very many.
pub struct Plans {
    config: Config,
    past: Rc<Past>,
    ballots: usize,
    reductions: Reductions,
    /// Nothing has set the servers apart yet.
    are_servers_alike: bool,
    unfinished: Vec<Plan>,
}

/// A plan so far, with what it leaves for the next ballot.
struct Draft<'a> {
    plan: &'a Plan,
    /// The old and the planned ballots, ascending.
    known: Vec<Ballot>,
    /// By owner: the highest round, old or planned.
    highest: [u32; 10],
}

impl Plans {
    pub fn new(
        config: &Config,
        past: &Rc<Past>,
        is_pristine: bool,
        ballots: u32,
        reductions: Reductions,
    ) -> Plans {
        Plans {
            config: config.clone(),
            past: past.clone(),
            ballots: ballots as usize,
            reductions,
            are_servers_alike: is_pristine && config.members.count() == config.servers,
            unfinished: vec![Plan::new()],
        }
    }

    fn ballot_of(&self, &(owner, round): &(NodeId, u32)) -> Ballot {
        ballot(&self.config, owner, round)
    }

    fn is_return(&self, candidate: &(NodeId, u32)) -> bool {
        self.past.returns.binary_search(candidate).is_ok()
    }

    /// The ballots that can come next above those of `plan`.
    fn extensions(&self, plan: &Plan) -> Plan {
        let planned = plan.iter().map(|entry| self.ballot_of(entry));
        let mut draft = Draft {
            plan,
            known: sorted_set(planned.chain(self.past.ballots.iter().copied()).collect()),
            highest: self.past.rounds,
        };
        for &(owner, round) in plan {
            draft.highest[usize::from(owner.number)] = round;
        }
        let mut candidates = self.candidates(&draft);
        if self.reductions.one_numbering {
            match self.config.protocol {
                Protocol::Multi => self.thin_out_for_servers(&draft, &mut candidates),
                Protocol::Basic | Protocol::Fast => {
                    self.thin_out_for_proposers(&draft, &mut candidates)
                }
            }
        }
        candidates
    }

    /// Enough that no numbering needs another: the proposers of the scenario, and one for each ballot.
    fn owners(&self) -> impl Iterator<Item = NodeId> + Clone {
        let last_old = self.config.proposers.numbers().last().unwrap_or(0);
        let (role, count) = match self.config.protocol {
            Protocol::Multi => (Role::Server, self.config.servers),
            Protocol::Basic | Protocol::Fast => (
                Role::Proposer,
                (last_old + self.ballots as u8).min(self.past.most_proposers),
            ),
        };
        (1..=count).map(move |number| role.node(number))
    }

    /// Every owner, in every round that is known or just above one.
    fn candidates(&self, draft: &Draft) -> Plan {
        // Each skipping recovery takes a round of its own, which the next ballot may need to pass.
        let recoveries = self.past.coordinators + draft.plan.len() as u32;
        let reach = 1 + recoveries * u32::from(recovery_takes_a_round(&self.config));
        let bases = draft.known.iter().map(|ballot| ballot.round);
        let near = |round: u32| round..=round.saturating_add(reach);
        let rounds = sorted_set(bases.chain(draft.highest).flat_map(near).collect());

        let previous = draft.plan.last().map(|last| self.ballot_of(last));
        let floor = self.past.floor.filter(|_| self.reductions.forgetting);
        let is_open = |candidate: &(NodeId, u32)| {
            let ballot = Some(self.ballot_of(candidate));
            candidate.1 > draft.highest[usize::from(candidate.0.number)]
                && ballot >= previous
                && (ballot >= floor || self.is_return(candidate))
        };
        let all = |round| self.owners().map(move |owner| (owner, round));
        rounds.into_iter().flat_map(all).filter(is_open).collect()
    }

    /// A server cannot begin a round that it has seen, so of the ballots above all others, one in a
    /// new round leaves it the most freedom.
    fn thin_out_for_servers(&self, draft: &Draft, candidates: &mut Plan) {
        let last = draft.known.last().copied();
        let rounds = draft.highest.into_iter().chain(last.map(|last| last.round));
        let top = rounds.max().unwrap_or(0);
        candidates.retain(|next| next.1 == top + 1 || Some(self.ballot_of(next)) <= last);
        if self.are_servers_alike {
            let used = draft.plan.iter().map(|(owner, _)| owner.number).max();
            candidates.retain(|(owner, _)| owner.number <= used.unwrap_or(0) + 1);
        }
    }

    /// Keeps the lowest number in each place among the known ballots, which leaves the most room.
    ///
    /// A retry ends its owner's last ballot. While ballots take turns that one is over anyway, so any
    /// owner will do. Otherwise only an unused proposer stands for all the others, and only above the
    /// old ballots and with enough of them left, where taking one spoils no later choice.
    fn thin_out_for_proposers(&self, draft: &Draft, candidates: &mut Plan) {
        let is_unused = |owner: NodeId| {
            draft.highest[usize::from(owner.number)] == 0
                && self.past.returns.iter().all(|&(other, _)| other != owner)
        };
        let unused = self.owners().filter(|&owner| is_unused(owner)).count();
        let take_turns = self.reductions.ballot_order;
        let has_stand_in = |candidate: &(NodeId, u32)| {
            unused >= self.ballots - draft.plan.len()
                && Some(&self.ballot_of(candidate)) > self.past.ballots.last()
        };
        candidates.retain(|next| take_turns || !has_stand_in(next) || is_unused(next.0));

        let class = |candidate: &(NodeId, u32)| {
            let place = draft.known.binary_search(&self.ballot_of(candidate));
            let owner_matters =
                self.is_return(candidate) || !(take_turns || has_stand_in(candidate));
            let (Ok(index) | Err(index)) = place;
            (index, place.is_ok(), owner_matters.then_some(candidate.0))
        };
        candidates
            .sort_by_cached_key(|next| (class(next), self.ballot_of(next), !is_unused(next.0)));
        candidates.dedup_by_key(|next| class(next));
    }
}

impl Iterator for Plans {
    type Item = Plan;

    fn next(&mut self) -> Option<Plan> {
        loop {
            let plan = self.unfinished.pop()?;
            let extensions = if plan.len() < self.ballots {
                self.extensions(&plan)
            } else {
                Plan::new()
            };
            if extensions.is_empty() {
                return Some(plan);
            }
            let longer = extensions.into_iter().rev();
            self.unfinished
                .extend(longer.map(|next| [&plan[..], &[next]].concat()));
        }
    }
}

pub fn ballot(config: &Config, owner: NodeId, round: u32) -> Ballot {
    let is_bare = config.has(Variant::SharedBallots);
    Ballot::new(round, if is_bare { 0 } else { owner.number })
}

#[cfg(test)]
mod tests {
    use super::*;
    use sim::text::join;

    fn plans_with(text: &str, ballots: u32, reductions: Reductions) -> Vec<String> {
        let world = sim::Run::parse(text).unwrap().last_world().clone();
        let config = &world.config;
        let past = Rc::new(Past::of(&world));
        let show = |&(owner, round): &(NodeId, u32)| ballot(config, owner, round);
        Plans::new(config, &past, world.position == 0, ballots, reductions)
            .map(|plan| join(plan.iter().map(show), " "))
            .collect()
    }

    fn plans(text: &str, ballots: u32) -> Vec<String> {
        plans_with(text, ballots, Reductions::ALL)
    }

    #[test]
    fn new_ballots_take_every_place_among_the_old() {
        assert_eq!(plans("", 3), ["1.1 1.2 1.3"]);
        assert_eq!(plans("propose P5 x", 2), ["1.1 1.2", "1.1 1.6", "1.6 1.7"]);
        assert_eq!(plans("protocol multi", 2), ["1.1 2.1", "1.1 2.2"]);
        assert_eq!(plans("variant shared-ballots", 2), ["1 1", "1 2"]);
    }

    #[test]
    fn a_ballot_that_too_few_would_promise_is_left_out() {
        assert_eq!(plans("propose P5 x\nsettle", 1), ["1.6"]);
    }

    #[test]
    fn under_a_rule_it_matters_who_would_promise_and_not_how_many() {
        let after = |promisers| {
            let rule = "acceptors 3\nquorum phase1 A1 | A2 A3\nquorum phase2 3";
            plans(
                &format!("{rule}\npropose P5 x\ndeliver prepare P5 -> {promisers}"),
                1,
            )
        };
        assert_eq!(after("A2 A3"), ["1.1", "1.6"]);
        assert_eq!(after("A1 A2"), ["1.6"]);
    }

    #[test]
    fn a_wiped_owner_may_return_to_its_ballot() {
        let outbid = "propose P1 x\ndeliver prepare P1 -> A1 A2 A3\npropose P2 y\nexchange prepare P2 -> A1 A2 A3";
        assert_eq!(plans(outbid, 1), ["1.3"]);
        assert_eq!(plans(&format!("{outbid}\nwipe P1"), 1), ["1.1", "1.3"]);
        let led = "protocol multi\nservers 2\nlead S2\nlead S2\nwipe S2";
        assert_eq!(plans(led, 1), ["1.1", "1.2", "2.1", "2.2", "3.1", "3.2"]);
    }

    #[test]
    fn a_narrow_gap_takes_as_many_ballots_as_fit() {
        let gap = "propose P2 x\npropose P1 x round 2\npropose P4 x round 2";
        for ballot_order in [true, false] {
            let reductions = Reductions {
                ballot_order,
                ..Reductions::ALL
            };
            assert!(plans_with(gap, 2, reductions).contains(&"2.2 2.3".to_owned()));
        }
    }
}
