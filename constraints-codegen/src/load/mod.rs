//! The first stage: paths to text.

#[cfg(feature = "graphql-parser")]
pub(crate) mod document;
mod imports;
mod paths;
mod watch;

use std::collections::HashSet;
use std::io::Read;
use std::path::{Path, PathBuf};

use constraints_check::{Checked, Message, Role, Sources, TooLarge};
use constraints_syntax::{Diagnostic, Severity, Topic};

use crate::error::Failure;
use crate::options::{Input, Location, Options};
pub(crate) use watch::Watch;

/// The paths that loading has touched. They are kept even if it fails, so that the caller can watch them.
#[derive(Default)]
pub(crate) struct Touched {
    /// The files that were read, as the user named them.
    pub read: Vec<PathBuf>,
    /// The folders in which a new file would count.
    pub folders: Vec<PathBuf>,
}

pub(crate) struct Loaded {
    pub sources: Sources,
    warnings: Vec<Diagnostic>,
}

impl Loaded {
    /// The warnings of loading and of checking and those in `more`, as far as they are `wanted`.
    pub fn warnings(
        &self,
        checked: &Checked,
        more: &[Diagnostic],
        wanted: fn(Topic) -> bool,
    ) -> Vec<Message> {
        let all = self.warnings.iter().chain(&checked.warnings).chain(more);
        Message::all(all.filter(|found| wanted(found.topic)), Severity::Warning, &self.sources)
    }
}

/// Reads what `options` name, relative to `root`.
pub(crate) fn load(options: &Options, root: &Path, touched: &mut Touched) -> Result<Loaded, Failure> {
    if options.schema.is_empty() {
        let hint = "give a path such as \"schema.graphql\", or the text itself with `sdl`";
        return Err(Failure::at(options.span(), "no schema is given".into(), Some(hint.into())));
    }
    let mut loader =
        Loader { sources: Sources::new(options.settings()), root, touched, seen: HashSet::new() };
    let mut failure = Failure::default();
    for (inputs, role) in [(&options.schema, Role::Schema), (&options.operations, Role::Operations)] {
        for input in inputs {
            failure.add(loader.input(input, role).err().unwrap_or_default());
        }
    }
    let Loader { sources, seen, .. } = loader;
    failure.add(Failure::of(sources.errors(), options.span()));
    let is_read = |path: &Path| {
        [Role::Schema, Role::Operations].iter().any(|&role| seen.contains(&(role, path.into())))
    };
    let warnings = sources.files().iter().flat_map(|file| imports::unread(file, root, &is_read)).collect();
    failure.or(Loaded { sources, warnings })
}

struct Loader<'a> {
    sources: Sources,
    root: &'a Path,
    touched: &'a mut Touched,
    seen: HashSet<(Role, PathBuf)>,
}

impl Loader<'_> {
    fn input(&mut self, input: &Input, role: Role) -> Result<(), Failure> {
        let too_large = |excess: TooLarge| Failure::of_whole_document(input.span, excess.to_string());
        let path = match &input.origin {
            Location::Path(path) => path,
            Location::Inline(text) => return self.sources.add_text("<sdl>", text, role).map_err(too_large),
            #[cfg(feature = "graphql-parser")]
            Location::Document(text) => {
                let text =
                    text.as_ref().map_err(|fault| Failure::of_whole_document(input.span, fault.clone()))?;
                return self.sources.add_text("<document>", text, role).map_err(too_large);
            }
        };
        let bad_path = |(text, hint)| Failure::at(input.span, text, hint);
        for file in paths::files(self.root, path, &mut self.touched.folders).map_err(bad_path)? {
            let (full, name) = (self.root.join(&file), file.display().to_string());
            let unreadable = |error| bad_path((format!("cannot read `{name}`: {error}"), None));
            // Two patterns may name one file.
            if !self.seen.insert((role, full.canonicalize().map_err(unreadable)?)) {
                continue;
            }
            let opened = std::fs::File::open(&full).map_err(unreadable)?;
            self.touched.read.push(file);
            let mut bytes = Vec::new();
            opened.take(Sources::MAX_BYTES as u64 + 1).read_to_end(&mut bytes).map_err(unreadable)?;
            self.sources.add_bytes(&name, bytes, role).map_err(too_large)?;
        }
        Ok(())
    }
}
