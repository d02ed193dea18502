//! Proposers, clients and learners: a name and a role, then a value and what the node is waiting for.

use super::Stage;

use super::delays::delays_to_learn;
use crate::marks::{Chip, Standing, halo};
use crate::scene::{Colour, Group, Point, Rect, Shape, Span, Text};
use crate::wording::stage::*;
use paxos::basic::{Phase, Proposer};
use paxos::multi::OPERATOR;
use paxos::{Node, NodeId, Role};

/// The second line of a card is a few of these.
#[derive(Clone)]
enum Part {
    Words(String),
    Value(String, Standing),
    /// A value that a reported vote forced on a proposer.
    Adopted(String),
}

/// Ways to say the same, from the fullest to the shortest.
type Status = Vec<Vec<Part>>;

impl Stage<'_> {
    pub(super) fn cards(&self) -> Group {
        let mut cards = Group::new("");
        for &(id, place) in &self.layout.cards {
            cards.add(self.card(id, place));
        }
        cards
    }

    fn card(&self, id: NodeId, place: Rect) -> Group {
        let status = self.status(id);
        let known = status.iter().flatten().find_map(|part| match part {
            Part::Value(value, Standing::Learned) => Some(self.colour(value)),
            _ => None,
        });
        let role = self.narrator.word(match id.role {
            Role::Proposer => PROPOSER,
            Role::Learner => LEARNER,
            _ if id == OPERATOR => OPERATOR_ROLE,
            _ => CLIENT,
        });
        let is_gone = self.is_absent(id) || self.is_down(id);
        let name = Span::bold(
            self.snapshot.indexed.name(id),
            if is_gone { Colour::Muted } else { Colour::Text },
        )
        .struck_if(self.is_down(id));
        let centre = place.centre().x;
        let room = place.width - 6;
        let title = |spans| Text::of(Point::new(centre, place.top + 11), 12, spans);
        let with_role = title(vec![
            name.clone(),
            Span::new(format!(" {role}"), Colour::Muted),
        ]);
        let title = (with_role.within(room)).unwrap_or_else(|| title(vec![name]).fit(room));

        let body = Shape::rect(place, if id.role == Role::Proposer { 9 } else { 16 });
        let line = self.fullest(&status, Point::new(centre, place.top + 32), room);
        self.node(id, body, known).with(title).with(line)
    }

    /// What a combined server's proposer is at, or else what its learner knows.
    pub(super) fn server_status(&self, id: NodeId, centre: Point, room: i32) -> Group {
        let [proposer, learner] = [Role::Proposer, Role::Learner].map(|role| role.node(id.number));
        let phase = match self.world.host(proposer).map(|host| &host.node) {
            Some(Node::Proposer(it)) => &it.memory.phase,
            _ => &Phase::Idle,
        };
        let status = match (phase, self.world.learned(learner)) {
            (Phase::Idle | Phase::Done(_) | Phase::Fast(_), Some(_)) => self.status(learner),
            (Phase::Idle, _) if !self.is_down(id) => vec![vec![Part::Words("–".into())]],
            _ => self.status(proposer),
        };
        self.fullest(&status, centre, room)
    }

    /// The first way to say it that fits.
    fn fullest(&self, status: &Status, centre: Point, room: i32) -> Group {
        let mut lines = status
            .iter()
            .map(|parts| self.status_line(parts, centre, room));
        lines
            .find(|(_, width)| *width <= room)
            .unwrap_or_default()
            .0
    }

    fn status_line(&self, parts: &[Part], centre: Point, room: i32) -> (Group, i32) {
        let mut line = Group::new("");
        let mut x = 0;
        // Beside words a value stands whole, or the line is too wide and gives way to a shorter one.
        let chip_room = if parts.len() == 1 { room - 6 } else { 2 * room };
        for part in parts {
            let (value, standing) = match part {
                Part::Words(words) => {
                    let text = Text::note(Point::default(), words);
                    let text = if parts.len() == 1 {
                        text.clone().within(room).unwrap_or(text)
                    } else {
                        text
                    };
                    let width = text.width();
                    line.add(text.at(Point::new(x + width / 2, 0)));
                    x += width + 4;
                    continue;
                }
                Part::Value(value, standing) => (value, *standing),
                Part::Adopted(value) => (value, Standing::Accepted),
            };
            let chip = Chip::new(
                &self.snapshot.indexed.entry(value),
                self.colour(value),
                standing,
                chip_room,
            );
            let is_adopted = matches!(part, Part::Adopted(_));
            let ring = if is_adopted || standing == Standing::Learned {
                3
            } else {
                0
            };
            let at = Point::new(x + ring + chip.width / 2, 0);
            x += chip.width + 2 * ring + 4;
            if is_adopted {
                line.add(halo(chip.bounds(at)));
            }
            line.add(chip.at(at));
        }
        let width = x - 4;
        (line.at(centre - Point::new(width / 2, 0)), width)
    }

    fn status(&self, id: NodeId) -> Status {
        let word = |text| self.narrator.say(text, &[]);
        let only = |text| vec![vec![Part::Words(word(text))]];
        match self.world.host(id).map(|host| &host.node) {
            _ if self.is_down(id) => only(DOWN),
            Some(Node::Proposer(proposer)) => self.proposer_status(proposer),
            Some(Node::Learner(learner)) => match &learner.learned {
                Some(value) => beside(
                    Part::Value(value.to_string(), Standing::Learned),
                    self.how_learned(id),
                ),
                None => only(LISTENING),
            },
            Some(Node::Client(client)) => match (&client.outcome, &client.wants) {
                (Some(value), _) => beside(
                    Part::Value(value.to_string(), Standing::Learned),
                    vec![word(CHOSEN)],
                ),
                (_, Some(value)) => beside(
                    Part::Value(value.to_string(), Standing::Wanted),
                    vec![word(WAITING)],
                ),
                _ => only(IDLE),
            },
            Some(Node::LogClient(client)) if !client.disk.queue.is_empty() => {
                let text = client.disk.queue[0].0.to_string();
                let text = if self.layout.width_of(id) < 110 {
                    self.abbreviated(text)
                } else {
                    text
                };
                let command = Part::Value(text, Standing::Wanted);
                match client.disk.queue.len() - 1 {
                    0 => beside(command, vec![word(WAITING)]),
                    more => beside(
                        command,
                        vec![
                            self.narrator.say(QUEUE_LENGTH, &[&more]),
                            format!("+{more}"),
                        ],
                    ),
                }
            }
            _ => only(IDLE),
        }
    }

    fn proposer_status(&self, proposer: &Proposer) -> Status {
        let narrator = self.narrator;
        let config = &self.world.config;
        let words = |text| Part::Words(narrator.say(text, &[]));
        let own = (proposer.memory.own.as_ref())
            .map(|own| Part::Value(own.to_string(), Standing::Wanted));
        let count = |text, have: u8, need: u8| {
            vec![
                narrator.say(text, &[&have, &need]),
                format!("{have}/{need}"),
            ]
        };
        let with_own = |phrases: Vec<String>| match own.clone() {
            Some(own) => beside(own, phrases),
            None => phrases
                .into_iter()
                .map(|phrase| vec![Part::Words(phrase)])
                .collect(),
        };
        match &proposer.memory.phase {
            Phase::Idle => with_own(vec![narrator.say(IDLE, &[])]),
            Phase::Preparing { .. } if !self.options.shows.phase1 => with_own(Vec::new()),
            Phase::Preparing { promises, .. } => {
                // Only under a changed rule does it hold a quorum and still wait, and then for all.
                let need = config.phase1().need(promises.senders());
                let need = if promises.count() >= need {
                    config.sizes.acceptors
                } else {
                    need
                };
                with_own(count(PROMISES_OF, promises.count(), need))
            }
            Phase::Ready { .. } => vec![vec![words(WAITING)]],
            Phase::Fast(round) if round.votes.count() == 0 => vec![vec![words(WAITING)]],
            Phase::Fast(round) => {
                vec![vec![Part::Words(
                    narrator.say(HEARD, &[&round.votes.count()]),
                )]]
            }
            Phase::Done(vote) => beside(
                Part::Value(vote.value.to_string(), Standing::Learned),
                vec![narrator.say(DONE, &[])],
            ),
            Phase::Accepting { vote, voters } => {
                let is_overruled = proposer
                    .memory
                    .own
                    .as_ref()
                    .is_some_and(|own| *own != vote.value);
                if let Some(own) = own.clone().filter(|_| is_overruled && voters.is_empty()) {
                    let adopted = Part::Adopted(vote.value.to_string());
                    let verb = if self.snapshot.had_no_choice(vote.ballot) {
                        MUST_USE
                    } else {
                        PICKS_OUT
                    };
                    return vec![
                        vec![words(WANTS), own.clone(), words(verb), adopted.clone()],
                        vec![own.clone(), words(verb), adopted.clone()],
                        vec![own, Part::Words("→".into()), adopted.clone()],
                        vec![adopted],
                    ];
                }
                let votes = count(
                    VOTES_OF,
                    voters.count(),
                    config.votes(vote.kind).need(*voters),
                );
                beside(Part::Value(vote.value.to_string(), Standing::Wanted), votes)
            }
        }
    }

    /// In Fast Paxos, with the message delays that it took since the client's request.
    fn how_learned(&self, learner: NodeId) -> Vec<String> {
        let count = || delays_to_learn(self.snapshot, learner);
        let is_counted = self.world.config.protocol.has_fast_ballots();
        match is_counted.then(count).flatten() {
            Some(count) => vec![
                self.narrator.say(LEARNED_IN, &[&count]),
                self.narrator.say(DELAYS, &[&count]),
            ],
            None => vec![self.narrator.say(LEARNED, &[])],
        }
    }
}

/// A value with each of the phrases in turn, and at last alone.
fn beside(value: Part, phrases: Vec<String>) -> Status {
    let lines = phrases
        .into_iter()
        .map(|phrase| vec![value.clone(), Part::Words(phrase)]);
    lines.chain([vec![value.clone()]]).collect()
}
