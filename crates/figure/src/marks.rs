//! What looks the same in every picture: a value, a quorum's band and a legend.

use crate::scene::{Colour, Group, Paint, Point, Rect, Scene, Shape, Text, text_width};

const CHIP_HEIGHT: i32 = 18;
const LEGEND_LINE: i32 = 18;

/// How far a value has come.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Standing {
    /// Tinted.
    Wanted,
    /// Outlined.
    Accepted,
    /// Solid.
    Chosen,
    /// Solid within a ring.
    Learned,
}

/// A value in its colour.
pub(crate) struct Chip {
    text: Text,
    colour: Colour,
    standing: Standing,
    pub width: i32,
}

impl Chip {
    pub fn new(value: &str, colour: Colour, standing: Standing, room: i32) -> Chip {
        let is_solid = matches!(standing, Standing::Chosen | Standing::Learned);
        let words_colour = if is_solid { Colour::Paper } else { colour };
        let text = Text::bold(Point::default(), 12, value, words_colour).fit(room - 4);
        Chip {
            width: (text.width() + 10).max(CHIP_HEIGHT).min(room.max(12)),
            text,
            colour,
            standing,
        }
    }

    pub fn bounds(&self, centre: Point) -> Rect {
        Rect::around(centre, self.width, CHIP_HEIGHT)
    }

    pub fn at(self, centre: Point) -> Group {
        let bounds = self.bounds(centre);
        let colour = self.colour;
        let body = Shape::pill(bounds);
        let mut chip = Group::new("chip");
        if self.standing == Standing::Learned {
            chip.add(Shape::pill(bounds.grown(3)).stroke(colour));
        }
        chip.with(match self.standing {
            Standing::Wanted => body.fill(colour.thin(14)),
            Standing::Accepted => body.fill(colour.thin(12)).stroke(colour).thickness(12),
            Standing::Chosen | Standing::Learned => body.fill(colour),
        })
        .with(self.text.at(centre - Point::new(0, 1)))
    }
}

/// The ring around a vote that a new ballot must follow.
pub(crate) fn halo(around: Rect) -> Shape {
    let ring = Shape::pill(around.grown(3)).class("reported");
    ring.fill(Colour::Gold.thin(25))
        .stroke(Colour::Gold)
        .thickness(20)
}

/// A column in which quorums meet.
pub(crate) fn overlap(column: Rect) -> Shape {
    let shape = Shape::pill(column).class("overlap");
    shape
        .fill(Colour::Gold.thin(22))
        .stroke(Colour::Gold)
        .thickness(15)
}

pub(crate) fn promise(centre: Point) -> Shape {
    let ring = Shape::circle(centre, 5).fill(Colour::Paper);
    ring.stroke(Colour::Muted).thickness(15)
}

/// An entry of a legend: its swatch, drawn around the origin in at most 16 pixels, and its meaning.
pub(crate) type Key<'a> = (Vec<Shape>, &'a str);

/// The keys in a row, or in as many rows as they need.
pub(crate) fn legend(width: i32, keys: Vec<Key>) -> Scene {
    let size = if width < 420 { 10 } else { 11 };
    let mut scene = Scene::new(width, LEGEND_LINE, "");
    let mut x = 0;
    for (swatch, meaning) in keys {
        let length = 19 + text_width(meaning, size, false);
        if x > 0 && x + length > width {
            x = 0;
            scene.height += LEGEND_LINE;
        }
        let mut key = Group::new("").at(Point::new(x + 8, scene.height - LEGEND_LINE / 2));
        swatch.into_iter().for_each(|shape| key.add(shape));
        scene.add(key.with(Text::new(Point::new(11, 0), size, meaning, Colour::Muted).start()));
        x += length + if width < 420 { 5 } else { 12 };
    }
    scene
}

/// A value's swatch in a legend.
pub(crate) fn swatch(standing: Standing) -> Vec<Shape> {
    let dot = |radius| Shape::circle(Point::default(), radius);
    match standing {
        Standing::Wanted => vec![dot(6).fill(Paint::WASH)],
        Standing::Accepted => vec![dot(6).fill(Colour::Muted.thin(20)).stroke(Colour::Muted)],
        Standing::Chosen => vec![dot(6).fill(Colour::Muted)],
        Standing::Learned => vec![dot(4).fill(Colour::Muted), dot(7).stroke(Colour::Muted)],
    }
}
