//! The ballots, in rows under the acceptors: promises above, votes below. A quorum is a band across a
//! row, and an intersection is a column in which bands meet.

mod notes;
mod row;

pub use notes::progress;

use super::Stage;
use super::ballots::{self, FOOTNOTE, LINE, PADDING, Row};
use super::meeting::{Meeting, With, meeting};
use super::traffic::Traffic;
use crate::marks::overlap;
use crate::scene::{Colour, Group, Point, Rect, Shape, Text};
use crate::wording::stage::*;
use paxos::{Ballot, BallotKind, Quorums, Reason, Vote};
use sim::BallotRecord;

/// One decision's ballots: those of Basic or Fast Paxos, or of one slot of a log.
pub struct Decision<'a> {
    pub ballots: &'a [BallotRecord],
    /// Of phase 1, then of the votes in a classic and in a fast ballot.
    pub quorums: [Quorums<'a>; 3],
    pub slot: Option<u32>,
    /// The ballot that the eye is on.
    pub focus: Option<Ballot>,
}

/// A row with its place and its meeting with an earlier one.
struct Placed<'a> {
    record: &'a BallotRecord,
    row: Row,
    top: i32,
    meeting: Option<Meeting>,
}

impl Placed<'_> {
    fn promise_line(&self) -> i32 {
        self.top + (PADDING + LINE) / 2 + 1
    }

    fn vote_line(&self, value: usize) -> i32 {
        let line = value.min(ballots::vote_lines(self.record) - 1) as i32;
        self.promise_line() + LINE * (line + i32::from(self.row.has_promises))
    }
}

