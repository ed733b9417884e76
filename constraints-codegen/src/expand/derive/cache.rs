//! Many derives over one schema check it once.

use std::sync::{Arc, Mutex, PoisonError};

use crate::check::{self, Checked, Settings};
use crate::model::Facts;
use crate::options::Options;
use crate::sources::{File, Sources};

/// An editor keeps the macro loaded through every edit, so old versions must be let go.
const CAPACITY: usize = 4;

pub(super) struct Entry {
    /// The key is the content, so that an entry cannot go stale.
    files: Vec<File>,
    settings: Settings,
    pub checked: Checked,
    pub facts: Facts,
}

static ENTRIES: Mutex<Vec<Arc<Entry>>> = Mutex::new(Vec::new());

pub(super) fn check(sources: &Sources, options: &Options) -> Arc<Entry> {
    let settings = Settings::of(options);
    let mut entries = ENTRIES.lock().unwrap_or_else(PoisonError::into_inner);
    let known = entries.iter().position(|entry| entry.settings == settings && entry.files == sources.files);
    let entry = known.map_or_else(
        || {
            let checked = check::check(sources, &settings);
            Arc::new(Entry { files: sources.files.clone(), settings, facts: Facts::of(&checked), checked })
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
        let options = syn::parse2(quote::quote!(sdl = #sdl)).unwrap();
        let mut sources = Sources::default();
        assert!(crate::load::load(&mut sources, &options, "".as_ref()).is_ok());
        check(&sources, &options)
    }

    #[test]
    fn the_key_is_the_content() {
        let first = entry("input A { a: Int }");
        assert!(!Arc::ptr_eq(&first, &entry("input A { b: Int }")));
        assert!(Arc::ptr_eq(&first, &entry("input A { a: Int }")));
    }
}
