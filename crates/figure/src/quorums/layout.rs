//! Where the parts of the quorum picture go.

use super::Arrangement;
use crate::scene::{Point, Rect};
use paxos::NodeSet;

/// From this width the bands' captions stand beside them; below it, above them.
const WIDE: i32 = 520;
pub(super) const CAPTION_WIDTH: i32 = 166;
const CAPTION_HEIGHT: i32 = 19;
const NAMES_HEIGHT: i32 = 20;
const FINDING_HEIGHT: i32 = 26;
const WIDEST_COLUMN: i32 = 104;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Layout {
    /// The width of an acceptor's column.
    pub column: i32,
    pub(super) width: i32,
    pub(super) height: i32,
    pub(super) is_wide: bool,
    /// Of an acceptor in a band.
    pub(super) radius: i32,
    /// Half the height of a band.
    pub(super) reach: i32,
    bands: usize,
    /// The first band with its caption, across all columns.
    first_row: Rect,
}

impl Layout {
    /// Without a height, it takes one that depends on the width alone, so that the sliders under the
    /// picture stay where they are.
    pub fn new(arrangement: &Arrangement, width: i32, height: Option<i32>) -> Layout {
        let count = i32::from(arrangement.sizes.acceptors);
        let bands = arrangement.bands().len();
        let is_wide = width >= WIDE;
        let (beside, usual_height) = if is_wide {
            (CAPTION_WIDTH, 260)
        } else {
            (0, 212)
        };
        let height = height.unwrap_or(usual_height);
        let column = ((width - beside - 2) / count).clamp(1, WIDEST_COLUMN);
        let top = if is_wide { NAMES_HEIGHT + 6 } else { 0 };
        let bottom = height - FINDING_HEIGHT - if is_wide { 0 } else { NAMES_HEIGHT - 2 };
        let row = (bottom - top) / bands as i32;
        let room = row - if is_wide { 10 } else { CAPTION_HEIGHT + 8 };
        let radius = (column * 2 / 5).min(room / 2 - 4).clamp(1, 19);
        let left = beside + (width - beside - column * count) / 2;
        Layout {
            column,
            width,
            height,
            is_wide,
            radius,
            reach: radius + 4,
            bands,
            first_row: Rect::new(left, top, column * count, row),
        }
    }

    /// All that answers to a finger on one band. The acceptors share its width equally.
    pub fn row(&self, band: usize) -> Rect {
        (self.first_row).moved(Point::new(0, self.first_row.height * band as i32))
    }

    pub(super) fn x(&self, acceptor: u8) -> i32 {
        self.first_row.left + self.column * (i32::from(acceptor) - 1) + self.column / 2
    }

    pub(super) fn y(&self, band: usize) -> i32 {
        self.row(band).centre().y + if self.is_wide { 0 } else { CAPTION_HEIGHT / 2 }
    }

    /// Where a caption stands above its band.
    pub(super) fn caption_y(&self, band: usize) -> i32 {
        self.y(band) - self.reach - 12
    }

    /// Above the bands, unless a caption is there.
    pub(super) fn names_y(&self) -> i32 {
        match self.is_wide {
            true => NAMES_HEIGHT / 2 + 5,
            false => self.y(self.bands - 1) + self.reach + NAMES_HEIGHT / 2,
        }
    }

    pub(super) fn finding_y(&self) -> i32 {
        self.bottom() + FINDING_HEIGHT / 2
    }

    /// The top and the height of each piece of a marked column, which breaks off for captions.
    pub(super) fn column_pieces(&self) -> Vec<(i32, i32)> {
        if self.is_wide {
            return vec![(1, self.bottom() - 1)];
        }
        let piece = |band| {
            let top = self.y(band) - self.reach - 3;
            let is_last = band + 1 == self.bands;
            (
                top,
                if is_last {
                    self.bottom() - top
                } else {
                    2 * self.reach + 6
                },
            )
        };
        (0..self.bands).map(piece).collect()
    }

    /// The left edge and the width of a shape that reaches `reach` past the outer acceptors' centres,
    /// as far as their columns allow.
    pub(super) fn span(&self, (first, last): (u8, u8), reach: i32) -> (i32, i32) {
        let reach = reach.min(self.column / 2);
        (
            self.x(first) - reach,
            self.x(last) - self.x(first) + 2 * reach,
        )
    }

    /// Of the columns.
    fn bottom(&self) -> i32 {
        match self.is_wide {
            true => self.height - FINDING_HEIGHT,
            false => self.names_y() + NAMES_HEIGHT / 2,
        }
    }
}

/// The first and last of each stretch of neighbours.
pub(super) fn stretches(acceptors: NodeSet) -> Vec<(u8, u8)> {
    let mut found: Vec<(u8, u8)> = Vec::new();
    for number in acceptors.numbers() {
        match found.last_mut() {
            Some((_, last)) if *last + 1 == number => *last = number,
            _ => found.push((number, number)),
        }
    }
    found
}

#[cfg(test)]
mod tests {
    use super::*;
    use paxos::{BallotKind, Sizes};

    fn layouts() -> Vec<(u8, Layout)> {
        let mut all = Vec::new();
        for (width, height) in [(286, 190), (341, 240), (519, 190), (520, 190), (820, 300)] {
            for kind in [BallotKind::Classic, BallotKind::Fast] {
                all.extend((1..=15).map(|count| {
                    let arrangement = Arrangement::farthest(Sizes::majority(count), kind);
                    (count, Layout::new(&arrangement, width, Some(height)))
                }));
            }
        }
        all
    }

    #[test]
    fn the_bands_fit_and_their_seats_stay_legible() {
        for (count, layout) in layouts() {
            let (left, width) = layout.span((1, count), layout.reach);
            assert!(left >= 0 && left + width <= layout.width, "{layout:?}");
            assert!(layout.y(layout.bands - 1) + layout.reach < layout.bottom());
            assert!(layout.radius >= 6 && 2 * layout.radius < layout.column);
        }
    }

    #[test]
    fn a_marked_column_keeps_clear_of_the_captions() {
        for (_, layout) in layouts().into_iter().filter(|(_, it)| !it.is_wide) {
            for y in (0..layout.bands).map(|band| layout.caption_y(band)) {
                for (top, height) in layout.column_pieces() {
                    assert!(y + 7 <= top || y - 7 >= top + height, "{layout:?}");
                }
            }
        }
    }

    #[test]
    fn neighbours_make_one_stretch() {
        let acceptors = NodeSet::from_iter([1, 2, 4, 14, 15]);
        assert_eq!(stretches(acceptors), [(1, 2), (4, 4), (14, 15)]);
    }
}
