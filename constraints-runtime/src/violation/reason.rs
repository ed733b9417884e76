/// Why a value is not of its type, for a client that words the error itself.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Reason {
    /// A required field was left out.
    Missing,
    /// It is null, and its type is non-null.
    Null,
    /// It is of another kind, or out of its type's range.
    Mistyped,
    /// The input has no such field.
    Unknown,
    /// The field was given twice.
    Repeated,
}

impl Reason {
    /// The name that stands in a GraphQL error's `extensions`.
    pub const fn name(self) -> &'static str {
        match self {
            Self::Missing => "missing",
            Self::Null => "null",
            Self::Mistyped => "mistyped",
            Self::Unknown => "unknown",
            Self::Repeated => "repeated",
        }
    }
}
