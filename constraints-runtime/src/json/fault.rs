//! The error of our JSON readers. Its path is built as the reader unwinds, so good input tracks none.

use alloc::borrow::Cow;
use alloc::boxed::Box;
use alloc::format;
use alloc::vec::Vec;
use core::fmt;

use serde_core::de::{Error, Expected, Unexpected};

use crate::serde::envelope;
use crate::violation::{MAX_VIOLATIONS, moved, not_coerced, wording};
use crate::{Constraint, Reason, Segment, Violation, Violations};

/// Why a value could not be read.
#[derive(Debug)]
pub struct Fault(pub(super) Box<Violations>);

impl Fault {
    #[cold]
    pub(super) fn of(violation: Violation) -> Self {
        Self(Box::new(violation.into()))
    }

    pub(super) fn because(reason: Reason, message: impl Into<Cow<'static, str>>) -> Self {
        Self::of(not_coerced(reason, message))
    }

    pub(super) fn mistyped(message: impl Into<Cow<'static, str>>) -> Self {
        Self::because(Reason::Mistyped, message)
    }

    pub(super) fn null() -> Self {
        Self::because(Reason::Null, wording::NOT_NULL)
    }

    pub(super) fn overfull() -> Self {
        Self::mistyped("has more entries than its type holds")
    }

    pub(super) fn is(&self, constraint: Constraint) -> bool {
        self.0.iter().all(|violation| violation.constraint() == constraint)
    }

    #[cold]
    pub(super) fn inside(mut self, segment: &Segment) -> Self {
        // A line and a column say where malformed text is.
        if !self.is(Constraint::Syntax) {
            self.0.list.iter_mut().for_each(|violation| violation.path.put_inside(segment.clone()));
        }
        self
    }
}

/// The faults of one list or object so far, each with the position of its item or field. Good input has only a
/// null pointer to drop.
#[derive(Default)]
#[allow(clippy::box_collection, reason = "see above")]
pub(super) struct Faults(Option<Box<Vec<(usize, Violation)>>>);

impl Faults {
    /// Keeps `fault`, or gives the error with which to stop. Only faults of type are kept: any other stands alone.
    #[cold]
    pub fn add(&mut self, position: usize, fault: Fault) -> Result<(), Fault> {
        if !fault.is(Constraint::Type) {
            return Err(fault);
        }
        let (Violations { list, truncated }, kept) = (*fault.0, self.0.get_or_insert_default());
        for violation in list {
            kept.insert(kept.partition_point(|(other, _)| *other <= position), (position, violation));
        }
        if truncated || kept.len() > MAX_VIOLATIONS { Err(Self::join(kept, true)) } else { Ok(()) }
    }

    /// A field whose value was refused has an empty slot too, and must not be reported again as missing.
    #[cold]
    pub fn add_missing(&mut self, position: usize, name: &'static str) {
        let kept = self.0.get_or_insert_default();
        if let Err(at) = kept.binary_search_by_key(&position, |(other, _)| *other) {
            kept.insert(at, (position, missing(name)));
        }
    }

    #[inline]
    pub fn finish(self) -> Result<(), Fault> {
        self.0.map_or(Ok(()), |mut kept| Err(Self::join(&mut kept, false)))
    }

    #[cold]
    fn join(kept: &mut Vec<(usize, Violation)>, truncated: bool) -> Fault {
        let mut all = Violations { list: Vec::new(), truncated };
        all.extend(kept.drain(..).map(|(_, violation)| violation));
        Fault(Box::new(all))
    }
}

fn missing(field: &'static str) -> Violation {
    moved(not_coerced(Reason::Missing, wording::REQUIRED), field.into())
}

impl Error for Fault {
    /// Any text but our own violations is dropped: it comes from another crate, and may quote the value.
    fn custom<T: fmt::Display>(message: T) -> Self {
        // Not our own reader, which is built on this type.
        match envelope::open(&message).and_then(|errors| serde_json::from_str::<Violations>(&errors).ok()) {
            Some(violations) if !violations.is_empty() => Self(Box::new(violations)),
            _ => Self::mistyped(wording::NOT_OF_ITS_TYPE),
        }
    }

    fn invalid_type(found: Unexpected<'_>, expected: &dyn Expected) -> Self {
        match found {
            Unexpected::Unit | Unexpected::Option | Unexpected::Other("null") => Self::null(),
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
        Self::because(Reason::Unknown, wording::UNKNOWN_FIELD).inside(&Segment::of_key(field))
    }

    fn missing_field(field: &'static str) -> Self {
        Self::of(missing(field))
    }

    fn duplicate_field(field: &'static str) -> Self {
        Self::because(Reason::Repeated, wording::REPEATED).inside(&Segment::Field(field.into()))
    }
}

impl fmt::Display for Fault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

impl core::error::Error for Fault {}
