//! Many derives over one schema check it once.

use std::sync::{Arc, Mutex, PoisonError};

use constraints_check::{Checked, Message, Sources};

use crate::model::Facts;

/// An editor keeps the macro loaded through every edit, so old versions must be let go.
const CAPACITY: usize = 4;

pub(super) struct Entry {
    /// The key is the content, so that an entry cannot go stale.
    sources: Sources,
    pub outcome: Result<(Checked, Facts), Vec<Message>>,
}

static ENTRIES: Mutex<Vec<Arc<Entry>>> = Mutex::new(Vec::new());

pub(super) fn check(sources: &Sources) -> Arc<Entry> {
    let mut entries = ENTRIES.lock().unwrap_or_else(PoisonError::into_inner);
    let known = entries.iter().position(|entry| entry.sources == *sources);
    let entry = known.map_or_else(
        || {
            let outcome = constraints_check::check(sources).map(|checked| {
                let facts = Facts::of(&checked);
                (checked, facts)
            });
            Arc::new(Entry { sources: sources.clone(), outcome })
        },
        |position| entries.remove(position),
    );
    entries.insert(0, Arc::clone(&entry));
    entries.truncate(CAPACITY);
    entry
}

#[cfg(test)]
mod tests {
    use super::*;

    fn entry(sdl: &str) -> Arc<Entry> {
        let mut sources = Sources::new(constraints_check::Settings::default());
        sources.add_text("<sdl>", sdl, constraints_check::Role::Schema).unwrap();
        check(&sources)
    }

    #[test]
    fn the_key_is_the_content() {
        let first = entry("input A { a: Int }");
        assert!(!Arc::ptr_eq(&first, &entry("input A { b: Int }")));
        assert!(Arc::ptr_eq(&first, &entry("input A { a: Int }")));
    }
}
