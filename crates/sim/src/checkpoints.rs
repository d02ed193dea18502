//! Copies of the world along a run, from which any position is a short replay away.

use crate::World;

const MOST: usize = 64;

#[derive(Clone, Debug)]
pub(crate) struct Checkpoints {
    /// By position. The first is the start.
    worlds: Vec<World>,
    /// The fewest events from one to the next.
    spacing: usize,
}

impl Checkpoints {
    pub fn new(start: &World) -> Checkpoints {
        Checkpoints {
            worlds: vec![start.clone()],
            spacing: 64,
        }
    }

    /// Takes the world after each event. A large one is copied only after many events, so that all
    /// copies together take about as much memory as the events do.
    pub fn offer(&mut self, world: &World) {
        let last = self.worlds.last().map_or(0, |last| last.position);
        let gap = (world.position - last) as usize;
        if gap < self.spacing || 2 * gap < bulk(world) {
            return;
        }
        self.worlds.push(world.clone());
        if self.worlds.len() > MOST {
            self.spacing *= 2;
            let worlds = std::mem::take(&mut self.worlds);
            self.worlds.extend(worlds.into_iter().step_by(2));
        }
    }

    /// The last at or before a position.
    pub fn before(&self, position: usize) -> &World {
        let count = (self.worlds).partition_point(|world| world.position as usize <= position);
        &self.worlds[count - 1]
    }

    /// Whether to replay from one position to another, and not from a checkpoint.
    pub fn is_near(&self, from: usize, to: usize) -> bool {
        from <= to && (to - from <= self.spacing || self.before(to).position as usize <= from)
    }
}

/// About how many hundreds of bytes a copy takes, counting only what grows with a run.
fn bulk(world: &World) -> usize {
    let config = &world.config;
    let observer = &world.observer;
    let ballots = observer.ledger.ballots.len() + observer.log.ballots.len();
    world.network.flights.count()
        + ballots * (2 + usize::from(config.learners) / 2)
        + observer.log.last() as usize * usize::from(config.servers).div_ceil(4)
        + observer.log.submissions()
}
