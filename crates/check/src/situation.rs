//! One node's view of a state, which many states share.

use crate::log;
use crate::prompt::{Outcome, Place, Prompt};
use crate::space::Space;
use crate::store::Id;
use paxos::Role;

/// One node with all that it may receive.
pub struct Situation<'a> {
    pub place: Place,
    pub cell: Id,
    /// For a server, the present one. Other nodes do not depend on it, and get the first.
    pub history: Id,
    /// By sender: the bundle of its messages for this node.
    pub inbox: &'a [Id],
}

impl Situation<'_> {
    /// Reads what [`Space::situate`] wrote.
    pub fn read(key: &[Id]) -> Situation<'_> {
        Situation {
            place: key[0] as Place,
            cell: key[1],
            history: key[2],
            inbox: &key[3..],
        }
    }
}

/// Steps of one node that make one move.
pub struct Burst {
    pub prompts: Vec<Prompt>,
    pub outcome: Outcome,
    /// The node's cell afterwards.
    pub cell: Id,
}

impl Space {
    /// Writes down a situation: the place, its cell, the history and the inbox.
    pub fn situate(&self, state: &[Id], place: Place, key: &mut Vec<Id>) {
        let is_server = self.id_at(place).role == Role::Server;
        let history = if is_server { state[self.ids.len()] } else { 0 };
        key.clear();
        key.extend([place.into(), state[usize::from(place)], history]);
        key.extend(self.inbox(state, place));
    }

    /// By sender: the bundle of what `place` may receive.
    fn inbox(&self, state: &[Id], place: Place) -> impl Iterator<Item = Id> {
        let places = self.ids.len();
        let place = usize::from(place);
        let is_acceptor = self.ids[place].role == Role::Acceptor;
        state[..places]
            .iter()
            .enumerate()
            .map(move |(from, &cell)| {
                // An acceptor is only listed among its own receivers.
                let to = if is_acceptor && from == place {
                    places
                } else {
                    place
                };
                self.bundle_table[cell as usize * (places + 1) + to]
            })
    }

    /// All that can happen to a node.
    pub fn prompts(&mut self, situation: &Situation) -> Vec<Prompt> {
        let mut prompts = Vec::new();
        for (from, &bundle) in (0..).zip(situation.inbox) {
            let messages = self.bundles[bundle].iter();
            prompts.extend(messages.map(|&message| Prompt::Receive { from, message }));
        }
        if self.rules.announces() {
            let history = &self.histories[situation.history];
            for success in log::announcements(history, self.rules.unannounced) {
                let from = situation.place;
                let message = self.messages.id(success.into());
                prompts.push(Prompt::Receive { from, message });
            }
        }
        prompts.extend_from_slice(&self.unprompted[usize::from(situation.place)]);
        prompts
    }

    pub fn burst(
        &mut self,
        situation: &Situation,
        prompts: Vec<Prompt>,
        outcome: Outcome,
    ) -> Burst {
        Burst {
            prompts,
            outcome,
            cell: self.cell_after(situation.cell, outcome),
        }
    }
}
