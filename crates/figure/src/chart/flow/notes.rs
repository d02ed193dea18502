//! What a flow says between its waves: quorums, choices, faults and violations.

use crate::scene::{Ink, Span};
use crate::wording::chart::*;
use crate::words::{Argument, Prose, Voice, bent_by};
use paxos::{NodeId, NodeSet, Reason, Value, multi};
use sim::text::Text;
use sim::{Event, Finding, Happening};

pub struct Note {
    pub sign: Sign,
    /// The lifelines that bear the sign.
    pub nodes: Vec<NodeId>,
    words: Words,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Sign {
    Dot(Ink),
    Quorum,
    Chosen(Ink),
    Down,
    Up(Ink),
    /// Words across the picture.
    Banner(Ink),
}

#[derive(PartialEq)]
enum Words {
    Whole(Prose),
    /// A phrase whose first blank is for the nodes.
    OfNodes(&'static Text),
}

impl Note {
    /// Takes in a note that says the same of other nodes.
    pub fn absorb(&mut self, other: &Note) -> bool {
        let is_same = matches!(self.words, Words::OfNodes(_)) && self.words == other.words;
        if is_same {
            self.nodes.extend(&other.nodes);
        }
        is_same
    }

    pub fn spans(&self, voice: Voice) -> Vec<Span> {
        let words = match &self.words {
            Words::Whole(words) => words.clone(),
            Words::OfNodes(phrase) => voice.tell(phrase, &[&voice.list(&self.nodes)]),
        };
        words.spans(match self.sign {
            Sign::Dot(_) | Sign::Quorum => Ink::Muted,
            Sign::Down => Ink::Bad,
            Sign::Chosen(ink) | Sign::Up(ink) | Sign::Banner(ink) => ink,
        })
    }
}

/// `repeat` is the choice that the event makes once more, if it does.
pub fn notes_of(voice: Voice, event: &Event, repeat: Option<&Finding>) -> Vec<Note> {
    let findings = event.findings.iter().map(|it| of_finding(voice, it, false));
    of_happening(voice, event)
        .into_iter()
        .chain(findings)
        .chain(repeat.map(|it| of_finding(voice, it, true)))
        .collect()
}

fn note(sign: Sign, nodes: Vec<NodeId>, words: Prose) -> Note {
    let words = Words::Whole(words);
    Note { sign, nodes, words }
}

fn voters(voice: Voice, set: NodeSet) -> Vec<NodeId> {
    let role = voice.reel.run().scenario().settings.protocol.voter_role();
    set.nodes(role).collect()
}

fn of_finding(voice: Voice, finding: &Finding, is_repeat: bool) -> Note {
    match finding {
        Finding::Chosen { slot, vote, quorum } => {
            let value = &vote.value;
            let words = match slot {
                Some(slot) if is_repeat => voice.tell(CHOSEN_AGAIN_IN_SLOT, &[value, slot]),
                None if is_repeat => voice.tell(CHOSEN_AGAIN, &[value]),
                Some(slot) => voice.tell(IS_CHOSEN_IN_SLOT, &[value, slot]),
                None => voice.tell(IS_CHOSEN, &[value]),
            };
            let ink = voice.reel.ink_or_grey(vote.value.as_str());
            note(Sign::Chosen(ink), voters(voice, *quorum), words)
        }
        Finding::Violation(it) => note(Sign::Banner(Ink::Bad), Vec::new(), voice.violation(it)),
    }
}

fn of_happening(voice: Voice, event: &Event) -> Option<Note> {
    let fault = |sign, id: &NodeId, phrase| Note {
        sign,
        nodes: vec![*id],
        words: Words::OfNodes(phrase),
    };
    let banner = |ink| note(Sign::Banner(ink), Vec::new(), voice.event(event));
    Some(match &event.happening {
        Happening::Handled { node, reason, .. } => of_reason(
            voice,
            voice.reel.machine(*node),
            reason,
            bent_by(event).is_some(),
        )?,
        Happening::Crashed(id) => fault(Sign::Down, id, GOES_DOWN),
        Happening::Restarted(id) => fault(Sign::Up(Ink::Good), id, COMES_BACK),
        Happening::Wiped(id) => fault(Sign::Up(Ink::Bad), id, COMES_BACK_EMPTY),
        Happening::Added(id) => fault(Sign::Up(Ink::Muted), id, JOINS),
        Happening::Partitioned(_) | Happening::Cut(_) => banner(Ink::Bad),
        Happening::Healed => banner(Ink::Good),
        _ => return None,
    })
}

fn of_reason(voice: Voice, node: NodeId, reason: &Reason, is_bent: bool) -> Option<Note> {
    let dot = |ink, phrase: &Text, about: &dyn Argument| {
        note(
            Sign::Dot(ink),
            vec![node],
            voice.tell(phrase, &[&node, about]),
        )
    };
    let band = |quorum: &NodeSet, phrase: &Text, about: &dyn Argument| {
        let words = voice.tell(phrase, &[&node, about]);
        note(Sign::Quorum, voters(voice, *quorum), words)
    };
    let ink = |value: &Value| voice.reel.ink_or_grey(value.as_str());
    Some(match reason {
        Reason::Began { ballot, .. } | Reason::Multi(multi::Reason::Began { ballot, .. }) => {
            dot(Ink::Muted, BEGINS, ballot)
        }
        Reason::ProposedOwn { vote, quorum } if !quorum.is_empty() => band(
            quorum,
            if is_bent { TAKES_OWN } else { IS_FREE },
            &vote.value,
        ),
        Reason::Adopted { quorum, pick, .. } if !is_bent && voice.reel.is_forced(pick, *quorum) => {
            band(quorum, IS_BOUND, &pick.vote.value)
        }
        Reason::Adopted { quorum, pick, .. } | Reason::Recovered { quorum, pick, .. } => {
            band(quorum, PICKS, &pick.vote.value)
        }
        Reason::Opened { quorum, .. } if !quorum.is_empty() => band(quorum, OPENS, &""),
        Reason::SawCollision { .. } => dot(Ink::Bad, COLLISION, &""),
        Reason::Learned { vote, .. } => dot(ink(&vote.value), LEARNS, &vote.value),
        Reason::Multi(multi::Reason::Prepared { quorum, .. }) => band(quorum, LEADS, &""),
        Reason::Multi(multi::Reason::Adopted { slot, held, .. }) => {
            let words = voice.tell(ADOPTS, &[&node, held.entry()?, slot]);
            note(Sign::Dot(Ink::Gold), vec![node], words)
        }
        _ => return None,
    })
}
