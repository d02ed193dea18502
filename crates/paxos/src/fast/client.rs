use crate::effects::Context;
use crate::{Fact, Ignored, Input, Message, Reason, Role, Value, Wait};

/// Also the client of Basic Paxos, where it asks only proposers.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Client {
    pub wants: Option<Value>,
    /// The value it was told is chosen, which need not be its own.
    pub outcome: Option<Value>,
}

impl Client {
    pub(crate) fn step(&mut self, cx: &mut Context, input: Input) -> Reason {
        match (input, &self.wants) {
            (Input::Submit { value, to }, _) => {
                *self = Client {
                    wants: Some(value.clone()),
                    outcome: None,
                };
                cx.note(Fact::Proposed(value.clone()));
                let request = Message::Request(value.clone());
                match to {
                    Some(node) => cx.send(node, request),
                    None => cx.broadcast(Role::Acceptor, &request),
                }
                cx.set_timer(Wait::Reply);
                Reason::Submitted(value)
            }
            _ if self.outcome.is_some() => Ignored::Finished.into(),
            (
                Input::Message {
                    message: Message::Reply(value),
                    ..
                },
                _,
            ) => {
                self.outcome = Some(value.clone());
                cx.cancel_timer();
                Reason::GotReply(value)
            }
            // No fast ballot may be open, so the proposers are told as well.
            (Input::Timeout, Some(value)) => {
                let request = Message::Request(value.clone());
                if cx.config.protocol.has_fast_ballots() {
                    cx.broadcast(Role::Acceptor, &request);
                }
                cx.broadcast(Role::Proposer, &request);
                cx.set_timer(Wait::Reply);
                Reason::Resubmitted(value.clone())
            }
            (Input::Boot, _) => Reason::Booted,
            _ => Ignored::NothingToDo.into(),
        }
    }
}
