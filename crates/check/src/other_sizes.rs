//! Where a changed rule breaks, when it does not within the bounds asked for.
//!
//! "Safe" beside a broken rule reads as if the rule did not matter. So each variant is also tried by
//! itself on a few small clusters, from the start and with the default bounds.

use crate::series::Series;
use crate::{BreakingSize, Options};
use paxos::{Variant, Variants};
use sim::Scenario;
use sim::scenario::Settings;

/// Voters, and the sizes of the two phases where they are not majorities. All are safe for the true
/// rules. The last is for a rule that majorities happen to make up for.
const CLUSTERS: [(u8, Option<u8>, Option<u8>); 3] =
    [(3, None, None), (4, None, None), (3, Some(1), Some(3))];
/// For each try.
const MAX_STATES: u32 = 100_000;

pub struct OtherSizes {
    untried: std::vec::IntoIter<(Variant, Settings)>,
    attempt: Option<(Variant, Settings, Series)>,
    past_work: u64,
}

impl OtherSizes {
    pub fn new(settings: &Settings, is_wanted: bool) -> OtherSizes {
        let mut untried = Vec::new();
        for variant in settings.variants.iter().filter(|_| is_wanted) {
            let mut variants = Variants::default();
            variants.set(variant, true);
            untried.extend(CLUSTERS.map(|(acceptors, phase1, phase2)| {
                let settings = Settings {
                    protocol: settings.protocol,
                    recovery: settings.recovery,
                    acceptors,
                    phase1,
                    phase2,
                    variants,
                    ..Settings::default()
                };
                (variant, settings)
            }));
        }
        OtherSizes {
            untried: untried.into_iter(),
            attempt: None,
            past_work: 0,
        }
    }

    pub fn work(&self) -> u64 {
        self.past_work
            + self
                .attempt
                .as_ref()
                .map_or(0, |(.., series)| series.work())
    }

    /// Does the next piece of work, and gives the result once there is no more.
    pub fn step(&mut self) -> Option<Option<BreakingSize>> {
        match &mut self.attempt {
            Some((.., series)) if !series.is_over => series.step(),
            Some(_) => {
                self.past_work = self.work();
                let (variant, settings, series) = self.attempt.take()?;
                return size_found(variant, &settings, series).map(Some);
            }
            None => {
                let Some((variant, settings)) = self.untried.next() else {
                    return Some(None);
                };
                let options = Options {
                    max_states: MAX_STATES,
                    ..Options::default()
                };
                let scenario = Scenario::new(settings.clone(), []);
                let series = Series::new(&scenario, &options).ok()?;
                self.attempt = Some((variant, settings, series));
            }
        }
        None
    }
}

fn size_found(variant: Variant, settings: &Settings, series: Series) -> Option<BreakingSize> {
    let (sizes, (ballots, slots)) = (settings.sizes(), series.bounds_reached());
    Some(BreakingSize {
        variant: variant.name(),
        acceptors: sizes.acceptors,
        phase1: sizes.phase1,
        phase2: sizes.phase2,
        ballots,
        slots,
        violation: series.answer.violation?,
        counterexample: series.answer.counterexample?,
    })
}
