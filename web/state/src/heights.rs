//! The room that a figure reserves, for the element, the Embed dialog and the Markdown plugins.
//!
//! It is reckoned and not measured, since a plugin has no page, and an author's screen is not the
//! reader's. Controls count at their size on a touch screen, which is the larger.

use crate::boundary::Heights;
use crate::options::{Part, Parts, ViewName};
use crate::player::Player;
use figure::scene::count_lines;
use figure::words::changed_rules;
use figure::{Picture, TooLarge, stage};
use sim::text::Lang;

/// For an element with no `height`.
pub fn usual(view: ViewName) -> Heights {
    let (wide, narrow) = match view {
        ViewName::Player | ViewName::Regions | ViewName::Rules => (600, 620),
        ViewName::Quorums => (560, 620),
        ViewName::Learn | ViewName::Playground => (760, 780),
    };
    Heights { wide, narrow }
}

pub(crate) fn of_player(
    player: &Player,
    picture: Picture,
    hidden: Parts,
    lang: Lang,
) -> Result<Heights, TooLarge> {
    Ok(Heights {
        wide: WIDE.player_height(player, picture, hidden, lang)?,
        narrow: NARROW.player_height(player, picture, hidden, lang)?,
    })
}

/// For Regions and Rules. `picture_height` takes the picture's width.
pub(crate) fn of_deployment(picture_height: &dyn Fn(i32) -> i32) -> Heights {
    let height = |column: &Column| {
        let needed = picture_height(column.deployment_width) + column.around_deployment;
        needed.max(LEAST_FOR_DEPLOYMENT)
    };
    Heights {
        wide: height(&WIDE),
        narrow: height(&NARROW),
    }
}

/// The figures as web/styles lays them out, in the narrowest column that a height serves.
/// web/tests/heights.spec.js holds these to what a browser measures.
struct Column {
    picture_width: i32,
    words_width: i32,
    /// With the card's border.
    caption: i32,
    banner: i32,
    legend: i32,
    transport: i32,
    around_narration: i32,
    /// The font size and the height of a line: of the story, and of the detail under it.
    lines: [(i32, i32); 2],
    /// The width of the picture of Regions or Rules.
    deployment_width: i32,
    /// The most that their sentence and controls take.
    around_deployment: i32,
}

const WIDE: Column = Column {
    picture_width: 530,
    words_width: 518,
    caption: 54,
    banner: 52,
    legend: 52,
    transport: 62,
    around_narration: 15,
    lines: [(17, 24), (14, 19)],
    deployment_width: 518,
    around_deployment: 344,
};

const NARROW: Column = Column {
    picture_width: 306,
    words_width: 294,
    caption: 54,
    banner: 71,
    legend: 44,
    transport: 50,
    around_narration: 9,
    lines: [(15, 20), (13, 17)],
    deployment_width: 298,
    around_deployment: 400,
};

const BANNER_LINE: i32 = 19;
/// In place of the transport.
const FOOT: i32 = 10;
/// The picture's box is never lower, and beyond the second a flow or a timeline scrolls.
const PICTURE_HEIGHTS: (i32, i32) = (300, 620);
/// An attack may take the place of the picture.
const LEAST_FOR_DEPLOYMENT: i32 = 620;

impl Column {
    fn player_height(
        &self,
        player: &Player,
        picture: Picture,
        hidden: Parts,
        lang: Lang,
    ) -> Result<i32, TooLarge> {
        let options = stage::Options::new(self.picture_width, lang);
        let wanted = picture.height(&player.snapshot, player.steps(), &options)?;
        let picture_height = match picture {
            Picture::Stage => wanted.max(PICTURE_HEIGHTS.0),
            _ => wanted.clamp(PICTURE_HEIGHTS.0, PICTURE_HEIGHTS.1),
        };
        let longest = player.snapshot.indexed.longest_narration(lang);
        let lines = longest.iter().zip(self.lines);
        let words =
            lines.map(|(words, (size, pitch))| pitch * count_lines(words, size, self.words_width));
        let variants = player.settings().variants;
        // The banner has room for the longest single rule.
        let banner = match variants.iter().count() {
            0 | 1 => self.banner,
            _ => {
                self.banner
                    + BANNER_LINE
                        * count_lines(&changed_rules(variants, lang), 14, self.words_width)
            }
        };
        let shows = |part| !hidden.contains(part);
        let rows = [
            (true, self.caption + picture_height),
            (!variants.is_empty(), banner),
            (shows(Part::Legend) || shows(Part::Controls), self.legend),
            (
                shows(Part::Narration),
                self.around_narration + words.sum::<i32>(),
            ),
            (shows(Part::Controls), self.transport),
            (!shows(Part::Controls), FOOT),
        ];
        Ok(rows.iter().filter(|row| row.0).map(|row| row.1).sum())
    }
}
