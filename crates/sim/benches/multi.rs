//! How the time and memory of a Multi-Paxos run grow with the number of commands.

use peak_alloc::PeakAlloc;
use sim::{Run, Scenario, Simulation, World};
use std::fmt::Write;
use std::time::Instant;

#[global_allocator]
static HEAP: PeakAlloc = PeakAlloc;

/// Three clients on five servers. S1 is away for the middle third, and then has to catch up.
fn scenario(commands: usize) -> Scenario {
    let mut text = String::from("protocol multi\nservers 5\n");
    for fault in ["heal", "crash S1", "restart S1"] {
        writeln!(text, "{fault}").unwrap();
        for index in 0..commands / 3 {
            writeln!(text, "submit C{} x+1", 1 + index % 3).unwrap();
        }
        writeln!(text, "run {}ms", commands * 15).unwrap();
    }
    writeln!(text, "run {}ms", commands * 50).unwrap();
    Scenario::parse(&text).unwrap()
}

/// The events, once every server has applied every command.
fn events_of(world: &World, commands: usize) -> u32 {
    for server in world.hosts.iter().filter_map(|host| world.server(host.id)) {
        assert_eq!(server.applied().count(), commands);
    }
    world.position
}

fn measure(name: &str, play: fn(&Scenario, usize) -> u32) {
    println!("{name}\n  commands    events        ms   peak MB   time ×   memory ×");
    let mut previous: Option<(f64, f64)> = None;
    for commands in [150, 1500, 15_000] {
        let scenario = scenario(commands);
        let before = HEAP.current_usage();
        HEAP.reset_peak_usage();
        let mut events = 0;
        let mut millis = f64::MAX;
        for _ in 0..7 {
            let start = Instant::now();
            events = play(&scenario, commands);
            millis = millis.min(start.elapsed().as_secs_f64() * 1e3);
        }
        let megabytes = (HEAP.peak_usage() - before) as f64 / 1e6;
        print!("{commands:>10}{events:>10}{millis:>10.1}{megabytes:>10.2}");
        if let Some((time, memory)) = previous.replace((millis, megabytes)) {
            print!("{:>9.1}{:>11.1}", millis / time, megabytes / memory);
        }
        println!();
    }
}

fn main() {
    measure("Multi-Paxos without history", |scenario, commands| {
        events_of(&Simulation::of(scenario).unwrap().world, commands)
    });
    measure("Multi-Paxos with history", |scenario, commands| {
        events_of(Run::new(scenario.clone()).unwrap().last_world(), commands)
    });
}
