//! Turns a run, a position, a width and a language into a picture and its words.
//!
//! A [`Reel`] is a run cut into beats, and a [`Moment`] is one position of it. Each picture is a
//! function from those to a [`scene::Scene`], which is plain data: the page draws it, and it can write
//! itself as SVG. Nothing here knows of Yew, the DOM or the view that it stands in. What differs
//! between views is an option.
//!
//! This crate serves the page and the command line. It is not an interface for other programs.

pub mod chart;
mod limits;
mod marks;
mod naming;
mod picture;
pub mod publish;
pub mod quorums;
mod reel;
pub mod regions;
pub mod rules;
pub mod scene;
pub mod stage;
mod waves;
mod weight;
mod wording;
pub mod words;

pub use limits::{Medium, TooLarge};
pub use picture::Picture;
pub use reel::{Landmark, Moment, Reel};
