use alloc::boxed::Box;
use alloc::format;
use alloc::string::{String, ToString};
use core::fmt;

use serde_core::de::{Error, Expected, Unexpected};

use crate::{Constraint, Path, Segment, Violation};

/// Why reading stopped. Its path is built as the reader unwinds, so good input tracks none.
#[derive(Debug)]
pub(super) struct Fault(pub Box<Violation>);

impl Fault {
    #[cold]
    pub fn of(violation: Violation) -> Self {
        Self(Box::new(violation))
    }

    #[cold]
    pub fn mistyped(message: impl Into<String>) -> Self {
        Self::of(Violation::fault(Constraint::Type, message.into()))
    }

    #[cold]
    pub fn inside(mut self, segment: Segment) -> Self {
        self.0.path.put_inside(segment);
        if self.0.constraint() == Constraint::Syntax {
            // A line and a column say where malformed text is.
            self.0.path = Path::root();
        }
        self
    }
}

impl Error for Fault {
    /// The text is dropped: it comes from another crate's `Deserialize`, and may quote the value.
    fn custom<T: fmt::Display>(_: T) -> Self {
        Self::mistyped("is not a valid value of its type")
    }

    fn invalid_type(_: Unexpected<'_>, expected: &dyn Expected) -> Self {
        Self::mistyped(format!("must be {expected}"))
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
        Self::mistyped("is not a field of this input").inside(Segment::Field(field.to_string().into()))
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
