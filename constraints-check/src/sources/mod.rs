//! The texts that make a schema. All share one range of offsets, so a span tells its file too.

pub mod decode;

use std::fmt;

use constraints_syntax::{Diagnostic, Severity, Span};

use crate::{Message, Package, Settings};

/// What a text is for.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Role {
    /// GraphQL's own types and directives.
    BuiltIn,
    /// The scalars of a package, with their rules.
    Package,
    /// The text of one alias. The file is named after its directive.
    Alias,
    /// A part of the schema.
    Schema,
    /// A client's operations.
    Operations,
}

/// One text.
#[derive(Debug, Clone, PartialEq)]
pub struct File {
    /// What errors call it.
    pub name: String,
    /// Its text.
    pub text: String,
    /// The offset of its first byte.
    pub base: usize,
    /// What it is for.
    pub role: Role,
}

impl File {
    pub(crate) fn name_of_alias(directive: &str) -> String {
        format!("<alias of @{directive}>")
    }
}

/// All that a check reads: the settings, and the texts.
#[derive(Debug, Clone, PartialEq)]
pub struct Sources {
    pub(crate) settings: Settings,
    pub(crate) files: Vec<File>,
    /// Why some of the texts cannot be GraphQL.
    faults: Vec<Diagnostic>,
    /// Of the user's own texts, in bytes.
    size: usize,
}

/// With the named text, all together are larger than [`Sources::MAX_BYTES`].
#[derive(Debug)]
pub struct TooLarge(String);

impl fmt::Display for TooLarge {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (name, limit) = (&self.0, Sources::MAX_BYTES >> 20);
        write!(f, "with `{name}` the GraphQL text is larger than {limit} MiB, which is the limit")
    }
}

impl Sources {
    /// For all texts together. GitHub's schema has 1.2 MB.
    pub const MAX_BYTES: usize = 32 << 20;

    /// Only the texts that come with GraphQL and with `settings`.
    pub fn new(settings: Settings) -> Self {
        let mut sources = Self { settings, files: Vec::new(), faults: Vec::new(), size: 0 };
        sources.push("<built-in>".into(), include_str!("built_in.graphql").into(), Role::BuiltIn);
        if sources.settings.package == Some(Package::GraphqlScalars) {
            sources.push(
                "<graphql-scalars>".into(),
                include_str!("graphql_scalars.graphql").into(),
                Role::Package,
            );
        }
        for (directive, text) in sources.settings.aliases.clone() {
            sources.push(File::name_of_alias(&directive), text, Role::Alias);
        }
        sources
    }

    /// Adds a text.
    ///
    /// # Errors
    ///
    /// If all texts together are then larger than [`Self::MAX_BYTES`].
    pub fn add_text(&mut self, name: &str, text: &str, role: Role) -> Result<(), TooLarge> {
        self.count(name, text.len())?;
        self.add(name, text.into(), role, None);
        Ok(())
    }

    /// Adds the contents of a file, in any encoding that [`decode`] takes.
    ///
    /// # Errors
    ///
    /// If all texts together are then larger than [`Self::MAX_BYTES`].
    pub fn add_bytes(&mut self, name: &str, bytes: Vec<u8>, role: Role) -> Result<(), TooLarge> {
        self.count(name, bytes.len())?;
        let (text, fault) = decode::text(bytes);
        self.add(name, text, role, fault);
        Ok(())
    }

    /// The texts, in the order in which they were added.
    pub fn files(&self) -> &[File] {
        &self.files
    }

    /// The errors of texts that are no GraphQL at all: in another encoding, JSON, or blank.
    pub fn errors(&self) -> Vec<Message> {
        // A file of comments is fine beside others.
        let blank = [Role::Schema, Role::Operations].into_iter().find_map(|role| {
            let mut files = self.files.iter().filter(|file| file.role == role).peekable();
            let first = files.peek()?.base;
            files.all(|file| decode::is_blank(&file.text)).then(|| decode::BLANK.at(first))
        });
        let blank = blank.filter(|_| self.faults.is_empty());
        Message::all(self.faults.iter().chain(&blank), Severity::Error, self)
    }

    fn count(&mut self, name: &str, bytes: usize) -> Result<(), TooLarge> {
        self.size += bytes;
        if self.size > Self::MAX_BYTES { Err(TooLarge(name.into())) } else { Ok(()) }
    }

    fn add(&mut self, name: &str, text: String, role: Role, fault: Option<decode::Fault>) {
        let fault = fault.or_else(|| decode::other_content(&text));
        let base = self.push(name.into(), text, role);
        self.faults.extend(fault.map(|fault| fault.at(base)));
    }

    /// Returns the offset of the file's first byte.
    fn push(&mut self, name: String, text: String, role: Role) -> usize {
        // The gap gives the end of a file an offset of its own.
        let base = self.files.last().map_or(0, |last| last.base + last.text.len() + 1);
        self.files.push(File { name, text, base, role });
        base
    }

    pub(crate) fn file_at(&self, offset: usize) -> &File {
        &self.files[self.files.partition_point(|file| file.base <= offset) - 1]
    }

    pub(crate) fn text(&self, span: Span) -> &str {
        let file = self.file_at(span.start);
        &file.text[span.start - file.base..span.end - file.base]
    }

    pub(crate) fn is_built_in(&self, span: Span) -> bool {
        self.file_at(span.start).role == Role::BuiltIn
    }
}
