//! What the editor is told of a text: colours, completions, notes and positions.
//!
//! web/js/service-editor.js only draws them.

mod colour;
mod complete;
mod listing;
mod phrase;

pub use colour::colour;
pub use complete::{Completion, complete};
pub use listing::{Listing, Note};
