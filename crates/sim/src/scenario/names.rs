//! The nodes as an author declares them, and what they and the ballots are called. A run knows a node
//! only by its role and number, so renaming one changes no event.

use super::cursor::plain;
use super::wording::{BAD_NAME, NAME_TAKEN, NAME_TOO_LONG};
use super::{MAX_NAME_CHARS, Problem, Scenario, Settings, Statement, Step};
use paxos::multi::{Action, Entry};
use paxos::{NodeId, Protocol, Role};

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Names {
    /// Clients, proposers, voters and learners, by number. Where a name is missing or empty, the node
    /// has its usual one.
    lists: [Vec<String>; 4],
    /// Basic and Fast Paxos: the proposer, acceptor and learner of one number are one server.
    pub are_combined: bool,
    /// Every round that the steps give is written as a bare `ballot N`.
    pub has_plain_ballots: bool,
    /// So many of the listed proposers exist from the start. The others join when a step names them.
    pub(super) early_proposers: u8,
    /// As in formats 1 and 2, a combined server picks its round without a look at its own promise.
    pub(super) keeps_rounds_apart: bool,
}

impl Names {
    pub(super) const USUAL: &Names = &Names {
        lists: [const { Vec::new() }; 4],
        are_combined: false,
        has_plain_ballots: false,
        early_proposers: 0,
        keeps_rounds_apart: false,
    };

    /// Whether there are combined servers whose next round is above any that they have promised or voted in.
    pub fn shares_rounds(&self) -> bool {
        self.are_combined && !self.keeps_rounds_apart
    }

    /// A node's name: the author's, or else the usual one, with primes if another node has taken that.
    pub fn of(&self, id: NodeId) -> String {
        if let Some(own) = self.own(id) {
            return own.to_owned();
        }
        let mut name = self.usual(id).to_string();
        while self.owner_of(&name).is_some() {
            name.push('\'');
        }
        name
    }

    /// An entry of a log as text, with the names of a membership.
    pub fn of_entry(&self, entry: &Entry) -> String {
        match entry.command().map(|command| &command.action) {
            Some(Action::Members(members)) => {
                format!("{{{}}}", self.join(members.nodes(Role::Server), " "))
            }
            _ => entry.to_string(),
        }
    }

    pub fn join(&self, nodes: impl IntoIterator<Item = NodeId>, separator: &str) -> String {
        crate::text::join(nodes.into_iter().map(|id| self.of(id)), separator)
    }

    /// The node that stands for the machine that `id` runs on: a combined server's acceptor.
    pub fn machine(&self, id: NodeId) -> NodeId {
        match id.role {
            Role::Proposer | Role::Learner if self.are_combined => Role::Acceptor.node(id.number),
            _ => id,
        }
    }

    /// All the nodes on the machine that `id` runs on.
    pub fn roles_of(&self, id: NodeId) -> impl Iterator<Item = NodeId> + Clone + use<> {
        let is_shared = self.are_combined && self.machine(id).role == Role::Acceptor;
        let shared = [Role::Proposer, Role::Acceptor, Role::Learner];
        (Role::ALL.into_iter())
            .filter(move |role| *role == id.role || is_shared && shared.contains(role))
            .map(move |role| role.node(id.number))
    }

    /// How many nodes of a role the author has listed.
    pub fn listed(&self, role: Role) -> u8 {
        self.list(role).len() as u8
    }

    pub(super) fn list(&self, role: Role) -> &[String] {
        &self.lists[self.index(role)]
    }

    pub(super) fn set_list(&mut self, role: Role, list: Vec<String>) {
        self.lists[self.index(role)] = list;
    }

    pub(super) fn set(&mut self, id: NodeId, name: String) {
        let list = &mut self.lists[self.index(id.role)];
        let number = usize::from(id.number);
        list.resize(list.len().max(number), String::new());
        list[number - 1] = name;
    }

    pub(super) fn own(&self, id: NodeId) -> Option<&str> {
        let name = (self.list(id.role)).get(usize::from(id.number).checked_sub(1)?)?;
        (!name.is_empty()).then_some(name)
    }

    /// Who has been given this name. A voter comes back as an acceptor.
    pub(super) fn owner_of(&self, name: &str) -> Option<NodeId> {
        (self.lists.iter().zip(Role::ALL)).find_map(|(list, role)| {
            let index = list.iter().position(|own| is_same_name(own, name))?;
            Some(role.node(index as u8 + 1))
        })
    }

    /// The id whose text is the node's usual name.
    pub(super) fn usual(&self, id: NodeId) -> NodeId {
        match self.are_combined && id.role != Role::Client {
            true => Role::Server.node(id.number),
            false => id,
        }
    }

    fn index(&self, role: Role) -> usize {
        match self.machine(role.node(1)).role {
            Role::Server => Role::Acceptor as usize,
            role => role as usize,
        }
    }

