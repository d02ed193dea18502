//! Scenes as pixels, in the fonts of this machine.

use animation::Animation;
use figure::publish::Film;
use figure::scene::{Scene, Theme};
use resvg::tiny_skia::{Pixmap, Transform};
use resvg::usvg::{Group, Node, Options, Tree};
use std::collections::BTreeSet;
use std::io::{IsTerminal, stderr};

/// What `sans-serif` may stand for. The layout allows for the widest.
const SANS_SERIF: [&str; 5] = [
    "Helvetica Neue",
    "Arial",
    "Noto Sans",
    "Liberation Sans",
    "DejaVu Sans",
];
/// 400 MB of memory, and as much again to encode it.
const MOST_PIXELS_IN_PNG: u64 = 100_000_000;
/// Each of its frames is painted, and compared with the last.
const MOST_PIXELS_IN_GIF: u64 = 16_000_000;

pub struct Painter {
    options: Options<'static>,
    theme: Theme,
    scale: u8,
    has_chinese: bool,
}

impl Painter {
    pub fn new(theme: Theme, scale: u8, has_chinese: bool) -> Result<Painter, String> {
        let mut options = Options::default();
        let fonts = options.fontdb_mut();
        fonts.load_system_fonts();
        let families = fonts.faces().flat_map(|face| &face.families);
        let families = Vec::from_iter(families.map(|(name, _)| name.as_str()));
        let usual = SANS_SERIF.iter().find(|name| families.contains(name));
        let family = usual.or(families.first()).ok_or(
            "this machine has no font: install one, such as DejaVu Sans or Noto Sans CJK SC, or write an SVG",
        )?;
        fonts.set_sans_serif_family(family.to_string());
        Ok(Painter {
            options,
            theme,
            scale,
            has_chinese,
        })
    }

    pub fn png(&self, scene: &Scene) -> Result<Vec<u8>, String> {
        (self.paint(scene, MOST_PIXELS_IN_PNG)?.encode_png()).map_err(|error| error.to_string())
    }

    pub fn gif(&self, film: Film) -> Result<Vec<u8>, String> {
        let failed = |error| format!("cannot encode the GIF: {error}");
        let frames = film.frames();
        let progress = Progress(frames.len());
        let mut animation = None;
        for (done, (scene, millis)) in frames.enumerate() {
            progress.show(done);
            let pixels = self.paint(&scene, MOST_PIXELS_IN_GIF)?;
            let animation = match &mut animation {
                Some(begun) => begun,
                None => {
                    let side = |side: u32| u16::try_from(side).map_err(|_| "too large for a GIF");
                    let begun = Animation::new(side(pixels.width())?, side(pixels.height())?);
                    animation.insert(begun.map_err(failed)?)
                }
            };
            animation.add(pixels.data(), millis).map_err(failed)?;
        }
        (animation.expect("a film has a frame").finish()).map_err(failed)
    }

    fn paint(&self, scene: &Scene, most_pixels: u64) -> Result<Pixmap, String> {
        // Before the words are set, which takes longest.
        let [width, height] = scene
            .size_in_file()
            .map(|side| side as u32 * u32::from(self.scale));
        let fits = u64::from(width) * u64::from(height) <= most_pixels;
        let mut pixels = fits
            .then(|| Pixmap::new(width, height))
            .flatten()
            .ok_or(format!(
                "{width} by {height} pixels is over the limit of {} million: \
             lower --scale or --width, choose fewer steps with --steps A-B, or write an SVG",
                most_pixels / 1_000_000
            ))?;
        let mut svg = scene.to_svg(self.theme);
        if !self.has_chinese {
            // Only a browser knows `system-ui`, and a Chinese font sets English quotation marks wide.
            svg = svg.replacen("system-ui", "sans-serif", 1);
        }
        let tree = Tree::from_str(&svg, &self.options).map_err(|error| error.to_string())?;
        let mut missing = BTreeSet::new();
        find_missing(tree.root(), &mut missing);
        if !missing.is_empty() {
            return Err(name_the_font(&missing));
        }
        let scale = Transform::from_scale(self.scale.into(), self.scale.into());
        resvg::render(&tree, scale, &mut pixels.as_mut());
        Ok(pixels)
    }
}

/// The characters that would be drawn as boxes, which are glyph 0 of every font.
fn find_missing(group: &Group, missing: &mut BTreeSet<char>) {
    for node in group.children() {
        match node {
            Node::Group(inner) => find_missing(inner, missing),
            Node::Text(text) => {
                let glyphs = text.layouted().iter().flat_map(|it| &it.positioned_glyphs);
                let boxes = glyphs.filter(|glyph| glyph.id.0 == 0);
                missing.extend(boxes.flat_map(|glyph| glyph.text.chars()));
            }
            _ => {}
        }
    }
}

fn name_the_font(missing: &BTreeSet<char>) -> String {
    let font = match missing.last() {
        Some('\u{2e80}'..'\u{d7b0}' | '\u{ff00}'..'\u{fff0}') => {
            "Noto Sans CJK SC (Debian's fonts-noto-cjk)"
        }
        Some('\u{1f000}'..'\u{1fb00}') => "Noto Color Emoji (Debian's fonts-noto-color-emoji)",
        _ => "the Noto font for its script (Debian's fonts-noto-core)",
    };
    let some = String::from_iter(missing.iter().take(8));
    format!("no font on this machine has “{some}”: install {font}, or write an SVG")
}

/// How many frames there are. It speaks only to a terminal, and leaves no line behind.
struct Progress(usize);

impl Progress {
    fn show(&self, done: usize) {
        if stderr().is_terminal() {
            eprint!("\rframe {done} of {} (Ctrl-C cancels)", self.0);
        }
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        if stderr().is_terminal() {
            eprint!("\r{:40}\r", "");
        }
    }
}
