//! A whole search: the question asked, and then where a changed rule does break.

use crate::other_sizes::OtherSizes;
use crate::series::Series;
use crate::{Answer, Limit, Options, Verdict};
use sim::{Problem, Scenario};
use std::time::Duration;
use web_time::Instant;

/// Steps between two looks at the clock.
const STEPS_PER_LOOK: u64 = 1000;

pub struct Search {
    series: Series,
    /// Has nothing to do unless a rule is changed, and begins only once the series has found no violation.
    other_sizes: OtherSizes,
    /// Only time spent searching counts, so a caller may pause for as long as it likes.
    time_left: Duration,
    is_over: bool,
}

impl Search {
    /// Prepares to search onward from the end of `scenario`.
    pub fn new(scenario: &Scenario, options: &Options) -> Result<Search, Problem> {
        options.validate()?;
        let began = Instant::now();
        let series = Series::new(scenario, options)?;
        if let Some(problem) = series.answer.refusal {
            return Err(problem);
        }
        let time = Duration::from_secs(options.max_seconds.into());
        Ok(Search {
            is_over: series.is_over,
            series,
            other_sizes: OtherSizes::new(&scenario.settings, options.seeks_breaking_size),
            time_left: time.saturating_sub(began.elapsed()),
        })
    }

    /// Searches on for about so many steps of nodes, and tells whether the search is over.
    pub fn advance(&mut self, steps: u32) -> bool {
        let began = Instant::now();
        let pause = self.work() + u64::from(steps);
        while !self.is_over {
            self.work_until(pause.min(self.work() + STEPS_PER_LOOK));
            if !self.is_over && began.elapsed() >= self.time_left {
                self.run_out_of_time();
            } else if self.work() >= pause {
                break;
            }
        }
        self.time_left = self.time_left.saturating_sub(began.elapsed());
        self.is_over
    }

    /// What is known so far. Until the search is over, its verdict is [`Verdict::Incomplete`].
    pub fn answer(&self) -> &Answer {
        &self.series.answer
    }

    pub fn finish(mut self) -> Answer {
        while !self.advance(u32::MAX) {}
        self.series.answer
    }

    fn work(&self) -> u64 {
        self.series.work() + self.other_sizes.work()
    }

    /// Does at least one piece of work.
    fn work_until(&mut self, pause: u64) {
        loop {
            if !self.series.is_over {
                self.series.step();
                self.is_over = self.series.is_over && !self.series.is_cleared;
            } else if let Some(found) = self.other_sizes.step() {
                self.series.answer.breaks_at = found;
                self.say_safe();
            }
            if self.is_over || self.work() >= pause {
                return;
            }
        }
    }

    fn run_out_of_time(&mut self) {
        if self.series.is_cleared {
            self.say_safe();
        } else {
            self.series.stop_at(Some(Limit::Time));
            self.is_over = true;
        }
    }

    fn say_safe(&mut self) {
        self.series.answer.verdict = Verdict::Safe;
        self.is_over = true;
    }
}
