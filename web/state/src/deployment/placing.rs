//! Changes to the sites of some settings.

use crate::document::folded;
use crate::wording::{BAD_ROUND_TRIP, SITE_EXISTS, SITE_IN_USE};
use paxos::{NodeId, Role};
use quorums::LEADER;
use sim::scenario::{Settings, Site, check_name};
use sim::{Millis, Problem};

const LONGEST_ROUND_TRIP: Millis = 10_000;

/// The site of that name, which is added if it is new.
pub fn site(settings: &mut Settings, name: &str) -> Result<usize, Problem> {
    let name = check_name(name.trim())?;
    let sites = &mut settings.sites;
    if let Some(index) = sites.find(&name) {
        return Ok(index);
    }
    let index = sites.list.len();
    sites.list.push(Site {
        name,
        nodes: Vec::new(),
    });
    Ok(index)
}

pub fn add_site(settings: &mut Settings, name: &str) -> Result<(), Problem> {
    match settings.sites.find(name.trim()) {
        Some(_) => Err(Problem::new(SITE_EXISTS, &[&name.trim()])),
        None => site(settings, name).map(drop),
    }
}

pub fn put(settings: &mut Settings, id: NodeId, index: usize) {
    let names = &settings.names;
    let list = &mut settings.sites.list;
    if list[index].nodes.contains(&id) {
        return;
    }
    for site in list.iter_mut() {
        site.nodes
            .retain(|&other| names.machine(other) != names.machine(id));
    }
    list[index].nodes.push(id);
}

/// Whether no acceptor and no leader is there.
pub fn is_empty(settings: &Settings, index: usize) -> bool {
    let acceptors = (1..=settings.acceptors).map(|number| Role::Acceptor.node(number));
    (acceptors.chain([LEADER])).all(|id| settings.sites.of(id, &settings.names) != index)
}

pub fn remove_site(settings: &mut Settings, index: usize) -> Result<(), Problem> {
    if !is_empty(settings, index) {
        return Err(Problem::new(SITE_IN_USE, &[]));
    }
    let sites = &mut settings.sites;
    sites.list.remove(index);
    sites.round_trips.retain(|(ends, _)| !ends.contains(&index));
    let ends = sites.round_trips.iter_mut().flat_map(|(ends, _)| ends);
    ends.for_each(|end| *end -= usize::from(*end > index));
    Ok(())
}

/// What is typed in a round trip's field, with or without its unit. None if that is empty.
pub fn read_round_trip(typed: &str) -> Result<Option<Millis>, Problem> {
    let typed = folded(typed.trim());
    if typed.is_empty() {
        return Ok(None);
    }
    let number = (typed.strip_suffix("ms").or(typed.strip_suffix("毫秒"))).unwrap_or(&typed);
    match number.trim().parse() {
        Ok(millis @ 1..=LONGEST_ROUND_TRIP) => Ok(Some(millis)),
        _ => Err(Problem::new(BAD_ROUND_TRIP, &[&LONGEST_ROUND_TRIP])),
    }
}

/// With nothing typed, the round trip is the measured one again, or unknown.
pub fn set_round_trip(
    settings: &mut Settings,
    ends: [usize; 2],
    typed: &str,
) -> Result<(), Problem> {
    let millis = read_round_trip(typed)?;
    let round_trips = &mut settings.sites.round_trips;
    round_trips.retain(|(known, _)| *known != ends);
    round_trips.extend(millis.map(|millis| (ends, millis)));
    Ok(())
}
