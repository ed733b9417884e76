//! The text that was read. Errors quote it, and loading fills it.

use std::path::PathBuf;

use constraints_syntax::{Diagnostic, Span};

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Role {
    BuiltIn,
    /// The scalars of a package, with their rules.
    Package,
    /// The text of one alias. The file is named after its directive.
    Alias,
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
    /// What loading found that is no error.
    pub warnings: Vec<Diagnostic>,
}

impl File {
    pub fn name_of_alias(directive: &str) -> String {
        format!("<alias of @{directive}>")
    }
}

impl Sources {
    /// Returns the offset of the file's first byte.
    pub fn add(&mut self, name: String, text: String, role: Role) -> usize {
        // The gap gives the end of a file an offset of its own.
        let base = self.files.last().map_or(0, |last| last.base + last.text.len() + 1);
        self.files.push(File { name, text, base, role });
        base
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
}
