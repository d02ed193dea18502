//! A deployment in an address: a preset's name, or its text.

use super::resizing::place_new_acceptors;
use super::{Deployment, presets};
use crate::document::{Change, History, Version, with_plain_line_ends};
use crate::options::{Options, bad_key};
use crate::player::{Move, Player};
use crate::quorums::ATTACKS;
use crate::sizes::with_acceptors;
use crate::view::Context;
use paxos::BallotKind;
use sim::scenario::{link, unknown_word};
use sim::{Problem, Scenario};

impl Deployment {
    pub(super) fn open_address(&mut self, options: &Options, cx: &mut Context) {
        self.recall(cx);
        let opened = match &options.scenario {
            Some(packed) => self
                .open_scenario(packed)
                .map_err(|problem| bad_key("scenario", &problem)),
            None => self.open_preset(options),
        };
        self.resume(cx);
        self.player = Player::default();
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
            self.start_race(cx.reduced_motion)?;
        }
        Ok(())
    }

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
        options.scenario = Some(link::pack(self.history.text()));
    }

    fn open_scenario(&mut self, packed: &str) -> Result<(), Problem> {
        let text = with_plain_line_ends(&link::unpack(packed)?);
        self.write(Version::new(&text, Change::Open))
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
        let given = options.settings();
        let text = self.edited(preset.text, &|layout| {
            let had = layout.settings.acceptors;
            let mut settings = with_acceptors(&layout.settings, options.acceptors.unwrap_or(had));
            place_new_acceptors(&mut settings, had, &History::default());
            if options.protocol.is_some() || given.fast.is_some() {
                settings.protocol = given.protocol;
            }
            settings.phase1 = given.phase1.or(settings.phase1);
            settings.phase2 = given.phase2.or(settings.phase2);
            settings.fast = given.fast.or(settings.fast);
            layout.settings = settings;
            Ok(())
        })?;
        // Keys that do not fit the preset are reported, and it shows as it is.
        let fits = Scenario::parse(&text).map_err(|problem| problem.at(0));
        self.write(match fits.is_ok() && text != preset.text {
            true => Version::new(&text, Change::Open),
            false => preset.version(),
        })?;
        fits.map(drop)
    }
}
