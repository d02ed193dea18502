//! Where each node's lifeline runs, and the names above them.

use super::rows::State;
use crate::IndexedRun;
use crate::scene::{Colour, Group, Paint, Point, Rect, Scene, Shape, Subject, Text, text_width};
use paxos::{NodeId, Role};
use sim::Event;

const NAME_SIZE: i32 = 12;
const NAME_PITCH: i32 = 17;
const WIDEST_PITCH: i32 = 130;

pub struct Lifelines {
    pub nodes: Vec<NodeId>,
    names: Vec<String>,
    xs: Vec<i32>,
    width: i32,
}

impl Lifelines {
    /// For the acceptors or servers, and every other node that takes part.
    pub fn new(indexed: &IndexedRun, width: i32) -> Lifelines {
        let run = indexed.run();
        let takes_part = |id: NodeId, event: &Event| {
            event.node() == Some(id) || event.sent.iter().any(|envelope| envelope.to == id)
        };
        let mut nodes = indexed.nodes();
        nodes.retain(|&id| {
            matches!(id.role, Role::Acceptor | Role::Server)
                || indexed.names().listed(id.role) > 0
                || run.events().iter().any(|event| takes_part(id, event))
        });
        let names = Vec::from_iter(nodes.iter().map(|&id| indexed.name(id)));
        let half = |name: &String| text_width(name, NAME_SIZE, true) / 2 + 6;
        let margin = |name: Option<&String>| name.map_or(0, half).clamp(14, (width / 6).max(14));
        let (left, right) = (margin(names.first()), margin(names.last()));
        let gaps = nodes.len() as i32 - 1;
        let span = (width - left - right).min(gaps * WIDEST_PITCH);
        let first = left + (width - left - right - span) / 2;
        let xs = (0..=gaps).map(|index| first + span * index / gaps.max(1));
        Lifelines {
            nodes,
            names,
            xs: xs.collect(),
            width,
        }
    }

    pub fn x(&self, id: NodeId) -> i32 {
        self.xs[self.nodes.iter().position(|&it| it == id).unwrap_or(0)]
    }

    /// Names that have no room side by side stand on several levels.
    pub fn heading(&self, label: &str) -> Scene {
        let mut levels: Vec<i32> = Vec::new();
        let mut placed = Vec::new();
        for (name, &x) in self.names.iter().zip(&self.xs) {
            let text = Text::bold(Point::default(), NAME_SIZE, name, Colour::Text).fit(self.width);
            let left = (x - text.width() / 2).min(self.width - text.width()).max(0);
            let free = levels.iter().position(|&right| right + 4 <= left);
            let level = free.unwrap_or(levels.len());
            levels.resize(levels.len().max(level + 1), 0);
            levels[level] = left + text.width();
            placed.push((text, left, 12 + level as i32 * NAME_PITCH));
        }
        let mut scene = Scene::new(self.width, levels.len() as i32 * NAME_PITCH + 9, label);
        for (&(_, _, y), &x) in placed.iter().zip(&self.xs) {
            let stem = Shape::line(Point::new(x, y + 9), Point::new(x, scene.height));
            scene.add(stem.stroke(LINE));
        }
        for ((text, left, y), &id) in placed.into_iter().zip(&self.nodes) {
            let backing = Shape::rect(Rect::new(left, y - 7, text.width(), 14), 0);
            let centre = Point::new(left + text.width() / 2, y);
            let name = Group::new("").about(Subject::Node(id));
            scene.add(name.with(backing.fill(Colour::Paper)).with(text.at(centre)));
        }
        scene
    }

    /// Their stretch in one row: dashed where a node is down, with walls where the network is split.
    pub fn stretch(&self, states: &[State], top: i32, bottom: i32) -> Vec<Shape> {
        let mut paths = [String::new(), String::new(), String::new()];
        let mut add = |path: usize, x: i32| paths[path] += &format!("M{x} {top}V{bottom}");
        for (index, state) in states.iter().enumerate() {
            add(usize::from(!state.is_up), self.xs[index]);
            if index > 0 && states[index - 1].side != state.side {
                add(2, (self.xs[index - 1] + self.xs[index]) / 2);
            }
        }
        let looks = [
            (LINE, 10),
            (Colour::Bad.thin(55), 10),
            (Colour::Bad.thin(22), 50),
        ];
        let drawn = paths.into_iter().enumerate().filter(|it| !it.1.is_empty());
        let shape = |(index, path): (usize, String)| {
            let (paint, thickness) = looks[index];
            let line = Shape::path(path).stroke(paint).thickness(thickness);
            line.dashed_if(index == 1)
        };
        drawn.map(shape).collect()
    }
}

const LINE: Paint = Colour::Text.thin(22);
