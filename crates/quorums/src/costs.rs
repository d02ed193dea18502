//! What a sizing costs: in failures, in availability and in time.

use crate::{Chance, Downtime, Quorum, Sizing};
use paxos::named_enum;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Cost {
    /// How many acceptors may be down.
    pub tolerates: u8,
    /// The chance that no more are.
    pub availability: Chance,
}

named_enum! {
    /// A way from a client's send to a learner, quickest first.
    pub enum Path {
        Fast = "fast",
        Classic = "classic",
        UncoordinatedRecovery = "uncoordinatedRecovery",
        CoordinatedRecovery = "coordinatedRecovery",
        WithPhase1 = "withPhase1",
    }
}

impl Path {
    /// Message delays. All but [`Path::WithPhase1`] take phase 1 as done ahead of time.
    pub fn delays(self) -> u8 {
        match self {
            Path::Fast => 2,
            Path::Classic | Path::UncoordinatedRecovery => 3,
            Path::CoordinatedRecovery => 4,
            Path::WithPhase1 => 5,
        }
    }
}

impl Sizing {
    pub fn cost(self, quorum: Quorum, down: Downtime) -> Cost {
        let size = self.size(quorum);
        let acceptors = self.sizes.acceptors;
        Cost {
            tolerates: acceptors - size,
            availability: Chance::of_quorum(size, acceptors, down),
        }
    }

    pub fn paths(self) -> &'static [Path] {
        if self.is_fast {
            Path::ALL
        } else {
            &[Path::Classic, Path::WithPhase1]
        }
    }
}
