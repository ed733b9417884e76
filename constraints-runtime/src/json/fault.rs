use alloc::boxed::Box;
use alloc::format;
use alloc::string::String;
use core::fmt;

use serde_core::de::{Error, Expected, Unexpected};

use crate::serde::conceal::NOT_OF_ITS_TYPE;
use crate::serde::envelope;
use crate::{Constraint, Segment, Violation, Violations};

/// Why reading stopped. Its path is built as the reader unwinds, so good input tracks none.
#[derive(Debug)]
pub struct Fault(Box<Violations>);

impl From<Fault> for Violations {
    fn from(fault: Fault) -> Self {
        *fault.0
    }
}

impl Fault {
    #[cold]
    pub(super) fn of(violation: Violation) -> Self {
        Self(Box::new(violation.into()))
    }

    #[cold]
    pub(super) fn overfull() -> Self {
        Self::mistyped("has more entries than its type holds")
    }

    #[cold]
    pub(super) fn not_an_object(is_null: bool) -> Self {
        Self::invalid_type(if is_null { Unexpected::Unit } else { Unexpected::Other("value") }, &"an object")
    }

    #[cold]
    fn of_message(message: &dyn fmt::Display) -> Self {
        match envelope::open(message).and_then(|errors| super::decode::decode::<Violations>(&errors).ok()) {
            Some(violations) if !violations.is_empty() => Self(Box::new(violations)),
            _ => Self::mistyped(NOT_OF_ITS_TYPE),
        }
    }

    pub(super) fn is(&self, constraint: Constraint) -> bool {
        self.0.iter().all(|violation| violation.constraint() == constraint)
    }

    #[cold]
    pub(super) fn mistyped(message: impl Into<String>) -> Self {
        Self::of(Violation::fault(Constraint::Type, message.into()))
    }

    #[cold]
    #[allow(clippy::needless_pass_by_value, reason = "there is mostly one violation")]
    pub(super) fn inside(mut self, segment: Segment) -> Self {
        // A line and a column say where malformed text is.
        if !self.is(Constraint::Syntax) {
            self.0.list.iter_mut().for_each(|violation| violation.path.put_inside(segment.clone()));
        }
        self
    }
}

impl Error for Fault {
    /// Any text but our own violations is dropped: it comes from another crate, and may quote the value.
    fn custom<T: fmt::Display>(message: T) -> Self {
        Self::of_message(&message)
    }

    fn invalid_type(found: Unexpected<'_>, expected: &dyn Expected) -> Self {
        match found {
            Unexpected::Unit | Unexpected::Option | Unexpected::Other("null") => {
                Self::mistyped("must not be null")
            }
            _ => Self::mistyped(format!("must be {expected}")),
        }
    }

    fn invalid_value(found: Unexpected<'_>, expected: &dyn Expected) -> Self {
        Self::invalid_type(found, expected)
    }

    fn invalid_length(_: usize, expected: &dyn Expected) -> Self {
        Self::invalid_type(Unexpected::Seq, expected)
    }

    fn unknown_variant(_: &str, variants: &'static [&'static str]) -> Self {
        Self::mistyped(format!("must be one of {}", variants.join(", ")))
    }

    fn unknown_field(field: &str, _: &'static [&'static str]) -> Self {
        Self::mistyped("is not a field of this input").inside(Segment::of_key(field))
    }

    fn missing_field(field: &'static str) -> Self {
        Self::mistyped("is required").inside(Segment::Field(field.into()))
    }

    fn duplicate_field(field: &'static str) -> Self {
        Self::mistyped("must not be given twice").inside(Segment::Field(field.into()))
    }
}

impl fmt::Display for Fault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

impl core::error::Error for Fault {}
