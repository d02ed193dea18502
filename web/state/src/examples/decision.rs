//! The examples of Basic and Fast Paxos.

use super::span;
use paxos::{Role, Sizes};
use sim::scenario::Settings;

pub fn one_proposer(_: &Settings) -> String {
    "propose P1 x\nsettle".to_owned()
}

/// The two proposers work from opposite ends, so their quorums share as little as the sizes allow.
pub fn competing(settings: &Settings) -> String {
    let Sizes {
        acceptors,
        phase1,
        phase2,
        ..
    } = settings.sizes();
    let first = |size| span(Role::Acceptor, 1, size);
    let last = |size: u8| span(Role::Acceptor, acceptors + 1 - size, acceptors);
    let ballot = |proposer, value, promisers: String, voters: String| {
        format!(
            "propose {proposer} {value}
            deliver prepare {proposer} -> {promisers}
            deliver promise {promisers} -> {proposer}
            deliver accept {proposer} -> {voters}
            deliver accepted {voters} -> L1 {proposer}\n"
        )
    };
    ballot("P1", "x", first(phase1), first(phase2))
        + &ballot("P2", "y", last(phase1), last(phase2))
        + "settle"
}

pub fn fast_path(_: &Settings) -> String {
    "open P1\nsettle\nsubmit C1 x\nsettle".to_owned()
}

/// The acceptors are split as evenly as they can be.
pub fn collision(settings: &Settings) -> String {
    let all = settings.acceptors;
    let half = settings.acceptors.div_ceil(2);
    let request = |client, first, last| match first <= last {
        true => format!(
            "deliver request {client} -> {}\n",
            span(Role::Acceptor, first, last)
        ),
        false => String::new(),
    };
    let for_x = request("C1", 1, half);
    let for_y = request("C2", half + 1, all);
    format!("open P1\nsettle\nsubmit C1 x\nsubmit C2 y\n{for_x}{for_y}settle")
}
