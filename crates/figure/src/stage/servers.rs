//! The servers of Multi-Paxos: role, promise, first unchosen slot and state.

use super::Stage;
use super::acceptors::ballot_text;
use crate::scene::{Colour, Group, Paint, Point, Rect, Shape, Text};
use crate::wording::stage::*;
use crate::words::state_text;
use paxos::NodeId;
use paxos::multi::{self, Election, Server};
use sim::World;
use sim::text::Text as Phrase;

/// From a server's top to its role, promise, first unchosen slot and state.
const LINES: [i32; 4] = [27, 41, 56, 70];

/// What a server is at present, in a word.
pub fn server_role(world: &World, id: NodeId, server: &Server) -> &'static Phrase {
    match &server.memory.leader {
        _ if world.host(id).is_some_and(|host| !host.is_up) => DOWN,
        Some(leader) if leader.stage == multi::Stage::Prepared => PREPARED,
        Some(_) => PREPARING,
        None if server.members(&world.config).contains(id.number) => FOLLOWER,
        None => OUTSIDER,
    }
}

impl Stage<'_> {
    pub(super) fn servers(&self) -> Group {
        let mut row = Group::new("");
        for &(id, place) in &self.layout.voters {
            (row.items).extend(
                self.world
                    .server(id)
                    .map(|state| self.server(id, place, state).into()),
            );
        }
        let unchosen = if self.layout.columns.is_wide {
            FIRST_UNCHOSEN
        } else {
            UNCHOSEN
        };
        let mut headings = Group::new("").key("headings");
        for (y, text) in LINES[1..].iter().zip([PROMISE, unchosen, MACHINE_STATE]) {
            (headings.items).extend(
                self.heading(
                    self.layout.air.bottom() + self.layout.nameplates.extra_height() + y,
                    text,
                )
                .map(Into::into),
            );
        }
        row.with(headings)
    }

    fn server(&self, id: NodeId, place: Rect, state: &Server) -> Group {
        let role = server_role(self.world, id, state);
        let leads = state.memory.leader.is_some();
        let extra = self.layout.nameplates.extra_height();
        let line = |index: usize| Point::new(place.centre().x, place.top + extra + LINES[index]);
        let room = place.width - 1;
        let accent = leads.then_some(Colour::Accent);
        let role_text = |words: &str| {
            Text::new(line(0), 11, words, accent.unwrap_or(Colour::Muted)).within(room)
        };
        let sign = if role == PREPARED {
            "★✓"
        } else if leads {
            "★"
        } else {
            ""
        };
        let starred = leads
            .then(|| role_text(&format!("★ {}", self.narrator.word(role))))
            .flatten();
        let texts = [
            starred
                .or_else(|| role_text(self.narrator.word(role)))
                .or_else(|| role_text(sign)),
            ballot_text(&self.snapshot.indexed, line(1), state.disk.promised, room),
            Some(
                Text::new(
                    line(2),
                    12,
                    state.first_unchosen().to_string(),
                    Colour::Text,
                )
                .fit(room),
            ),
        ];
        let body = Shape::rect(place, (place.width / 4).min(9));
        let mut node = (self.node(id, body, accent))
            .with(self.voter_name(id, place, accent.unwrap_or(Colour::Text)))
            .class_if(leads, "leader")
            .class_if(role == PREPARED, "prepared");
        node.items
            .extend(texts.into_iter().flatten().map(Into::into));

        // A narrow server is taller, and gives its first two variables a line each.
        let variables = state_text(state);
        let lines: Vec<&str> = match place.height - extra > 90 {
            true => variables.splitn(2, ' ').collect(),
            false => vec![&variables],
        };
        for (index, words) in (0..).zip(lines) {
            node.add(
                Text::new(line(3) + Point::new(0, 11 * index), 10, words, Colour::Text).fit(room),
            );
        }
        node.items
            .extend(self.countdown(id, place, state).map(Into::into));
        node
    }

    /// A leader counts down to its next heartbeat, a follower to taking the lead.
    fn countdown(&self, id: NodeId, place: Rect, state: &Server) -> Option<Shape> {
        let (_, due) = self.world.host(id)?.timer?;
        let period = self.world.conditions().heartbeat_period();
        let (later_ticks, ticks, paint) = match state.memory.leader {
            Some(_) => (0, 1, Colour::Accent.into()),
            None => (
                state.memory.election.patience.saturating_sub(1),
                Election::PATIENCE,
                Paint::EDGE,
            ),
        };
        let left =
            due.saturating_sub(self.world.now()).min(period) + period * u64::from(later_ticks);
        let length = (place.width - 12).max(0) as u64 * left / (period * u64::from(ticks));
        let bar = Rect::new(place.left + 6, place.bottom() - 5, length as i32, 2);
        Some(Shape::pill(bar).class("countdown").fill(paint))
    }
}