    /// With exactly the lists that a text must have for these steps to read back the same.
    pub(super) fn spelled_out(&self, settings: &Settings, statements: &[Statement]) -> Names {
        let mut highest = Role::ALL.map(|role| self.listed(role));
        let mut gives_rounds = false;
        let placed = settings.sites.list.iter().flat_map(|site| &site.nodes);
        for id in placed {
            highest[id.role as usize] = highest[id.role as usize].max(id.number);
        }
        let mut has_clients = self.listed(Role::Client) > 0;
        for Statement { step, optional, .. } in statements {
            gives_rounds |= step.given_round().is_some();
            for id in step.nodes() {
                // Format 1 has no clients in Basic Paxos, and skips a `try` step that names one.
                let is_meant = !optional || matches!(step, Step::Submit { .. });
                has_clients |= id.role == Role::Client
                    && settings.protocol.clients_need_proposer()
                    && is_meant;
                highest[id.role as usize] = highest[id.role as usize].max(id.number);
            }
        }
        let mut names = Names {
            are_combined: self.are_combined,
            has_plain_ballots: self.has_plain_ballots && gives_rounds,
            keeps_rounds_apart: self.keeps_rounds_apart && self.are_combined,
            ..Names::default()
        };
        for role in settings.roles() {
            if role == Role::Proposer {
                names.early_proposers = self.early_proposers;
            }
            let joins_late = matches!(role, Role::Client | Role::Proposer);
            let count = match joins_late {
                true => highest[role as usize],
                false => settings.count_of(role),
            };
            let list: Vec<String> = (1..=count).map(|n| self.of(role.node(n))).collect();
            let is_declared = if role == Role::Client {
                has_clients
            } else {
                joins_late && self.listed(role) > 0
            };
            if is_declared || !self.are_usual(role, &list) {
                names.set_list(role, list);
            }
        }
        names
    }

    pub(super) fn are_usual(&self, role: Role, list: &[String]) -> bool {
        let usual = |number| self.usual(role.node(number)).to_string();
        (1..).zip(list).all(|(number, name)| *name == usual(number))
    }
}

impl Scenario {
    /// Gives a node another name, unless that is unfit or another node's.
    pub fn rename(&mut self, id: NodeId, name: &str) -> Result<(), Problem> {
        let name = check_name(name.trim())?;
        let settings = &self.settings;
        let placed = settings
            .sites
            .list
            .iter()
            .flat_map(|site| site.nodes.clone());
        let mentioned = self.steps().flat_map(Step::nodes).chain(placed);
        let is_taken = (settings.nodes_from_start().chain(mentioned))
            .filter(|&other| settings.names.machine(other) != settings.names.machine(id))
            .any(|other| is_same_name(&settings.names.of(other), &name));
        if id.number == 0 || is_taken {
            return Err(Problem::new(NAME_TAKEN, &[&name]));
        }
        let mut names = settings.names.clone();
        names.set(id, name);
        self.settings.names = names.spelled_out(settings, &self.statements);
        Ok(())
    }
}

impl Settings {
    /// The roles that can be listed, a combined server's as its acceptor.
    pub(crate) fn roles(&self) -> impl Iterator<Item = Role> + use<> {
        let roles: &[Role] = match self.protocol {
            Protocol::Multi => &[Role::Client, Role::Server],
            Protocol::Basic | Protocol::Fast if self.names.are_combined => {
                &[Role::Client, Role::Acceptor]
            }
            Protocol::Basic | Protocol::Fast => &Role::ALL[..4],
        };
        roles.iter().copied()
    }

    /// How many proposers exist before any step names one.
    pub(crate) fn proposers_at_start(&self) -> u8 {
        match self.protocol {
            Protocol::Multi => 0,
            Protocol::Basic | Protocol::Fast if self.names.are_combined => self.acceptors,
            Protocol::Basic | Protocol::Fast => self.names.early_proposers,
        }
    }

    /// The highest number that a node of this role can have here.
    pub fn count_of(&self, role: Role) -> u8 {
        match (role, self.protocol.has_log()) {
            (Role::Client, _) => role.limit(),
            (Role::Server, true) | (Role::Acceptor, false) => self.acceptors,
            (Role::Server, _) | (_, true) => 0,
            _ if self.names.are_combined => self.acceptors,
            (Role::Learner, _) => self.learners,
            (Role::Proposer, _) => role.limit(),
        }
    }

    /// For a run of other nodes around the same voters: their names alone, as acceptors.
    pub fn names_of_voters(&self) -> Names {
        let voters = self
            .members
            .unwrap_or(paxos::NodeSet::first(self.acceptors));
        let role = self.protocol.voter_role();
        let list = Vec::from_iter(voters.nodes(role).map(|id| self.names.of(id)));
        let mut names = Names::default();
        if !names.are_usual(Role::Acceptor, &list) {
            names.set_list(Role::Acceptor, list);
        }
        names
    }

    /// The machines that the settings alone tell of, whether or not they ever act.
    pub fn nodes_from_start(&self) -> impl Iterator<Item = NodeId> {
        self.roles().flat_map(|role| {
            let count = match role {
                Role::Client | Role::Proposer => self.names.listed(role),
                _ => self.count_of(role),
            };
            (1..=count).map(move |number| role.node(number))
        })
    }
}

/// In any letter case and width.
pub(super) fn is_same_name(one: &str, other: &str) -> bool {
    fn folded(name: &str) -> impl Iterator<Item = char> {
        let lower = name.chars().map(plain).flat_map(char::to_lowercase);
        lower.map(|c| if c == 'ς' { 'σ' } else { c })
    }
    folded(one).eq(folded(other))
}

/// Whether a text may be the name of a node or a site.
pub fn check_name(name: &str) -> Result<String, Problem> {
    // Marks of direction would turn the words around a name as well.
    let is_unfit =
        |c: char| c.is_control() || matches!(c, '\u{202A}'..='\u{202E}' | '\u{2066}'..='\u{2069}');
    if name.chars().nth(MAX_NAME_CHARS).is_some() {
        Err(Problem::new(NAME_TOO_LONG, &[]))
    } else if name.chars().all(super::cursor::is_space) || name.contains(is_unfit) {
        Err(Problem::new(BAD_NAME, &[]))
    } else {
        Ok(name.to_owned())
    }
}
