//! The right gutter of a ballot's row: how far each quorum has got, and what came of it.

use super::{Decision, Placed};
use crate::scene::{Colour, Group, Point, Rect, Shape, Text, text_width};
use crate::stage::Stage;
use crate::stage::ballots::vote_lines;
use crate::stage::meeting::{Meeting, With};
use crate::wording::stage::*;
use paxos::{BallotKind, NodeSet, Quorums};
use sim::text::join;
use sim::{BallotRecord, ValueVotes};

impl Stage<'_> {
    pub(super) fn row_notes(&self, decision: &Decision, placed: &Placed) -> Group {
        let record = placed.record;
        let mut notes = Group::new("");
        if placed.row.has_promises {
            notes.add(self.phase1_note(decision, placed));
        }
        let quorums = decision.quorums[1 + record.kind as usize];
        let per_line = record.votes.len().div_ceil(vote_lines(record)).max(1);
        for (line, votes) in record.votes.chunks(per_line).enumerate() {
            notes.add(self.votes_note(record, votes, quorums, placed.vote_line(line)));
        }
        if record.votes.is_empty() && (record.phase1_quorum.is_some() || !placed.row.has_promises) {
            notes.add(progress(
                self,
                placed.vote_line(0),
                (0, quorums.need(NodeSet::EMPTY)),
                Colour::Muted,
            ));
        }
        notes
    }

    fn phase1_note(&self, decision: &Decision, placed: &Placed) -> Group {
        let record = placed.record;
        let y = placed.promise_line();
        let need = decision.quorums[0].need(placed.record.promised);
        if record.phase1_quorum.is_none() {
            // A leader's phase 1 for an earlier slot, or an acceptor's own recovery, is not counted here.
            return match record.promised.is_empty() && !record.votes.is_empty() {
                true => Group::new(""),
                false => progress(self, y, (record.promised.count(), need), Colour::Muted),
            };
        }
        let role = self.world.config.protocol.voter_role();
        let say = |text| self.narrator.say(text, &[]);
        let (words, sign, colour) = match &placed.meeting {
            Some(Meeting {
                with: With::Choice,
                shared,
                ..
            }) if shared.is_empty() => (say(NO_OVERLAP), "✕", Colour::Bad),
            Some(Meeting {
                with: With::Rivals(_),
                shared,
                ..
            }) if shared.is_empty() => (say(NONE_IN_THREE), "✕", Colour::Bad),
            Some(Meeting { with, shared, .. }) if !shared.is_empty() => {
                let (named, counted) = match with {
                    With::Rivals(_) => (NAMES_IN_THREE, MANY_IN_THREE),
                    _ => (NAMES_IN_BOTH, MANY_IN_BOTH),
                };
                let names = self.narrator.names(*shared, role);
                let named = self.narrator.say(named, &[&names]);
                let room = self.layout.columns.end - self.layout.columns.right() - 5;
                let words = match shared.count() {
                    1 if text_width(&named, 9, true) <= room => named,
                    count => self.narrator.say(counted, &[&count]),
                };
                (words, "✓", Colour::GoldText)
            }
            _ => (say(QUORUM), "✓", Colour::Muted),
        };
        self.verdict(y, &words, sign, colour)
    }

    /// For the values that share a line.
    fn votes_note(
        &self,
        record: &BallotRecord,
        votes: &[ValueVotes],
        quorums: Quorums,
        y: i32,
    ) -> Group {
        let chosen = votes.iter().filter(|votes| votes.chosen_by.is_some());
        let chosen: Vec<&str> = chosen.map(|votes| votes.vote.value.as_str()).collect();
        if let [first, ..] = chosen[..] {
            let colour = if chosen.len() > 1 {
                Colour::Bad
            } else {
                self.colour(first)
            };
            return self.verdict(
                y,
                &self.narrator.say(
                    VALUE_CHOSEN,
                    &[&join(
                        chosen.iter().map(|it| self.snapshot.indexed.entry(it)),
                        ", ",
                    )],
                ),
                "✓",
                colour,
            );
        }
        let Some(best) = votes.iter().max_by_key(|votes| votes.voters.count()) else {
            return Group::new("");
        };
        let have = best.voters.count();
        let need = quorums.need(best.voters);
        let voted =
            (record.votes.iter()).fold(NodeSet::EMPTY, |all, votes| all.union(votes.voters));
        let undecided = NodeSet::first(self.layout.columns.count).without(voted);
        let is_in_reach = votes
            .iter()
            .any(|votes| quorums.has(votes.voters.union(undecided)));
        match record.kind == BallotKind::Fast && !is_in_reach {
            true if self.world.config.rules.is_some() => {
                self.verdict(y, self.narrator.word(RULE_OUT_OF_REACH), "✕", Colour::Bad)
            }
            true => self.verdict(
                y,
                &self.narrator.say(OUT_OF_REACH, &[&need]),
                &format!("<{need}"),
                Colour::Bad,
            ),
            false => progress(self, y, (have, need), self.colour(best.vote.value.as_str())),
        }
    }

    /// The words if the gutter has room for them, and else the sign.
    pub(in crate::stage) fn verdict(
        &self,
        y: i32,
        words: &str,
        sign: &str,
        colour: Colour,
    ) -> Group {
        let columns = &self.layout.columns;
        let at = Point::new(columns.right() + 4, y);
        let room = columns.end - columns.right() - 5;
        let text = |words: &str| match colour {
            Colour::Muted => Text::note(at, words).start(),
            _ => Text::bold(at, 12, words, colour).start(),
        };
        let words = columns.is_wide.then(|| text(words).within(room)).flatten();
        Group::new("").with(words.unwrap_or_else(|| text(sign).fit(room)))
    }
}

/// A meter with a cell for each member that a quorum needs, so that a missing one shows.
pub fn progress(stage: &Stage, y: i32, (have, need): (u8, u8), colour: Colour) -> Group {
    let columns = &stage.layout.columns;
    let have = have.min(need);
    let left = columns.right() + 4;
    let room = columns.end - left - 1;
    let (meter, count) = match columns.is_wide {
        true => {
            let meter = Rect::new(left, y - 4, (10 * i32::from(need)).min(54), 8);
            let words = stage.narrator.say(COUNT_OF, &[&have, &need]);
            (
                meter,
                Some(Text::note(Point::new(meter.right() + 4, y), words).start()),
            )
        }
        false => {
            let text = Text::new(
                Point::new(left, y - 4),
                10,
                format!("{have}/{need}"),
                Colour::Muted,
            );
            (
                Rect::new(left, y + 3, room.min(24), 4),
                text.start().within(room),
            )
        }
    };
    let mut group = Group::new("progress");
    let edge = |cell: u8| meter.left + meter.width * i32::from(cell) / i32::from(need);
    let gap = if meter.width >= 5 * i32::from(need) {
        2
    } else {
        0
    };
    for cell in 0..need {
        let place = Rect::new(
            edge(cell),
            meter.top,
            edge(cell + 1) - edge(cell) - gap,
            meter.height,
        );
        let paint = if cell < have {
            colour.into()
        } else {
            Colour::Text.thin(14)
        };
        group.add(Shape::rect(place, gap).fill(paint));
    }
    group.items.extend(count.map(Into::into));
    group
}
