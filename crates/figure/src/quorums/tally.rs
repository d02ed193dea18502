//! What a recovering coordinator can tell of one value, from the votes in the quorum picture.

use super::Arrangement;
use super::arrangement::RIVAL;
use crate::scene::{Colour, Paint, Point, Scene, Shape};
use std::ops::Range;

const HEIGHT: i32 = 22;
const GAP: i32 = 3;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Tally {
    pub value: &'static str,
    pub colour: Colour,
    pub heard: u8,
    pub unheard: u8,
    /// The size of a fast quorum.
    pub needed: u8,
    acceptors: u8,
}

impl Tally {
    /// For the chosen value, and for its rival.
    pub fn both(arrangement: &Arrangement) -> [Tally; 2] {
        let sizes = arrangement.sizes;
        let hearing = arrangement.placement.hearing(sizes.acceptors);
        let votes = [
            (arrangement.chosen(), hearing.for_chosen),
            (RIVAL, hearing.for_rival),
        ];
        votes.map(|((value, colour), heard)| Tally {
            value,
            colour,
            heard,
            unheard: hearing.unheard,
            needed: sizes.fast,
            acceptors: sizes.acceptors,
        })
    }

    /// Whether the value could have been chosen, for all that the coordinator knows.
    pub fn is_possible(self) -> bool {
        self.heard + self.unheard >= self.needed
    }

    /// A cell for each acceptor, and a line where the votes would be enough.
    pub fn draw(self, width: i32) -> Scene {
        let edge = |cell: u8| 1 + (width - 1) * i32::from(cell) / i32::from(self.acceptors);
        let cells = |range: Range<u8>| {
            let cell = |cell| rounded(edge(cell), edge(cell + 1) - edge(cell) - GAP);
            Shape::path(range.map(cell).collect())
        };
        let most = self.heard + self.unheard;
        let line = edge(self.needed) - GAP / 2;
        let mut scene = Scene::new(width, HEIGHT, "");
        scene.add(cells(0..self.heard).fill(self.colour));
        scene.add(
            cells(self.heard..most)
                .fill(self.colour.thin(12))
                .stroke(self.colour)
                .dashed(),
        );
        scene.add(cells(most..self.acceptors).fill(Paint::WASH));
        let line = Shape::line(Point::new(line, 0), Point::new(line, HEIGHT));
        scene.add(line.stroke(Colour::Text).thickness(20));
        scene
    }
}

/// The outline of one cell, as path data.
fn rounded(left: i32, width: i32) -> String {
    let start = left + 3;
    let straight = (width - 6).max(0);
    format!("M{start} 4h{straight}q3 0 3 3v8q0 3-3 3H{start}q-3 0-3-3V7q0-3 3-3z")
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::scene::Theme;
    use paxos::{BallotKind, Sizes};

    fn tallies(fast: u8) -> [Tally; 2] {
        let sizes = Sizes::new(5, None, None, Some(fast));
        Tally::both(&Arrangement::farthest(sizes, BallotKind::Fast))
    }

    #[test]
    fn the_rival_is_ruled_out_only_by_a_large_enough_fast_quorum() {
        assert_eq!(tallies(4).map(Tally::is_possible), [true, false]);
        assert_eq!(tallies(3).map(Tally::is_possible), [true, true]);
    }

    #[test]
    fn a_bar_has_cells_for_votes_heard_unheard_and_lost() {
        let svg = tallies(4)[1].draw(240).to_svg(Theme::Light);
        let paths = svg.split("<path d=\"").skip(1);
        let cells = paths.map(|path| path.split('"').next().unwrap().matches('z').count());
        assert_eq!(Vec::from_iter(cells), [1, 2, 2, 0]);
    }
}
