//! The strip above the nodes: which ballot this is, and which of its steps.

use super::Stage;
use super::layout::STRIP_HEIGHT;
use super::traffic::Traffic;
use crate::Landmark;
use crate::scene::{Colour, Group, Point, Rect, Shape, Text};
use crate::waves::Wave;
use crate::wording::stage::*;
use paxos::MessageKind::{self, *};
use paxos::{Ballot, BallotKind, Role, multi};
use sim::text::Text as Phrase;
use sim::{BallotRecord, Op};

const MIDDLE: i32 = STRIP_HEIGHT / 2 - 1;

type Phase = (&'static Phrase, &'static [MessageKind]);

impl Stage<'_> {
    pub(super) fn strip(&self, traffic: &Traffic) -> Group {
        let mut strip = Group::new("strip");
        if !self.options.shows.phase1 {
            return strip;
        }
        let note = |words: String| {
            let centre = Point::new(self.options.width / 2, MIDDLE);
            Group::new("strip")
                .with(Text::new(centre, 12, words, Colour::Muted).fit(self.options.width))
        };
        let Some((ballot, wave)) = self.focus(traffic) else {
            return note(self.narrator.say(NO_BALLOT, &[]));
        };
        // Between waves, the last ballot says nothing of a log that has no leader, or several.
        if wave.is_none() && self.is_multi() {
            match self.leaders() {
                0 => return note(self.narrator.say(NO_LEADER_NOW, &[])),
                1 => {}
                count => return note(self.narrator.say(SEVERAL_LEADERS, &[&count])),
            }
        }
        let slot = wave.as_ref().and_then(|wave| wave.slot);
        let record = self.record(ballot, slot);
        let is_fast = record.is_some_and(|record| record.kind == BallotKind::Fast);
        let phases = phases(ballot, is_fast);
        let step = self.step(ballot, record, wave, &phases);

        let number = self.snapshot.indexed.ballot(ballot);
        let mut name = self
            .narrator
            .say(if is_fast { FAST_BALLOT } else { BALLOT }, &[&number]);
        name.extend(slot.map(|slot| format!(" · #{slot}")));
        let present: Vec<Phase> = phases
            .iter()
            .copied()
            .filter(|(_, steps)| steps.contains(&step))
            .collect();
        let steps = [step];
        let alone = Vec::from_iter(present.iter().map(|&(phase, _)| (phase, &steps[..])));
        let forms = [
            (&name, &phases[..]),
            (&name, &present),
            (&name, &alone),
            (&number, &alone),
            (&name, &[]),
        ];
        for (name, phases) in forms {
            let (row, width) = self.strip_row(name, phases, step);
            strip = row.at(Point::new((self.options.width - width) / 2, 0));
            if width <= self.options.width {
                break;
            }
        }
        strip
    }

    /// The step of the wave, where that is one of the ballot's, or else the step that it has reached.
    fn step(
        &self,
        ballot: Ballot,
        record: Option<&BallotRecord>,
        wave: Option<Wave>,
        phases: &[Phase],
    ) -> MessageKind {
        let mut steps = phases.iter().flat_map(|(_, steps)| steps.iter().copied());
        let is_asking = record.is_some_and(|it| it.votes.is_empty() && it.phase1_quorum.is_none());
        // A client may send before the ballot is open.
        let moving = (wave.map(|wave| wave.kind))
            .filter(|&kind| steps.clone().any(|it| it == kind) && !(kind == Request && is_asking));
        let is_timed = self.is_timed_decree();
        let reached = match record {
            Some(record) if is_asking && is_timed && !record.promised.is_empty() => Promise,
            _ if is_asking => Prepare,
            Some(record) if record.votes.is_empty() => match record.kind {
                BallotKind::Fast => Any,
                _ if ballot.recovery || is_timed => Accept,
                _ => Promise,
            },
            _ => self.last_step_in_log(ballot).unwrap_or(Accepted),
        };
        // In timed play the waves overlap, and a straggler does not turn the ballot back.
        let furthest = steps.rfind(|&it| it == reached || Some(it) == moving);
        (furthest.filter(|_| is_timed).or(moving)).unwrap_or(reached)
    }

    fn is_timed_decree(&self) -> bool {
        let mut events =
            (self.snapshot.recent_events().iter()).chain(self.snapshot.coming_events());
        !self.is_multi() && events.any(|event| matches!(event.op, Op::Arrive(_)))
    }

    /// Whether a ballot never chooses, as far as the run goes and may be given away.
    fn is_doomed(&self, ballot: Ballot) -> bool {
        let record = self.snapshot.run().last_world().observer.ledger.get(ballot);
        let chooses = |record: &BallotRecord| record.votes.iter().any(|it| it.chosen_by.is_some());
        self.options.shows.future && !record.is_some_and(chooses)
    }

    /// The ballot that the eye is on, with the wave that is moving in it or has just landed.
    pub(super) fn focus(&self, traffic: &Traffic) -> Option<(Ballot, Option<Wave>)> {
        let landmarks = self.snapshot.indexed.landmarks();
        let passed =
            &landmarks[..landmarks.partition_point(|(at, _)| *at <= self.snapshot.position())];
        let latest = passed
            .iter()
            .rev()
            .find_map(|(_, landmark)| match landmark {
                Landmark::Began(ballot) => Some(*ballot),
                _ => None,
            });
        let landed = self.snapshot.recent_events().iter().rev();
        let landed = landed.filter_map(|event| Some(Wave::of(&event.landed()?.message)));
        // A straggler from an old ballot does not take the eye from the present one.
        let is_overtaken =
            |ballot| Some(ballot) < latest && self.is_timed_decree() && self.is_doomed(ballot);
        let moving = (traffic.waves.iter())
            .filter(|moving| !moving.is_late && !moving.is_remnant)
            .filter(|moving| !moving.wave.ballot.is_some_and(is_overtaken));
        let mut waves = moving
            .map(|moving| moving.wave.clone())
            .chain(landed.filter(|wave| wave.ballot >= latest));
        let wave = waves.find(|wave| {
            wave.kind != Reject
                && (wave.ballot.is_some() || wave.kind == Request && !self.is_multi())
        });
        Some((wave.as_ref().and_then(|wave| wave.ballot).or(latest)?, wave))
    }

    fn leaders(&self) -> usize {
        let voters = self.layout.voters.iter().map(|&(id, _)| id);
        let servers =
            (voters.filter(|&id| !self.is_down(id))).filter_map(|id| self.world.server(id));
        servers.filter(|it| it.memory.leader.is_some()).count()
    }

    fn record(&self, ballot: Ballot, slot: Option<u32>) -> Option<&BallotRecord> {
        let observer = &self.world.observer;
        match slot {
            Some(slot) => observer.log.slot(slot)?.ledger.get(ballot),
            None => observer.ledger.get(ballot),
        }
    }

    /// Between waves, a leader is either still in phase 1 or past it for good.
    fn last_step_in_log(&self, ballot: Ballot) -> Option<MessageKind> {
        let leader = self
            .world
            .server(Role::Server.node(ballot.id))?
            .memory
            .leader
            .as_ref();
        let leader = leader.filter(|leader| leader.ballot == ballot)?;
        let log = &self.world.observer.log;
        let has_votes = log
            .slot(log.last())
            .and_then(|slot| slot.ledger.get(ballot))
            .is_some_and(|record| !record.votes.is_empty());
        Some(match leader.stage {
            multi::Stage::Asking { .. } => Prepare,
            _ if has_votes => Accepted,
            _ => Accept,
        })
    }

    fn strip_row(
        &self,
        name: &str,
        phases: &[(&Phrase, &[MessageKind])],
        present: MessageKind,
    ) -> (Group, i32) {
        let mut row = Group::new("strip");
        let mut x = 0;
        let mut put = |row: &mut Group, text: Text, margin: i32, pill: Option<Colour>| {
            let place = Rect::new(x, MIDDLE - 10, text.width() + 2 * margin, 20);
            if let Some(colour) = pill {
                row.add(Shape::pill(place).fill(colour.thin(13)));
            }
            row.add(text.at(place.centre()));
            x = place.right();
        };
        let origin = Point::default();
        put(
            &mut row,
            Text::bold(origin, 12, name, Colour::Text),
            2,
            None,
        );
        let mut is_done = true;
        for (phase, steps) in phases {
            let is_present = steps.contains(&present);
            let heading = Text::bold(
                origin,
                11,
                self.narrator.word(phase),
                if is_present {
                    Colour::Accent
                } else {
                    Colour::Muted
                },
            );
            if self.options.shows.phase_names {
                put(
                    &mut row,
                    heading,
                    if phases.len() > 1 { 9 } else { 6 },
                    None,
                );
            }
            for &step in *steps {
                is_done &= step != present;
                match step {
                    _ if step == present => put(
                        &mut row,
                        Text::bold(origin, 11, step.name(), Colour::Accent),
                        7,
                        Some(Colour::Accent),
                    ),
                    _ if is_done => put(&mut row, Text::note(origin, format!("✓{step}")), 3, None),
                    _ => put(&mut row, Text::note(origin, step.name()), 5, None),
                }
            }
        }
        (row, x)
    }
}

