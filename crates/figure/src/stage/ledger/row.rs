//! One ballot's row.

use super::{Decision, Placed};
use crate::marks::{self, Chip, Standing};
use crate::scene::{Colour, Group, Paint, Point, Rect, Shape, Subject, Text};
use crate::stage::Stage;
use crate::stage::ballots::{LINE, vote_lines};
use crate::wording::stage::*;
use paxos::{BallotKind, NodeSet, Vote};
use sim::{BallotRecord, ValueVotes};

const BAND_HEIGHT: i32 = 21;
/// The part of a wide gutter that holds the ballot's number.
const NUMBER_ROOM: i32 = 56;

impl Stage<'_> {
    /// `rivals` are the fast quorums that its values would have needed.
    pub(super) fn row(
        &self,
        decision: &Decision,
        placed: &Placed,
        rivals: &[(usize, NodeSet)],
        blamed: &[&Vote],
    ) -> Group {
        let record = placed.record;
        let columns = &self.layout.columns;
        let rule = Shape::line(
            Point::new(columns.start, placed.top),
            Point::new(columns.end, placed.top),
        );
        let mut row = (Group::new("row")
            .key(record.ballot)
            .about(Subject::Ballot(record.ballot)))
        .with(rule.stroke(Colour::Line))
        .with(self.row_headings(decision, placed));
        if placed.row.has_promises {
            row.add(self.promises(decision, placed));
        }
        for (index, votes) in record.votes.iter().enumerate() {
            let would_be = rivals
                .iter()
                .find(|rival| rival.0 == index)
                .map(|rival| rival.1);
            let would_be = would_be.filter(|_| vote_lines(record) > 1);
            row.add(self.votes(
                record,
                votes,
                placed.vote_line(index),
                would_be,
                blamed.contains(&&votes.vote),
            ));
        }
        row.with(self.row_notes(decision, placed))
    }

    fn row_headings(&self, decision: &Decision, placed: &Placed) -> Group {
        let record = placed.record;
        let columns = &self.layout.columns;
        let room = if columns.is_wide {
            NUMBER_ROOM
        } else {
            columns.left - columns.start - 2
        };
        let at = Point::new(columns.start + 1, placed.promise_line());
        let colour = if decision.focus == Some(record.ballot) {
            Colour::Accent
        } else {
            Colour::Text
        };
        let number = |text: String| Text::bold(at, 13, text, colour).start();
        let full = match self.options.shows.ballots {
            true => self.snapshot.indexed.ballot(record.ballot),
            false => (self.snapshot.indexed).name(paxos::Role::Proposer.node(record.ballot.id)),
        };
        let short = || number(full.replace("+1", "⁺")).fit(room);
        let mut headings =
            Group::new("").with(number(full.clone()).within(room).unwrap_or_else(short));
        if record.kind == BallotKind::Fast && placed.row.has_promises {
            headings.add(
                Text::note(at + Point::new(0, LINE - 6), self.narrator.word(FAST))
                    .start()
                    .fit(room),
            );
        }
        if columns.is_wide {
            let first = if record.ballot.recovery {
                VOTES_HEARD
            } else {
                PROMISES
            };
            let promises = self
                .heading(placed.promise_line(), first)
                .filter(|_| placed.row.has_promises);
            let lines = [promises, self.heading(placed.vote_line(0), VOTES)];
            headings
                .items
                .extend(lines.into_iter().flatten().map(Into::into));
        }
        headings
    }

    fn promises(&self, decision: &Decision, placed: &Placed) -> Group {
        let record = placed.record;
        let y = placed.promise_line();
        let mut line = Group::new("");
        if let Some(quorum) = record.phase1_quorum {
            line.add(self.band(quorum, y, Paint::WASH, &|shape| shape.stroke(Paint::EDGE)));
        }
        let quorum = record.phase1_quorum.unwrap_or_default();
        let earlier = &decision.ballots[..placed.row.index];
        for number in record.promised.union(quorum).numbers() {
            let centre = Point::new(self.layout.columns.x(number), y);
            // What an acceptor reported is its last vote before this ballot.
            let all_votes = earlier
                .iter()
                .rev()
                .take(8)
                .flat_map(|record| &record.votes);
            let mut its_votes = all_votes.filter(|votes| votes.voters.contains(number));
            let mark = marks::promise(centre);
            line.add(match its_votes.next() {
                Some(votes) => {
                    let colour = self.colour(votes.vote.value.as_str());
                    mark.fill(colour.thin(45)).stroke(colour)
                }
                None => mark,
            });
        }
        line
    }

    fn votes(
        &self,
        record: &BallotRecord,
        votes: &ValueVotes,
        y: i32,
        would_be: Option<NodeSet>,
        is_blamed: bool,
    ) -> Group {
        let columns = &self.layout.columns;
        let value = votes.vote.value.as_str();
        let colour = self.colour(value);
        let shown = if columns.inner() < 84 {
            self.abbreviated(value.to_owned())
        } else {
            self.snapshot.indexed.entry(votes.vote.value.as_str())
        };
        let outline = |shape: Shape| match is_blamed {
            true => shape.stroke(Colour::Bad).thickness(25),
            false => shape.stroke(colour),
        };
        let mut line = Group::new("");
        if let Some(quorum) = votes.chosen_by {
            line.add(
                self.band(quorum, y, colour.thin(16), &outline)
                    .class_if(true, "chosen")
                    .class_if(is_blamed, "blamed"),
            );
        } else if let Some(quorum) = would_be {
            line.add(self.band(quorum, y, colour.thin(6), &|shape| {
                shape.stroke(colour).dashed()
            }));
        }
        let standing = if votes.chosen_by.is_some() {
            Standing::Chosen
        } else {
            Standing::Accepted
        };
        let has_own_line = vote_lines(record) == record.votes.len();
        let shows_gaps = has_own_line && record.kind == BallotKind::Fast;
        for number in 1..=columns.count {
            let centre = Point::new(columns.x(number), y);
            if votes.voters.contains(number) {
                let chip = Chip::new(&shown, colour, standing, columns.inner() - 1);
                if is_blamed && votes.chosen_by.is_none() {
                    line.add(outline(Shape::pill(chip.bounds(centre).grown(2))));
                }
                // Unless a rule is broken or a disk lost, an acceptor has one vote in a ballot.
                let mut all = record
                    .votes
                    .iter()
                    .filter(|other| other.voters.contains(number));
                if has_own_line || all.next_back() == Some(votes) {
                    line.add(chip.at(centre));
                }
            } else if shows_gaps
                && record
                    .votes
                    .iter()
                    .any(|other| other.voters.contains(number))
            {
                line.add(Shape::cross(centre, 3).stroke(Paint::EDGE).thickness(14));
            } else if shows_gaps {
                line.add(Shape::circle(centre, 6).stroke(colour.thin(60)).dashed());
            }
        }
        line
    }

    /// Covers the members of a quorum, with a thread across those that it passes over.
    fn band(
        &self,
        members: NodeSet,
        y: i32,
        fill: Paint,
        outline: &dyn Fn(Shape) -> Shape,
    ) -> Group {
        let columns = &self.layout.columns;
        let mut band = Group::new("band");
        let reach = columns.inner() / 2 + 1;
        let numbers: Vec<u8> = members.numbers().collect();
        let mut previous_end = None;
        for row in numbers.chunk_by(|a, b| a + 1 == *b) {
            let (left, right) = (
                columns.x(row[0]) - reach,
                columns.x(row[row.len() - 1]) + reach,
            );
            if let Some(end) = previous_end.replace(right) {
                band.add(outline(Shape::line(
                    Point::new(end, y),
                    Point::new(left, y),
                )));
            }
            let place = Rect::new(left, y - BAND_HEIGHT / 2, right - left, BAND_HEIGHT);
            band.add(outline(Shape::pill(place).fill(fill)));
        }
        band
    }
}
