//! How much of a run a picture holds. The size is counted before anything is laid out.

use crate::IndexedRun;
use crate::wording::chart::{TOO_LARGE_FOR_FILE, TOO_LARGE_FOR_PAGE, TOO_LONG_FOR_FILM};
use sim::text::Lang;
use std::ops::Range;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Medium {
    /// Lays out all of a chart, and draws only what is in sight.
    Page,
    /// Draws all of a chart.
    File,
    Film,
}

/// A refusal to draw.
#[derive(Clone, Debug, PartialEq)]
pub struct TooLarge {
    pub medium: Medium,
    /// As many of the steps asked for as do fit, from the first.
    pub fitting: Range<usize>,
}

impl Medium {
    /// Of a chart's steps, and of the messages that those send; or of a film's frames.
    pub const fn limit(self) -> usize {
        match self {
            Medium::Page => 100_000,
            Medium::File => 10_000,
            // WeChat is said to take no more.
            Medium::Film => 300,
        }
    }

    /// Whether a chart of these steps fits. Heartbeats are folded, and do not count.
    pub(crate) fn admit_chart(
        self,
        indexed: &IndexedRun,
        steps: &Range<usize>,
    ) -> Result<(), TooLarge> {
        let events = indexed.run().events().iter().enumerate();
        let asked_for = events.take(steps.end).skip(steps.start);
        let mut messages = 0;
        for (count, (index, event)) in asked_for.filter(|it| !it.1.is_quiet()).enumerate() {
            messages += event.sent.len();
            if count == self.limit() || messages > self.limit() {
                return Err(TooLarge {
                    medium: self,
                    fitting: steps.start..index,
                });
            }
        }
        Ok(())
    }
}

impl TooLarge {
    /// Names the limit, and the steps that fit.
    pub fn message(&self, lang: Lang) -> String {
        let text = match self.medium {
            Medium::Page => TOO_LARGE_FOR_PAGE,
            Medium::File => TOO_LARGE_FOR_FILE,
            Medium::Film => TOO_LONG_FOR_FILM,
        };
        let Range { start, end } = &self.fitting;
        text.fill(lang, &[&self.medium.limit(), start, end])
    }
}
