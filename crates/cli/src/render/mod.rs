//! `paxos-lab render`

mod raster;

use crate::input::{locate, read_scenario};
use crate::{Outcome, Status, terminal};
use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{ValueEnum, value_parser};
use figure::publish::{Film, under_warning};
use figure::quorums::Arrangement;
use figure::scene::{Scene, Theme};
use figure::stage::Options;
use figure::{IndexedRun, Picture, TooLarge, rules};
use paxos::NodeSet;
use quorums::System;
use raster::Painter;
use sim::Run;
use sim::text::Lang;
use std::ops::Range;
use std::path::{Path, PathBuf};
use std::rc::Rc;

/// Write a picture of a scenario as SVG, PNG or an animated GIF
#[derive(clap::Args)]
pub struct Arguments {
    /// A .paxos file, or - for standard input
    file: PathBuf,
    /// The file to write, ending in .svg, .png or .gif
    #[arg(short, long, value_name = "OUT")]
    output: PathBuf,
    #[arg(long, default_value = "flow", value_parser = PossibleValuesParser::new(Picture::NAMES.iter().chain(&["quorums"])))]
    picture: String,
    /// Stop after this many events
    #[arg(long, value_name = "N", conflicts_with = "steps")]
    step: Option<usize>,
    /// Show only this part of the run; a still stage shows its end
    #[arg(long, value_name = "A-B", value_parser = range)]
    steps: Option<Range<usize>>,
    /// In pixels
    #[arg(long, default_value_t = 680, value_parser = value_parser!(i32).range(320..=4000))]
    width: i32,
    /// Pixels of a PNG or GIF for each of the picture: 2 is sharp on a phone
    #[arg(long, default_value_t = 1, value_parser = value_parser!(u8).range(1..=4))]
    scale: u8,
    #[arg(long, default_value = "en", value_parser = PossibleValuesParser::new(Lang::NAMES).try_map(|name| Lang::from_name(&name).ok_or(name)))]
    lang: Lang,
    #[arg(long, default_value = "light", value_parser = ["light", "dark"])]
    theme: String,
    /// Parts to leave out
    #[arg(long, value_name = "PARTS", value_delimiter = ',')]
    hide: Vec<Part>,
}

#[derive(Clone, PartialEq, ValueEnum)]
enum Part {
    Narration,
    Legend,
}

enum Format {
    Svg,
    Png,
    Gif,
}

pub fn run(arguments: &Arguments) -> Outcome {
    let Arguments { file, output, .. } = arguments;
    let format = Format::of(output)?;
    let run = Run::new(read_scenario(file)?).map_err(|problem| locate(file, &problem))?;
    let steps = arguments.steps(run.end())?;
    let indexed = IndexedRun::new(run);
    let theme = match &*arguments.theme {
        "dark" => Theme::Dark,
        _ => Theme::Light,
    };
    let is_chinese = |letter| ('\u{2e80}'..'\u{d7b0}').contains(&letter);
    let scenario = indexed.run().scenario().to_string();
    let mut lines = scenario.lines().filter(|line| !line.contains(".zh "));
    let has_chinese = arguments.lang == Lang::Zh || lines.any(|line| line.contains(is_chinese));
    let painter = || Painter::new(theme, arguments.scale, has_chinese);
    let bytes = match format {
        Format::Svg => arguments.still(&indexed, steps)?.to_svg(theme).into_bytes(),
        Format::Png => painter()?.png(&arguments.still(&indexed, steps)?)?,
        Format::Gif => painter()?.gif(arguments.film(&indexed, steps)?)?,
    };
    // Only now, so that a fault or Ctrl-C leaves an earlier file as it was.
    std::fs::write(output, bytes)
        .map_err(|error| format!("cannot write {}: {error}", output.display()))?;

    let warnings = indexed.run().warnings();
    let failures = indexed.run().failures();
    for (kind, problems) in [("warning", warnings), ("failed", failures)] {
        for problem in problems {
            terminal::report(kind, &locate(file, problem));
        }
    }
    let status = match failures {
        [] => Status::Fine,
        _ => Status::Failed,
    };
    Ok((format!("wrote {}", output.display()), status))
}

