//! Which lessons the reader has finished, as the browser keeps it: a version, then their names.

use crate::view::Storage;

const KEY: &str = "lessons";
const VERSION: &str = "1";

#[derive(Clone, PartialEq)]
pub struct Progress(String);

impl Default for Progress {
    fn default() -> Progress {
        Progress(VERSION.to_owned())
    }
}

impl Progress {
    pub fn has(&self, lesson: &str) -> bool {
        self.0.split(' ').skip(1).any(|name| name == lesson)
    }

    /// Another tab may have added to it. Where storage is blocked, what this one knows is kept.
    /// Anything in another format counts as no progress.
    pub(super) fn recall(&mut self, storage: &dyn Storage) {
        match storage.recall(KEY) {
            Some(stored) if stored.split(' ').next() == Some(VERSION) => self.0 = stored,
            Some(_) => *self = Progress::default(),
            None => {}
        }
    }

    pub(super) fn add(&mut self, lesson: &str, storage: &dyn Storage) {
        self.recall(storage);
        if !self.has(lesson) {
            self.0.extend([" ", lesson]);
        }
        storage.remember(KEY, &self.0);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::view::Memory;

    #[test]
    fn the_stored_format_stays_readable() {
        let mut progress = Progress::default();
        let storage = Memory::default();
        storage.remember("lessons", "1 why-agree duel");
        progress.add("duel", &storage);
        progress.add("disk", &storage);
        assert!(progress.has("why-agree") && !progress.has("why"));
        assert_eq!(storage.recall("lessons").unwrap(), "1 why-agree duel disk");

        progress.recall(&Memory::default());
        assert!(progress.has("disk"));
        storage.remember("lessons", "{\"duel\": 1} duel");
        progress.recall(&storage);
        assert_eq!(progress.0, "1");
    }
}
