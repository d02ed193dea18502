//! Plays what the search did on the simulator, and writes it down as scenario steps.

use paxos::{Message, MessageKind, Node, NodeId};
use sim::scenario::{Handling, Names, Step};
use sim::{Envelope, Problem, Simulation, World};

#[derive(Clone, Debug, PartialEq)]
pub enum Action {
    Step(Step),
    Deliver {
        from: NodeId,
        to: NodeId,
        message: Message,
    },
}

impl Action {
    /// The roles of a combined server share one copy of a vote.
    fn takes_the_same_as(&self, other: &Action, names: &Names) -> bool {
        let [one, other] = [self, other].map(|action| match action {
            Action::Deliver { from, to, message } => Some(match message {
                Message::Accepted(_) => (from, names.machine(*to), message),
                _ => (from, *to, message),
            }),
            Action::Step(_) => None,
        });
        one == other
    }
}

#[derive(Clone)]
pub struct Script {
    pub simulation: Simulation,
    /// The actions that could happen.
    pub played: Vec<Action>,
    pub steps: Vec<Step>,
    /// Why the first step that was refused was.
    refusal: Option<Problem>,
}

impl Script {
    /// Passes over actions that cannot happen.
    pub fn play(from: &Simulation, actions: &[Action]) -> Script {
        let mut script = Script {
            simulation: from.clone(),
            played: Vec::new(),
            steps: Vec::new(),
            refusal: None,
        };
        for (index, action) in actions.iter().enumerate() {
            match action {
                Action::Step(step) => script.take(step.clone()),
                Action::Deliver { from, to, message } => {
                    let names = script.simulation.world.names();
                    let needs = (actions[index..].iter())
                        .filter(|later| later.takes_the_same_as(action, names))
                        .count();
                    if from == to && message.kind() == MessageKind::Success {
                        script.provoke_success(*to, message);
                    }
                    script.deliver((*from, *to), message, needs);
                }
            }
        }
        script
    }

    pub fn into_world(self) -> Result<World, Problem> {
        self.refusal.map_or(Ok(self.simulation.world), Err)
    }

    fn take(&mut self, step: Step) {
        // A round that the node would take anyway goes unsaid.
        let is_next = |node, round| round == self.simulation.world.next_round(node);
        let mut plain = step.clone();
        match &mut plain {
            Step::Propose {
                proposer, round, ..
            }
            | Step::Prepare { proposer, round }
            | Step::Open { proposer, round } => {
                round.take_if(|round| is_next(*proposer, *round));
            }
            &mut Step::LeadIn(server, round) if is_next(server, round) => {
                plain = Step::Lead(server)
            }
            _ => {}
        }
        if self.execute(plain) {
            self.played.push(Action::Step(step));
        }
    }

    /// In the search a message is never used up, so here it is copied as often as it is needed.
    fn deliver(&mut self, ends: (NodeId, NodeId), message: &Message, needs: usize) {
        let Some(envelope) = self.likeliest(ends, message) else {
            return;
        };
        let network = &self.simulation.world.network;
        let Envelope {
            from, to, message, ..
        } = envelope.clone();
        let is_copy =
            |sent: &&Envelope| (sent.from, sent.to, &sent.message) == (from, to, &message);
        let copies = network.in_flight().filter(is_copy).count();
        let selector = network.selector_for(envelope);
        for _ in copies..needs {
            self.execute(Step::Handle(Handling::Duplicate, selector.clone()));
        }
        if self.execute(Step::Handle(Handling::Deliver, selector)) {
            self.played.push(Action::Deliver { from, to, message });
        }
    }

    /// Tries to get a real `success` under way for an announcement: some leader hears its votes, and
    /// then from the receiver, in answer to one of its messages or to a heartbeat. If
    /// that leader is the receiver, the votes are enough.
    fn provoke_success(&mut self, to: NodeId, announcement: &Message) {
        use MessageKind::{Accept, Accepted, Behind, Heartbeat, Prepare, Promise};
        let is_sent = |script: &Script| {
            let node = script.simulation.world.host(to).map(|host| &host.node);
            let knows = matches!((node, announcement.slot()), (Some(Node::Server(server)), Some(slot)) if server.disk.log.chosen(slot).is_some());
            knows || script.likeliest((to, to), announcement).is_some()
        };
        let servers = self.simulation.world.config.nodes(to.role);
        for (leader, talk) in [
            None,
            Some((Prepare, Promise)),
            Some((Accept, Accepted)),
            Some((Heartbeat, Behind)),
        ]
        .into_iter()
        .flat_map(|talk| servers.clone().map(move |leader| (leader, talk)))
        {
            if is_sent(self) {
                return;
            }
            let mut trial = self.clone();
            for voter in servers.clone() {
                trial.deliver_copies(Accepted, voter, leader);
            }
            if let Some((question, answer)) = talk {
                if question == Heartbeat {
                    trial.take(Step::Timeout(leader));
                }
                trial.deliver_copies(question, leader, to);
                trial.deliver_copies(answer, to, leader);
            }
            if is_sent(&trial) {
                *self = trial;
            }
        }
    }

    /// Leaves the originals in flight, for the actions to come.
    fn deliver_copies(&mut self, kind: MessageKind, from: NodeId, to: NodeId) {
        let sent = self
            .simulation
            .world
            .network
            .in_flight()
            .filter(|sent| (sent.message.kind(), sent.from, sent.to) == (kind, from, to));
        for message in sent.map(|sent| sent.message.clone()).collect::<Vec<_>>() {
            self.deliver((from, to), &message, 2);
        }
    }

    /// That message, or else the one most like it: a shortened run may differ in the details, and
    /// an announcement has no sender.
    fn likeliest(&self, (from, to): (NodeId, NodeId), message: &Message) -> Option<&Envelope> {
        let topic = |message: &Message| {
            (
                message.kind(),
                message.slot(),
                message.ballot().map(|ballot| ballot.id),
            )
        };
        let is_alike = |sent: &&Envelope| {
            (self.simulation.world.readers(sent)).any(|reader| reader == to)
                && (sent.from == from || from == to && message.kind() == MessageKind::Success)
                && topic(&sent.message) == topic(message)
        };
        let distance = |sent: &&Envelope| {
            let sent = &sent.message;
            (
                sent != message,
                sent.ballot() != message.ballot(),
                sent.value() != message.value(),
            )
        };
        self.simulation
            .world
            .network
            .in_flight()
            .filter(is_alike)
            .min_by_key(distance)
    }

    fn execute(&mut self, step: Step) -> bool {
        match self
            .simulation
            .execute(&step.clone().into(), &mut |_, _| {})
        {
            Ok(()) => self.steps.push(step),
            Err(problem) => {
                self.refusal.get_or_insert(problem);
                return false;
            }
        }
        true
    }
}
