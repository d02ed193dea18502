//! The servers' logs, aligned slot by slot in the servers' columns, and one slot's ballots.

use super::ballots::{LINE, PADDING};
use super::ledger::{Decision, progress};
use super::{Options, Stage};
use crate::Snapshot;
use crate::marks::Key;
use crate::scene::{Colour, Group, Paint, Point, Rect, Scene, Shape, Span, Subject, Text};
use crate::wording::stage::*;
use paxos::multi::{Entry, Held, Server, Slot};
use paxos::{NodeId, NodeSet, Role};
use sim::World;
use sim::text::Lang;
use std::ops::{Range, RangeInclusive};

const SLOT_HEIGHT: i32 = 24;
/// Slots drawn beyond those in sight, so that scrolling shows no gap.
const SPARE: Slot = 4;

/// The height of the box in which the log is seen.
pub fn height(snapshot: &Snapshot, options: &Options) -> i32 {
    Stage::new(snapshot, options).layout.rows_height
}

/// The whole log, of which only the end is drawn, and the part that is `scrolled` pixels back from it.
pub fn scrolling(snapshot: &Snapshot, options: &Options, scrolled: i32) -> Scene {
    let stage = Stage::new(snapshot, options);
    let count = stage.slot_count();
    let in_view = stage.slots_in_view();
    let near = |back: i32| {
        let last = count.saturating_sub((back / SLOT_HEIGHT) as Slot);
        last.saturating_sub(in_view + SPARE).max(1)..=count.min(last + SPARE)
    };
    let seen = near(scrolled);
    let end = near(0);
    let height = (count as i32 * SLOT_HEIGHT).max(stage.layout.rows_height);
    let mut scene = Scene::new(options.width, height, stage.narrator.word(LOG));
    for slot in seen.filter(|slot| !end.contains(slot)).chain(end.clone()) {
        let mut row = stage.slot_row(slot, (slot as i32 - 1) * SLOT_HEIGHT);
        row.control = (slot <= snapshot.world.observer.log.last())
            .then(|| stage.narrator.say(SLOT, &[&slot]));
        scene.add(row);
    }
    scene
}

/// As much of the log's end as its box holds.
pub(super) fn latest(snapshot: &Snapshot, options: &Options) -> Scene {
    let stage = Stage::new(snapshot, options);
    let count = stage.slot_count();
    let slots: RangeInclusive<Slot> = count + 1 - stage.slots_in_view()..=count;
    let mut scene = Scene::new(options.width, stage.layout.rows_height, "");
    for (index, slot) in (0..).zip(slots) {
        scene.add(stage.slot_row(slot, index * SLOT_HEIGHT));
    }
    scene
}

/// A slot's row, and under it its ballots as in Basic Paxos. It is as tall as they need.
pub fn slot(snapshot: &Snapshot, options: &Options, slot: Slot) -> Scene {
    let stage = Stage::new(snapshot, options);
    let ballots =
        (snapshot.world.observer.log.slot(slot)).map_or(&[][..], |record| &record.ledger.ballots);
    let room = (PADDING + 2 * LINE) * ballots.len().clamp(1, 3) as i32;
    let sizes = snapshot.world.config.sizes_among(stage.members(slot));
    let decision = Decision {
        ballots,
        quorums: [sizes.phase1, sizes.phase2, sizes.fast].map(paxos::Quorums::Size),
        slot: Some(slot),
        focus: None,
    };
    let mut scene = Scene::new(
        options.width,
        SLOT_HEIGHT + 2 + room,
        stage.narrator.say(SLOT, &[&slot]),
    );
    scene.add(stage.slot_row(slot, 0));
    scene.add(stage.ledger(&decision, SLOT_HEIGHT + 2, room));
    scene
}

/// The least that the log of a whole run can do with, and what it would like.
pub(super) fn heights(whole: &World, options: &Options) -> (i32, i32) {
    let most = if options.width < 560 { 4 } else { 6 };
    let slots = (whole.observer.log.last() as i32 + 1).clamp(3, most);
    (3 * SLOT_HEIGHT, slots * SLOT_HEIGHT)
}

