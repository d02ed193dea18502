//! How the time and memory of awkward scenarios grow with their size, and what it takes to refuse one.

use peak_alloc::PeakAlloc;
use sim::{Problem, Run, Scenario, Simulation};
use std::time::{Duration, UNIX_EPOCH};

#[global_allocator]
static HEAP: PeakAlloc = PeakAlloc;

/// A name, a size, and the text for any size.
type Case = (&'static str, usize, fn(usize) -> String);

/// `line` so many times, with `#` as its number.
fn lines(count: usize, line: &str) -> String {
    String::from_iter((1..=count).map(|number| line.replace('#', &number.to_string()) + "\n"))
}

/// So many ballots, whose `prepare` messages are all in flight.
fn backlog(ballots: usize) -> String {
    format!("acceptors 15\n{}", lines(ballots, "prepare P1"))
}

fn held(ballots: usize) -> String {
    backlog(ballots) + &lines(ballots, "hold prepare P1 -> all ballot #")
}

fn log(commands: usize) -> String {
    format!(
        "protocol multi\nservers 3\nlead S3\n{}settle\n",
        lines(commands, "submit C1 x+1")
    )
}

const PLAYED: [Case; 14] = [
    ("propose and settle, 15 acceptors", 800, |size| {
        format!("acceptors 15\n{}settle", lines(size, "propose P1 x"))
    }),
    ("propose and settle, 3 acceptors", 8000, |size| {
        format!("acceptors 3\n{}settle", lines(size, "propose P1 x"))
    }),
    ("network delay", 1000, |size| {
        backlog(size) + &lines(size, "network delay 1-#ms") + "run 1ms"
    }),
    ("deliver … ballot N", 1000, |size| {
        backlog(size) + &lines(size, "deliver prepare P1 -> all ballot #")
    }),
    ("deliver, with warnings", 1000, |size| {
        backlog(size) + &lines(size, "deliver prepare P1 -> all")
    }),
    ("try, with nothing to find", 1000, |size| {
        backlog(size) + &lines(size, "try drop accept P1 -> all")
    }),
    ("settle past held messages", 1000, |size| {
        held(size) + &lines(size, "prepare P2\nsettle")
    }),
    ("run past held messages", 1000, |size| {
        held(size) + &lines(size, "prepare P2\nrun 60ms")
    }),
    ("restart over a long log", 2000, |size| {
        log(size) + &lines(size, "restart S1")
    }),
    ("failing expect over a long log", 2000, |size| {
        log(size) + &lines(size, "expect applied S1 y")
    }),
    ("expect a ballot over a long log", 2000, |size| {
        log(size) + &lines(size, "expect promised S1 1")
    }),
    ("many values chosen", 3000, |size| {
        let ballots = lines(size, "propose P1 v#\nsettle");
        format!("acceptors 1\nvariant pick-own-value\n{ballots}")
    }),
    ("ballots between earlier ones", 3000, |size| {
        lines(size, "prepare P2") + &lines(size, "prepare P1")
    }),
    ("comments, say and title", 4000, |size| {
        "//\n".repeat(size) + &lines(size, "say #\ntitle #")
    }),
];

const REFUSED: [Case; 4] = [
    ("events", 80_000, |size| {
        format!("acceptors 7\n{}settle", lines(size, "propose P1 x"))
    }),
    ("messages in flight", 80_000, backlog),
    ("delays drawn again", 10_000, |size| {
        backlog(size) + &lines(size, "network delay 9000-1#000ms\nrun 0ms")
    }),
    ("pairs of nodes", 100_000, |size| {
        let [from, to] = ["P1 ", "A1 "].map(|name| name.repeat(size));
        format!("prepare P1\nhold prepare {from}-> {to}")
    }),
];

fn play(text: &str, keeps_history: bool) -> Result<u32, Problem> {
    let scenario = Scenario::parse(text)?;
    Ok(match keeps_history {
        true => Run::new(scenario)?.last_world().position,
        false => Simulation::of(&scenario)?.world.position,
    })
}

/// This thread's time on a processor, which other programs disturb less; where Linux does not tell it, the clock's.
fn stopwatch() -> Duration {
    // That brings the count up to date.
    std::thread::yield_now();
    let on_processor = || {
        let counts = std::fs::read_to_string("/proc/thread-self/schedstat").ok()?;
        counts
            .split(' ')
            .next()?
            .parse()
            .ok()
            .map(Duration::from_nanos)
    };
    on_processor().unwrap_or_else(|| UNIX_EPOCH.elapsed().unwrap())
}

/// Prints the best time and the peak of memory, without history and with it.
fn measure((name, _, write): Case, size: usize, tries: u32) -> Result<u32, Problem> {
    let text = write(size);
    let mut outcome = Ok(0);
    print!("{name:<32}{size:>8}");
    for keeps_history in [false, true] {
        let before = HEAP.current_usage();
        HEAP.reset_peak_usage();
        let mut millis = f64::MAX;
        for _ in 0..tries {
            let start = stopwatch();
            outcome = play(&text, keeps_history);
            millis = millis.min((stopwatch() - start).as_secs_f64() * 1e3);
        }
        let megabytes = (HEAP.peak_usage() - before) as f64 / 1e6;
        print!("{millis:>9.1} ms{megabytes:>7.1} MB");
    }
    outcome
}

fn main() {
    println!(
        "{:<32}{:>8}{:>22}{:>22}",
        "", "size", "without history", "with history"
    );
    for case in PLAYED {
        for size in [case.1, 10 * case.1] {
            println!("{:>9} events", measure(case, size, 2).unwrap());
        }
    }
    for case in REFUSED {
        println!("  {}", measure(case, case.1, 1).unwrap_err());
    }
}
