//! After a fault, time goes on: the rest of the story where it still can happen, then messages and
//! timers, until there is an outcome or a caption says why there can be none. The sequel is ordinary
//! steps, so it is in the link like the rest.

use crate::wording::*;
use figure::Moment;
use paxos::{Node, NodeId, Protocol, Role};
use sim::scenario::{Handling, ProseKind, Selector, Statement, Step};
use sim::text::Lang;
use sim::{Happening, Millis, Op, Problem, Run, Scenario, Simulation, World};

/// Time runs in slices, until the outcome or the end of this patience.
const SLICE: Millis = 100;
const PATIENCE: Millis = 30_000;

/// Whether a step disturbs a story, and is not the reader taking it over.
pub fn is_fault(step: &Step) -> bool {
    use Step::*;
    matches!(
        step,
        Crash(_) | Restart(_) | Wipe(_) | Partition(_) | Cut(_) | Heal | Handle(Handling::Drop, _)
    )
}

/// `run` ends with a fault that struck the old run at the given moment.
pub fn after_fault(run: Run, old: &Moment) -> Run {
    let continued = || {
        let mut sequel = Sequel::of(run.scenario())?;
        rest_of(old).for_each(|statement| sequel.attempt(statement));
        sequel.finish();
        Run::new(sequel.scenario).ok()
    };
    continued().unwrap_or(run)
}

/// None if there is nothing to add.
pub fn to_an_outcome(run: &Run) -> Option<Run> {
    let mut sequel = Sequel::of(run.scenario()).filter(|_| !is_over(run))?;
    sequel.finish();
    Run::new(sequel.scenario).ok()
}

/// Whether the run has its outcome and is at rest, or has said why it has none.
pub fn is_over(run: &Run) -> bool {
    let last = run.scenario().statements.last();
    let is_explained = last.is_some_and(|it| matches!(it.step, Step::Prose { .. }));
    is_explained || has_outcome(run.last_world()) && !has_mail(run.last_world())
}

/// The steps that the old run had yet to take, less its words and expectations.
fn rest_of(old: &Moment) -> impl Iterator<Item = Statement> {
    let (run, position) = (old.run(), old.position());
    let (statements, next) = (&run.scenario().statements, run.statements_begun(position));
    let unfinished = &run.events()[position..run.start_of(next)];
    let rest_of_step: Vec<Step> = match statements[..next].last().map(|it| &it.step) {
        Some(step @ (Step::Settle | Step::Run(_))) if !unfinished.is_empty() => vec![step.clone()],
        _ => unfinished.iter().filter_map(step_of).collect(),
    };
    let is_action =
        |it: &&Statement| !matches!(it.step, Step::Prose { .. } | Step::Expect(_) | Step::Remark);
    let later = statements[next..].iter().filter(is_action).cloned();
    rest_of_step.into_iter().map(Statement::from).chain(later)
}

/// The step that does one event of a step on several nodes or messages.
fn step_of(event: &sim::Event) -> Option<Step> {
    let (handling, envelope) = match (&event.op, &event.happening) {
        (Op::Crash(node), _) => return Some(Step::Crash(vec![*node])),
        (Op::Restart(node), _) => return Some(Step::Restart(vec![*node])),
        (Op::Wipe(node), _) => return Some(Step::Wipe(vec![*node])),
        (Op::Drop(_), _) => (Handling::Drop, event.landed()?),
        (_, Happening::Duplicated(envelope)) => (Handling::Duplicate, envelope),
        (_, Happening::Held(envelope)) => (Handling::Hold, envelope),
        (_, Happening::Released(envelope)) => (Handling::Release, envelope),
        _ => (Handling::Deliver, event.landed()?),
    };
    let message = &envelope.message;
    let selector = Selector::new(message.kind(), [envelope.from], [envelope.to]);
    Some(Step::Handle(
        handling,
        Selector {
            ballot: message.ballot(),
            slot: message.slot(),
            ..selector
        },
    ))
}

/// A scenario that is being written, and its world so far.
pub(super) struct Sequel {
    pub scenario: Scenario,
    simulation: Simulation,
}

impl Sequel {
    fn of(scenario: &Scenario) -> Option<Sequel> {
        Some(Sequel {
            simulation: Simulation::of(scenario).ok()?,
            scenario: scenario.clone(),
        })
    }

    pub fn empty(scenario: Scenario) -> Sequel {
        Sequel {
            simulation: Simulation::new(&scenario.settings),
            scenario,
        }
    }

    /// Adds as much of a step as can happen.
    pub fn attempt(&mut self, statement: Statement) {
        let Step::Handle(handling, selector) = &statement.step else {
            if self.happens(&statement) {
                self.scenario.statements.push(Statement {
                    optional: false,
                    ..statement
                });
            }
            return;
        };
        let mut done: Vec<Selector> = Vec::new();
        let pairs = self.simulation.world.pairs(selector);
        for of_sender in pairs.chunk_by(|one, other| one.from == other.from) {
            let mut reached = Selector {
                to: Vec::new(),
                ..of_sender[0].clone()
            };
            for pair in of_sender {
                if self.happens(&Step::Handle(*handling, pair.clone()).into()) {
                    reached.to.extend(&pair.to);
                }
            }
            match done.last_mut() {
                Some(last) if last.to == reached.to => last.from.extend(reached.from),
                _ if reached.to.is_empty() => {}
                _ => done.push(reached),
            }
        }
        let steps = done
            .into_iter()
            .map(|selector| Step::Handle(*handling, selector));
        self.scenario.statements.extend(steps.map(Statement::from));
    }

