//! What a reader must be told about the round trips: which are unknown, and which are rounded.

use super::site_name;
use crate::scene::{Colour, Point, Scene, Span, Text, wrap};
use crate::wording::regions::*;
use sim::Millis;
use sim::scenario::Sites;
use sim::text::{Lang, join};

const MOST_NAMED: usize = 4;
const LINE: i32 = 16;

pub fn pair_name(sites: &Sites, ends: [usize; 2], lang: Lang) -> String {
    let names = ends.map(|site| site_name(&sites.list[site].name, lang));
    join(names, " – ")
}

/// What an odd round trip counts as.
pub fn rounding(millis: Millis, lang: Lang) -> Option<String> {
    let one_way = millis.div_ceil(2);
    let counted = 2 * one_way;
    (counted != millis).then(|| ROUNDED.fill(lang, &[&millis, &counted, &one_way]))
}

/// The same for the first odd round trip that the author gave.
pub fn first_rounding(sites: &Sites, lang: Lang) -> Option<String> {
    (sites.round_trips.iter()).find_map(|&(_, millis)| rounding(millis, lang))
}

fn unknown(sites: &Sites, lang: Lang) -> Option<String> {
    let mut missing = sites.missing().map(|ends| pair_name(sites, ends, lang));
    let mut named = Vec::from_iter(missing.by_ref().take(MOST_NAMED));
    named.extend(missing.next().map(|_| "…".to_owned()));
    (!named.is_empty()).then(|| UNKNOWN_ROUND_TRIPS.fill(lang, &[&join(named, COMMA.get(lang))]))
}

/// The lines under the picture, which a saved file carries too.
pub(super) fn draw(sites: &Sites, width: i32, lang: Lang) -> Option<Scene> {
    let words = unknown(sites, lang).or_else(|| first_rounding(sites, lang))?;
    let lines = wrap(vec![Span::new(words, Colour::Muted)], 11, width);
    let mut scene = Scene::new(width, LINE * lines.len() as i32, "");
    for (index, spans) in (0..).zip(lines) {
        scene.add(Text::of(Point::new(0, index * LINE + LINE / 2), 11, spans).start());
    }
    Some(scene)
}
