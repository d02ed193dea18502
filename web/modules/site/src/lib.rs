//! The module for the site, and for an element that shows a lesson or the playground. The Markdown
//! plugins use it too, since it has the pictures.

use paxos_lab_web::{App, Element, Host, to_js};
use playback::boundary::{Fence, LineNote};
use wasm_bindgen::prelude::*;

#[wasm_bindgen]
pub fn start(root: Element, host: Host, is_element: bool) -> App {
    paxos_lab_web::start_site(root, host, is_element)
}

/// Throws a `LineNote`, whose line is 0 for a fault in the attributes.
#[wasm_bindgen(unchecked_return_type = "import('./generated-inner.js').Fence")]
pub fn fence(text: &str, attributes: &str) -> Result<JsValue, JsValue> {
    match Fence::new(text, attributes) {
        Ok(fence) => Ok(to_js(&fence)),
        Err(problem) => Err(to_js(&LineNote::from(&problem))),
    }
}
