//! A fenced block of Markdown made ready at build time, where there is no page to ask.

use crate::boundary::Fence;
use crate::export::Order;
use crate::options::{Options, Part, Parts};
use crate::player::Player;
use crate::showcase::Showcase;
use crate::view::{Context, Memory, View};
use crate::wording::GIVE_RANGE;
use figure::scene::count_lines;
use figure::words::changed_rules;
use figure::{Picture, TooLarge, stage};
use sim::scenario::link;
use sim::text::Lang;
use sim::{Problem, Run};
use std::ops::Range;

const PICTURE_WIDTH: i32 = 680;
/// The picture of a longer run stops here, or it would outweigh the post.
const MOST_STEPS: usize = 400;

impl Fence {
    /// Fails on whatever the element would complain of, and on an `expect` that does not hold.
    /// `attributes` are `key=value` lines.
    pub fn new(text: &str, attributes: &str) -> Result<Fence, Problem> {
        if let Some(failure) = Run::parse(text)?.failures().first() {
            return Err(failure.clone());
        }
        let (mut options, problem) = Options::parse(attributes);
        let packed = options.scenario.insert(link::pack(text)).clone();
        let (mut showcase, storage) = (Showcase::default(), Memory::default());
        let mut cx = Context::new(&storage);
        showcase.open(&options, &mut cx);
        if let Some(problem) = problem.or(cx.notice.map(|notice| notice.text)) {
            return Err(problem);
        }

        // A stage with no step is at the start, where it tells a reader with no scripts nothing.
        let player = &showcase.player;
        let picture = match (player.picture, options.step) {
            (Picture::Stage, None) => Picture::Flow,
            (picture, _) => picture,
        };
        let (from, to) = (player.steps().start, player.steps().end);
        let order = Order::new(
            Some(picture),
            from..to.min(from + MOST_STEPS),
            PICTURE_WIDTH,
            &options,
        );
        let height = |column: Column| {
            column
                .height(player, options.hide, order.lang)
                .map_err(refusal)
        };
        let heights = [height(WIDE)?, height(NARROW)?];
        let files = order.of_run(player, false).transpose().map_err(refusal)?;
        let (svg, _) = files.and_then(|mut it| it.next()).unwrap_or_default();
        Ok(Fence {
            packed,
            svg,
            heights,
        })
    }
}

fn refusal(too_large: TooLarge) -> Problem {
    let Range { start, end } = too_large.fitting;
    Problem::worded(&|lang| GIVE_RANGE.fill(lang, &[&too_large.message(lang), &start, &end]))
}

/// The compact player as web/styles/40-player.css lays it out, in the narrowest column that a height
/// serves. web/tests/markdown.spec.js holds these to what a browser measures.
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
}

const WIDE: Column = Column {
    picture_width: 530,
    words_width: 518,
    caption: 42,
    banner: 52,
    legend: 42,
    transport: 58,
    around_narration: 15,
    lines: [(17, 24), (14, 19)],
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
};

const BANNER_LINE: i32 = 19;
/// In place of the transport.
const FOOT: i32 = 10;
/// The picture's box is never lower, and beyond the second a flow or a timeline scrolls.
const PICTURE_HEIGHTS: (i32, i32) = (300, 620);

impl Column {
    fn height(&self, player: &Player, hidden: Parts, lang: Lang) -> Result<i32, TooLarge> {
        let options = stage::Options::new(self.picture_width, lang);
        let wanted = (player.picture).height(&player.moment, player.steps(), &options)?;
        let picture = match player.picture {
            Picture::Stage => wanted.max(PICTURE_HEIGHTS.0),
            _ => wanted.clamp(PICTURE_HEIGHTS.0, PICTURE_HEIGHTS.1),
        };
        let longest = player.moment.reel.longest_narration(lang);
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
            (true, self.caption + picture),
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_picture_of_a_changed_rule_says_so() {
        let text = include_str!("../../../cases/variants/variant-is-marked.paxos");
        let svg = Fence::new(text, "lang=zh\nhide=narration").unwrap().svg;
        assert!(svg.contains(">不是 Paxos<") && svg.contains("提议者无视报告上来的投票<"));
    }

    #[test]
    fn a_flow_that_the_page_would_refuse_fails_the_build_and_names_a_range() {
        let text = "backoff none\ncrash A1 A2 A3\npropose P1 x\npropose P2 y\nrun 1400s";
        let problem = Fence::new(text, "picture=flow").err().unwrap().to_string();
        assert!(problem.contains("at most 100000 steps") && problem.contains("range=0-"));
        assert!(Fence::new(text, "picture=flow\nrange=500-900").is_ok());
    }
}
