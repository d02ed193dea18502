//! Seeded fault tests of Multi-Paxos: safe throughout, and complete once the faults end.
//!
//! `MULTI_SEEDS=100000` plays more. A failure prints its scenario, for `paxos-lab run`.

use paxos::multi::{Cause, Held, Reason as Multi, Sequel, Server};
use paxos::{NodeId, NodeSet, Protocol, Reason, Role, Value, Variant};
use rand_xoshiro::SplitMix64;
use rand_xoshiro::rand_core::{RngCore, SeedableRng};
use sim::scenario::{Handling, NetworkChange, Settings, Statement, Step};
use sim::{Event, Scenario, Simulation, ViolationKind};
use std::collections::BTreeMap;

/// A cluster under test, with the scenario so far.
struct Trial {
    dice: SplitMix64,
    scenario: Scenario,
    simulation: Simulation,
    /// The commands of C1 to C3. Each text is used once.
    submitted: [Vec<Value>; 3],
    last_members: NodeSet,
    paths: Paths,
}

/// How often each hard path was taken.
type Paths = BTreeMap<&'static str, u32>;

fn path_of(event: &Event) -> Option<&'static str> {
    let Reason::Multi(reason) = event.reason()? else {
        return None;
    };
    Some(match reason {
        Multi::FilledHole { .. } => "hole filled",
        Multi::Adopted {
            held: Held::Accepted(..),
            ..
        } => "vote adopted",
        Multi::Adopted { .. } => "chosen entry adopted",
        Multi::Chose {
            is_repeat: true, ..
        } => "repeat suppressed",
        Multi::Chose {
            sequel: Sequel::NewMembers(_),
            ..
        } => "phase 1 with new members",
        Multi::AnsweredAgain(_) => "retry answered",
        Multi::Dropped {
            cause: Cause::ChosenByAnother { .. },
            ..
        } => "dropped for another's entry",
        Multi::Voted { marked: 1.., .. } => "marked by accept",
        Multi::Followed { .. } => "redirected",
        _ => return None,
    })
}

impl Trial {
    fn new(seed: u64, servers: u8, variant: Option<Variant>) -> Trial {
        let mut dice = SplitMix64::seed_from_u64(!seed);
        let mut settings = Settings {
            protocol: Protocol::Multi,
            acceptors: servers,
            alpha: 1 + dice.next_u32() % 4,
            seed,
            ..Settings::default()
        };
        match dice.next_u32() % 4 {
            0 => {
                let phase1 = 1 + (dice.next_u32() % u32::from(servers)) as u8;
                settings.phase1 = Some(phase1);
                settings.phase2 = Some(servers + 1 - phase1);
            }
            1 => settings.members = Some(some_servers(&mut dice, servers)),
            _ => {}
        }
        if let Some(variant) = variant {
            settings.variants.set(variant, true);
        }
        let simulation = Simulation::new(&settings);
        Trial {
            dice,
            last_members: simulation.world.config.members,
            simulation,
            scenario: Scenario::new(settings, []),
            submitted: Default::default(),
            paths: Paths::new(),
        }
    }

    fn below(&mut self, bound: usize) -> usize {
        self.dice.next_u32() as usize % bound
    }

    fn servers(&self) -> u8 {
        self.scenario.settings.acceptors
    }

    fn any_server(&mut self) -> NodeId {
        Role::Server.node(1 + self.below(self.servers().into()) as u8)
    }

    /// Steps that cannot happen, such as `lead` for a server that is down, are skipped.
    fn play(&mut self, step: Step) {
        let statement = Statement {
            optional: true,
            ..step.into()
        };
        let result = self.simulation.execute(&statement, &mut |event, _| {
            if let Some(path) = path_of(&event) {
                *self.paths.entry(path).or_default() += 1;
            }
        });
        self.scenario.statements.push(statement);
        result.unwrap_or_else(|problem| panic!("{problem}\n{}", self.scenario));
    }

    fn submit(&mut self) {
        let index = self.below(3);
        let client = Role::Client.node(index as u8 + 1);
        let value = Value::from(format!("{client}.{}", self.submitted[index].len()).as_str());
        self.submitted[index].push(value.clone());
        let to = (self.below(2) == 0).then(|| self.any_server());
        self.play(Step::Submit { client, value, to });
    }

    fn reconfigure(&mut self) {
        if !self.scenario.settings.sets_quorums() {
            let servers = self.servers();
            self.last_members = some_servers(&mut self.dice, servers);
            self.play(Step::Reconfigure(self.last_members));
        }
    }

    /// Timed play on a bad network.
    fn storm(&mut self) {
        let loss = self.below(3000) as u32;
        let duplicate = self.below(2000) as u32;
        self.set_network(loss, duplicate);
        let has_chaos = self.below(2) == 0;
        self.play(Step::Chaos(has_chaos));
        for _ in 0..30 {
            let server = self.any_server();
            let client = Role::Client.node(1);
            match self.below(16) {
                0 => self.play(Step::Crash(vec![server])),
                1 | 2 => self.play(Step::Restart(vec![server])),
                3 => self.play(Step::Restart(vec![client])),
                4 => {
                    let servers = self.servers();
                    let side = some_servers(&mut self.dice, servers).nodes(Role::Server);
                    self.play(Step::Partition(vec![side.chain([client]).collect()]));
                }
                5 => self.play(Step::Heal),
                6 => self.reconfigure(),
                7 | 8 => self.play(Step::Lead(server)),
                _ => self.submit(),
            }
            let pause = self.below(300) as u64;
            self.play(Step::Run(pause));
        }
    }

