//! The stage: a run at one position.
//!
//! From the top: a strip that names the ballot and its phase; proposers, clients and learners; the
//! air, in which messages move in waves; the acceptors or servers, as columns; and under those the
//! ballots or the log, in rows. It is laid out for the whole run, so nothing moves as the run plays.

mod acceptors;
mod air;
mod ballots;
mod barriers;
mod cards;
mod delays;
mod labels;
mod layout;
mod ledger;
pub mod log;
mod meeting;
mod names;
mod servers;
mod strip;
mod tokens;
mod traffic;
mod wire;

pub use delays::delays_to_learn;
pub use servers::server_role;

use crate::Snapshot;
use crate::marks::{self, Standing};
use crate::scene::{Colour, Group, Paint, Point, Rect, Scene, Shape, Subject};
use crate::wording::stage::*;
use crate::words::Narrator;
use layout::Layout;
use paxos::{NodeId, Protocol};
use sim::text::Lang;
use sim::{ViolationKind, World};
use traffic::Traffic;

#[derive(Clone, Debug, PartialEq)]
pub struct Options {
    pub width: i32,
    /// The height that there is, if it is fixed. Otherwise the stage takes what it needs.
    pub height: Option<i32>,
    pub lang: Lang,
    /// Nodes and messages are controls.
    pub is_hands_on: bool,
    pub picked: Vec<Subject>,
    pub shows: Shows,
}

/// What a picture may leave out.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Shows {
    /// Off for a reader who has not met phase 1 yet.
    pub phase1: bool,
    /// Off for a reader who has met the steps of a ballot, but not its phases.
    pub phase_names: bool,
    /// Off for a reader who has not met ballot numbers. A row then bears its proposer's name.
    pub ballots: bool,
    /// The slots that a leader may have in flight.
    pub window: bool,
    pub heartbeats: bool,
    /// Delayed messages that never arrive in this run.
    pub leftovers: bool,
    /// The messages that the last beat lost.
    pub losses: bool,
    /// Which messages land next, which come too late, and which reported vote will be followed. Off
    /// where the reader is to predict or decide that: then all that are in flight look alike.
    pub future: bool,
    /// In a file, the words under the picture.
    pub narration: bool,
    /// In a file.
    pub legend: bool,
}

impl Default for Shows {
    fn default() -> Shows {
        Shows {
            phase1: true,
            phase_names: true,
            ballots: true,
            window: true,
            heartbeats: true,
            leftovers: true,
            losses: true,
            future: true,
            narration: true,
            legend: true,
        }
    }
}

impl Options {
    pub fn new(width: i32, lang: Lang) -> Options {
        Options {
            width,
            height: None,
            lang,
            is_hands_on: false,
            picked: Vec::new(),
            shows: Shows::default(),
        }
    }
}

/// What every part of the stage is drawn from.
struct Stage<'a> {
    snapshot: &'a Snapshot,
    world: &'a World,
    narrator: Narrator<'a>,
    options: &'a Options,
    layout: Layout,
}

/// The whole stage. In Multi-Paxos it ends with the latest slots of the log.
pub fn draw(snapshot: &Snapshot, options: &Options) -> Scene {
    let mut scene = draw_without_log(snapshot, options);
    if snapshot.world.config.protocol.has_log() {
        scene.append(log::latest(snapshot, options));
    }
    scene
}

/// For a page, which puts the [`log`] under it in a box that scrolls.
pub fn draw_without_log(snapshot: &Snapshot, options: &Options) -> Scene {
    let stage = Stage::new(snapshot, options);
    let layout = &stage.layout;
    let traffic = Traffic::of(snapshot, options);
    let mut scene = Scene::new(options.width, layout.rows_top, stage.narrator.word(PICTURE));
    scene.add(stage.strip(&traffic));
    scene.add(stage.cut_links());
    stage.air(&traffic, &mut scene);
    scene.add(stage.cards());
    if stage.is_multi() {
        scene.add(stage.servers());
    } else {
        scene.add(stage.acceptors());
        scene.add(stage.decision(&traffic));
        scene.height += layout.rows_height;
    }
    scene.add(stage.key_to_names());
    scene.add(stage.walls());
    scene
}

