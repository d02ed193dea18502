//! All that pictures and narration say, each phrase in English and Chinese.

pub mod chart;
pub mod events;
pub mod log_reasons;
pub mod quorums;
pub mod reasons;
pub mod regions;
pub mod rules;
pub mod stage;
pub mod variants;
