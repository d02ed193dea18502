//! A choice of sizes: its verdict, its mends and the well-known choices.

use paxos::{BallotKind, Protocol, Sizes, named_enum};
use sim::scenario::Settings;

named_enum! {
    pub enum Quorum {
        Phase1 = "phase1",
        Phase2 = "phase2",
        Fast = "fast",
    }
}

/// Sizes from 1 to the number of acceptors, safe or not.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Sizing {
    pub sizes: Sizes,
    /// Whether fast ballots are used. Without them `sizes.fast` means nothing.
    pub is_fast: bool,
}

impl Sizing {
    pub(crate) fn settings(self) -> Settings {
        Settings {
            protocol: if self.is_fast {
                Protocol::Fast
            } else {
                Protocol::Basic
            },
            acceptors: self.sizes.acceptors,
            phase1: Some(self.sizes.phase1),
            phase2: Some(self.sizes.phase2),
            fast: self.is_fast.then_some(self.sizes.fast),
            ..Settings::default()
        }
    }

    /// The quorums in use.
    pub fn quorums(self) -> &'static [Quorum] {
        match self.is_fast {
            true => &[Quorum::Phase1, Quorum::Phase2, Quorum::Fast],
            false => &[Quorum::Phase1, Quorum::Phase2],
        }
    }

    /// The kinds of ballot in use. Each has an inequality of its own.
    pub fn kinds(self) -> &'static [BallotKind] {
        match self.is_fast {
            true => &[BallotKind::Classic, BallotKind::Fast],
            false => &[BallotKind::Classic],
        }
    }

    pub fn size(self, quorum: Quorum) -> u8 {
        match quorum {
            Quorum::Phase1 => self.sizes.phase1,
            Quorum::Phase2 => self.sizes.phase2,
            Quorum::Fast => self.sizes.fast,
        }
    }

    pub fn with(mut self, quorum: Quorum, size: u8) -> Sizing {
        match quorum {
            Quorum::Phase1 => self.sizes.phase1 = size,
            Quorum::Phase2 => self.sizes.phase2 = size,
            Quorum::Fast => self.sizes.fast = size,
        }
        self
    }

    /// The left side of an inequality less its right side. It holds when this is positive.
    pub fn overlap(self, kind: BallotKind) -> i32 {
        match kind {
            BallotKind::Classic => self.sizes.classic_overlap(),
            BallotKind::Fast => self.sizes.fast_overlap(),
        }
    }

    pub fn is_safe(self) -> bool {
        self.sizes.is_safe(self.is_fast)
    }

    /// The inequality to attack: the first that fails, or else the fast one where it applies.
    pub fn weak_point(self) -> BallotKind {
        if self.is_fast && self.overlap(BallotKind::Classic) > 0 {
            BallotKind::Fast
        } else {
            BallotKind::Classic
        }
    }

    /// The nearest safe sizing with the same phase 1, which always exists.
    pub fn mended(self) -> Sizing {
        let Sizes {
            acceptors,
            phase1,
            phase2,
            fast,
        } = self.sizes;
        let least_fast = Sizes::new(acceptors, Some(phase1), None, None).fast;
        let classic = self.with(Quorum::Phase2, phase2.max(acceptors + 1 - phase1));
        match self.is_fast {
            true => classic.with(Quorum::Fast, fast.max(least_fast)),
            false => classic,
        }
    }

    /// The nearest safe sizing that differs in phase 1 alone. No phase 1 makes up for a fast
    /// quorum of half the acceptors or fewer.
    pub fn mended_by_phase1(self) -> Option<Sizing> {
        (self.sizes.phase1..=self.sizes.acceptors)
            .map(|size| self.with(Quorum::Phase1, size))
            .find(|sizing| sizing.is_safe())
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Preset {
    /// A majority for every quorum, which is seldom enough for a fast one.
    Majority,
    /// Majorities for the classic quorums, and the smallest fast quorum that is safe beside them.
    SmallestClassic,
    /// One size for all three, the smallest that is safe.
    Equal,
    /// A third of the acceptors for phase 2, paid for in phase 1.
    SmallPhase2,
}

impl Preset {
    pub const ALL: [Preset; 4] = [
        Preset::Majority,
        Preset::SmallestClassic,
        Preset::Equal,
        Preset::SmallPhase2,
    ];

    pub fn sizes(self, acceptors: u8) -> Sizes {
        let all = |size| Sizes::new(acceptors, Some(size), Some(size), Some(size));
        match self {
            Preset::Majority => all(acceptors / 2 + 1),
            Preset::SmallestClassic => Sizes::majority(acceptors),
            Preset::Equal => all(2 * acceptors / 3 + 1),
            Preset::SmallPhase2 => {
                let phase2 = acceptors.div_ceil(3);
                Sizes::new(acceptors, Some(acceptors + 1 - phase2), Some(phase2), None)
            }
        }
    }
}
