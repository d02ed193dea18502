//! What is happening and why, in sentences. They come from the nodes' own reasons, never from guesses
//! about the state.

mod beats;
mod events;
mod log_reasons;
mod narration;
mod picks;
mod prose;
mod reasons;

pub use crate::naming::split_at_names;
pub use crate::weight::{Weight, weight};
pub use crate::wording::variants::{NOT_PAXOS, changed_rule, changed_rules, true_rule};
pub use narration::Narration;
pub use prose::{Marked, Piece, Prose, Sense};

use crate::Reel;
use crate::waves::carried;
use paxos::multi::{Held, Server};
use paxos::{Message, NodeId, NodeSet, Role, Variant};
use sim::text::{Lang, Text, join};
use sim::{Event, Happening};
use std::fmt::Display;

/// Speaks of one run in one language. Its sentences have [`Marked`] values.
#[derive(Clone, Copy)]
pub struct Voice<'a> {
    pub reel: &'a Reel,
    pub lang: Lang,
}

impl Voice<'_> {
    pub fn word(self, text: &Text) -> &'static str {
        text.get(self.lang)
    }

    pub fn say(self, text: &Text, arguments: &[&dyn Display]) -> String {
        text.fill(self.lang, arguments)
    }

    pub fn prose(self, marked: &str) -> Prose {
        Prose::marked(self.reel, marked)
    }

    pub fn names(self, set: NodeSet, role: Role) -> String {
        self.list(&Vec::from_iter(set.nodes(role)))
    }

    /// `A1, A2, A3`, or `A1–A9` for four or more in a row.
    pub fn list(self, nodes: &[NodeId]) -> String {
        let comma = if self.lang == Lang::Zh { "、" } else { ", " };
        // A range says nothing to one who does not know the order of the author's names.
        let has_order = |id: &NodeId| self.reel.names().listed(id.role) == 0;
        let rows =
            nodes.chunk_by(|a, b| a.role == b.role && a.number + 1 == b.number && has_order(a));
        let parts = rows.map(|row| match row {
            [first, _, _, .., last] => format!("{first}–{last}"),
            _ => join(row, comma),
        });
        join(parts, comma)
    }
}

/// One message in full: kind, ballot, slot and [`Marked`] value.
pub fn message_text(message: &Message) -> String {
    let mut text = message.kind().to_string();
    text.extend(message.ballot().map(|ballot| format!(" {ballot}")));
    text.extend(message.slot().map(|slot| format!(" #{slot}")));
    text.extend(match message {
        Message::Promise { last_vote, .. } => {
            (last_vote.as_ref()).map(|vote| format!(" ({} {})", vote.ballot, Marked(&vote.value)))
        }
        _ => carried(message).map(|value| format!(" {}", Marked(value))),
    });
    text
}

/// What a server holds in a slot: the [`Marked`] entry and its ballot, which is ∞ once it is chosen.
pub fn held_text(held: &Held) -> String {
    match held {
        Held::Empty => or_dash(String::new()),
        Held::Accepted(ballot, entry) => format!("{} {ballot}", Marked(entry)),
        Held::Chosen(entry) => format!("{} ∞", Marked(entry)),
    }
}

/// The integers of a server's state machine, as in `x=2 y=5`.
pub fn state_text(server: &Server) -> String {
    let variables = server.memory.machine.variables.iter().take(24);
    let pairs = variables.map(|(name, value)| format!("{name}={value}"));
    or_dash(join(pairs, " "))
}

/// A dash stands for what a node does not have.
pub fn or_dash(text: String) -> String {
    if text.is_empty() { "–".into() } else { text }
}

pub(crate) fn bent_by(event: &Event) -> Option<Variant> {
    match event.happening {
        Happening::Handled { bent_by, .. } => bent_by,
        _ => None,
    }
}
