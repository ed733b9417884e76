//! The first stage: paths to text.

mod decode;
#[cfg(feature = "graphql-parser")]
pub(crate) mod document;
mod paths;
mod watch;

use std::collections::BTreeSet;
use std::io::Read;
use std::path::{Path, PathBuf};

use constraints_syntax::{Diagnostic, Span};

use crate::error::Failure;
use crate::options::{Input, Options, Origin};

/// For all files together. GitHub's schema has 1.2 MB.
const MAX_BYTES: u64 = 32 << 20;

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Role {
    BuiltIn,
    Schema,
    Operations,
}

#[derive(Clone, PartialEq)]
pub(crate) struct File {
    pub name: String,
    pub text: String,
    /// The offset of its first byte.
    pub base: usize,
    pub role: Role,
}

#[derive(Default)]
pub(crate) struct Sources {
    pub files: Vec<File>,
    /// The files that were read, as the user named them.
    pub read: Vec<PathBuf>,
    /// The folders in which a new file would count.
    pub folders: Vec<PathBuf>,
    /// Files that cannot be GraphQL.
    faults: Vec<Diagnostic>,
    size: u64,
}

impl Sources {
    /// Reads what `options` name, relative to `root`. What was read is kept even if some of it
    /// fails, so that the caller can watch it.
    pub fn load(&mut self, options: &Options, root: &Path) -> Result<(), Failure> {
        if options.schema.is_empty() {
            let hint = "give a path such as \"schema.graphql\", or the text itself with `sdl`";
            return Err(Failure::at(options.span(), "no schema is given".into(), Some(hint.into())));
        }
        self.add("<built-in>".into(), include_str!("built_in.graphql").into(), Role::BuiltIn, None);
        let mut failure = Failure::default();
        let mut seen = BTreeSet::new();
        for (inputs, role) in [(&options.schema, Role::Schema), (&options.operations, Role::Operations)] {
            for input in inputs {
                if let Err(fault) = self.input(input, role, root, &mut seen) {
                    failure.add(fault);
                }
            }
        }
        failure.add(Failure::of(&self.faults, self, options.span()));
        failure.or(())
    }

    pub fn file_at(&self, offset: usize) -> &File {
        &self.files[self.files.partition_point(|file| file.base <= offset) - 1]
    }

    pub fn text(&self, span: Span) -> &str {
        let file = self.file_at(span.start);
        &file.text[span.start - file.base..span.end - file.base]
    }

    pub fn is_built_in(&self, span: Span) -> bool {
        self.file_at(span.start).role == Role::BuiltIn
    }

    fn input(
        &mut self,
        input: &Input,
        role: Role,
        root: &Path,
        seen: &mut BTreeSet<(Role, PathBuf)>,
    ) -> Result<(), Failure> {
        let path = match &input.origin {
            Origin::Path(path) => path,
            Origin::Inline(text) => return self.inline("<sdl>", text, role, input),
            #[cfg(feature = "graphql-parser")]
            Origin::Document(text) => {
                let text =
                    text.as_ref().map_err(|fault| Failure::of_whole_document(input.span, fault.clone()))?;
                return self.inline("<document>", text, role, input);
            }
        };
        let bad_path = |(text, hint)| Failure::at(input.span, text, hint);
        for file in paths::files(root, path, &mut self.folders).map_err(bad_path)? {
            let (full, name) = (root.join(&file), file.display().to_string());
            let unreadable = |error| bad_path((format!("cannot read `{name}`: {error}"), None));
            // Two patterns may name one file.
            if !seen.insert((role, full.canonicalize().map_err(unreadable)?)) {
                continue;
            }
            let opened = std::fs::File::open(&full).map_err(unreadable)?;
            self.read.push(file);
            let mut bytes = Vec::new();
            opened.take(MAX_BYTES + 1).read_to_end(&mut bytes).map_err(unreadable)?;
            self.count(bytes.len() as u64, &name, input)?;
            let (text, fault) = decode::text(bytes);
            self.add(name, text, role, fault);
        }
        Ok(())
    }

    fn inline(&mut self, name: &str, text: &str, role: Role, input: &Input) -> Result<(), Failure> {
        self.count(text.len() as u64, name, input)?;
        self.add(name.into(), text.into(), role, None);
        Ok(())
    }

    fn count(&mut self, bytes: u64, name: &str, input: &Input) -> Result<(), Failure> {
        self.size += bytes;
        if self.size > MAX_BYTES {
            let limit = MAX_BYTES >> 20;
            let text =
                format!("with `{name}` the GraphQL text is larger than {limit} MiB, which is the limit");
            return Err(Failure::of_whole_document(input.span, text));
        }
        Ok(())
    }

    fn add(&mut self, name: String, text: String, role: Role, fault: Option<decode::Fault>) {
        // The gap gives the end of a file an offset of its own.
        let base = self.files.last().map_or(0, |last| last.base + last.text.len() + 1);
        if let Some(fault) = fault.or_else(|| decode::other_content(&text)) {
            let start = base + fault.offset;
            self.faults.push(Diagnostic::error(Span { start, end: start }, fault.message).hint(fault.hint));
        }
        self.files.push(File { name, text, base, role });
    }
}
