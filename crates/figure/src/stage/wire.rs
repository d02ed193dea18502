//! The way that a message takes: a curve from the hub, then a straight drop to the other node.

use super::layout::{Layout, votes};
use crate::scene::Point;
use paxos::{MessageKind, NodeId};
use sim::Envelope;

/// How much of the way is the curve, in percent.
const CURVE: i32 = 70;
const DROP_LENGTH: i32 = 42;

/// A wave fans out from a *hub* or gathers in one. Its tokens rest on the drops, so that each stands
/// right by the node that it is for or from.
#[derive(Clone, Copy)]
pub struct Wire {
    /// Between two nodes of the lower row, the wire first rises from here to the wave's label.
    stem: Option<Point>,
    /// A cubic curve.
    curve: [Point; 4],
    end: Point,
    is_outward: bool,
}

/// The node that broadcasts, or that gathers replies.
pub fn hub(envelope: &Envelope) -> NodeId {
    if is_outward(envelope) {
        envelope.from
    } else {
        envelope.to
    }
}

fn is_outward(envelope: &Envelope) -> bool {
    use MessageKind::*;
    let is_reply = matches!(
        envelope.message.kind(),
        Promise | Accepted | Reject | Behind
    );
    !votes(envelope.from) || votes(envelope.to) && !is_reply
}

impl Wire {
    /// `shift` moves the drop aside, to keep clear of other waves. `turn` is the height of the wave's
    /// label.
    pub fn new(envelope: &Envelope, layout: &Layout, shift: i32, turn: i32) -> Wire {
        let hub = hub(envelope);
        let is_outward = is_outward(envelope);
        let spoke = if is_outward {
            envelope.to
        } else {
            envelope.from
        };
        let (start, end) = (layout.port(hub), layout.port(spoke) + Point::new(shift, 0));
        let down = |point: Point, by: i32| point + Point::new(0, by);
        let knee = down(
            end,
            if layout.is_low(spoke) {
                -DROP_LENGTH
            } else {
                DROP_LENGTH
            },
        );
        let depth = knee.y - start.y;
        let (stem, curve) = match (layout.is_low(hub), layout.is_low(spoke)) {
            (false, true) => (
                None,
                [
                    start,
                    down(start, depth * 3 / 5),
                    down(knee, -depth / 2),
                    knee,
                ],
            ),
            (false, false) => (
                None,
                [
                    start,
                    down(start, depth * 2),
                    down(knee, depth * 2 / 3),
                    knee,
                ],
            ),
            (true, _) => {
                let foot = start + Point::new(layout.columns.inner() * 2 / 5, 0);
                let top = Point::new(foot.x, turn.min(knee.y - 8));
                let bend = Point::new((top.x + 3 * end.x) / 4, top.y);
                (Some(foot), [top, bend, Point::new(end.x, top.y), knee])
            }
        };
        Wire {
            stem,
            curve,
            end,
            is_outward,
        }
    }

    /// The point at a percentage of the way from the hub.
    pub fn at(&self, percent: i32) -> Point {
        let knee = self.curve[3];
        if percent >= CURVE {
            return knee + Point::new(0, (self.end.y - knee.y) * (percent - CURVE) / (100 - CURVE));
        }
        let t = percent;
        let u = CURVE - percent;
        let weights = [u * u * u, 3 * u * u * t, 3 * u * t * t, t * t * t].map(i64::from);
        let mix = |of: fn(&Point) -> i32| {
            let terms = self.curve.iter().zip(weights);
            let sum: i64 = terms
                .map(|(point, weight)| i64::from(of(point)) * weight)
                .sum();
            (sum / i64::from(CURVE.pow(3))) as i32
        };
        Point::new(mix(|point| point.x), mix(|point| point.y))
    }

    /// Which way the message moves at that point.
    pub fn heading(&self, percent: i32) -> Point {
        let ends = [
            self.at((percent - 6).max(0)),
            self.at((percent + 6).min(100)),
        ];
        if self.is_outward {
            ends[1] - ends[0]
        } else {
            ends[0] - ends[1]
        }
    }

    /// The receiver's end.
    pub fn tip(&self) -> Point {
        match self.is_outward {
            true => self.end,
            false => self.stem.unwrap_or(self.curve[0]),
        }
    }

    /// The way from the sender to a point of rest, and on from there to the receiver.
    pub fn legs(&self, rest: i32) -> [[Point; 4]; 2] {
        let bend = rest.min(CURVE);
        let mut near = match self.stem {
            Some(foot) => [foot, self.at(0), self.at(bend / 2), self.at(bend * 9 / 10)],
            None => [0, 25, 60, 90].map(|part| self.at(bend * part / 100)),
        };
        let mut far = [1, 2, 3, 4].map(|quarter| self.at(rest + (100 - rest) * quarter / 4));
        if self.is_outward {
            return [near, far];
        }
        near.reverse();
        far.reverse();
        [far, near]
    }

    pub fn path(&self) -> String {
        let [a, b, c, d] = self.curve;
        let start = match self.stem {
            Some(foot) => format!("M{} {}V{}", foot.x, foot.y, a.y),
            None => format!("M{} {}", a.x, a.y),
        };
        format!(
            "{start}C{} {} {} {} {} {}V{}",
            b.x, b.y, c.x, c.y, d.x, d.y, self.end.y
        )
    }
}
