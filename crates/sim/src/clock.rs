//! Simulated time and chance. Every number and every draw here is part of the scenario format:
//! changing one changes the runs that saved scenarios give.

use crate::scenario::{Backoff, Millis, NetworkChange};
use paxos::Wait;
use rand_xoshiro::SplitMix64;
use rand_xoshiro::rand_core::{RngCore, SeedableRng};

const GAMMA: u64 = 0x9e37_79b9_7f4a_7c15;

/// How the network behaves in timed play. Chances are in hundredths of a percent.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Conditions {
    pub delay: (Millis, Millis),
    pub loss: u32,
    pub duplicate: u32,
}

impl Default for Conditions {
    fn default() -> Conditions {
        Conditions {
            delay: (10, 50),
            loss: 0,
            duplicate: 0,
        }
    }
}

impl Conditions {
    /// The T of the Multi-Paxos election.
    pub fn heartbeat_period(self) -> Millis {
        5 * self.hop()
    }

    fn hop(self) -> Millis {
        self.delay.1.max(2)
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Clock {
    pub now: Millis,
    pub conditions: Conditions,
    backoff: Backoff,
    /// The state of SplitMix64, which each draw advances by [`GAMMA`].
    state: u64,
}

impl Clock {
    pub fn new(seed: u64, backoff: Backoff) -> Clock {
        Clock {
            now: 0,
            conditions: Conditions::default(),
            backoff,
            state: seed,
        }
    }

    pub fn change(&mut self, change: NetworkChange) {
        let old = self.conditions;
        self.conditions = Conditions {
            delay: change.delay.unwrap_or(old.delay),
            loss: change.loss.unwrap_or(old.loss),
            duplicate: change.duplicate.unwrap_or(old.duplicate),
        };
    }

    /// A number below `bound`.
    pub fn draw(&mut self, bound: u64) -> u64 {
        let number = SplitMix64::seed_from_u64(self.state).next_u64();
        self.skip_draws(1);
        number % bound
    }

    pub fn skip_draws(&mut self, count: u64) {
        self.state = self.state.wrapping_add(GAMMA.wrapping_mul(count));
    }

    pub fn happens(&mut self, chance: u32) -> bool {
        chance > 0 && self.draw(10_000) < chance.into()
    }

    /// When a message sent now arrives, where there are no sites.
    pub fn arrival(&mut self) -> Millis {
        let (least, most) = self.conditions.delay;
        self.now + least + self.draw(most - least + 1)
    }

    /// The longest message delay. Waits are multiples of it, so they suit any network.
    pub fn hop(&self) -> Millis {
        self.conditions.hop()
    }

    /// When a timer set now fires, after `failures` timeouts in a row.
    pub fn deadline(&mut self, wait: Wait, failures: u32) -> Millis {
        let hop = self.hop();
        self.now
            + match wait {
                Wait::Ballot if self.backoff == Backoff::None => 4 * hop + 1,
                Wait::Ballot => 4 * hop + 1 + self.draw((4 * hop) << failures.min(3)),
                Wait::Reply => 12 * hop,
                Wait::Votes => 24 * hop,
                Wait::Heartbeat => self.conditions.heartbeat_period(),
            }
    }
}
