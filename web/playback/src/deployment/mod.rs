//! The Regions and the Rules view. Each is a scenario's settings, and all that follows from them.

mod address;
pub mod placing;
pub mod presets;
mod search;

pub use search::Search;

use crate::options::{Options, ViewName};
use crate::player::{Move, Player};
use crate::sizes::with_sizes;
use crate::view::{Context, Shared, View};
use crate::wording::{NEEDS_A_SITE, NOT_FOR_A_LOG};
use paxos::{BallotKind, NodeId, Protocol, Role};
use presets::Preset;
use quorums::{Design, Downtime, Geography, Heat, LEADER, Quorum, System};
use sim::scenario::Settings;
use sim::text::join;
use sim::{Problem, Run, Scenario};

/// Its site is the one whose client races.
pub const CLIENT: NodeId = Role::Client.node(1);

#[derive(Clone)]
pub struct Deployment {
    view: ViewName,
    pub system: Shared<System>,
    /// The sites that the reader has taken down.
    pub down: Vec<usize>,
    /// For as long as nothing is changed.
    pub preset: Option<&'static Preset>,
    /// The kind of ballot whose quorums are in the picture.
    pub shown: BallotKind,
    /// What is typed for each quorum. If it is wrong, `system` is the last that was right.
    pub typed: [String; 3],
    pub typo: Option<Problem>,
    pub downtime: Downtime,
    pub race: Option<Shared<Race>>,
    pub search: Search,
    /// Blank, unless the attack stands in the picture's place.
    player: Player,
}

#[derive(Clone)]
pub struct Race {
    /// Empty while a round trip is unknown.
    pub heats: Vec<Heat>,
    /// Shows its end at once.
    pub is_still: bool,
}

pub enum Action {
    ChoosePreset(&'static Preset),
    ChooseProtocol(Protocol),
    /// The settings after a slider has moved.
    Resize(Box<Settings>),
    Type(Quorum, String),
    UseSizes,
    ShowKind(BallotKind),
    SetDowntime(Downtime),
    /// Puts an acceptor, the leader or the client at the site of that name.
    Place(NodeId, String),
    AddSite(String),
    RemoveSite(usize),
    SetRoundTrip([usize; 2], String),
    ToggleSite(usize),
    Race(bool),
    Search(Search),
    Apply(Design),
    Attack,
    LeaveAttack,
    Drive(Move),
}

impl Default for Deployment {
    fn default() -> Deployment {
        Deployment::new(ViewName::Regions)
    }
}

impl Deployment {
    /// It has no system of its own until it is opened.
    pub fn new(view: ViewName) -> Deployment {
        Deployment {
            view,
            system: System::new(Settings::default()).into(),
            down: Vec::new(),
            preset: None,
            shown: BallotKind::Classic,
            typed: Default::default(),
            typo: None,
            downtime: Downtime::DEFAULT,
            race: None,
            search: Search::default(),
            player: Player::default(),
        }
    }

    pub fn settings(&self) -> &Settings {
        self.system.settings()
    }

    pub fn presets(&self) -> &'static [Preset] {
        presets::of(self.view)
    }

