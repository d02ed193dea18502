//! A deployment's text: every change goes through it, and the picture follows from it.

use super::typos::Typos;
use super::{Deployment, placing, presets};
use crate::document::{self, Change, History, Version, quorum};
use crate::options::ViewName;
use crate::player::Player;
use crate::view::Context;
use crate::wording::{NEEDS_A_SITE, NOT_FOR_A_LOG};
use paxos::{NodeId, Role};
use quorums::{LEADER, Quorum, System};
use sim::scenario::{Settings, Step};
use sim::{Problem, Scenario};

/// What a click or a slider may change.
pub(super) struct Layout {
    pub settings: Settings,
    /// The names of the sites that are down.
    pub down: Vec<String>,
}

impl Deployment {
    pub fn history(&self) -> &History {
        &self.history
    }

    /// The size or rule of a quorum, as it is typed.
    pub fn typed(&self, quorum: Quorum) -> &str {
        quorum::field(self.history.text(), quorum)
    }

    pub fn typo(&self, quorum: Quorum) -> Option<&Problem> {
        let mut problems = self.typos.as_ref()?.problems.iter();
        problems.find_map(|(of, problem)| (*of == quorum).then_some(problem))
    }

    /// The first error in the text. The system is then that of the last text that had none.
    pub fn error(&self) -> Option<Problem> {
        Some(self.typos.as_ref()?.problems.first()?.1.clone())
    }

    /// The settings as the controls show them: those of the text, also while a rule in it is wrong.
    pub fn written(&self) -> &Settings {
        (self.typos.as_ref()).map_or(self.settings(), |typos| &typos.settings)
    }

    /// Takes a text, unless it is wrong in more than its quorums. Then nothing has changed.
    pub(super) fn write(&mut self, mut version: Version) -> Result<(), Problem> {
        if self.read(&version.text)?.1.is_some() {
            version.fallback = self.history.present().map(|it| it.sound_text().clone());
        }
        match version.change {
            Change::Type => self.history.push_typed(version),
            _ => self.history.push(version),
        }
        self.show_present()
    }

    /// Edits the lines that a change concerns. A series of one change starts from the same text each time.
    pub(super) fn edit(
        &mut self,
        change: Change,
        edit: &dyn Fn(&mut Layout) -> Result<(), Problem>,
    ) -> Result<(), Problem> {
        let Some(origin) = self.history.origin(change) else {
            return Ok(());
        };
        let text = self.edited(&origin.text, edit)?;
        let version = Version {
            name: origin.name.clone().filter(|_| text == *origin.text),
            ..Version::new(&text, change)
        };
        self.write(version).map_err(|problem| problem.at(0))
    }

    pub(super) fn edited(
        &self,
        text: &str,
        edit: &dyn Fn(&mut Layout) -> Result<(), Problem>,
    ) -> Result<String, Problem> {
        let (old, typos) = self.read(text)?;
        let name = |site: usize| old.settings.sites.list[site].name.clone();
        let was_down = Vec::from_iter(sites_down(&old).into_iter().map(name));
        let mut layout = Layout {
            settings: old.settings.clone(),
            down: was_down.clone(),
        };
        edit(&mut layout)?;
        if typos.is_some() {
            return Ok(document::rewrite_settings(
                text,
                &old.settings,
                &layout.settings,
            ));
        }
        let mut wanted = Scenario {
            settings: layout.settings,
            ..old.clone()
        };
        if layout.down != was_down || wanted.settings.sites.list != old.settings.sites.list {
            take_down(&mut wanted, &layout.down);
        }
        Ok(document::rewrite(text, &wanted))
    }