    /// No clock: any message may be overtaken by any other, and any server lead at any time.
    fn shuffle(&mut self) {
        for _ in 0..400 {
            let server = self.any_server();
            match self.below(100) {
                0..=2 => self.play(Step::Lead(server)),
                3 => self.play(Step::Restart(vec![server])),
                4 => self.play(Step::Timeout(server)),
                5 => self.play(Step::Timeout(Role::Client.node(1))),
                6 if self.below(2) == 0 => self.reconfigure(),
                7..=11 => self.submit(),
                12..=21 => self.handle_one(Handling::Drop),
                22..=24 => self.handle_one(Handling::Duplicate),
                25..=60 => self.handle_one(Handling::Exchange),
                _ => self.handle_one(Handling::Deliver),
            }
        }
    }

    /// Mostly a recent message, so that ballots get somewhere while old ones linger.
    fn handle_one(&mut self, handling: Handling) {
        let count = self.simulation.world.network.in_flight().count();
        let reach = if self.below(4) == 0 {
            count
        } else {
            count.min(8)
        };
        if reach > 0 {
            let index = count - 1 - self.below(reach);
            let network = &self.simulation.world.network;
            let selector = network.selector_for(network.in_flight().nth(index).unwrap());
            self.play(Step::Handle(handling, selector));
        }
    }

    fn set_network(&mut self, loss: u32, duplicate: u32) {
        self.play(Step::Network(NetworkChange {
            delay: Some((1, 50)),
            loss: Some(loss),
            duplicate: Some(duplicate),
        }));
    }

    fn heal_and_demand_progress(&mut self) {
        self.play(Step::Chaos(false));
        self.play(Step::Heal);
        self.set_network(0, 0);
        let hosts = self.simulation.world.hosts.iter();
        let down = hosts.filter(|host| !host.is_up).map(|host| host.id);
        let down: Vec<NodeId> = down.collect();
        if !down.is_empty() {
            self.play(Step::Restart(down));
        }
        for _ in 0..30 {
            self.play(Step::Run(1000));
            if self.shortfall().is_none() {
                break;
            }
        }
        let violations = &self.simulation.world.observer.violations;
        assert_eq!(*violations, [], "\n{}", self.scenario);
        assert_eq!(self.shortfall(), None, "\n{}", self.scenario);
    }

    /// What still keeps the cluster from its goal.
    fn shortfall(&self) -> Option<String> {
        let world = &self.simulation.world;
        let end = world.observer.log.first_unchosen();
        let check = |server: &Server| {
            let truth = |slot| world.observer.log.slot(slot)?.chosen_entry();
            if (1..=end).any(|slot| server.disk.log.chosen(slot) != truth(slot)) {
                return Some("has another log");
            }
            if server.members(&world.config) != self.last_members {
                return Some("has another membership");
            }
            let is_in_order = |(client, commands): (u8, &Vec<Value>)| {
                let name = format!("C{client}.");
                let applied = server.applied();
                let own = applied.filter(|text| text.as_str().starts_with(&name));
                own.eq(commands)
            };
            (!(1..).zip(&self.submitted).all(is_in_order)).then_some("applied other commands")
        };
        let mut members = self.last_members.nodes(Role::Server);
        members.find_map(|id| Some(format!("{id} {}", check(world.server(id).unwrap())?)))
    }
}

fn some_servers(dice: &mut SplitMix64, servers: u8) -> NodeSet {
    let bits = 1 + dice.next_u32() % ((1 << servers) - 1);
    (1..=servers).filter(|n| bits >> (n - 1) & 1 == 1).collect()
}

fn survives(faults: fn(&mut Trial)) {
    let seeds = std::env::var("MULTI_SEEDS").map_or(1000, |seeds| seeds.parse().unwrap());
    let mut paths = Paths::new();
    for seed in 0..seeds {
        let mut trial = Trial::new(seed, 1 + (seed % 9) as u8, None);
        faults(&mut trial);
        trial.heal_and_demand_progress();
        for (path, count) in trial.paths {
            *paths.entry(path).or_default() += count;
        }
    }
    println!("{paths:#?}");
    assert_eq!(paths.len(), 9, "a hard path was never reached: {paths:?}");
}

#[test]
fn timed_faults_break_nothing() {
    survives(Trial::storm);
}

#[test]
fn arbitrary_schedules_break_nothing() {
    survives(Trial::shuffle);
}

/// The same faults do find a broken rule, so their silence above means something.
#[test]
fn the_faults_expose_every_variant() {
    for (variant, kind) in [
        (Variant::SkipPrepare, ViolationKind::Agreement),
        (Variant::MarkAnyBallot, ViolationKind::Learning),
        (Variant::KeepLeading, ViolationKind::Learning),
        (Variant::ApplyRepeats, ViolationKind::ExactlyOnce),
    ] {
        let exposes = |seed| {
            let mut trial = Trial::new(seed, 3, Some(variant));
            trial.shuffle();
            let violations = &trial.simulation.world.observer.violations;
            violations.iter().any(|violation| violation.kind == kind)
        };
        assert!((0..5000).any(exposes), "{variant}");
    }
}
