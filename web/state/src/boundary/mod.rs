//! The data that crosses between the app and its scripts.
//!
//! web/js/generated-* are written from these types and from the lists of names, by the test in
//! `generate.rs`. A field's comment goes with it, so those in `public.rs` are read by our users.

#[cfg(test)]
mod generate;
mod inner;
mod public;

pub use inner::*;
pub use public::*;