impl Arguments {
    /// Those that reach the end go on past it, to the author's closing words.
    fn steps(&self, end: usize) -> Result<Range<usize>, String> {
        match (self.steps.clone()).unwrap_or(0..self.step.unwrap_or(end)) {
            steps if steps.end > end => Err(format!(
                "there is no step {}: the run ends at {end}",
                steps.end
            )),
            steps if steps.end == end => Ok(steps.start..usize::MAX),
            steps => Ok(steps),
        }
    }

    fn options(&self) -> Options {
        let mut options = Options::new(Scene::width_in_file(self.width), self.lang);
        options.shows.narration = !self.hide.contains(&Part::Narration);
        options.shows.legend = !self.hide.contains(&Part::Legend);
        options
    }

    fn still(&self, indexed: &Rc<IndexedRun>, steps: Range<usize>) -> Result<Scene, String> {
        let options = self.options();
        let width = options.width;
        let lang = options.lang;
        let Some(picture) = Picture::from_name(&self.picture) else {
            let system = system_of(indexed);
            let scene = match bands_of(&system) {
                Some((bands, names)) => figure::quorums::publish(&bands, &names, width, lang),
                None => rules::draw(&system, system.weak_point(), width, lang),
            };
            return Ok(under_warning(
                scene,
                indexed.run().scenario().settings.variants,
                lang,
            ));
        };
        (picture.publish(&indexed.at(steps.end), steps, &options)).map_err(refusal)
    }

    fn film(&self, indexed: &Rc<IndexedRun>, steps: Range<usize>) -> Result<Film, String> {
        let options = self.options();
        let width = options.width;
        let lang = options.lang;
        let Some(picture) = Picture::from_name(&self.picture) else {
            let system = system_of(indexed);
            let variants = indexed.run().scenario().settings.variants;
            let panels =
                |&kind| under_warning(rules::draw(&system, kind, width, lang), variants, lang);
            return Ok(match bands_of(&system) {
                Some((bands, names)) => Film::of_quorums(&bands, &names, variants, width, lang),
                None => Film::of_stills(system.kinds().iter().map(panels)),
            });
        };
        Film::of_run(picture, indexed, steps, &options).map_err(refusal)
    }
}

fn refusal(too_large: TooLarge) -> String {
    let Range { start, end } = too_large.fitting;
    format!("{} Give --steps {start}-{end}", too_large.message(Lang::En))
}

fn system_of(indexed: &IndexedRun) -> System {
    System::new(indexed.run().scenario().settings.clone())
}

/// The quorums where they come closest to failing, and the acceptors' names. None where they are rules.
fn bands_of(system: &System) -> Option<(Arrangement, Vec<String>)> {
    let sizes = system.sizes()?.sizes;
    let names = system.names(NodeSet::first(sizes.acceptors));
    Some((Arrangement::farthest(sizes, system.weak_point()), names))
}

impl Format {
    fn of(path: &Path) -> Result<Format, String> {
        let ending = path.extension().unwrap_or_default().to_ascii_lowercase();
        match ending.to_str() {
            Some("svg") => Ok(Format::Svg),
            Some("png") => Ok(Format::Png),
            Some("gif") => Ok(Format::Gif),
            _ => Err(format!("{} must end in .svg, .png or .gif", path.display())),
        }
    }
}

fn range(text: &str) -> Result<Range<usize>, &'static str> {
    let ends = text.split_once('-');
    match ends.and_then(|(from, to)| from.parse().ok().zip(to.parse().ok())) {
        Some((from, to)) if from <= to => Ok(from..to),
        Some(_) => Err("the first step must not come after the last"),
        None => Err("give two steps, as in 10-40"),
    }
}
