//! Puts one event into words.

use super::{Marked, Voice, bent_by, changed_rule, message_text};
use crate::wording::events::*;

use sim::{Envelope, Event, Finding, Happening, Loss, Violation, ViolationKind};

impl Voice<'_> {
    /// What happened in one event, and what followed from it.
    pub fn event(self, event: &Event) -> String {
        let sentence = self.happening(event);
        self.with_findings(sentence, std::slice::from_ref(event))
    }

    pub(super) fn happening(self, event: &Event) -> String {
        let about = |text, envelope: &Envelope| {
            self.say(
                text,
                &[
                    &message_text(&envelope.message),
                    &envelope.from,
                    &envelope.to,
                ],
            )
        };
        let sentence = match &event.happening {
            Happening::Handled {
                node,
                received,
                reason,
                ..
            } => self.explain(event, *node, received.as_ref(), reason),
            Happening::Lost(envelope, Loss::Dropped) => about(LOST, envelope),
            Happening::Lost(envelope, Loss::ReceiverDown) => about(LOST_DOWN, envelope),
            Happening::Lost(envelope, Loss::Partition) => about(LOST_PARTITION, envelope),
            Happening::Lost(envelope, Loss::Cut) => about(LOST_CUT, envelope),
            Happening::Duplicated(envelope) => about(DUPLICATED, envelope),
            Happening::Held(envelope) => about(HELD, envelope),
            Happening::Released(envelope) => about(RELEASED, envelope),
            Happening::Crashed(node) => self.say(CRASHED, &[node]),
            Happening::Restarted(node) => self.say(RESTARTED, &[node]),
            Happening::Wiped(node) => self.say(WIPED, &[node]),
            Happening::Added(node) => self.say(ADDED, &[node]),
            Happening::Partitioned(sides) => self.say(
                PARTITIONED,
                &[&sim::text::join(
                    sides.iter().map(|side| self.list(side)),
                    " | ",
                )],
            ),
            Happening::Cut(cut) => self.say(
                if cut.both_ways {
                    LINK_CUT
                } else {
                    LINK_CUT_ONE_WAY
                },
                &[&cut.from, &cut.to],
            ),
            Happening::Healed => self.say(HEALED, &[]),
            Happening::NetworkChanged => self.say(NETWORK_CHANGED, &[]),
            Happening::ChaosSwitched(on) => self.say(if *on { CHAOS_ON } else { CHAOS_OFF }, &[]),
            Happening::Skipped(step) => self.say(SKIPPED, &[step]),
        };
        match bent_by(event) {
            Some(variant) => self.say(BENT_BY, &[&sentence, &self.word(changed_rule(variant))]),
            None => sentence,
        }
    }

    /// Adds what the observer concluded from the events.
    pub(super) fn with_findings(self, mut sentence: String, events: &[Event]) -> String {
        let is_broken = events.iter().any(Event::is_violation);
        for finding in events.iter().flat_map(|event| &event.findings) {
            let more = match finding {
                Finding::Violation(violation) => self.violation(violation),
                Finding::Chosen { .. } if is_broken => continue,
                Finding::Chosen {
                    slot: None, vote, ..
                } => self.say(NOW_CHOSEN, &[&Marked(&vote.value)]),
                Finding::Chosen {
                    slot: Some(slot),
                    vote,
                    ..
                } => self.say(NOW_CHOSEN_IN_SLOT, &[&Marked(&vote.value), slot]),
            };
            sentence = self.say(AND_THEN, &[&sentence, &more]);
        }
        sentence
    }

    pub fn violation(self, violation: &Violation) -> String {
        let Violation {
            kind,
            node,
            slot,
            value,
            votes,
        } = violation;
        let sentence = match (kind, &votes[..]) {
            (ViolationKind::Agreement, [first, .., last]) => self.say(
                AGREEMENT_BROKEN,
                &[
                    &Marked(&first.value),
                    &first.ballot,
                    &Marked(&last.value),
                    &last.ballot,
                ],
            ),
            (ViolationKind::Agreement | ViolationKind::Learning, _) => {
                self.say(LEARNING_BROKEN, &[node, &Marked(value)])
            }
            (ViolationKind::Validity, _) => self.say(VALIDITY_BROKEN, &[&Marked(value)]),
            (ViolationKind::ExactlyOnce, _) => {
                self.say(EXACTLY_ONCE_BROKEN, &[node, &Marked(value)])
            }
        };
        match slot {
            Some(slot) => self.say(IN_SLOT, &[slot, &sentence]),
            None => sentence,
        }
    }
}
