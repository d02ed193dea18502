//! A second run, shown next to a lesson's own and kept in step with it.

use super::lesson::Lesson;
use crate::player::{Move, Player};

#[derive(Clone)]
pub struct Beside {
    pub player: Player,
    lesson: Lesson,
}

impl Beside {
    pub(super) fn new(lesson: Lesson) -> Beside {
        Beside {
            player: lesson.player(0),
            lesson,
        }
    }

    /// Goes as far through the waves of its page as `leader` is through `stops`, which are those of
    /// the lesson's own page. Where the page awaits the reader, it stays at the start.
    pub(super) fn follow(&mut self, page: usize, leader: &Player, stops: &[usize], waits: bool) {
        let Some(page) = self.lesson.pages.get(page) else {
            return;
        };
        let own = self.lesson.stops(page);
        let done = stops[1..].partition_point(|&stop| stop <= leader.position());
        let after = |done| own[in_step(done, stops.len() - 1, own.len() - 1)];
        self.player.shows = leader.shows;
        (self.player).apply(Move::GoTo(if waits { page.start } else { after(done) }));
        // No clock drives it, but the tokens of a playing run fly on to their receivers.
        if leader.is_playing() {
            self.player.apply(Move::PlayTo(after(done + 1)));
        }
    }
}

/// How many of `own` waves are over when `done` of `all` others are.
fn in_step(done: usize, all: usize, own: usize) -> usize {
    (done.min(all) * own).checked_div(all).unwrap_or(own)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn two_pages_begin_and_end_together() {
        assert_eq!([0, 1, 2, 3].map(|done| in_step(done, 2, 8)), [0, 4, 8, 8]);
        assert_eq!(in_step(0, 0, 8), 8);
    }
}
