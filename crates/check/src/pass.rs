//! One breadth-first search, under one set of [`Rules`].

use crate::bursts::Bursts;
use crate::prompt::Place;
use crate::rules::Rules;
use crate::script::Action;
use crate::situation::Situation;
use crate::space::{Halt, Space};
use crate::start::Start;
use crate::store::{Id, Rows};
use crate::translate::actions_for;
use paxos::Role;
use sim::ViolationKind;
use std::ops::Range;

/// A node's new cell, and the output of the step that made it.
type Move = (Id, Id);

pub enum Progress {
    Going,
    Finished,
    Found(ViolationKind, Vec<Action>),
}

pub struct Pass {
    pub space: Space,
    start: Vec<Id>,
    /// In the order found, which is also the order of expanding.
    states: Rows,
    parents: Vec<Id>,
    expanded: Id,
    /// Many states share one.
    situations: Rows,
    /// By situation: where its moves are.
    move_ranges: Vec<Range<u32>>,
    moves: Vec<Move>,
    /// For the last situation, while its moves are being sought.
    unfinished: Option<Bursts>,
    /// The moves still to be made from the state being expanded, the next ones last.
    agenda: Vec<(Place, Range<u32>)>,
}

/// After so much work on one state, the limits get a look.
const WORK_AT_A_TIME: u64 = 1000;

/// Situations are only a cache; it is emptied at this size.
const MAX_SITUATIONS: Id = 400_000;

impl Pass {
    pub fn new(rules: Rules, start: &Start) -> Pass {
        let (space, start) = Space::load(rules, start);
        let mut first = start.clone();
        space.standardise(&mut first, &mut [0; 15]);
        let mut states = Rows::new(first.len());
        states.insert(&first);
        Pass {
            states,
            parents: vec![0],
            expanded: 0,
            situations: Rows::new(start.len() + 2),
            move_ranges: Vec::new(),
            moves: Vec::new(),
            unfinished: None,
            agenda: Vec::new(),
            start,
            space,
        }
    }

    pub fn state_count(&self) -> u32 {
        self.states.count()
    }

    pub fn bytes(&self) -> usize {
        self.space.bytes()
            + self.states.bytes()
            + self.situations.bytes()
            + self.parents.capacity() * size_of::<Id>()
            + self.move_ranges.capacity() * size_of::<Range<u32>>()
            + self.moves.capacity() * size_of::<Move>()
    }

    /// Adds the successors of the next state, or after a [`Halt::Pause`] the rest of them.
    pub fn expand(&mut self) -> Result<Progress, Halt> {
        if self.expanded == self.states.count() {
            return Ok(Progress::Finished);
        }
        self.space.pause_at = self.space.work + WORK_AT_A_TIME;
        let state = self.states.get(self.expanded).to_vec();
        if self.agenda.is_empty() {
            self.agenda = self.moves_from(&state)?;
        }
        let mut next = state.clone();
        while let Some((place, moves)) = self.agenda.last_mut() {
            let Some(index) = moves.next() else {
                self.agenda.pop();
                continue;
            };
            next.copy_from_slice(&state);
            let step = self.moves[index as usize];
            match self.space.advance(&mut next, *place, step) {
                Ok(false) => {}
                Ok(true) => {
                    debug_assert!(
                        !self.space.outputs[step.1].is_urgent || next != state,
                        "the only move that is tried must lead on"
                    );
                    self.space.standardise(&mut next, &mut [0; 15]);
                    if self.states.insert(&next).1 {
                        self.parents.push(self.expanded);
                    }
                }
                Err(kind) => return Ok(Progress::Found(kind, self.retrace()?)),
            }
            self.space.pause_if_due()?;
        }
        self.expanded += 1;
        Ok(Progress::Going)
    }

    fn moves_from(&mut self, state: &[Id]) -> Result<Vec<(Place, Range<u32>)>, Halt> {
        if self.situations.count() >= MAX_SITUATIONS && self.unfinished.is_none() {
            self.situations = Rows::new(state.len() + 2);
            self.move_ranges.clear();
            self.moves.clear();
        }
        let mut key = Vec::with_capacity(state.len() + 2);
        let mut choices = Vec::with_capacity(state.len());
        for place in 0..self.space.ids.len() as Place {
            if self.space.id_at(place).role == Role::Client {
                continue;
            }
            self.space.situate(state, place, &mut key);
            let moves = self.moves_in(&key)?;
            let is_urgent = |index: u32| self.space.outputs[self.moves[index as usize].1].is_urgent;
            if moves.clone().next().is_some_and(is_urgent) {
                return Ok(vec![(place, moves)]);
            }
            choices.push((place, moves));
        }
        choices.reverse();
        Ok(choices)
    }

    fn moves_in(&mut self, key: &[Id]) -> Result<Range<u32>, Halt> {
        let id = self.situations.insert(key).0 as usize;
        if id == self.move_ranges.len() {
            let space = &mut self.space;
            let situation = Situation::read(key);
            let search = (self.unfinished).get_or_insert_with(|| Bursts::new(space, &situation));
            let bursts = search.finish(space, &situation)?;
            self.unfinished = None;
            let first = self.moves.len();
            let moves = bursts
                .iter()
                .map(|burst| (burst.cell, burst.outcome.output));
            self.moves.extend(moves);
            self.move_ranges.push(first as u32..self.moves.len() as u32);
        }
        Ok(self.move_ranges[id].clone())
    }

    /// The actions from the start to the violation that follows the state being expanded.
    fn retrace(&mut self) -> Result<Vec<Action>, Halt> {
        // Its steps have all been taken before, and are only looked up.
        self.space.pause_at = u64::MAX;
        let parent = |&id: &Id| (id > 0).then(|| self.parents[id as usize]);
        let mut path: Vec<Id> = std::iter::successors(Some(self.expanded), parent).collect();
        // By place among the acceptors: the number that this one has in the real run.
        let mut labels: Vec<u8> = (1..=15).collect();
        self.space.standardise(&mut self.start.clone(), &mut labels);
        let mut actions = Vec::new();
        while let Some(id) = path.pop() {
            let goal = path.last().copied();
            actions.extend(self.actions_between(id, goal, &mut labels)?);
        }
        Ok(actions)
    }

    /// Finds the move to `goal` again; without a goal, the one that violates.
    fn actions_between(
        &mut self,
        from: Id,
        goal: Option<Id>,
        labels: &mut Vec<u8>,
    ) -> Result<Vec<Action>, Halt> {
        let space = &mut self.space;
        let state = self.states.get(from);
        for place in 0..space.ids.len() as Place {
            let mut key = Vec::new();
            space.situate(state, place, &mut key);
            let situation = Situation::read(&key);
            for burst in Bursts::new(space, &situation).finish(space, &situation)? {
                let mut next = state.to_vec();
                let mut moved = labels.clone();
                let result = space.advance(&mut next, place, (burst.cell, burst.outcome.output));
                space.standardise(&mut next, &mut moved);
                let arrives = |goal| result == Ok(true) && next == self.states.get(goal);
                if goal.map_or(result.is_err(), arrives) {
                    let before = std::mem::replace(labels, moved);
                    let actions = |&prompt| actions_for(space, place, prompt, &before);
                    return Ok(burst.prompts.iter().flat_map(actions).collect());
                }
            }
        }
        unreachable!("a state follows from its parent")
    }
}
