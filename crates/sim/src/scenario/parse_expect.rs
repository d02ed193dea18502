//! Reads what follows `expect`.

use super::cursor::{Cursor, unexpected};
use super::forms::{EXPECT_WORDS, EXPECTATIONS};
use super::parse_step::{StepReader, check_value};
use super::wording::*;
use super::{EntryText, Expectation, Problem};
use crate::ViolationKind;
use paxos::{Role, Value};

impl StepReader {
    pub fn expectation(&mut self, cursor: &mut Cursor) -> Result<Expectation, Problem> {
        let form = &EXPECTATIONS[cursor.choice(&EXPECT_WORDS)?];
        let protocol = self.roster.settings.protocol;
        form.check(protocol)?;
        let voter = [protocol.voter_role()];
        let value = |cursor: &mut Cursor| check_value(&cursor.value()?);
        Ok(match form.keyword {
            "chosen" => Expectation::Chosen(self.values(cursor)?),
            "applied" => {
                Expectation::Applied(self.roster.node(cursor, &voter)?, self.values(cursor)?)
            }
            "learned" => Expectation::Learned(
                self.roster.node(cursor, &[Role::Learner])?,
                or_nothing(cursor, value)?,
            ),
            "promised" => Expectation::Promised(
                self.roster.node(cursor, &voter)?,
                or_nothing(cursor, |cursor| self.ballot(cursor, false))?,
            ),
            "vote" if protocol.has_log() => self.vote_in_slot(cursor)?,
            "vote" => Expectation::Vote(
                self.roster.node(cursor, &voter)?,
                or_nothing(cursor, |cursor| {
                    Ok((self.ballot(cursor, false)?, value(cursor)?))
                })?,
            ),
            "slot" => Expectation::Slot(
                cursor.number(form.keyword, 1, u32::MAX.into())? as u32,
                or_nothing(cursor, |cursor| self.entry(cursor))?,
            ),
            "leader" => Expectation::Leader(or_nothing(cursor, |cursor| {
                self.roster.node(cursor, &voter)
            })?),
            "safe" => Expectation::Safe,
            _ => Expectation::Violation(ViolationKind::ALL[cursor.choice(ViolationKind::NAMES)?]),
        })
    }

    fn vote_in_slot(&mut self, cursor: &mut Cursor) -> Result<Expectation, Problem> {
        let server = self.roster.node(cursor, &[Role::Server])?;
        let vote = match cursor.eat_nothing(Some("slot")) {
            true => None,
            false => Some((self.ballot(cursor, false)?, self.entry(cursor)?)),
        };
        let slot = cursor.option("slot", 1, u32::MAX)?;
        let slot = slot.ok_or_else(|| unexpected(A_SLOT, "", &cursor.word()))?;
        Ok(Expectation::VoteInSlot(server, slot, vote))
    }

    /// A command, a bare `no-op`, or `members S1 S2 S3`.
    fn entry(&mut self, cursor: &mut Cursor) -> Result<EntryText, Problem> {
        let mut ahead = cursor.clone();
        let word = ahead.word().to_ascii_lowercase();
        if word == "no-op" {
            *cursor = ahead;
            Ok(EntryText::Noop)
        } else if word == "members" && ahead.has_name() {
            *cursor = ahead;
            Ok(EntryText::Members(self.roster.servers(cursor)?))
        } else {
            Ok(EntryText::Command(check_value(&cursor.value()?)?))
        }
    }

    fn values(&self, cursor: &mut Cursor) -> Result<Vec<Value>, Problem> {
        let is_proposed = |next: String| {
            let next = Value::from(next.as_str());
            self.slashed_values.binary_search(&next).is_ok()
        };
        let has_more = |cursor: &Cursor| {
            !cursor.at_end() || cursor.clone().listed_value().is_ok_and(is_proposed)
        };
        let mut values = Vec::new();
        if !cursor.eat_nothing(None) {
            while values.is_empty() || has_more(cursor) {
                values.push(check_value(&cursor.listed_value()?)?);
            }
        }
        Ok(values)
    }
}

fn or_nothing<T>(
    cursor: &mut Cursor,
    read: impl FnOnce(&mut Cursor) -> Result<T, Problem>,
) -> Result<Option<T>, Problem> {
    (!cursor.eat_nothing(None))
        .then(|| read(cursor))
        .transpose()
}
