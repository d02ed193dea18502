//! How long each beat stays on screen: long enough to read what matters, and no longer.

use super::Player;
use figure::words::{Weight, weight};
use sim::Event;
use sim::text::Lang;

/// Labels, and speeds in halves of normal.
pub const SPEEDS: [(&str, u32); 5] = [("½×", 1), ("1×", 2), ("2×", 4), ("4×", 8), ("16×", 32)];
pub const NORMAL_SPEED: usize = 1;

/// Milliseconds. Drawing more often would show nothing more, so faster play passes over beats instead.
const SHORTEST: u32 = 70;
/// Reading time for a byte of UTF-8, which suits both languages: a Chinese character has three.
const PER_BYTE: u32 = 36;
const LONGEST_READING: u32 = 7000;

impl Player {
    /// Milliseconds until the next [`super::Move::Tick`].
    pub fn beat(&self, lang: Lang) -> u32 {
        let reading = self.new_words(lang).min(LONGEST_READING as usize) as u32 * PER_BYTE;
        self.scaled(self.dwell().max(reading.min(LONGEST_READING)))
            .max(SHORTEST)
    }

    /// The length of the words that have just appeared and should be read.
    fn new_words(&self, lang: Lang) -> usize {
        if self.has_new_caption() {
            // In a lesson, Next paces the author's words.
            let lines = self.run().narration(self.position(), lang);
            let is_paced = self.motion != super::Motion::Playing;
            return if is_paced {
                0
            } else {
                lines.iter().map(|line| line.len()).sum()
            };
        }
        let is_turn = heaviest(self.snapshot.recent_events()) == Some(Weight::Key);
        let told = self.snapshot.what_happened(lang).filter(|_| is_turn);
        // The nodes' sentences repeat, so a reader soon skims them.
        told.map_or(0, |prose| prose.to_string().len() * 2 / 3)
    }

    fn has_new_caption(&self) -> bool {
        let line = |at| Some(self.run().narration(at, Lang::En).first()?.as_ptr());
        let now = self.position();
        let start = self.snapshot.indexed.beat_before(self.position()).start;
        line(now).is_some() && (now == 0 || line(now) != line(start))
    }

    fn dwell(&self) -> u32 {
        match heaviest(self.snapshot.recent_events()) {
            None => 500,
            Some(Weight::Background) => 600,
            Some(Weight::Quiet) => 1100,
            Some(Weight::Routine) => 1600,
            Some(Weight::Key) => 2000,
        }
    }

    fn scaled(&self, time: u32) -> u32 {
        time * 2 / SPEEDS[self.speed].1
    }
}

pub(super) fn heaviest(events: &[Event]) -> Option<Weight> {
    events.iter().map(weight).max()
}

/// The time of the beats that one tick has passed.
#[derive(Default)]
pub(super) struct Hurry(u32);

impl Hurry {
    pub fn passes_over(&mut self, player: &Player) -> bool {
        self.0 += player.scaled(player.dwell());
        self.0 < SHORTEST && !player.has_new_caption()
    }
}
