//! The three pictures of a run.

use crate::chart::Chart;
use crate::stage::{self, Options, log};
use crate::{IndexedRun, Medium, Snapshot, TooLarge};
use sim::text::Lang;
use std::ops::Range;
use std::rc::Rc;

paxos::named_enum! {
    pub enum Picture {
        Stage = "stage",
        Flow = "flow",
        Timeline = "timeline",
    }
}

impl Picture {
    /// None for the stage, which shows one moment.
    pub fn chart(
        self,
        indexed: &Rc<IndexedRun>,
        steps: Range<usize>,
        width: i32,
        lang: Lang,
    ) -> Result<Option<Chart>, TooLarge> {
        self.admit(indexed, &steps, Medium::Page)?;
        Ok(match self {
            Picture::Stage => None,
            Picture::Flow => Some(Chart::flow(indexed, steps, width, lang)),
            Picture::Timeline => Some(Chart::timeline(indexed, steps, width, lang)),
        })
    }

    /// The stage is of one size, however long the run.
    pub(crate) fn admit(
        self,
        indexed: &IndexedRun,
        steps: &Range<usize>,
        medium: Medium,
    ) -> Result<(), TooLarge> {
        match self {
            Picture::Stage => Ok(()),
            _ => medium.admit_chart(indexed, steps),
        }
    }

    /// The height that it takes in a page, if nothing limits it.
    pub fn height(
        self,
        snapshot: &Snapshot,
        steps: Range<usize>,
        options: &Options,
    ) -> Result<i32, TooLarge> {
        if let Some(chart) = self.chart(&snapshot.indexed, steps, options.width, options.lang)? {
            return Ok(chart.heading().map_or(0, |it| it.height) + chart.height());
        }
        let has_log = snapshot.world.config.protocol.has_log();
        let log = if has_log {
            log::height(snapshot, options)
        } else {
            0
        };
        Ok(stage::draw_without_log(snapshot, options).height + log)
    }
}
