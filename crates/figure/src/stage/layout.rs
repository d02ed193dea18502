//! Where everything stands, for a given width and perhaps a height.

use super::names::Nameplates;
use super::{Options, ballots, log};
use crate::IndexedRun;
use crate::scene::{Point, Rect, text_width};
use paxos::{NodeId, Protocol, Role};

pub const STRIP_HEIGHT: i32 = 26;
const CARD_HEIGHT: i32 = 46;
/// A combined server's line for what its proposer and its learner are at.
pub const STATUS_HEIGHT: i32 = 24;
const CARD_GAP: i32 = 6;
const LEAST_CARD_PITCH: i32 = 43;
/// The air between the two rows of nodes: the least that waves need, and the most that they can use.
const AIR: (i32, i32) = (90, 190);

/// Equal columns, one for each acceptor, between gutters for headings and notes.
#[derive(Clone, Copy, Debug)]
pub struct Columns {
    pub left: i32,
    pub pitch: i32,
    pub count: u8,
    /// Whether the gutters have room for words.
    pub is_wide: bool,
    /// The outer edges of the gutters.
    pub start: i32,
    pub end: i32,
}

impl Columns {
    pub fn new(width: i32, count: u8) -> Columns {
        let number = i32::from(count.max(1));
        let is_wide = width >= 240 + (number * 30).max(280);
        let (left_gutter, right_gutter) = match is_wide {
            true => (116, 124),
            false if width - number * 22 >= 80 => (48, 32),
            false => (32, 28),
        };
        let room = width - left_gutter - right_gutter;
        let pitch = (room / number).clamp(1, 124);
        let start = (room - pitch * number) / 2;
        Columns {
            left: start + left_gutter,
            pitch,
            count,
            is_wide,
            start,
            end: width - start,
        }
    }

    /// The middle of a column, counted from 1.
    pub fn x(&self, number: u8) -> i32 {
        self.left + self.pitch * i32::from(number) - self.pitch / 2
    }

    pub fn right(&self) -> i32 {
        self.left + self.pitch * i32::from(self.count)
    }

    /// The width of what stands in a column.
    pub fn inner(&self) -> i32 {
        self.pitch - (self.pitch / 9).clamp(2, 16)
    }
}

pub struct Layout {
    pub columns: Columns,
    /// Proposers, clients and learners.
    pub cards: Vec<(NodeId, Rect)>,
    /// Acceptors or servers.
    pub voters: Vec<(NodeId, Rect)>,
    pub nameplates: Nameplates,
    /// Every proposer and learner stands in the lower row, as part of a server.
    are_combined: bool,
    pub air: Rect,
    /// The ballots or the log.
    pub rows_top: i32,
    pub rows_height: i32,
}

impl Layout {
    pub fn new(indexed: &IndexedRun, options: &Options) -> Layout {
        // The end of the run has every node and ballot.
        let width = options.width;
        let whole = indexed.run().last_world();
        let ids = indexed.nodes().into_iter();
        let are_combined = indexed.names().are_combined;
        let (voters, others): (Vec<NodeId>, Vec<NodeId>) = ids.partition(|&id| votes(id));
        let columns = Columns::new(width, voters.len() as u8);
        let cards_top = if options.shows.phase1 {
            STRIP_HEIGHT + 2
        } else {
            4
        };
        let longest = others
            .iter()
            .map(|&id| text_width(&indexed.name(id), 11, true))
            .max();
        let cards = place_cards(
            &others,
            (longest.unwrap_or(0) + 14).max(LEAST_CARD_PITCH),
            width,
            cards_top,
        );
        let nameplates = Nameplates::new(indexed, &voters, columns.inner(), width);
        let air_top = cards.last().map_or(cards_top, |(_, card)| card.bottom());

        let (voter_height, (least_rows, wanted_rows)) = match whole.config.protocol {
            Protocol::Multi => (
                if columns.inner() < 76 { 94 } else { 84 },
                log::heights(whole, options),
            ),
            Protocol::Basic | Protocol::Fast => (
                if options.shows.phase1 { 62 } else { 48 },
                ballots::heights(whole, options),
            ),
        };
        let voter_height =
            voter_height + nameplates.extra_height() + if are_combined { STATUS_HEIGHT } else { 0 };
        let fixed = air_top + voter_height + 6 + nameplates.key_height();
        let usual_air = match whole.config.protocol {
            _ if !columns.is_wide => 96,
            Protocol::Multi => 116,
            Protocol::Basic | Protocol::Fast => 140,
        };
        let room = (options.height).map_or(usual_air + wanted_rows, |height| height - fixed);
        let rows_height = (room - AIR.0).clamp(least_rows, wanted_rows);
        let air = Rect::new(0, air_top, width, (room - rows_height).clamp(AIR.0, AIR.1));

        let inner = columns.inner();
        let voter = |id: NodeId| {
            let left = columns.x(id.number) - inner / 2;
            (id, Rect::new(left, air.bottom(), inner, voter_height))
        };
        Layout {
            columns,
            cards,
            voters: voters.into_iter().map(voter).collect(),
            nameplates,
            are_combined,
            air,
            rows_top: fixed + air.height,
            rows_height,
        }
    }

    /// Where a node's messages leave and arrive: on the edge of the air, so that none covers a card.
    pub fn port(&self, id: NodeId) -> Point {
        match self.cards.iter().find(|(card, _)| *card == id) {
            Some((_, card)) => Point::new(card.centre().x, self.air.top),
            None => Point::new(self.columns.x(id.number), self.air.bottom()),
        }
    }

    pub fn width_of(&self, id: NodeId) -> i32 {
        match self.cards.first() {
            Some((_, card)) if !self.is_low(id) => card.width,
            _ => self.columns.inner(),
        }
    }

    /// Whether a node stands in the lower row.
    pub fn is_low(&self, id: NodeId) -> bool {
        votes(id) || self.are_combined && id.role != Role::Client
    }
}

pub fn votes(id: NodeId) -> bool {
    matches!(id.role, Role::Acceptor | Role::Server)
}

/// In centred lines of equal length.
fn place_cards(nodes: &[NodeId], least_pitch: i32, width: i32, top: i32) -> Vec<(NodeId, Rect)> {
    let count = (nodes.len() as i32).max(1);
    let lines = (count - 1) / (width / least_pitch).max(1) + 1;
    let per_line = (count - 1) / lines + 1;
    let pitch = (width / per_line).min(least_pitch.max(230));
    let card_width = (pitch - 6).min(least_pitch.max(184));
    let place = |(index, &id): (i32, &NodeId)| {
        let line = index / per_line;
        let place = index % per_line;
        let in_line = per_line.min(count - line * per_line);
        let left = (width - pitch * in_line + pitch - card_width) / 2 + pitch * place;
        let top = top + line * (CARD_HEIGHT + CARD_GAP);
        (id, Rect::new(left, top, card_width, CARD_HEIGHT))
    };
    (0..).zip(nodes).map(place).collect()
}
