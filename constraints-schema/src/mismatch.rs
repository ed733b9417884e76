use std::borrow::Cow;

use constraints_runtime::__private::sibling::{moved, not_coerced, of_key, wording};
use constraints_runtime::{Reason, Segment, Violation};

use crate::Entity;

/// Why a value is not of its type. Its path grows outwards as the check returns.
#[derive(Debug)]
pub struct Mismatch {
    /// Innermost first.
    path: Vec<Segment>,
    /// How many of those lead through keys that the schema does not have.
    foreign: usize,
    reason: Reason,
    message: Cow<'static, str>,
    /// Help for the author of a schema or an operation. It may quote the value.
    pub hint: Option<String>,
}

impl Mismatch {
    /// A name in `message` that the request chose must be cut.
    pub(crate) fn new(message: impl Into<Cow<'static, str>>) -> Self {
        Self::because(Reason::Mistyped, message)
    }

    #[cold]
    pub(crate) fn because(reason: Reason, message: impl Into<Cow<'static, str>>) -> Self {
        Self { path: Vec::new(), foreign: 0, reason, message: message.into(), hint: None }
    }

    pub(crate) fn missing() -> Self {
        Self::because(Reason::Missing, wording::REQUIRED)
    }

    pub(crate) fn null() -> Self {
        Self::because(Reason::Null, wording::NOT_NULL)
    }

    pub(crate) fn repeated() -> Self {
        Self::because(Reason::Repeated, wording::REPEATED)
    }

    pub(crate) fn too_large() -> Self {
        Self::new("is too large to check")
    }

    pub(crate) fn unknown(key: &str) -> Self {
        Self::because(Reason::Unknown, wording::UNKNOWN_FIELD).in_foreign_key(key)
    }

    pub(crate) fn with_hint(self, hint: Option<String>) -> Self {
        Self { hint, ..self }
    }

    pub(crate) fn in_field(mut self, name: &str) -> Self {
        self.path.push(Segment::Field(of_key(name).into()));
        self
    }

    pub(crate) fn in_variable(mut self, name: &str) -> Self {
        self.path.push(Segment::Field(format!("${}", of_key(name)).into()));
        self
    }

    pub(crate) fn in_foreign_key(self, key: &str) -> Self {
        Self { foreign: self.path.len() + 1, ..self.in_field(key) }
    }

    pub(crate) fn put_in_item(&mut self, index: usize) {
        self.path.push(Segment::Index(index));
    }

    /// Whether the path goes through a key that came with the value.
    pub(crate) fn shows_key(&self) -> bool {
        self.foreign > 0
    }

    /// Keys inside a secret are a part of it.
    pub(crate) fn hide_keys(&mut self) {
        self.path.drain(..std::mem::take(&mut self.foreign));
        if self.reason == Reason::Unknown {
            self.message = wording::NO_UNKNOWN_FIELD.into();
        }
    }

    pub(crate) fn put_in_entity(&mut self, entity: &Entity) {
        if entity.secret {
            self.hide_keys();
        }
        self.path.push(Segment::Field(of_key(&entity.name).into()));
    }

    /// As a `type` violation.
    pub fn violation(&self) -> Violation {
        moved(not_coerced(self.reason, self.message.clone()), self.path.iter().rev().cloned().collect())
    }
}
