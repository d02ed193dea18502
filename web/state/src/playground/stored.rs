//! What the tab keeps of the playground.

use crate::document::{Change, History, Version};
use crate::examples;
use crate::options::Options;
use crate::view::Context;
use sim::scenario::link;

pub const HISTORY: &str = "tab.history.playground";

/// What earlier releases kept in place of a history: the playground's address, texts with errors that
/// had been pushed aside, and the one in the editor with the link that it came from.
const ADDRESS: &str = "tab.playground";
const SHELF: &str = "tab.shelf";
const SHELF_DIVIDER: &str = "\u{1e}\n";
const DRAFT: &str = "tab.draft";
const DRAFT_ORIGIN: &str = "tab.draft-origin";

pub fn history(cx: &Context) -> History {
    let mut history = cx.recall_history(HISTORY);
    for text in take(SHELF, cx)
        .iter()
        .flat_map(|it| it.split(SHELF_DIVIDER))
    {
        history.push(Version::new(text, Change::Open));
    }
    if let Some(version) = take(ADDRESS, cx).and_then(|it| version_at(&Options::parse(&it).0)) {
        history.push(version);
    }
    history
}

/// The wrong text that an earlier release left in the editor.
pub fn draft(cx: &Context) -> Option<String> {
    take(DRAFT_ORIGIN, cx);
    take(DRAFT, cx)
}

fn version_at(address: &Options) -> Option<Version> {
    let version = match &address.scenario {
        Some(packed) => Version::new(&link::unpack(packed).ok()?, Change::Open),
        None => {
            let example = examples::find(address).ok()?;
            let run = example.run(&address.settings()).ok()?;
            Version {
                name: Some(example.name.into()),
                ..Version::new(&crate::document::text_of(run.scenario()), Change::Open)
            }
        }
    };
    Some(Version {
        position: address.step.unwrap_or(0),
        ..version
    })
}

fn take(key: &str, cx: &Context) -> Option<String> {
    let value = cx.storage.recall(key).filter(|_| !cx.is_compact)?;
    cx.storage.remember(key, "");
    Some(value)
}
