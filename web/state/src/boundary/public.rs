//! What the element gives to other people's scripts. It may grow, but nothing in it may change.

use serde::Serialize;
use sim::Report;
use sim::scenario::Settings;

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct State {
    #[cfg_attr(test, ts(type = "ViewName"))]
    pub view: &'static str,
    #[cfg_attr(test, ts(type = "Protocol"))]
    pub protocol: &'static str,
    #[cfg_attr(test, ts(type = "Picture"))]
    pub picture: &'static str,
    /// The position in the run, from 0 to `steps`.
    pub step: u32,
    pub steps: u32,
    pub playing: bool,
    pub narration: String,
    /// The whole run as scenario text.
    pub scenario: String,
    /// As of `step`.
    #[cfg_attr(test, ts(type = "Outcome"))]
    pub outcome: Report,
    /// In `quorums`, and in `regions` and `rules` unless rules stand in place of sizes.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(test, ts(optional))]
    pub sizes: Option<ShownSizes>,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct ShownSizes {
    acceptors: u8,
    phase1: u8,
    phase2: u8,
    /// Null without fast ballots.
    fast: Option<u8>,
    safe: bool,
}

impl ShownSizes {
    /// None where rules stand in place of sizes.
    pub fn of(settings: &Settings) -> Option<ShownSizes> {
        let sizing = crate::sizes::sizing(settings);
        (!settings.has_rules()).then(|| ShownSizes {
            acceptors: sizing.sizes.acceptors,
            phase1: sizing.sizes.phase1,
            phase2: sizing.sizes.phase2,
            fast: sizing.is_fast.then_some(sizing.sizes.fast),
            safe: sizing.is_safe(),
        })
    }
}

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct StepDetail {
    pub step: usize,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct ChosenDetail<'a> {
    pub step: usize,
    pub value: &'a str,
    pub ballot: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(test, ts(optional))]
    pub slot: Option<u32>,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct ViolationDetail<'a> {
    pub step: usize,
    #[cfg_attr(test, ts(type = "ViolationKind"))]
    pub kind: &'static str,
    pub value: &'a str,
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(test, ts(optional))]
    pub slot: Option<u32>,
}
