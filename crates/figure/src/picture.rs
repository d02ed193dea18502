//! The three pictures of a run.

use crate::chart::Chart;
use crate::stage::{self, Options, log};
use crate::{Medium, Moment, Reel, TooLarge};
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
        reel: &Rc<Reel>,
        steps: Range<usize>,
        width: i32,
        lang: Lang,
    ) -> Result<Option<Chart>, TooLarge> {
        self.admit(reel, &steps, Medium::Page)?;
        Ok(match self {
            Picture::Stage => None,
            Picture::Flow => Some(Chart::flow(reel, steps, width, lang)),
            Picture::Timeline => Some(Chart::timeline(reel, steps, width, lang)),
        })
    }

    /// The stage is of one size, however long the run.
    pub(crate) fn admit(
        self,
        reel: &Reel,
        steps: &Range<usize>,
        medium: Medium,
    ) -> Result<(), TooLarge> {
        match self {
            Picture::Stage => Ok(()),
            _ => medium.admit_chart(reel, steps),
        }
    }

    /// The height that it takes in a page, if nothing limits it.
    pub fn height(
        self,
        moment: &Moment,
        steps: Range<usize>,
        options: &Options,
    ) -> Result<i32, TooLarge> {
        if let Some(chart) = self.chart(&moment.reel, steps, options.width, options.lang)? {
            return Ok(chart.heading().map_or(0, |it| it.height) + chart.height());
        }
        let has_log = moment.world.config.protocol.has_log();
        let log = if has_log {
            log::height(moment, options)
        } else {
            0
        };
        Ok(stage::draw_without_log(moment, options).height + log)
    }
}
