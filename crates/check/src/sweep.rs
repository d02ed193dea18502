//! The order in which a search tries things.

use crate::Reductions;
use paxos::Protocol;
use paxos::multi::Slot;

/// One pass for each plan with so many ballots.
#[derive(Clone, Copy)]
pub struct Sweep {
    pub ballots: u32,
    pub slots: u32,
    pub reductions: Reductions,
    pub opens_fast_ballots: bool,
    /// See [`glances`].
    pub is_glance: bool,
}

/// A server that lacks more chosen slots than this makes a full sweep slow.
const FAR_BEHIND: Slot = 2;

/// Multi-Paxos: sweeps in which a server that lacks up to `lag` old slots is told none of them.
///
/// It could learn any subset of them, which is soon too much for a full sweep. But what breaks there
/// mostly breaks because it has not learned them. A glance proves nothing safe, so it may be cut short.
pub fn glances(sweeps: &[Sweep], lag: Slot) -> impl Iterator<Item = Sweep> {
    let is_needed = move |sweep: &&Sweep| lag > FAR_BEHIND && sweep.reductions.announcements;
    sweeps.iter().filter(is_needed).map(|&sweep| Sweep {
        is_glance: true,
        ..sweep
    })
}

/// The last sweep covers everything. Those before it cover parts, cheaply, so that a violation is
/// found early and with few ballots; a reduction that is unsound only narrows such a part.
pub fn sweeps(
    protocol: Protocol,
    (ballots, slots): (u32, u32),
    mut wanted: Reductions,
    mut sound: Reductions,
) -> Vec<Sweep> {
    if protocol.has_log() {
        wanted.ballot_order = false;
        sound.ballot_order = false;
    }
    let numbered = Reductions {
        one_numbering: sound.one_numbering,
        ..wanted
    };
    let mut kinds = vec![(wanted, true), (numbered, true)];
    if protocol.has_fast_ballots() && sound.ballot_order != wanted.ballot_order {
        kinds.push((sound, false));
    }
    kinds.push((sound, true));
    kinds.dedup();

    let mut sweeps = Vec::new();
    for (reductions, opens_fast_ballots) in kinds {
        for ballots in ballots.min(1)..=ballots {
            sweeps.extend((1..=slots).map(|slots| Sweep {
                ballots,
                slots,
                reductions,
                opens_fast_ballots,
                is_glance: false,
            }));
        }
    }
    sweeps
}
