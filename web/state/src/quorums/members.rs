//! Who is in which quorum, as the reader moves them. Sizes never change here.

use figure::quorums::{Arrangement, Band};
use paxos::{BallotKind, NodeSet, Sizes};

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Members {
    pub arrangement: Arrangement,
    /// By band: the acceptors that the reader has put in or taken out, and that should stay so.
    pinned: [NodeSet; 3],
}

impl Members {
    pub fn farthest(sizes: Sizes, kind: BallotKind) -> Members {
        Members {
            arrangement: Arrangement::farthest(sizes, kind),
            pinned: [NodeSet::EMPTY; 3],
        }
    }

    pub fn is_moved(&self) -> bool {
        self.arrangement != Arrangement::farthest(self.arrangement.sizes, self.arrangement.kind)
    }

    pub fn acceptors(&self) -> u8 {
        self.arrangement.sizes.acceptors
    }

    /// Moves a whole band. What leaves at one end comes back at the other.
    pub fn slide(&mut self, band: Band, columns: i32) {
        let count = i32::from(self.acceptors());
        let moved = |number| (i32::from(number) - 1 + columns).rem_euclid(count) as u8 + 1;
        self.seat(
            band,
            self.arrangement
                .members(band)
                .numbers()
                .map(moved)
                .collect(),
        );
        self.pinned[band as usize] = NodeSet::EMPTY;
    }

    /// Puts an acceptor in or takes it out. The nearest one that is not pinned does the opposite.
    pub fn swap(&mut self, band: Band, acceptor: u8) {
        let members = self.arrangement.members(band);
        let opposite = match members.contains(acceptor) {
            true => NodeSet::first(self.acceptors()).without(members),
            false => members,
        };
        let pinned = &mut self.pinned[band as usize];
        if opposite.without(*pinned).is_empty() {
            *pinned = NodeSet::EMPTY;
        }
        let candidates = opposite.without(*pinned).numbers();
        if let Some(partner) = candidates.min_by_key(|other| other.abs_diff(acceptor)) {
            pinned.insert(acceptor);
            let pair: NodeSet = [acceptor, partner].into_iter().collect();
            self.seat(band, members.without(pair).union(pair.without(members)));
        }
    }

    fn seat(&mut self, band: Band, members: NodeSet) {
        let placement = &mut self.arrangement.placement;
        match band {
            Band::Chosen => placement.chosen = members,
            Band::Rival => placement.rival = placement.rival.and(Some(members)),
            Band::Phase1 => placement.phase1 = members,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn tapping_the_missing_acceptors_reaches_any_quorum() {
        let start = Members::farthest(Sizes::new(7, Some(3), None, None), BallotKind::Classic);
        for bits in (0..1u8 << 7).filter(|bits| bits.count_ones() == 3) {
            let wanted: NodeSet = (1..=7).filter(|n| bits >> (n - 1) & 1 == 1).collect();
            let mut members = start;
            for _ in 0..3 {
                let missing = wanted.without(members.arrangement.placement.phase1);
                if let Some(acceptor) = missing.numbers().next() {
                    members.swap(Band::Phase1, acceptor);
                }
                assert_eq!(members.arrangement.placement.phase1.count(), 3);
            }
            assert_eq!(members.arrangement.placement.phase1, wanted);
        }
    }

    #[test]
    fn a_quorum_of_everyone_stays_as_it_is() {
        let mut members = Members::farthest(Sizes::majority(3), BallotKind::Fast);
        members.swap(Band::Rival, 2);
        members.slide(Band::Rival, 1);
        assert!(!members.is_moved());
    }

    #[test]
    fn a_band_slides_round_the_end() {
        let mut members = Members::farthest(Sizes::majority(5), BallotKind::Classic);
        members.slide(Band::Chosen, -1);
        assert!(members.arrangement.placement.chosen.numbers().eq([1, 2, 5]));
    }
}
