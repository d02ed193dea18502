//! The acceptors of Basic and Fast Paxos, each with what is on its disk.

use super::Stage;
use super::layout::STATUS_HEIGHT;
use crate::IndexedRun;
use crate::marks::{Chip, Standing, halo};
use crate::scene::{Colour, Group, Point, Rect, Shape, Text};
use crate::wording::stage::*;
use paxos::basic::Acceptor;
use paxos::{Ballot, Node, NodeId, NodeSet, Reason, Role};
use sim::text::Text as Phrase;

/// From an acceptor's bottom to its promise, and to its vote.
const PROMISE_LINE: i32 = 34;
const VOTE_LINE: i32 = 15;

impl Stage<'_> {
    pub(super) fn acceptors(&self) -> Group {
        let mut row = Group::new("");
        let followed = self.followed();
        for &(id, place) in &self.layout.voters {
            if let Some(Node::Acceptor(state)) = self.world.host(id).map(|host| &host.node) {
                row.add(self.acceptor(id, place, state, followed.contains(id.number)));
            }
        }
        let (_, first) = self.layout.voters[0];
        let top = first.top;
        let bottom = first.bottom();
        let are_combined = self.world.names().are_combined;
        let mut headings = Group::new("").key("headings");
        let lines = [
            (
                top + 12,
                if are_combined { SERVERS } else { ACCEPTORS },
                self.layout.columns.is_wide,
            ),
            (self.status_line_of(first), STATUS, are_combined),
            (bottom - PROMISE_LINE, PROMISE, self.options.shows.phase1),
            (bottom - VOTE_LINE, VOTE, true),
        ];
        for (y, text, _) in lines.into_iter().filter(|(.., is_shown)| *is_shown) {
            headings.items.extend(self.heading(y, text).map(Into::into));
        }
        row.with(headings)
    }

    fn status_line_of(&self, place: Rect) -> i32 {
        place.top + 21 + self.layout.nameplates.extra_height() + STATUS_HEIGHT / 2
    }

    /// In the left gutter, if it fits.
    pub(super) fn heading(&self, y: i32, text: &Phrase) -> Option<Text> {
        let right = self.layout.columns.left - 3;
        (Text::note(Point::new(right, y), self.narrator.word(text)).end()).within(right)
    }

    /// Those whose reported vote a proposer has just followed.
    fn followed(&self) -> NodeSet {
        let mut reasons = self
            .snapshot
            .recent_events()
            .iter()
            .filter_map(|event| event.reason());
        let voters = reasons.find_map(|reason| match reason {
            Reason::Adopted { pick, .. } | Reason::Recovered { pick, .. } => Some(pick.voters),
            _ => None,
        });
        voters.unwrap_or_default()
    }

    fn acceptor(&self, id: NodeId, place: Rect, state: &Acceptor, is_followed: bool) -> Group {
        let x = place.centre().x;
        let width = place.width;
        let body = Shape::rect(place, (width / 4).min(9));
        let is_server = self.world.names().are_combined;
        let learned = self
            .world
            .learned(Role::Learner.node(id.number))
            .filter(|_| is_server);
        let accent = learned.map(|value| self.colour(value.as_str()));
        let mut node = self
            .node(id, body, accent)
            .with(self.voter_name(id, place, Colour::Text));
        if is_server {
            node.add(self.server_status(id, Point::new(x, self.status_line_of(place)), width - 2));
        }
        if self.options.shows.phase1 {
            let at = Point::new(x, place.bottom() - PROMISE_LINE);
            let promise = ballot_text(
                &self.snapshot.indexed,
                at,
                state.disk.promised,
                self.layout.columns.pitch,
            );
            node.items.extend(promise.map(Into::into));
        }
        let at = Point::new(x, place.bottom() - VOTE_LINE);
        let Some(vote) = &state.disk.vote else {
            return node.with(Text::note(at, "–"));
        };
        let ballot = Text::note(at, self.snapshot.indexed.ballot(vote.ballot)).start();
        let chip = Chip::new(
            vote.value.as_str(),
            self.colour(vote.value.as_str()),
            Standing::Accepted,
            width - 2,
        );
        let aside = Some(ballot.width() + 6)
            .filter(|aside| self.options.shows.ballots && chip.width + aside + 4 <= width);
        let centre = at - Point::new(aside.unwrap_or(0) / 2, 0);
        if aside.is_some() {
            node.add(ballot.at(centre + Point::new(chip.width / 2 + 6, 0)));
        }
        if is_followed {
            node.add(halo(chip.bounds(centre)));
        }
        node.with(chip.at(centre))
    }
}

/// `1.1+1`, or `1.1⁺` where that would not fit. In a crowd a long one is left to the rows below.
pub fn ballot_text(
    indexed: &IndexedRun,
    at: Point,
    ballot: Option<Ballot>,
    room: i32,
) -> Option<Text> {
    let text = |words: String, room| Text::new(at, 12, words, Colour::Text).within(room);
    let Some(ballot) = ballot else {
        return Some(Text::note(at, "–"));
    };
    text(indexed.ballot(ballot), room - 4)
        .or_else(|| text(indexed.ballot(ballot).replace("+1", "⁺"), room))
}
