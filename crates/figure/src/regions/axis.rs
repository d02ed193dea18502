//! An axis of milliseconds.

use crate::scene::{Colour, Group, Point, Shape, Text};
use crate::wording::regions::MILLIS;
use sim::Millis;
use sim::text::Lang;

pub const HEIGHT: i32 = 22;
const LEAST_TICK_GAP: i32 = 56;

pub struct Axis {
    left: i32,
    length: i32,
    last: Millis,
}

impl Axis {
    pub fn new(left: i32, right: i32, last: Millis) -> Axis {
        Axis {
            left,
            length: (right - left - 6).max(1),
            last: last.max(1),
        }
    }

    pub fn x(&self, time: Millis) -> i32 {
        self.left + (time.min(self.last) * self.length as Millis / self.last) as i32
    }

    /// Round numbers along the top, each with a rule down to `bottom`.
    pub fn draw(&self, bottom: i32, lang: Lang) -> Group {
        let mut steps =
            (0..8).flat_map(|power| [1, 2, 5].map(|unit| unit * Millis::pow(10, power)));
        let step =
            steps.find(|&step| step > self.last || self.x(step) - self.left >= LEAST_TICK_GAP);
        let mut axis = Group::new("").key("axis");
        for time in (0..=self.last).step_by(step.unwrap_or(self.last) as usize) {
            let x = self.x(time);
            let words = if time == 0 {
                MILLIS.fill(lang, &[&0])
            } else {
                time.to_string()
            };
            axis.add(
                Shape::line(Point::new(x, HEIGHT - 5), Point::new(x, bottom)).stroke(Colour::Line),
            );
            axis.add(Text::note(Point::new(x, 8), words));
        }
        axis
    }
}