    pub fn geography(&self) -> Option<Geography<'_>> {
        self.system.geography(&self.down)
    }

    /// The site whose client races and collides.
    pub fn client(&self) -> usize {
        self.settings().sites.of(CLIENT, &self.settings().names)
    }

    pub fn is_attacking(&self) -> bool {
        !self.player.is_blank()
    }

    pub fn designs(&self) -> Vec<Design> {
        let geography = self.geography();
        geography.map_or(Vec::new(), |it| self.search.designs(&it))
    }

    pub fn is_applied(&self, design: Design) -> bool {
        let leader = self.geography().map(|it| it.leader);
        self.system.sizes() == Some(design.setting) && leader == Some(design.leader)
    }

    /// Shows the usual preset, if the view has never been opened.
    pub(crate) fn resume(&mut self, cx: &mut Context) {
        if *self.settings() == Settings::default() && self.typo.is_none() {
            self.apply(Action::ChoosePreset(presets::usual(self.view)), cx);
        }
    }

    /// Takes over the quorums of another view, and keeps its own sites.
    pub(crate) fn take_quorums(&mut self, theirs: &Settings, cx: &mut Context) {
        let (had, sites) = (self.settings().acceptors, self.settings().sites.clone());
        let mut settings = Settings {
            sites,
            ..theirs.clone()
        };
        for site in &mut settings.sites.list {
            site.nodes
                .retain(|id| id.role != Role::Acceptor || id.number <= theirs.acceptors);
        }
        placing::spread_new_acceptors(&mut settings, had);
        cx.report(self.adopt(settings));
    }

    /// Through text, so that the parser refuses what cannot be, and the link gives the same.
    fn adopt(&mut self, settings: Settings) -> Result<(), Problem> {
        self.read(&Scenario::new(settings, []).to_string())?;
        self.retype();
        Ok(())
    }

    /// After an error nothing has changed.
    fn read(&mut self, text: &str) -> Result<(), Problem> {
        self.show(
            Scenario::parse(text)
                .map_err(|problem| problem.at(0))?
                .settings,
        )
    }

    fn show(&mut self, settings: Settings) -> Result<(), Problem> {
        if settings.protocol == Protocol::Multi {
            return Err(Problem::new(NOT_FOR_A_LOG, &[]));
        } else if self.view == ViewName::Regions && settings.sites.list.is_empty() {
            return Err(Problem::new(NEEDS_A_SITE, &[]));
        }
        self.system = System::new(settings).into();
        (self.preset, self.race, self.player) = (None, None, Player::default());
        if !self.system.is_safe() || !self.system.kinds().contains(&self.shown) {
            self.shown = self.system.weak_point();
        }
        Ok(())
    }

    fn retype(&mut self) {
        let settings = self.system.settings();
        let sizes = [settings.phase1, settings.phase2, settings.fast];
        self.typed = std::array::from_fn(|which| match &settings.rules[which] {
            Some(rule) => settings.names.spell_rule(rule),
            None => join(sizes[which], ""),
        });
        self.typo = None;
    }

    /// Reads what is typed, beside these other settings.
    fn read_typed(&mut self, settings: Settings) {
        let count = 2 + usize::from(settings.protocol == Protocol::Fast);
        let bare = Settings {
            phase1: None,
            phase2: None,
            fast: None,
            rules: Default::default(),
            ..settings
        };
        let lines = Quorum::NAMES.iter().zip(&self.typed).take(count);
        let lines = lines.filter(|(_, typed)| !typed.trim().is_empty());
        let lines = lines.map(|(name, typed)| format!("quorum {name} {typed}\n"));
        self.typo = self
            .read(&format!("{}{}", Scenario::new(bare, []), join(lines, "")))
            .err();
    }

    fn change(
        &mut self,
        change: &dyn Fn(&mut Settings) -> Result<(), Problem>,
    ) -> Result<(), Problem> {
        let mut settings = self.settings().clone();
        change(&mut settings)?;
        self.adopt(settings)
    }

    fn choose_protocol(&mut self, protocol: Protocol) {
        let settings = Settings {
            protocol,
            ..self.settings().clone()
        };
        if self.typed[2].trim().is_empty() && settings.has_rules() {
            self.typed[2] = settings.acceptors.to_string();
        }
        self.read_typed(settings);
        self.shown = self.system.weak_point();
    }

    fn load_attack(&mut self, position: usize) -> Result<(), Problem> {
        let run = Run::new(self.system.attack_on(self.shown))?;
        self.player.shows.leftovers = false;
        self.player.show(run, position);
        Ok(())
    }

    fn choose(&mut self, preset: &'static Preset) -> Result<(), Problem> {
        self.read(preset.text)?;
        self.retype();
        (self.preset, self.shown) = (Some(preset), self.system.weak_point());
        self.down.clear();
        self.search.sites_without_clients.clear();
        Ok(())
    }

    fn use_sizes(&mut self) -> Result<(), Problem> {
        let sizes = paxos::Sizes::majority(self.settings().acceptors);
        self.adopt(Settings {
            rules: Default::default(),
            ..with_sizes(self.settings(), sizes)
        })
    }

    fn remove_site(&mut self, site: usize) -> Result<(), Problem> {
        self.change(&|settings| placing::remove_site(settings, site))?;
        for sites in [&mut self.down, &mut self.search.sites_without_clients] {
            sites.retain(|&other| other != site);
            for other in sites {
                *other -= usize::from(*other > site);
            }
        }
        Ok(())
    }

    fn start_race(&mut self, is_still: bool) -> Result<(), Problem> {
        let Some(geography) = self.geography() else {
            return Ok(());
        };
        let paths = (self.system.kinds().iter()).filter(|_| geography.has_times());
        let heats = paths.map(|&path| geography.heat(self.client(), path));
        let race = Race {
            heats: heats.collect::<Result<_, _>>()?,
            is_still,
        };
        self.race = Some(race.into());
        Ok(())
    }

    fn apply_design(&mut self, design: Design) -> Result<(), Problem> {
        let base = Settings {
            protocol: if design.setting.is_fast {
                Protocol::Fast
            } else {
                Protocol::Basic
            },
            rules: Default::default(),
            ..self.settings().clone()
        };
        let mut settings = with_sizes(&base, design.setting.sizes);
        placing::put(&mut settings, LEADER, design.leader);
        self.adopt(settings)
    }

    fn attack(&mut self, cx: &mut Context) -> Result<(), Problem> {
        if !self.system.is_safe() {
            self.shown = self.system.weak_point();
        }
        self.load_attack(0)?;
        cx.is_new_place = true;
        if !cx.is_still {
            self.player.apply(Move::Play);
        }
        Ok(())
    }

    fn act(&mut self, action: Action, cx: &mut Context) -> Result<(), Problem> {
        let keeps_race = self.race.is_some() && !matches!(action, Action::Race(false));
        // A race that began again at each notch of a slider would never show its times.
        let is_still = cx.is_still || matches!(action, Action::Resize(_));
        match action {
            Action::ChoosePreset(preset) => self.choose(preset)?,
            Action::ChooseProtocol(protocol) => self.choose_protocol(protocol),
            Action::Resize(mut settings) => {
                placing::spread_new_acceptors(&mut settings, self.settings().acceptors);
                self.adopt(*settings)?;
            }
            Action::Type(quorum, text) => {
                self.typed[quorum as usize] = text;
                self.read_typed(self.settings().clone());
            }
            Action::UseSizes => self.use_sizes()?,
            Action::ShowKind(kind) => self.shown = kind,
            Action::SetDowntime(downtime) => self.downtime = downtime,
            Action::Place(id, name) => self.change(&|settings| {
                placing::site(settings, &name).map(|site| placing::put(settings, id, site))
            })?,
            Action::AddSite(name) => self.change(&|settings| placing::add_site(settings, &name))?,
            Action::RemoveSite(site) => self.remove_site(site)?,
            Action::SetRoundTrip(ends, typed) => {
                self.change(&|settings| placing::set_round_trip(settings, ends, &typed))?;
            }
            Action::ToggleSite(site) => {
                toggle(&mut self.down, site);
                (self.preset, self.race) = (None, None);
            }
            Action::Race(true) => self.start_race(cx.is_still)?,
            Action::Race(false) => self.race = None,
            Action::Search(search) => self.search = search,
            Action::Apply(design) => self.apply_design(design)?,
            Action::Attack => self.attack(cx)?,
            Action::LeaveAttack => (self.player, cx.is_new_place) = (Player::default(), true),
            Action::Drive(movement) => self.player.apply(movement),
        }
        // A site that has lost all its nodes has nothing left to be down.
        let settings = self.system.settings();
        self.down.retain(|&site| !placing::is_empty(settings, site));
        if keeps_race && self.race.is_none() {
            self.start_race(is_still)?;
        }
        Ok(())
    }
}

/// Adds a site to a sorted list, or takes it out.
pub fn toggle(sites: &mut Vec<usize>, site: usize) {
    match sites.binary_search(&site) {
        Ok(place) => drop(sites.remove(place)),
        Err(place) => sites.insert(place, site),
    }
}

impl View for Deployment {
    type Action = Action;

    fn open(&mut self, options: &Options, cx: &mut Context) {
        self.open_address(options, cx);
    }

    fn describe(&self, options: &mut Options) {
        self.write_address(options);
    }

    fn apply(&mut self, action: Action, cx: &mut Context) {
        let result = self.act(action, cx);
        cx.report(result);
    }

    fn player(&self) -> &Player {
        &self.player
    }

    fn drive(&mut self, movement: Move, _: &mut Context) {
        self.player.apply(movement);
    }
}
