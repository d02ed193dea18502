//! How a run ends, for a person to read.

use paxos::Node;
use paxos::multi::{Held, Server};
use sim::World;
use sim::scenario::{EntryText, quote};
use sim::text::join;

/// Of a longer log, only this many of the last slots are shown.
const MOST_SLOTS: u32 = 20;
const LABEL_WIDTH: usize = 12;

pub fn summary(world: &World) -> String {
    let observer = &world.observer;
    let chosen = (observer.chosen.iter())
        .map(|vote| format!("{} in ballot {}", quote(&vote.value), vote.ballot))
        .chain(observer.log.commands.iter().map(quote));
    let violations = observer.violations.iter().map(|violation| violation.kind);
    let mut lines = vec![
        line("events", &world.position.to_string()),
        line("chosen", &or(join(chosen, ", "), "nothing")),
        line("violations", &or(join(violations, ", "), "none")),
    ];
    let names = world.names();
    for host in (world.hosts.iter()).filter(|host| names.machine(host.id) == host.id) {
        let states = names
            .roles_of(host.id)
            .filter_map(|id| state(&world.host(id)?.node));
        let states = join(states, ", ");
        let down = if host.is_up { "" } else { " (down)" };
        if !states.is_empty() {
            lines.push(line(&names.of(host.id), &(states + down)));
        }
        if let Node::Server(server) = &host.node {
            lines.push(line("  log", &log(world, server)));
        }
    }
    lines.join("\n")
}

fn line(label: &str, text: &str) -> String {
    // Chinese characters take two columns.
    let columns: usize = label
        .chars()
        .map(|c| 1 + usize::from(c >= '\u{2E80}'))
        .sum();
    format!(
        "{label}{}{text}",
        " ".repeat(LABEL_WIDTH.saturating_sub(columns).max(1))
    )
}

fn or(text: String, none: &str) -> String {
    if text.is_empty() {
        none.to_owned()
    } else {
        text
    }
}

fn state(node: &Node) -> Option<String> {
    Some(match node {
        Node::Acceptor(acceptor) => {
            let vote = acceptor.disk.vote.iter();
            let vote = vote.map(|vote| format!("voted {} in {}", quote(&vote.value), vote.ballot));
            let promised = or(join(acceptor.disk.promised, ""), "nothing");
            format!("promised {promised}, {}", or(join(vote, ""), "no vote"))
        }
        Node::Learner(learner) => format!(
            "learned {}",
            or(join(learner.learned.iter().map(quote), ""), "nothing")
        ),
        Node::Server(server) => {
            let leads = server.ballot().map(|ballot| format!("leads in {ballot}, "));
            let variables = server.memory.machine.variables.iter();
            format!(
                "{}first unchosen slot {}, applied {}{}",
                join(leads, ""),
                server.first_unchosen(),
                or(join(server.applied().map(quote), " "), "nothing"),
                join(
                    variables.map(|(name, value)| format!(", {name} = {value}")),
                    ""
                )
            )
        }
        _ => return None,
    })
}

fn log(world: &World, server: &Server) -> String {
    let last = server.disk.log.last();
    let first = last.saturating_sub(MOST_SLOTS) + 1;
    let slots = (first..=last).map(|slot| {
        let text = |entry| world.names().spell_entry(&EntryText::from(entry));
        match server.disk.log.get(slot) {
            Held::Empty => format!("{slot}: –"),
            Held::Accepted(ballot, entry) => {
                format!("{slot}: {} (accepted in {ballot})", text(entry))
            }
            Held::Chosen(entry) => format!("{slot}: {} (chosen)", text(entry)),
        }
    });
    let earlier = (first > 1).then(|| "…".to_owned());
    or(join(earlier.into_iter().chain(slots), ", "), "empty")
}
