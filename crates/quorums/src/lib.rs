//! Everything that follows from a choice of quorum sizes. docs/quorums.md gives the arithmetic.
//!
//! A [`Sizing`] is safe when its quorums cannot be pulled apart. [`Placement::farthest`] tries, and
//! [`Sizing::attack`] turns that placement into a scenario for the real nodes: where the quorums
//! came apart two values are chosen, and where they did not, a shared acceptor stops it.
//!
//! A [`System`] does the same for a scenario's settings, which may have rules in place of sizes. On
//! sites it has a [`Geography`], which tells how long each path takes.
//!
//! This crate ships in the page, so it keeps to integers and small arrays.

mod attack;
mod best;
mod chance;
mod costs;
mod latency;
mod placement;
mod race;
mod report;
mod sizing;
mod system;
mod wording;

pub use best::{Design, Needs};
pub use chance::{Chance, Downtime};
pub use costs::{Cost, Path};
pub use latency::{Arrivals, Geography, LEADER};
pub use placement::{Hearing, Placement, name_acceptors};
pub use race::{Heat, break_even};
pub use report::{Question, Report};
pub use sizing::{Preset, Quorum, Sizing};
pub use system::System;

#[deprecated(note = "renamed to `Sizing`, since a scenario has `Settings`")]
pub type Setting = Sizing;
