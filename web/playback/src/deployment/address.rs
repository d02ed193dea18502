//! A deployment in an address: a preset's name, or its settings as a scenario.

use super::{Deployment, placing, presets};
use crate::options::{Options, bad_key};
use crate::player::Move;
use crate::quorums::ATTACKS;
use crate::sizes::with_acceptors;
use crate::view::Context;
use paxos::{BallotKind, Role};
use quorums::LEADER;
use sim::scenario::{Settings, Step, link, unknown_word};
use sim::{Problem, Scenario};

impl Deployment {
    pub(super) fn open_address(&mut self, options: &Options, cx: &mut Context) {
        let opened = match &options.scenario {
            Some(packed) => self
                .open_scenario(packed)
                .map_err(|problem| bad_key("scenario", &problem)),
            None => self.open_preset(options),
        };
        self.resume(cx);
        self.retype();
        self.shown = self.system.weak_point();
        self.race = None;
        let asked = self.search.open(options, self.settings().sites.list.len());
        let started = opened.and_then(|()| self.open_run(options, cx));
        cx.report(started.and(asked));
    }

    /// The attack or the race, if the address asks for one.
    fn open_run(&mut self, options: &Options, cx: &Context) -> Result<(), Problem> {
        let is_named =
            |kind: &&BallotKind| options.run.as_deref() == Some(ATTACKS[**kind as usize]);
        if let Some(&kind) = self.system.kinds().iter().find(is_named) {
            self.shown = kind;
            self.load_attack(options.step.unwrap_or(0))?;
            if options.step.is_none() && cx.starts_playing() {
                self.player.apply(Move::Play);
            }
        } else if options.race {
            self.start_race(cx.is_still)?;
        }
        Ok(())
    }

    /// The sites that are down stand in the scenario as a `crash` of their nodes.
    pub(super) fn write_address(&self, options: &mut Options) {
        options.race = self.race.is_some();
        self.search
            .describe(options, self.settings().sites.list.len());
        if self.is_attacking() {
            options.run = Some(ATTACKS[self.shown as usize].to_owned());
            options.step = (!self.player.is_playing()).then(|| self.player.position());
        } else if let Some(preset) = self.preset {
            options.run = Some(preset.name.to_owned());
            return;
        }
        let settings = self.settings();
        let nodes = (1..=settings.acceptors)
            .map(|number| Role::Acceptor.node(number))
            .chain([LEADER]);
        let down = Vec::from_iter(
            nodes.filter(|&id| self.down.contains(&settings.sites.of(id, &settings.names))),
        );
        let crash = (!down.is_empty()).then_some(Step::Crash(down));
        options.scenario = Some(link::pack(
            &Scenario::new(settings.clone(), crash).to_string(),
        ));
    }

    fn open_scenario(&mut self, packed: &str) -> Result<(), Problem> {
        let scenario = Scenario::parse(&link::unpack(packed)?)?;
        self.show(scenario.settings.clone())?;
        let Settings { sites, names, .. } = &scenario.settings;
        let crashed = scenario
            .statements
            .iter()
            .flat_map(|statement| match &statement.step {
                Step::Crash(nodes) => &nodes[..],
                _ => &[],
            });
        let is_down = |&site: &usize| crashed.clone().any(|&id| sites.of(id, names) == site);
        self.down = (0..sites.list.len()).filter(is_down).collect();
        Ok(())
    }

    fn open_preset(&mut self, options: &Options) -> Result<(), Problem> {
        let named = options.run.as_deref().filter(|run| !ATTACKS.contains(run));
        let preset = named.map_or(Ok(presets::usual(self.view)), |name| {
            let names = Vec::from_iter(self.presets().iter().map(|preset| preset.name));
            let found = self
                .presets()
                .iter()
                .find(|preset| preset.name.eq_ignore_ascii_case(name));
            found.ok_or_else(|| bad_key("run", &unknown_word(name, &names)))
        })?;
        self.choose(preset)?;
        let (old, given) = (self.settings(), options.settings());
        let mut settings = with_acceptors(old, options.acceptors.unwrap_or(old.acceptors));
        placing::spread_new_acceptors(&mut settings, old.acceptors);
        if options.protocol.is_some() || given.fast.is_some() {
            settings.protocol = given.protocol;
        }
        (settings.phase1, settings.phase2) = (
            given.phase1.or(settings.phase1),
            given.phase2.or(settings.phase2),
        );
        settings.fast = given.fast.or(settings.fast);
        if settings != *old {
            self.adopt(settings)
        } else {
            Ok(())
        }
    }
}