    /// Carries out a step, and tells whether it could happen. One that is skipped changes no node.
    fn happens(&mut self, statement: &Statement) -> bool {
        let statement = Statement {
            optional: true,
            ..statement.clone()
        };
        let mut is_skipped = false;
        let result = (self.simulation).execute(&statement, &mut |event, _| {
            is_skipped |= matches!(event.op, Op::Skip(_))
        });
        result.is_ok() && !is_skipped
    }

    fn finish(&mut self) {
        if has_mail(&self.simulation.world) {
            self.attempt(Step::Settle.into());
        }
        // Only time that leads somewhere is kept.
        let (settled, mut waited) = (self.simulation.world.clone(), 0);
        while !has_outcome(&self.simulation.world) {
            if waited == PATIENCE || !self.happens(&Step::Run(SLICE).into()) {
                let obstacle = obstacle(&settled, &self.simulation.world);
                let say = |lang| Step::Prose {
                    kind: ProseKind::Say,
                    lang,
                    text: obstacle.message(lang),
                };
                return (self.scenario.statements)
                    .extend([Lang::En, Lang::Zh].map(|lang| say(lang).into()));
            }
            waited += SLICE;
        }
        if waited > 0 {
            self.scenario.statements.push(Step::Run(waited).into());
        }
        if has_mail(&self.simulation.world) {
            self.attempt(Step::Settle.into());
        }
    }
}

/// Whether a message other than a heartbeat is on its way.
fn has_mail(world: &World) -> bool {
    let mut in_flight = world.network.in_flight();
    in_flight.any(|it| !it.is_held && it.message.kind() != paxos::MessageKind::Heartbeat)
}

fn up(world: &World) -> impl Iterator<Item = (NodeId, &Node)> + Clone {
    let hosts = world.hosts.iter().filter(|host| host.is_up);
    hosts.map(|host| (host.id, &host.node))
}

/// A learner knows a value. In Multi-Paxos: there is a leader, and no client waits.
fn has_outcome(world: &World) -> bool {
    let is_there = |(_, node): (NodeId, &Node)| match node {
        Node::Learner(learner) => learner.learned.is_some(),
        Node::Server(server) => (server.memory.leader.as_ref())
            .is_some_and(|leader| leader.stage == paxos::multi::Stage::Prepared),
        _ => false,
    };
    let waits = |(_, node): (NodeId, &Node)| matches!(node, Node::LogClient(client) if !client.disk.queue.is_empty());
    up(world).any(is_there) && !up(world).any(waits)
}

/// Why time led from `world` only to `later`, which has no outcome either.
fn obstacle(world: &World, later: &World) -> Problem {
    let (config, log) = (&world.config, &world.observer.log);
    let members = log.memberships.governing(config, log.first_unchosen());
    let count = |role| {
        up(world)
            .filter(|(id, _)| id.role == role && members.contains(id.number))
            .count()
    };
    let is_up = |role| up(world).any(|(id, _)| id.role == role);
    let (text, voters, sizes) = match config.protocol {
        Protocol::Multi => (
            TOO_FEW_SERVERS,
            count(Role::Server),
            config.sizes_among(members),
        ),
        _ => (TOO_FEW_UP, count(Role::Acceptor), config.sizes),
    };
    let need = sizes.phase1.max(sizes.phase2);
    let acceptors = up(world).filter(|(id, _)| id.role == Role::Acceptor);
    let acceptors = acceptors.map(|(id, _)| id.number).collect();
    let has_quorums =
        config.phase1().has(acceptors) && config.votes(paxos::BallotKind::Classic).has(acceptors);
    let has_value = |(_, node): (NodeId, &Node)| match node {
        Node::Proposer(proposer) => proposer.memory.own.is_some(),
        Node::Acceptor(acceptor) => acceptor.disk.vote.is_some(),
        Node::Client(client) => client.wants.is_some(),
        _ => false,
    };
    let knows_it_votes = |(id, node): (NodeId, &Node)| matches!(node, Node::Server(server) if server.members(config).contains(id.number));
    let is_decision = config.protocol != Protocol::Multi;
    match () {
        _ if config.rules.is_some() && !has_quorums => Problem::new(NO_QUORUM_UP, &[]),
        _ if config.rules.is_none() && voters < usize::from(need) => {
            Problem::new(text, &[&voters, &need])
        }
        _ if !is_decision && !up(later).any(knows_it_votes) => Problem::new(STRANDED, &[]),
        _ if is_decision && !is_up(Role::Learner) => Problem::new(NO_LEARNER, &[]),
        _ if is_decision && !is_up(Role::Proposer) => Problem::new(NO_PROPOSER, &[]),
        _ if is_decision && !up(later).any(has_value) => Problem::new(NO_VALUE, &[]),
        _ if world.network.is_broken() => Problem::new(CUT_APART, &[]),
        _ => match world.settings().sites.check_round_trips() {
            Ok(()) => Problem::new(NO_PROGRESS, &[&(PATIENCE / 1000)]),
            Err(missing) => missing,
        },
    }
}
