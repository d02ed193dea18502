//! What keeps messages from getting through: partitions and cut links.

use super::Stage;
use crate::scene::{Colour, Group, Point, Shape};
use paxos::NodeId;

impl Stage<'_> {
    /// A wall between neighbours that a partition separates.
    pub(super) fn walls(&self) -> Group {
        let side = |id| self.world.network.side(id);
        let mut walls = Group::new("");
        for row in [&self.layout.cards, &self.layout.voters] {
            for pair in row.windows(2) {
                let [(left_id, left), (right_id, right)] = [pair[0], pair[1]];
                if left.top == right.top && side(left_id) != side(right_id) {
                    let x = (left.right() + right.left) / 2;
                    let wall = Shape::line(
                        Point::new(x, left.top - 4),
                        Point::new(x, left.bottom() + 4),
                    );
                    walls.add(
                        wall.class("wall")
                            .stroke(Colour::Bad)
                            .thickness(20)
                            .dashed(),
                    );
                }
            }
        }
        walls
    }

    /// A dashed line with a cross for each link that is down, and an arrowhead if only one way is.
    pub(super) fn cut_links(&self) -> Group {
        let cuts = self.world.network.cuts();
        let mut links = Group::new("");
        for &(from, to) in cuts {
            let both_ways = cuts.contains(&(to, from));
            if !both_ways || from < to {
                links.add(self.cut_link(from, to, both_ways));
            }
        }
        links
    }

    fn cut_link(&self, from: NodeId, to: NodeId, both_ways: bool) -> Group {
        let air = self.layout.air;
        let (start, end) = (self.layout.port(from), self.layout.port(to));
        // Within one row the link arches into the air, and the farther the higher.
        let rise = match start.y == end.y {
            true => (24 + (start.x - end.x).abs() / 8).min(air.height * 2 / 3),
            false => air.height / 2,
        };
        let inward =
            |port: Point| port + Point::new(0, if port.y == air.top { rise } else { -rise });
        let a = inward(start);
        let b = inward(end);
        let path = format!(
            "M{} {}C{} {} {} {} {} {}",
            start.x, start.y, a.x, a.y, b.x, b.y, end.x, end.y
        );
        let middle = Point::new(
            (start.x + end.x) / 2,
            (start.y + end.y + 3 * (a.y + b.y)) / 8,
        );
        let mut link = Group::new("cut-link").with(
            Shape::path(path)
                .stroke(Colour::Bad.thin(60))
                .thickness(14)
                .dashed(),
        );
        if !both_ways {
            link.add(Shape::arrowhead(end, end - b, 8).fill(Colour::Bad));
        }
        link.with(
            Shape::circle(middle, 8)
                .fill(Colour::Paper)
                .stroke(Colour::Bad),
        )
        .with(Shape::cross(middle, 3).stroke(Colour::Bad).thickness(16))
    }
}