impl Stage<'_> {
    pub(super) fn decision(&self, traffic: &Traffic) -> Group {
        let decision = Decision {
            ballots: &self.world.observer.ledger.ballots,
            quorums: self.quorums(),
            slot: None,
            focus: self.focus(traffic).map(|(ballot, _)| ballot),
        };
        self.ledger(&decision, self.layout.rows_top, self.layout.rows_height)
    }

    pub(super) fn ledger(&self, decision: &Decision, mut top: i32, room: i32) -> Group {
        let ballots = decision.ballots;
        let violations = self.world.observer.violations.iter();
        let in_slot = violations.filter(|violation| violation.slot == decision.slot);
        let blamed: Vec<&Vote> = in_slot.flat_map(|violation| &violation.votes).collect();
        let discussed = self.discussed(decision, &blamed);
        let bottom = top + room;
        let mut rows = Vec::new();
        for row in ballots::choose(ballots, &discussed, room, self.options.shows.phase1) {
            let record = &ballots[row.index];
            let meeting = meeting(ballots, row.index, &self.world.config);
            rows.push(Placed {
                record,
                row,
                top,
                meeting,
            });
            top += ballots::height(record, row.has_promises);
        }

        // Columns of several ballots would run into each other, so only the latest meeting has them.
        let meeting = rows.iter().rev().find_map(|later| {
            let meeting = later.meeting.as_ref().filter(|_| later.row.has_promises)?;
            Some((
                rows.iter().find(|row| row.row.index == meeting.earlier)?,
                later,
                meeting,
            ))
        });
        let mut columns = Group::new("").key("overlaps");
        if let Some((earlier, later, meeting)) = meeting {
            self.draw_overlaps(earlier, later, meeting, &mut columns);
        }
        let mut ledger = Group::new("ledger").with(columns);
        for placed in &rows {
            let rivals = match meeting {
                Some((
                    earlier,
                    _,
                    Meeting {
                        with: With::Rivals(rivals),
                        ..
                    },
                )) if earlier.row == placed.row => &rivals[..],
                _ => &[],
            };
            ledger.add(self.row(decision, placed, rivals, &blamed));
        }
        ledger.with(self.remainder(ballots.len(), rows.len(), top, bottom))
    }

    fn quorums(&self) -> [Quorums<'_>; 3] {
        let config = &self.world.config;
        [
            config.phase1(),
            config.votes(BallotKind::Classic),
            config.votes(BallotKind::Fast),
        ]
    }

    /// The ballots to blame, the one in focus, the one that it follows, and any that the caption names.
    fn discussed(&self, decision: &Decision, blamed: &[&Vote]) -> Vec<Ballot> {
        let Decision { ballots, focus, .. } = *decision;
        let met = || {
            let index = ballots
                .binary_search_by_key(&focus?, |record| record.ballot)
                .ok()?;
            Some(ballots[meeting(ballots, index, &self.world.config)?.earlier].ballot)
        };
        let recent = self.snapshot.recent_events();
        let followed = recent.iter().filter_map(|event| match event.reason()? {
            Reason::Adopted { pick, .. } => Some(pick.vote.ballot),
            _ => event.landed()?.message.ballot(),
        });
        let caption = self
            .snapshot
            .run()
            .narration(self.snapshot.position(), self.options.lang);
        let words = caption
            .iter()
            .flat_map(|line| line.split(|c: char| !c.is_ascii_digit() && c != '.' && c != '+'));
        let is_called = |ballot: &Ballot, word: &str| {
            self.snapshot.indexed.ballot(*ballot) == word.trim_end_matches('.')
        };
        let named = words.filter(|word| !word.is_empty()).filter_map(|word| {
            ballots
                .iter()
                .map(|it| it.ballot)
                .find(|it| is_called(it, word))
        });
        let blamed = blamed.iter().map(|vote| vote.ballot);
        focus
            .into_iter()
            .chain(blamed)
            .chain(followed)
            .chain(named)
            .chain(met())
            .collect()
    }

    fn draw_overlaps(&self, earlier: &Placed, later: &Placed, meeting: &Meeting, into: &mut Group) {
        let columns = &self.layout.columns;
        let from = match &meeting.with {
            With::Promises if !earlier.row.has_promises => return,
            With::Promises => earlier.promise_line(),
            With::Choice => {
                let mut votes = earlier.record.votes.iter();
                earlier.vote_line(
                    votes
                        .position(|votes| votes.chosen_by.is_some())
                        .unwrap_or(0),
                )
            }
            With::Rivals([one, other]) => earlier.vote_line(one.0.min(other.0)),
        };
        let width = (columns.inner() + 2).min(34);
        let (top, bottom) = (from - LINE / 2 - 2, later.promise_line() + LINE / 2 + 2);
        for number in meeting.shared.numbers() {
            into.add(overlap(Rect::new(
                columns.x(number) - width / 2,
                top,
                width,
                bottom - top,
            )));
        }
    }

    /// What lies under the rows: a count of those left out, or the seats of those to come.
    fn remainder(&self, count: usize, shown: usize, top: i32, bottom: i32) -> Group {
        let columns = &self.layout.columns;
        let mut rest = Group::new("").key("rest");
        let centre = |y| Point::new(self.options.width / 2, y);
        if shown < count {
            let words = self.narrator.say(HIDDEN_BALLOTS, &[&(count - shown)]);
            return rest.with(Text::new(
                centre(bottom - FOOTNOTE / 2),
                10,
                words,
                Colour::Muted,
            ));
        }
        let mut seats = String::new();
        for (index, y) in (top + (PADDING + LINE) / 2..bottom - LINE / 3)
            .step_by(LINE as usize + 2)
            .enumerate()
        {
            if count == 0 && index == 0 {
                rest.add(Text::note(centre(y), self.narrator.word(NO_BALLOTS)));
            } else {
                seats.extend(
                    (1..=columns.count).map(|number| format!("M{} {y}h4", columns.x(number) - 2)),
                );
            }
        }
        rest.with(
            Shape::path(seats)
                .stroke(Colour::Text.thin(14))
                .thickness(20),
        )
    }
}
