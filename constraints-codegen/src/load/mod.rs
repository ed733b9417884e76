//! The first stage: paths to text.

mod decode;
#[cfg(feature = "graphql-parser")]
pub(crate) mod document;
mod imports;
mod paths;
mod watch;

use std::collections::HashSet;
use std::io::Read;
use std::path::{Path, PathBuf};

use constraints_syntax::{Diagnostic, Span};

use crate::error::Failure;
use crate::options::{Input, Options, Origin, Scalars};
use crate::sources::{File, Role, Sources};
pub(crate) use watch::Watch;

/// For all files together. GitHub's schema has 1.2 MB.
const MAX_BYTES: u64 = 32 << 20;

/// Reads what `options` name, relative to `root`. What was read is kept even if some of it fails, so
/// that the caller can watch it.
pub(crate) fn load(sources: &mut Sources, options: &Options, root: &Path) -> Result<(), Failure> {
    if options.schema.is_empty() {
        let hint = "give a path such as \"schema.graphql\", or the text itself with `sdl`";
        return Err(Failure::at(options.span(), "no schema is given".into(), Some(hint.into())));
    }
    sources.add("<built-in>".into(), include_str!("built_in.graphql").into(), Role::BuiltIn);
    if options.scalars == Some(Scalars::GraphqlScalars) {
        sources.add(
            "<graphql-scalars>".into(),
            include_str!("graphql_scalars.graphql").into(),
            Role::Package,
        );
    }
    for (directive, text) in &options.aliases {
        sources.add(File::name_of_alias(directive.text.trim_start_matches('@')), text.value(), Role::Alias);
    }
    let mut loader = Loader { sources, root, seen: HashSet::new(), faults: Vec::new(), size: 0 };
    let mut failure = Failure::default();
    for (inputs, role) in [(&options.schema, Role::Schema), (&options.operations, Role::Operations)] {
        let first = loader.sources.files.len();
        inputs
            .iter()
            .filter_map(|input| loader.input(input, role).err())
            .for_each(|fault| failure.add(fault));
        loader.refuse_if_blank(first);
    }
    let is_read = |path: &Path| {
        [Role::Schema, Role::Operations].iter().any(|&role| loader.seen.contains(&(role, path.into())))
    };
    for file in &loader.sources.files {
        loader.sources.warnings.extend(imports::unread(file, root, &is_read));
    }
    failure.add(Failure::of(&loader.faults, loader.sources, options.span()));
    failure.or(())
}

struct Loader<'a> {
    sources: &'a mut Sources,
    root: &'a Path,
    seen: HashSet<(Role, PathBuf)>,
    /// Files that cannot be GraphQL.
    faults: Vec<Diagnostic>,
    size: u64,
}

impl Loader<'_> {
    fn input(&mut self, input: &Input, role: Role) -> Result<(), Failure> {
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
        for file in paths::files(self.root, path, &mut self.sources.folders).map_err(bad_path)? {
            let (full, name) = (self.root.join(&file), file.display().to_string());
            let unreadable = |error| bad_path((format!("cannot read `{name}`: {error}"), None));
            // Two patterns may name one file.
            if !self.seen.insert((role, full.canonicalize().map_err(unreadable)?)) {
                continue;
            }
            let opened = std::fs::File::open(&full).map_err(unreadable)?;
            self.sources.read.push(file);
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
        let fault = fault.or_else(|| decode::other_content(&text));
        let base = self.sources.add(name, text, role);
        self.faults.extend(fault.map(|fault| at(base, &fault)));
    }

    /// A file of comments is fine beside others. The files from `first` on must have some definition.
    fn refuse_if_blank(&mut self, first: usize) {
        let files = &self.sources.files[first..];
        if self.faults.is_empty() && files.iter().all(|file| decode::is_blank(&file.text)) {
            self.faults.extend(files.first().map(|file| at(file.base, &decode::BLANK)));
        }
    }
}

fn at(base: usize, fault: &decode::Fault) -> Diagnostic {
    let start = base + fault.offset;
    Diagnostic::error(Span { start, end: start }, fault.message).hint(fault.hint)
}
