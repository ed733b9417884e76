//! Violations as GraphQL errors.

use serde_core::ser::{Serialize, SerializeMap, Serializer};

use super::{Limit, Path, Segment, Violation, Violations};

/// Writes the entries of a GraphQL error's `extensions`.
///
/// # Errors
///
/// The serializer's.
pub fn extensions<M: SerializeMap>(violation: &Violation, map: &mut M) -> Result<(), M::Error> {
    map.serialize_entry("code", violation.code())?;
    map.serialize_entry("constraint", violation.constraint().name())?;
    map.serialize_entry("inputPath", violation.path())?;
    violation.limit().map_or(Ok(()), |limit| map.serialize_entry("limit", &limit))
}

struct Extensions<'a> {
    violation: &'a Violation,
    /// Set on the last error of a list that was cut.
    truncated: bool,
}

impl Serialize for Extensions<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut map = serializer.serialize_map(None)?;
        extensions(self.violation, &mut map)?;
        if self.truncated {
            map.serialize_entry("truncated", &true)?;
        }
        map.end()
    }
}

struct Error<'a>(Extensions<'a>);

impl Serialize for Error<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut map = serializer.serialize_map(Some(2))?;
        map.serialize_entry("message", &self.0.violation.message())?;
        map.serialize_entry("extensions", &self.0)?;
        map.end()
    }
}

impl Serialize for Violation {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        Error(Extensions { violation: self, truncated: false }).serialize(serializer)
    }
}

impl Serialize for Violations {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.iter().enumerate().map(|(index, violation)| {
            Error(Extensions { violation, truncated: self.truncated && index + 1 == self.len() })
        }))
    }
}

impl Serialize for Path {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.segments())
    }
}

impl Serialize for Segment {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self {
            Self::Field(name) => name.serialize(serializer),
            Self::Index(index) => index.serialize(serializer),
        }
    }
}

impl Serialize for Limit {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self {
            Self::Count(count) => count.serialize(serializer),
            Self::Number(number) => number.serialize(serializer),
            Self::Numbers(numbers) => numbers.serialize(serializer),
            Self::String(text) => text.serialize(serializer),
            Self::Strings(texts) => texts.serialize(serializer),
        }
    }
}
