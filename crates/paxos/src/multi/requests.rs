//! A server and its clients.

use super::machine::heeds_number;
use super::{Command, Message, Obstacle, Reason, Sequel, Server, Stage};
use crate::effects::Context;
use crate::{Ballot, Ignored, Role};
use std::sync::Arc;

impl Server {
    pub(super) fn on_request(&mut self, cx: &mut Context, command: Arc<Command>) -> crate::Reason {
        let memory = &mut self.memory;
        if memory.machine.has_done(cx, &command) {
            let client = Role::Client.node(command.client);
            cx.send(client, Message::Reply(command.clone()));
            return Reason::AnsweredAgain(command).into();
        }
        let mut flights = memory.leader.iter().flat_map(|leader| &leader.flights);
        if flights.any(|flight| flight.entry.command() == Some(&command))
            && heeds_number(cx, &command)
        {
            return Ignored::Busy.into();
        }
        // Even a follower keeps the request: the leader it knows of may be gone, and it the next.
        let mut waiting = memory.waiting.iter_mut();
        match waiting.find(|kept| kept.client == command.client) {
            Some(kept) if kept.number > command.number => return Ignored::Finished.into(),
            Some(kept) => *kept = command.clone(),
            None => memory.waiting.push(command.clone()),
        }
        if let Sequel::Proposed(slot) = self.advance(cx) {
            return Reason::Proposed { slot, command }.into();
        }
        let obstacle = match (&self.memory.leader, self.disk.promised) {
            (Some(leader), _) if leader.stage == Stage::Prepared => Obstacle::WindowFull,
            (Some(_), _) => Obstacle::NotPrepared,
            (None, Some(ballot)) if ballot.id != cx.me.number => {
                redirect(cx, &command, ballot);
                Obstacle::OtherLeader(ballot.id)
            }
            (None, _) => Obstacle::NoLeader,
        };
        Reason::Kept { command, obstacle }.into()
    }

    /// Tells the waiting clients of a ballot that has just come to light.
    pub(super) fn redirect_waiting(&self, cx: &mut Context, ballot: Ballot) {
        if ballot.id != cx.me.number && self.ballot() < Some(ballot) {
            for command in &self.memory.waiting {
                redirect(cx, command, ballot);
            }
        }
    }
}

fn redirect(cx: &mut Context, command: &Arc<Command>, ballot: Ballot) {
    let client = Role::Client.node(command.client);
    let command = command.clone();
    cx.send(client, Message::Redirect { ballot, command });
}
