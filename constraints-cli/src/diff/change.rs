//! One line of the result.

use constraints_runtime::Json;

/// The worst comes first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Verdict {
    /// Something that passed is now refused, whatever else is newly allowed.
    Stricter,
    Unknown,
    /// Nothing is lost.
    Looser,
}

impl Verdict {
    pub fn name(self) -> &'static str {
        match self {
            Self::Stricter => "stricter",
            Self::Unknown => "unknown",
            Self::Looser => "looser",
        }
    }

    pub fn at(self, place: &str, message: impl Into<String>) -> Change {
        Change { verdict: self, place: place.into(), message: message.into(), example: None, scalar: None }
    }
}

#[derive(Clone)]
pub struct Change {
    pub verdict: Verdict,
    /// A schema coordinate, such as `Query.users(first:)`.
    pub place: String,
    pub message: String,
    /// A value of the place that no longer passes.
    pub example: Option<Json>,
    /// The scalar whose own rules are all that changed here.
    pub scalar: Option<String>,
}