pub(super) fn keys(lang: Lang) -> Vec<Key<'static>> {
    let cell = || Shape::rect(Rect::around(Point::default(), 15, 11), 3);
    let first = Shape::pill(Rect::around(Point::default(), 15, 3)).fill(Colour::Text);
    vec![
        (
            vec![cell().stroke(Colour::Muted).dashed()],
            ACCEPTED.get(lang),
        ),
        (
            vec![cell().fill(Colour::Muted.thin(20)).stroke(Colour::Muted)],
            CHOSEN.get(lang),
        ),
        (vec![cell().fill(Colour::Muted)], APPLIED.get(lang)),
        (vec![first], FIRST_UNCHOSEN.get(lang)),
        (vec![cell().fill(Colour::Accent.thin(18))], WINDOW.get(lang)),
    ]
}

impl Stage<'_> {
    /// For a narrow place: `∅` for a no-op and `S345` for a membership. A value stays as it is.
    pub(super) fn abbreviated(&self, entry: String) -> String {
        match self.snapshot.indexed.colour(&entry) {
            None if entry == Entry::Noop.to_string() => "∅".to_owned(),
            None if entry.starts_with("{S") && self.world.names().listed(Role::Server) > 0 => {
                "{…}".to_owned()
            }
            None if entry.starts_with("{S") => ['S']
                .into_iter()
                .chain(entry.chars().filter(char::is_ascii_digit))
                .collect(),
            _ => entry,
        }
    }

    fn slots_in_view(&self) -> Slot {
        (self.layout.rows_height / SLOT_HEIGHT).max(1) as Slot
    }

    /// Empty slots of the window may take a quarter of the view, if the run will come to use them.
    fn slot_count(&self) -> Slot {
        let used = self.world.observer.log.last();
        let in_view = self.slots_in_view();
        (self.window().end.saturating_sub(1))
            .clamp(used, used + in_view / 4)
            .min(self.snapshot.run().last_world().observer.log.last())
            .max(in_view)
    }

    /// The slots that the leader of the highest ballot may have in flight.
    fn window(&self) -> Range<Slot> {
        let servers = self
            .layout
            .voters
            .iter()
            .filter_map(|&(id, _)| self.world.server(id));
        let leaders =
            servers.filter_map(|server| Some((server.ballot()?, server.first_unchosen())));
        let leader = leaders.max().filter(|_| self.options.shows.window);
        leader.map_or(0..0, |(_, first)| first..first + self.world.config.alpha)
    }

    fn members(&self, slot: Slot) -> NodeSet {
        (self.world.observer.log.memberships).governing(&self.world.config, slot)
    }

    fn slot_row(&self, slot: Slot, top: i32) -> Group {
        let columns = &self.layout.columns;
        let y = top + SLOT_HEIGHT / 2;
        let members = self.members(slot);
        let mut violations = self.world.observer.violations.iter();
        let tint = match violations.any(|violation| violation.slot == Some(slot)) {
            true => Colour::Bad.thin(16),
            false => Colour::Accent.thin(if self.window().contains(&slot) { 8 } else { 0 }),
        };
        let strip = Rect::new(columns.start, top, columns.end - columns.start, SLOT_HEIGHT);
        let name = if columns.is_wide {
            self.narrator.say(SLOT, &[&slot])
        } else {
            format!("#{slot}")
        };
        let mut row = (Group::new("slot").key(slot).about(Subject::Slot(slot)))
            .with(Shape::rect(strip, 0).class("target").fill(tint))
            .with(
                Text::note(Point::new(columns.left - 4, y), name)
                    .end()
                    .fit(columns.left - 4),
            );
        let is_new = members != self.members(slot - 1);
        if is_new {
            let border = Shape::line(Point::new(strip.left, top), Point::new(strip.right(), top));
            row.add(border.stroke(Colour::Text).dashed());
        }
        for &(id, _) in &self.layout.voters {
            (row.items).extend(
                self.world
                    .server(id)
                    .map(|server| self.cell(id, server, slot, y, members).into()),
            );
        }
        row.with(self.slot_note(slot, y, is_new))
    }

    /// How far its votes have got; once it is chosen, what that took.
    fn slot_note(&self, slot: Slot, y: i32, has_new_members: bool) -> Group {
        let note = |words: &str, sign| self.verdict(y, words, sign, Colour::Muted);
        let record = self.world.observer.log.slot(slot);
        match record.map(|record| (record, record.cost.round_trips)) {
            Some((record, [_, phase2])) if phase2 > 0 && record.chosen.is_empty() => {
                let need = self.world.config.sizes_among(self.members(slot)).phase2;
                let latest = record
                    .ledger
                    .ballots
                    .last()
                    .and_then(|ballot| ballot.votes.first());
                let colour = latest.map_or(Colour::Muted, |votes| {
                    self.colour(votes.vote.value.as_str())
                });
                progress(
                    self,
                    y,
                    (latest.map_or(0, |votes| votes.voters.count()), need),
                    colour,
                )
            }
            _ if has_new_members => note(self.narrator.word(NEW_MEMBERS), ""),
            Some((_, [phase1, phase2])) if phase2 > 0 => {
                let text = if phase1 + phase2 == 1 {
                    ONE_TRIP
                } else {
                    TRIPS
                };
                note(
                    &format!("✓ {}", self.narrator.say(text, &[&(phase1 + phase2)])),
                    "✓",
                )
            }
            _ if slot == self.window().start => {
                note(&format!("α = {}", self.world.config.alpha), "")
            }
            _ => Group::new(""),
        }
    }

    /// Accepted is a dashed outline, chosen a firm one, and applied is solid.
    fn cell(&self, id: NodeId, server: &Server, slot: Slot, y: i32, members: NodeSet) -> Group {
        let held = server.disk.log.get(slot);
        let machine = &server.memory.machine;
        let place = Rect::around(
            Point::new(self.layout.columns.x(id.number), y),
            self.layout.columns.inner(),
            19,
        );
        let has_vote = members.contains(id.number);
        let colour = held
            .entry()
            .and_then(Entry::text)
            .map_or(Colour::Muted, |text| self.colour(text.as_str()));
        let body = Shape::rect(place, if has_vote { 4 } else { 9 });
        let is_repeat = machine.is_repeat(slot);
        let (class, body, tag, colour) = match held {
            Held::Empty => (
                "empty",
                body.fill(if has_vote {
                    Paint::WASH
                } else {
                    Colour::Paper.thin(0)
                }),
                String::new(),
                colour,
            ),
            Held::Accepted(ballot, _) => (
                "accepted",
                body.fill(Colour::Paper).stroke(colour).dashed(),
                self.snapshot.indexed.ballot(*ballot),
                colour,
            ),
            Held::Chosen(_) if slot <= machine.applied && !is_repeat => {
                ("applied", body.fill(colour), "✓".into(), Colour::Paper)
            }
            Held::Chosen(_) => (
                "chosen",
                body.fill(colour.thin(12)).stroke(colour),
                "∞".into(),
                colour,
            ),
        };
        let mut cell = Group::new("cell")
            .about(Subject::Copy(id))
            .class_if(true, class)
            .class_if(!has_vote, "no-vote")
            .with(body);
        if let Some(entry) = held.entry() {
            let text = |words: String| {
                Text::of(
                    place.centre(),
                    11,
                    vec![Span::bold(words, colour).struck_if(is_repeat)],
                )
            };
            let tag = Text::new(Point::new(place.right() - 4, y), 10, tag, colour).end();
            let full = text(self.world.names().of_entry(entry));
            let aside = tag.width() + 4;
            if full.width() + aside + 6 <= place.width {
                cell = cell
                    .with(full.at(place.centre() - Point::new(aside / 2, 0)))
                    .with(tag);
            } else {
                cell.add(full.within(place.width - 2).unwrap_or_else(|| {
                    text(self.abbreviated(entry.to_string())).fit(place.width - 2)
                }));
            }
        }
        if slot == server.first_unchosen() {
            cell.add(
                Shape::pill(Rect::new(place.left, place.top - 3, place.width, 2))
                    .fill(Colour::Text),
            );
        }
        cell
    }
}
