//! Moving the quorums' members by pointer, touch and keyboard.

use super::members::Members;
use figure::quorums::Band;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Gesture {
    /// A pointer goes down on a band, at this x.
    Grab(Band, i32),
    /// It moves on to `x`, over columns of the given width.
    Drag {
        x: i32,
        column: i32,
    },
    Release,
    /// Puts an acceptor in or takes it out, unless the press was a drag.
    Tap(Band, u8),
    /// Moves the keyboard's cursor so many acceptors to the right.
    Step(i32),
    /// Puts the acceptor at the cursor in or takes it out.
    Swap(Band),
    Slide(Band, i32),
}

#[derive(Clone, Copy, Debug, Default)]
pub struct DragState {
    /// The band being dragged, and the pointer's x that matches where it is now.
    grip: Option<(Band, i32)>,
    /// Whether the click that ends this press ends a drag, and so is no tap.
    has_dragged: bool,
    /// The keyboard's column, from 0.
    column: u8,
}

impl DragState {
    pub fn is_holding(&self) -> bool {
        self.grip.is_some()
    }

    /// The acceptor that the keyboard is on.
    pub fn cursor(&self, members: &Members) -> u8 {
        (self.column + 1).min(members.acceptors())
    }

    pub fn apply(&mut self, gesture: Gesture, members: &mut Members) {
        match gesture {
            Gesture::Grab(band, x) => (self.grip, self.has_dragged) = (Some((band, x)), false),
            Gesture::Drag { x, column } => self.drag(x, column, members),
            Gesture::Release => self.grip = None,
            Gesture::Tap(..) if self.has_dragged => self.has_dragged = false,
            Gesture::Tap(band, acceptor) => {
                self.column = acceptor - 1;
                members.swap(band, acceptor);
            }
            Gesture::Step(step) => {
                self.column = (i32::from(self.cursor(members)) - 1 + step).max(0) as u8
            }
            Gesture::Swap(band) => members.swap(band, self.cursor(members)),
            Gesture::Slide(band, columns) => members.slide(band, columns),
        }
    }

    /// A band follows once the pointer is well past halfway to the next column, so it never jitters.
    fn drag(&mut self, x: i32, column: i32, members: &mut Members) {
        let Some((band, held_at)) = self.grip else {
            return;
        };
        let offset = x - held_at;
        let columns = (offset + offset.signum() * column * 2 / 5) / column;
        if columns != 0 {
            self.grip = Some((band, held_at + columns * column));
            self.has_dragged = true;
            members.slide(band, columns);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::Gesture::*;
    use super::*;
    use paxos::{BallotKind, Sizes};

    fn voters_after(gestures: &[Gesture]) -> Vec<u8> {
        let mut members = Members::farthest(Sizes::majority(5), BallotKind::Classic);
        let mut drag = DragState::default();
        for &gesture in gestures {
            drag.apply(gesture, &mut members);
        }
        members.arrangement.placement.chosen.numbers().collect()
    }

    #[test]
    fn a_drag_moves_by_columns_and_the_click_that_ends_it_is_no_tap() {
        let grab = Grab(Band::Chosen, 100);
        let tap = Tap(Band::Chosen, 5);
        let to = |x| Drag { x, column: 50 };
        assert_eq!(voters_after(&[grab, to(125), Release, tap]), [1, 2, 5]);
        assert_eq!(
            voters_after(&[grab, to(135), to(126), Release, tap]),
            [2, 3, 4]
        );
        assert_eq!(voters_after(&[grab, to(200), Release, to(100)]), [3, 4, 5]);
    }

    #[test]
    fn the_cursor_stops_at_both_ends() {
        let swap = Swap(Band::Chosen);
        assert_eq!(voters_after(&[Step(-1), swap]), [2, 3, 4]);
        assert_eq!(voters_after(&[Step(9), Step(1), Step(-1), swap]), [1, 2, 4]);
    }
}