    /// Of a text with typos, the scenario has only the other settings.
    fn read(&self, text: &str) -> Result<(Scenario, Option<Typos>), Problem> {
        let (scenario, typos) = match Scenario::parse(text) {
            Ok(scenario) => (scenario, None),
            // Only the Rules view has the fields in which to correct them.
            Err(problem) if self.view == ViewName::Rules => {
                let typos = Typos::of(text, problem)?;
                (Scenario::new(typos.settings.clone(), []), Some(typos))
            }
            Err(problem) => return Err(problem),
        };
        if scenario.settings.protocol.has_log() {
            return Err(Problem::new(NOT_FOR_A_LOG, &[]));
        } else if self.view == ViewName::Regions && scenario.settings.sites.list.is_empty() {
            return Err(Problem::new(NEEDS_A_SITE, &[]));
        }
        Ok((scenario, typos))
    }

    pub(super) fn show_present(&mut self) -> Result<(), Problem> {
        let Some(version) = self.history.present() else {
            return Ok(());
        };
        let (mut scenario, typos) = self.read(&version.text)?;
        if let Some(fallback) = &version.fallback {
            scenario = self.read(fallback)?.0;
        }
        let is_named = |preset: &&presets::Preset| Some(preset.name) == version.name.as_deref();
        self.preset = self.presets().iter().find(is_named);
        self.typos = typos;
        self.down = sites_down(&scenario);
        self.race = None;
        self.player = Player::default();
        if scenario.settings != *self.settings() {
            let old = &self.system.settings().sites;
            self.search.follow_sites(old, &scenario.settings.sites);
            self.system = System::new(scenario.settings).into();
        }
        if !self.system.is_safe() || !self.system.kinds().contains(&self.shown) {
            self.shown = self.system.weak_point();
        }
        Ok(())
    }

    /// Takes up the history that the tab has kept, if the view has none yet.
    pub(super) fn recall(&mut self, cx: &Context) {
        if self.history.present().is_none() {
            self.history = cx.recall_history(&self.storage_key());
            if self.show_present().is_err() {
                self.history = History::default();
            }
        }
    }

    pub(super) fn store(&mut self, cx: &Context) {
        cx.store_history(&self.storage_key(), &mut self.history);
    }

    fn storage_key(&self) -> String {
        format!("tab.history.{}", self.view)
    }
}

/// A site that is down stands in the text as a `crash` of its nodes.
fn sites_down(scenario: &Scenario) -> Vec<usize> {
    let settings = &scenario.settings;
    let crashed = scenario.statements.iter().flat_map(|it| match &it.step {
        Step::Crash(nodes) => &nodes[..],
        _ => &[],
    });
    let is_down = |&site: &usize| {
        let is_there = |&id: &NodeId| settings.sites.of(id, &settings.names) == site;
        crashed.clone().any(is_there) && !placing::is_empty(settings, site)
    };
    (0..settings.sites.list.len()).filter(is_down).collect()
}

/// Makes the `crash` lines name the acceptors and the leader at these sites, and no others.
fn take_down(scenario: &mut Scenario, sites: &[String]) {
    let settings = &scenario.settings;
    let is_down = |&id: &NodeId| {
        let site = settings
            .sites
            .list
            .get(settings.sites.of(id, &settings.names));
        let exists = id.number <= settings.count_of(id.role);
        exists && site.is_some_and(|site| sites.contains(&site.name))
    };
    let acceptors = (1..=settings.acceptors).map(|number| Role::Acceptor.node(number));
    let leader = Some(LEADER).filter(|_| !settings.names.are_combined);
    let mut missing = Vec::from_iter(acceptors.chain(leader).filter(is_down));
    let mut last_crash = None;
    for statement in &mut scenario.statements {
        if let Step::Crash(nodes) = &mut statement.step {
            nodes.retain(is_down);
            missing.retain(|id| !nodes.contains(id));
            last_crash = Some(nodes);
        }
    }
    match last_crash {
        Some(nodes) => nodes.extend(missing),
        None => scenario.statements.push(Step::Crash(missing).into()),
    }
    (scenario.statements).retain(|it| it.step != Step::Crash(Vec::new()));
}
