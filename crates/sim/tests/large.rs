//! Many messages in flight and long logs: the short cuts give what the plain way would, and the limits are named.
//! Time and memory are for benches/growth.rs.

use paxos::{Effects, Input, Role};
use rand_xoshiro::SplitMix64;
use rand_xoshiro::rand_core::{RngCore, SeedableRng};
use sim::scenario::{Handling, Selector, Statement, Step};
use sim::{Envelope, Op, Run, Scenario, Simulation, World};

fn play(text: &str) -> Result<Simulation, String> {
    let scenario = Scenario::parse(text).unwrap();
    Simulation::of(&scenario).map_err(|problem| problem.to_string())
}

fn first_op(simulation: &mut Simulation, statement: Statement) -> Option<Op> {
    let mut ops = Vec::new();
    (simulation.execute(&statement, &mut |event, _| ops.push(event.op))).unwrap();
    ops.into_iter().next()
}

fn plainly_named<'a>(world: &'a World, selector: &Selector) -> Option<&'a Envelope> {
    let mut matching = world.network.in_flight().filter(|it| {
        (it.message.kind(), it.from, it.to) == (selector.kind, selector.from[0], selector.to[0])
            && (selector.ballot.is_none() || selector.ballot == it.message.ballot())
            && (selector.slot.is_none() || selector.slot == it.message.slot())
    });
    matching.nth(selector.nth as usize - 1)
}

#[test]
fn steps_take_the_messages_that_a_walk_past_all_of_them_finds() {
    let mut dice = SplitMix64::seed_from_u64(1);
    let mut below = |bound: usize| dice.next_u32() as usize % bound;
    let others = "lead S1\nlead S2\nsubmit C1 a\nsubmit C2 b to S1\nrun 20ms\nrun 3s\n\
                  network delay 5-70ms\nnetwork delay 10-50ms";
    let others = Scenario::parse(&format!("protocol multi\n{others}"))
        .unwrap()
        .statements;
    let mut simulation = play("protocol multi\nservers 3\nlead S3").unwrap();
    let mut found = 0;
    for _ in 0..4000 {
        let world = &simulation.world;
        let in_flight = Vec::from_iter(world.network.in_flight());
        if in_flight.is_empty() || below(5) == 0 {
            first_op(&mut simulation, others[below(others.len())].clone());
        } else if below(5) == 0 {
            let oldest = in_flight.iter().find(|it| !it.is_held);
            let expected = oldest.map(|it| Op::Deliver(it.id));
            let mut settle = Statement::from(Step::Settle);
            settle.limit = Some(1);
            assert_eq!(first_op(&mut simulation, settle), expected);
        } else {
            let like = in_flight[below(in_flight.len())];
            let mut selector = Selector::new(like.message.kind(), [like.from], [like.to]);
            selector.ballot = like.message.ballot().filter(|_| below(2) == 0);
            selector.slot = like.message.slot().filter(|_| below(2) == 0);
            selector.nth = [1, 1, 2, 3][below(4)];
            let expected = plainly_named(world, &selector).map(|it| it.id);
            let handling = Handling::ALL[below(Handling::ALL.len())];
            let mut statement = Statement::from(Step::Handle(handling, selector));
            statement.optional = true;
            let taken = match first_op(&mut simulation, statement).unwrap() {
                Op::Deliver(id)
                | Op::Drop(id)
                | Op::Duplicate(id)
                | Op::Hold(id)
                | Op::Release(id) => Some(id),
                _ => None,
            };
            assert_eq!(taken, expected);
            found += u32::from(taken.is_some());
        }
    }
    assert!(found > 1000, "{found}");
}

#[test]
fn new_delays_are_drawn_oldest_first_whether_or_not_the_last_ones_were_looked_at() {
    let text = "seed 9\nbackoff none\nprepare P1\nnetwork delay 1-9ms\nprepare P2\nnetwork delay 100-900ms\nprepare P3";
    let mut generator = SplitMix64::seed_from_u64(9);
    // Five messages are sent and drawn again, and five more are sent. The second change draws for all ten.
    let draws = std::iter::repeat_with(|| 100 + generator.next_u64() % 801);
    let expected = Vec::from_iter(draws.skip(15).take(15));
    let dues = |world: &World| Vec::from_iter(world.network.in_flight().map(|it| it.due));
    assert_eq!(dues(&play(text).unwrap().world), expected);

    let run = Run::parse(text).unwrap();
    let mut world = run.world_at(0);
    for position in 0..=run.end() {
        run.seek(&mut world, position);
        assert_eq!(dues(&world), dues(&run.world_at(position)));
    }
    assert_eq!(dues(&world), expected);
}

#[test]
fn seeking_agrees_with_playing_where_checkpoints_are_far_apart() {
    let text = format!("acceptors 15\n{}run 100ms", "prepare P1\n".repeat(100));
    let run = Run::parse(&text).unwrap();
    let mut world = run.world_at(0);
    for position in [90, 900, 901, 2000, 700, run.end()] {
        run.seek(&mut world, position);
        let played = Simulation::of(&run.scenario_until(position)).unwrap().world;
        assert!(world.network.in_flight().eq(played.network.in_flight()));
        assert_eq!(world.hosts, played.hosts);
    }
}

#[test]
fn a_restarted_server_has_the_state_that_its_log_gives() {
    let text = "protocol multi\nservers 4\nnetwork loss 20% duplicate 30%\nsubmit C1 x=3\nsubmit C2 x+1\n\
                reconfigure S1 S2 S3\nrun 20s\ncrash S1\ncrash S1\nexpect applied S1 nothing\nrestart S1 S2\nwipe S3";
    let Simulation {
        world, failures, ..
    } = play(text).unwrap();
    assert_eq!(failures, []);
    for (number, commands) in [(1, 2), (2, 2), (3, 0)] {
        let id = Role::Server.node(number);
        let node = &world.host(id).unwrap().node;
        let mut rebuilt = node.clone();
        rebuilt.crash();
        rebuilt.step(id, &world.config, Input::Boot, &mut Effects::default());
        assert_eq!(*node, rebuilt);
        assert_eq!(world.server(id).unwrap().applied().count(), commands);
    }
}

#[test]
fn a_failure_quotes_only_the_start_of_a_long_log() {
    let commands = "submit C1 a\n".repeat(100);
    let all = "a ".repeat(100);
    let text = format!(
        "protocol multi\nlead S5\n{commands}settle\nexpect applied S5 {all}\nexpect applied S5 a\nexpect chosen a"
    );
    let failures = play(&text).unwrap().failures;
    assert_eq!(failures.len(), 2);
    for failure in failures.iter().map(ToString::to_string) {
        assert!(
            failure.ends_with("a a …”.") && failure.len() < 150,
            "{failure}"
        );
    }
}

#[test]
fn too_many_messages_in_flight_are_refused_with_the_limit_and_the_cure() {
    let problem = play(&format!("acceptors 15\n{}", "prepare P1\n".repeat(70_000))).unwrap_err();
    assert!(
        problem.starts_with(
            "line 66669: the scenario is over the limit of 1,000,000 messages in flight"
        )
    );
    assert!(problem.contains("“settle”"));
}

#[test]
fn two_long_lists_of_nodes_make_only_the_pairs_that_are_played() {
    let [from, to] = ["P1 ", "A1 "].map(|name| name.repeat(30_000));
    let simulation = play(&format!("prepare P1\nhold prepare {from}-> {to}limit 7")).unwrap();
    assert_eq!(simulation.world.position, 8);
}
