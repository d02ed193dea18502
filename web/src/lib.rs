//! The Paxos Lab page and element, as Yew components.
//!
//! State and its reducers are in the `playback` crate, and pictures in `figure`. What is left here is
//! what the browser offers: a component gets the few things that it shows as props, and reports what
//! the reader did through a callback. There is no geometry and no protocol logic.

mod api;
mod deployment;
mod env;
mod hands;
mod host;
mod learn;
mod picture;
mod player;
mod playground;
mod prose;
mod quorums;
mod shell;
mod sizes;
mod store;
mod undo;
mod widgets;
mod wording;

pub use api::App;
pub use host::{Host, to_js};

use playback::{post::Post, site::Site};
pub use web_sys::Element;

/// Every view. `is_element`: a figure in someone else's page, with no site around it.
pub fn start_site(root: Element, host: Host, is_element: bool) -> App {
    shell::start::<Site>(root, host, is_element)
}

/// Only the compact player and the Quorums figure.
pub fn start_post(root: Element, host: Host, is_element: bool) -> App {
    shell::start::<Post>(root, host, is_element)
}
