//! Another number of acceptors, or another view's quorums, at the sites that there are.

use super::{Deployment, placing};
use crate::document::{Change, History};
use crate::options::ViewName;
use crate::sizes::{Resize, with_name_from};
use crate::view::Context;
use crate::wording::SIZES_FOLLOWED;
use paxos::{NodeSet, Role};
use sim::Problem;
use sim::scenario::{Rule, Settings};

impl Deployment {
    pub(super) fn resize(&mut self, resize: Resize) -> Result<(), Problem> {
        let history = self.history.clone();
        self.edit(resize.change(), &|layout| {
            let had = layout.settings.acceptors;
            layout.settings = resize.edit(&layout.settings, &history);
            place_new_acceptors(&mut layout.settings, had, &history);
            Ok(())
        })
    }

    /// Takes over the quorums of another view, and keeps its own sites. Rules that the reader has typed stay.
    pub(crate) fn take_quorums(&mut self, theirs: &Settings, cx: &mut Context) {
        let is_readers = self.is_readers();
        let has_rules = self.settings().has_rules() || self.typos.is_some();
        if self.view == ViewName::Rules && is_readers && has_rules {
            return;
        }
        let history = self.history.clone();
        let result = self.edit(Change::Follow, &|layout| {
            let ours = &mut layout.settings;
            let had = ours.acceptors;
            *ours = with_quorums(ours, theirs, &history);
            match is_readers || zones(ours).is_empty() {
                true => place_new_acceptors(ours, had, &history),
                false => place_by_zone(ours),
            }
            Ok(())
        });
        cx.report(result);
        if is_readers && self.history.text() != history.text() {
            cx.mention(SIZES_FOLLOWED);
        }
        self.store(cx);
    }

    /// Whether the reader has done more than choose a preset and its sizes.
    fn is_readers(&self) -> bool {
        let own = (self.history.past()).find(|it| {
            it.name.is_some() || matches!(it.change, Change::Open | Change::Type | Change::Click)
        });
        own.is_some_and(|version| version.name.is_none())
    }
}

fn with_quorums(ours: &Settings, theirs: &Settings, history: &History) -> Settings {
    let settings = Settings {
        protocol: theirs.protocol,
        phase1: theirs.phase1,
        phase2: theirs.phase2,
        fast: theirs.fast,
        rules: theirs.rules.clone(),
        ..Resize::Acceptors(theirs.acceptors).edit(ours, history)
    };
    let named = 1..=theirs.names.listed(Role::Acceptor);
    named.fold(settings, |settings, number| {
        with_name_from(settings, theirs, number)
    })
}

/// Each acceptor above `had` goes back to where it last was, or else joins its zone, or else goes
/// where there are fewest, of the sites that have any.
pub(super) fn place_new_acceptors(settings: &mut Settings, had: u8, history: &History) {
    if settings.acceptors <= had || settings.sites.list.is_empty() {
        return;
    }
    let earlier = history.earlier_settings();
    let used = sites_with_acceptors(settings, had);
    for number in had + 1..=settings.acceptors {
        let last = earlier.iter().find(|it| it.acceptors >= number);
        let name = last.and_then(|it| it.sites.list.get(site_of(it, number)));
        let site = name.and_then(|site| settings.sites.find(&site.name));
        let site = site.unwrap_or_else(|| best_site(settings, number, &used));
        placing::put(settings, Role::Acceptor.node(number), site);
    }
}

/// Each zone of the rules gets a site, as far as there are enough.
fn place_by_zone(settings: &mut Settings) {
    let sites = Vec::from_iter(0..settings.sites.list.len());
    if sites.is_empty() {
        return;
    }
    for site in &mut settings.sites.list {
        site.nodes.retain(|id| id.role != Role::Acceptor);
    }
    for number in 1..=settings.acceptors {
        let site = best_site(settings, number, &sites);
        placing::put(settings, Role::Acceptor.node(number), site);
    }
}

/// For an acceptor, once those below it have their places.
fn best_site(settings: &Settings, number: u8, sites: &[usize]) -> usize {
    let zone = zones(settings).into_iter().find(|it| it.contains(number));
    let mate = zone.and_then(|zone| zone.numbers().find(|&other| other < number));
    let load = |site: &usize| {
        (1..number)
            .filter(|&it| site_of(settings, it) == *site)
            .count()
    };
    let emptiest = sites.iter().copied().min_by_key(load).unwrap_or(0);
    mate.map_or(emptiest, |mate| site_of(settings, mate))
}

/// The groups of the first rule that divides the acceptors into groups.
fn zones(settings: &Settings) -> Vec<NodeSet> {
    let groups = settings.rules.iter().flatten().map(|rule| match rule {
        Rule::Node(_) => Vec::new(),
        Rule::Of(_, items) => Vec::from_iter(items.iter().map(|(item, _)| item.acceptors())),
        Rule::Sets(sets) => sets.clone(),
    });
    let divides = |groups: &Vec<NodeSet>| {
        let all = groups.iter().copied().fold(NodeSet::EMPTY, NodeSet::union);
        let members: usize = groups.iter().map(|it| usize::from(it.count())).sum();
        members == usize::from(all.count()) && (2..members).contains(&groups.len())
    };
    groups.into_iter().find(divides).unwrap_or_default()
}

fn sites_with_acceptors(settings: &Settings, count: u8) -> Vec<usize> {
    let has_one = |&site: &usize| (1..=count).any(|number| site_of(settings, number) == site);
    (0..settings.sites.list.len()).filter(has_one).collect()
}

fn site_of(settings: &Settings, number: u8) -> usize {
    (settings.sites).of(Role::Acceptor.node(number), &settings.names)
}
