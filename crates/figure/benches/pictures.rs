//! How the time and memory of a picture grow with its run, and how soon too large a one is refused.

use figure::chart::WHOLE_RUN;
use figure::publish::Film;
use figure::scene::Theme;
use figure::stage::Options;
use figure::{IndexedRun, Picture, TooLarge};
use peak_alloc::PeakAlloc;
use sim::Run;
use sim::text::Lang;
use std::hint::black_box;
use std::rc::Rc;
use std::time::Instant;

#[global_allocator]
static HEAP: PeakAlloc = PeakAlloc;

type Job = fn(&Rc<IndexedRun>, &Options) -> Result<(), TooLarge>;

fn duel(seconds: usize) -> String {
    let proposals = String::from_iter((1..=9).map(|it| format!("propose P{it} v{it}\n")));
    format!("acceptors 15\nbackoff none\nnetwork loss 60%\nchaos on\n{proposals}run {seconds}s")
}

/// Each ballot takes the value over and chooses it again.
fn numbered_ballots(count: usize) -> String {
    String::from_iter((1..=count).map(|round| format!("propose P1 x ballot {round}\nsettle\n")))
}

fn unanswered(count: usize) -> String {
    "propose P1 x\n".repeat(count)
}

fn log(commands: usize) -> String {
    let commands = "submit C1 x+1 to S5\nsettle\n".repeat(commands);
    format!("protocol multi\nlead S5\nsettle\n{commands}")
}

fn in_page(picture: Picture, indexed: &Rc<IndexedRun>, options: &Options) -> Result<(), TooLarge> {
    black_box(indexed.longest_narration(options.lang));
    black_box(picture.height(&indexed.at(usize::MAX), WHOLE_RUN, options)?);
    Ok(())
}

fn as_svg(picture: Picture, indexed: &Rc<IndexedRun>, options: &Options) -> Result<(), TooLarge> {
    let scene = picture.publish(&indexed.at(usize::MAX), WHOLE_RUN, options)?;
    black_box(scene.to_svg(Theme::Light));
    Ok(())
}

fn as_film(indexed: &Rc<IndexedRun>, options: &Options) -> Result<(), TooLarge> {
    let film = Film::of_run(Picture::Stage, indexed, WHOLE_RUN, options)?;
    film.frames().for_each(|frame| drop(black_box(frame)));
    Ok(())
}

const JOBS: [(&str, Job); 6] = [
    ("flow in a page", |indexed, options| {
        in_page(Picture::Flow, indexed, options)
    }),
    ("timeline in a page", |indexed, options| {
        in_page(Picture::Timeline, indexed, options)
    }),
    ("flow as SVG", |indexed, options| {
        as_svg(Picture::Flow, indexed, options)
    }),
    ("timeline as SVG", |indexed, options| {
        as_svg(Picture::Timeline, indexed, options)
    }),
    ("stage as SVG", |indexed, options| {
        as_svg(Picture::Stage, indexed, options)
    }),
    ("frames of the stage", as_film),
];

/// The processor's time where Linux tells it, which other programs disturb less; else the clock's.
fn millis_since(start: Instant) -> f64 {
    let statistics = std::fs::read_to_string("/proc/thread-self/schedstat").unwrap_or_default();
    let nanos = statistics.split(' ').next().and_then(|it| it.parse().ok());
    nanos.unwrap_or(start.elapsed().as_nanos() as f64) / 1e6
}

/// The mean time, and the peak of memory beside that of the run.
fn measure(job: Job, indexed: &Rc<IndexedRun>) -> String {
    let options = Options::new(652, Lang::En);
    let before = HEAP.current_usage();
    HEAP.reset_peak_usage();
    let start = Instant::now();
    let began = millis_since(start);
    let mut repeats = 0.0;
    let mut outcome = "";
    while millis_since(start) - began < 150.0 {
        outcome = job(indexed, &options).map_or("refused", |()| "");
        repeats += 1.0;
    }
    let millis = (millis_since(start) - began) / repeats;
    let megabytes = (HEAP.peak_usage() - before) as f64 / 1e6;
    format!("{millis:>9.1} ms{megabytes:>7.1} MB {outcome:<7}")
}

fn report(name: &str, scenario: fn(usize) -> String, sizes: &[usize]) {
    let indexed = |&size: &usize| IndexedRun::new(Run::parse(&scenario(size)).unwrap());
    let runs = Vec::from_iter(sizes.iter().map(indexed));
    let steps = Vec::from_iter(runs.iter().map(|indexed| indexed.run().end()));
    println!("{name}: {sizes:?}, in {steps:?} steps");
    for (name, job) in JOBS {
        let figures = String::from_iter(runs.iter().map(|indexed| measure(job, indexed)));
        println!("  {name:<20}{figures}");
    }
}

fn main() {
    report("Seconds of a duel in chaos", duel, &[1, 10, 50, 500, 2000]);
    report("Numbered ballots", numbered_ballots, &[30, 300, 3000]);
    report("Unanswered proposals", unanswered, &[100, 1000]);
    report("Commands in a log", log, &[50, 500, 5000]);
}
