//! Why sizes are safe or not, reduced to two counts that the reader can compare.

use paxos::{BallotKind, Sizes};

/// Phase 1 has to hear one of `to_meet` acceptors, and may leave out `left_out`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Reason {
    pub kind: BallotKind,
    /// A phase-2 quorum, or the least that two fast quorums overlap.
    pub to_meet: u8,
    pub left_out: u8,
    pub acceptors: u8,
}

impl Reason {
    pub fn new(sizes: Sizes, kind: BallotKind) -> Reason {
        Reason {
            kind,
            to_meet: match kind {
                BallotKind::Classic => sizes.phase2,
                BallotKind::Fast => (2 * sizes.fast).saturating_sub(sizes.acceptors),
            },
            left_out: sizes.acceptors - sizes.phase1,
            acceptors: sizes.acceptors,
        }
    }

    pub fn holds(self) -> bool {
        self.to_meet > self.left_out
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_two_counts_agree_with_the_inequalities() {
        for (n, phase1) in (1..=15).flat_map(|n| (1..=n).map(move |phase1| (n, phase1))) {
            for votes in 1..=n {
                let sizes = Sizes::new(n, Some(phase1), Some(votes), Some(votes));
                let holds = |kind| Reason::new(sizes, kind).holds();
                assert_eq!(holds(BallotKind::Classic), sizes.classic_overlap() > 0);
                assert_eq!(holds(BallotKind::Fast), sizes.fast_overlap() > 0);
            }
        }
    }
}