fn phases(ballot: Ballot, is_fast: bool) -> Vec<Phase> {
    let first: Phase = (PHASE1, &[Prepare, Promise]);
    match (ballot.recovery, is_fast) {
        (true, true) => vec![(RECOVERY, &[Accepted])],
        (true, false) => vec![(RECOVERY, &[Accept, Accepted])],
        (false, true) => vec![first, (PHASE2, &[Any, Request, Accepted])],
        (false, false) => vec![first, (PHASE2, &[Accept, Accepted])],
    }
}

#[cfg(test)]
mod tests {
    use crate::IndexedRun;
    use crate::stage::{Options, draw};
    use paxos::MessageKind;
    use sim::Run;
    use sim::text::Lang;

    /// At each stop of a timed run, the ballot that the strip names and how many steps it ticks.
    fn strips(settings: &str, seed: u32, steps: &str) -> Vec<(String, usize)> {
        let text = format!("{settings}\nseed {seed}\nnetwork delay 5-80ms\n{steps}\nrun 200ms");
        let indexed = IndexedRun::new(Run::parse(&text).unwrap());
        let strip = |stop| {
            let words = draw(&indexed.at(stop), &Options::new(800, Lang::En)).words();
            let ticks = words
                .iter()
                .filter_map(|it| MessageKind::from_name(it.strip_prefix('✓')?));
            (words[0].clone(), ticks.count())
        };
        indexed.stops().map(strip).collect()
    }

    #[test]
    fn a_timed_ballot_never_goes_back_a_step() {
        for seed in 1..20 {
            let strips = strips("acceptors 5", seed, "propose P1 x");
            assert!(strips.is_sorted_by_key(|it| it.1), "{seed}: {strips:?}");
            assert_eq!(strips.last().unwrap().1, 3);
        }
    }

    #[test]
    fn an_overtaken_ballot_does_not_take_the_strip_back() {
        let mut names = strips("acceptors 5", 3, "propose P1 x\npropose P2 y");
        names.dedup_by_key(|it| it.0.clone());
        let names = Vec::from_iter(names.iter().map(|it| &*it.0));
        assert_eq!(names, ["No ballot yet", "Ballot 1.1", "Ballot 1.2"]);
    }

    #[test]
    fn an_early_request_ticks_no_step() {
        let strips = strips("protocol fast\nacceptors 4", 3, "open P1\nsubmit C1 x");
        assert_eq!(strips[3], ("Fast ballot 1.1".to_owned(), 0));
    }
}
