//! Deployments to start from, as the settings of a scenario.

use crate::document::{Change, Version};
use crate::options::ViewName;
use crate::wording::presets::*;
use sim::Scenario;
use sim::scenario::Settings;
use sim::text::Text;

#[derive(Debug, PartialEq)]
pub struct Preset {
    /// The address's `run`.
    pub name: &'static str,
    pub label: &'static Text,
    pub(super) text: &'static str,
}

impl Preset {
    pub fn settings(&self) -> Settings {
        Scenario::parse(self.text).unwrap_or_default().settings
    }

    pub(super) fn version(&self) -> Version {
        Version {
            name: Some(self.name.into()),
            ..Version::new(self.text, Change::Open)
        }
    }
}

const fn preset(name: &'static str, label: &'static Text, text: &'static str) -> Preset {
    Preset { name, label, text }
}

static REGIONS: [Preset; 4] = [
    preset(
        "data-centre",
        DATA_CENTRE,
        "protocol fast\nsite virginia A1-A5 P1",
    ),
    preset(
        "three-zones",
        THREE_ZONES,
        "protocol fast\nsite zone-a A1 A2 P1\nsite zone-b A3 A4\nsite zone-c A5\n\
         rtt zone-a zone-b 4ms\nrtt zone-a zone-c 4ms\nrtt zone-b zone-c 4ms",
    ),
    preset(
        "continent",
        CONTINENT,
        "protocol fast\nsite virginia A1 A2 P1\nsite ohio A3\nsite oregon A4 A5",
    ),
    preset(
        "world",
        WORLD,
        "protocol fast\nsite virginia A1 P1\nsite oregon A2\nsite london A3\nsite mumbai A4\nsite tokyo A5",
    ),
];

static RULES: [Preset; 5] = [
    preset(
        "grid",
        GRID,
        "acceptors 12\nquorum phase1 A1-A4 | A5-A8 | A9-A12\nquorum phase2 A1 A5 A9 | A2 A6 A10 | A3 A7 A11 | A4 A8 A12",
    ),
    preset(
        "weights",
        WEIGHTS,
        "acceptors 4\nquorum phase1 3 of (A1*2 A2 A3 A4)\nquorum phase2 3 of (A1*2 A2 A3 A4)",
    ),
    preset(
        "zones",
        ZONES,
        "acceptors 9\nquorum phase1 2 of (2 of (A1-A3), 2 of (A4-A6), 2 of (A7-A9))\n\
         quorum phase2 2 of (2 of (A1-A3), 2 of (A4-A6), 2 of (A7-A9))",
    ),
    preset(
        "one-fast-quorum",
        ONE_FAST_QUORUM,
        "protocol fast\nquorum phase1 3 phase2 3\nquorum fast A1 A2 A3",
    ),
    preset(
        "rows-only",
        ROWS_ONLY,
        "acceptors 6\nquorum phase1 A1-A3 | A4-A6\nquorum phase2 A1-A3 | A4-A6",
    ),
];

pub fn of(view: ViewName) -> &'static [Preset] {
    if view == ViewName::Regions {
        &REGIONS
    } else {
        &RULES
    }
}

pub fn usual(view: ViewName) -> &'static Preset {
    if view == ViewName::Regions {
        &REGIONS[2]
    } else {
        &RULES[0]
    }
}