pub fn legend(protocol: Protocol, width: i32, lang: Lang, shows: Shows) -> Scene {
    let origin = Point::default();
    let delayed = (vec![tokens::parked_dot(Colour::Muted)], DELAYED.get(lang));
    if protocol.has_log() {
        let mut keys = log::keys(lang);
        keys.pop_if(|_| !shows.window);
        return marks::legend(width, keys);
    }
    let overlap = if width < 560 { OVERLAP } else { IN_BOTH };
    let mut keys = vec![
        (vec![marks::promise(origin)], PROMISED.get(lang)),
        (marks::swatch(Standing::Accepted), ACCEPTED.get(lang)),
        (marks::swatch(Standing::Chosen), CHOSEN.get(lang)),
        (marks::swatch(Standing::Learned), LEARNED.get(lang)),
        delayed,
        (
            vec![marks::overlap(Rect::around(origin, 10, 15)).class("")],
            overlap.get(lang),
        ),
    ];
    if !shows.phase1 {
        keys.pop();
        keys.remove(0);
    }
    marks::legend(width, keys)
}

impl<'a> Stage<'a> {
    fn new(snapshot: &'a Snapshot, options: &'a Options) -> Stage<'a> {
        Stage {
            snapshot,
            world: &snapshot.world,
            narrator: snapshot.narrator(options.lang),
            options,
            layout: Layout::new(&snapshot.indexed, options),
        }
    }

    fn is_multi(&self) -> bool {
        self.world.config.protocol.has_log()
    }

    fn is_down(&self, id: NodeId) -> bool {
        self.world.host(id).is_some_and(|host| !host.is_up)
    }

    /// It joins later, and was not declared.
    fn is_absent(&self, id: NodeId) -> bool {
        self.world.host(id).is_none()
            && !(1..=self.world.names().listed(id.role)).contains(&id.number)
    }

    fn colour(&self, value: &str) -> Colour {
        self.snapshot.indexed.colour_or_grey(value)
    }

    /// A node's group, with its body. `accent` colours one that leads or knows the outcome.
    fn node(&self, id: NodeId, body: Shape, accent: Option<Colour>) -> Group {
        let is_absent = self.is_absent(id);
        let is_down = self.is_down(id);
        let is_cut_off = self.world.network.side(id) != 0;
        let is_picked = self.options.picked.contains(&Subject::Node(id));
        let is_here = |node: NodeId| self.snapshot.indexed.machine(node) == id;
        let mut violations = self.world.observer.violations.iter();
        let is_blamed =
            violations.any(|it| is_here(it.node) && it.kind != ViolationKind::Agreement);
        let mut recent = self.snapshot.recent_events().iter();
        let has_acted = recent.any(|event| event.node().is_some_and(is_here) && !event.is_quiet());

        let body = body.class("body").dashed_if(is_down || is_absent);
        let body = body.fill(match accent {
            _ if is_picked => Colour::Accent.thin(14),
            _ if is_down || is_absent => Colour::Paper.thin(0),
            _ if is_cut_off => Colour::Bad.thin(9),
            Some(colour) => colour.thin(9),
            None => Paint::WASH,
        });
        let body = match accent {
            _ if is_picked => body.stroke(Colour::Accent).thickness(25),
            _ if is_blamed => body.stroke(Colour::Bad).thickness(25),
            _ if is_down => body.stroke(Colour::Bad),
            Some(colour) => body
                .stroke(colour)
                .thickness(if has_acted { 18 } else { 10 }),
            None if has_acted => body.stroke(Colour::Text.thin(70)).thickness(14),
            None => body.stroke(Colour::Text.thin(22)),
        };
        Group {
            control: (self.options.is_hands_on).then(|| self.snapshot.indexed.name(id)),
            is_picked,
            ..Group::new("node")
        }
        .key(id)
        .about(Subject::Node(id))
        .class_if(is_down, "down")
        .class_if(is_cut_off, "cut-off")
        .with(body)
    }
}
