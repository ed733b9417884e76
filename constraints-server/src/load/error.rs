use std::fmt;

use constraints_check::{Cause, Message};

/// Why a schema cannot be loaded.
///
/// It prints every error as the macros do, with `{}` and `{:?}` alike, so that `?` in `main` is readable.
#[derive(Clone, PartialEq, Eq)]
pub struct LoadError {
    errors: Vec<String>,
}

impl LoadError {
    /// Each error, with its lines and its hint. There is at least one.
    pub fn errors(&self) -> impl ExactSizeIterator<Item = &str> {
        self.errors.iter().map(String::as_str)
    }

    pub(super) fn of(errors: &[Message]) -> Self {
        Self { errors: errors.iter().map(Message::to_string).collect() }
    }

    pub(super) fn plain(text: String, hint: Option<String>) -> Self {
        Self::of(&[Message::plain(Cause::Call, text, hint)])
    }
}

impl fmt::Display for LoadError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.errors.join("\n\n"))
    }
}

impl fmt::Debug for LoadError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl std::error::Error for LoadError {}
