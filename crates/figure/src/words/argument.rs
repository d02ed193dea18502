//! What fills the blanks of a phrase. An argument's type says how it is shown, so a value or a name
//! is never taken for a node or a ballot, whatever it looks like.

use super::{Prose, Sense, Voice};
use crate::waves::carried;
use paxos::multi::{Command, Entry, Held};
use paxos::{Ballot, Message, MessageKind, NodeId, Value};
use sim::Envelope;
use sim::text::Text;
use std::sync::Arc;

pub trait Argument {
    fn add_to(&self, prose: &mut Prose, voice: Voice);
}

impl Argument for NodeId {
    fn add_to(&self, prose: &mut Prose, voice: Voice) {
        prose.push(&voice.reel.name(*self), Sense::Node, false);
    }
}

impl Argument for Ballot {
    fn add_to(&self, prose: &mut Prose, voice: Voice) {
        prose.append_plain(&voice.reel.ballot(*self));
    }
}

impl Argument for Value {
    fn add_to(&self, prose: &mut Prose, voice: Voice) {
        add_value(self.as_str(), prose, voice);
    }
}

impl Argument for Entry {
    fn add_to(&self, prose: &mut Prose, voice: Voice) {
        add_value(&self.to_string(), prose, voice);
    }
}

impl Argument for Arc<Command> {
    fn add_to(&self, prose: &mut Prose, voice: Voice) {
        add_value(&self.to_string(), prose, voice);
    }
}

fn add_value(text: &str, prose: &mut Prose, voice: Voice) {
    let sense = Sense::Value(voice.reel.ink_or_grey(text));
    prose.push(&voice.reel.entry(text), sense, false);
}

/// The entry and its ballot, which is ∞ once it is chosen.
impl Argument for Held {
    fn add_to(&self, prose: &mut Prose, voice: Voice) {
        prose.append(&match self {
            Held::Empty => Prose::default().or_dash(),
            Held::Accepted(ballot, entry) => voice.prose(&[entry, &" ", ballot]),
            Held::Chosen(entry) => voice.prose(&[entry, &" ∞"]),
        });
    }
}

/// In full: kind, ballot, slot and value.
impl Argument for Message {
    fn add_to(&self, prose: &mut Prose, voice: Voice) {
        self.kind().add_to(prose, voice);
        if let Some(ballot) = self.ballot() {
            prose.append(&voice.prose(&[&" ", &ballot]));
        }
        if let Some(slot) = self.slot() {
            prose.append_plain(&format!(" #{slot}"));
        }
        if let Message::Promise { last_vote, .. } = self {
            if let Some(vote) = last_vote {
                prose.append(&voice.prose(&[&" (", &vote.ballot, &" ", &vote.value, &")"]));
            }
        } else if let Some(value) = carried(self) {
            prose.append_plain(" ");
            add_value(&value, prose, voice);
        }
    }
}

impl Argument for Envelope {
    fn add_to(&self, prose: &mut Prose, voice: Voice) {
        prose.append(&voice.prose(&[&self.from, &" → ", &self.to, &" ", &self.message]));
    }
}

impl Argument for Text {
    fn add_to(&self, prose: &mut Prose, voice: Voice) {
        prose.append(&voice.tell(self, &[]));
    }
}

impl Argument for Prose {
    fn add_to(&self, prose: &mut Prose, _: Voice) {
        prose.append(self);
    }
}

impl<T: Argument + ?Sized> Argument for &T {
    fn add_to(&self, prose: &mut Prose, voice: Voice) {
        (**self).add_to(prose, voice);
    }
}

macro_rules! shown_as_printed {
    ($($kind:ty),+) => {
        $(impl Argument for $kind {
            fn add_to(&self, prose: &mut Prose, _: Voice) {
                prose.append_plain(&self.to_string());
            }
        })+
    };
}

shown_as_printed!(str, String, u8, u32, usize, MessageKind);

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Reel;
    use crate::scene::Ink;
    use sim::Run;
    use sim::text::Lang;

    fn last_told(text: &str) -> Prose {
        let reel = Reel::new(Run::parse(text).unwrap());
        reel.at(reel.run().end()).narration_of_event(Lang::En)
    }

    #[test]
    fn values_and_names_that_look_like_nodes_or_ballots_stay_as_they_are() {
        for value in ["A1", "3.1", "**A1**"] {
            let told = last_told(&format!(
                "acceptors \"3.1\" A1 Z\npropose Ann {value} ballot 3\n\
                 exchange prepare Ann -> all\ndeliver accept Ann -> \"3.1\""
            ));
            assert_eq!(
                told.to_string(),
                format!("3.1 has promised nothing higher, so it accepts {value} in ballot 3.")
            );
            let marked = told.0.iter().filter(|piece| piece.sense != Sense::Plain);
            assert_eq!(
                Vec::from_iter(marked.map(|piece| (&*piece.text, piece.sense.clone()))),
                [("3.1", Sense::Node), (value, Sense::Value(Ink::Value(0)))]
            );
        }
    }

    #[test]
    fn a_skipped_step_has_the_authors_names_and_keeps_its_value() {
        for value in ["A1", "3.1"] {
            let told = last_told(&format!(
                "acceptors X Y Z\npropose Ann x ballot 3\ncrash Ann\ntry propose Ann {value} ballot 4"
            ));
            let step = format!(": propose Ann {value} round 4");
            assert!(told.to_string().ends_with(&step), "{told}");
        }
    }
}
