use std::fmt;

use constraints_runtime::__private::sibling::{MAX_VIOLATIONS, wire};
use constraints_runtime::Violation;
use serde_core::ser::{Serialize, SerializeMap, Serializer};

/// Why a request is refused. At most 100 errors are kept.
///
/// It serializes as the `errors` array of a GraphQL response.
#[derive(Debug, Clone, PartialEq)]
pub struct RequestErrors {
    pub(crate) errors: Vec<RequestError>,
    pub(crate) is_truncated: bool,
}

/// One error of a request.
#[derive(Debug, Clone, PartialEq)]
pub struct RequestError {
    pub(crate) violation: Violation,
    pub(crate) field: Option<String>,
    pub(crate) location: Option<(usize, usize)>,
}

impl RequestErrors {
    /// The errors. There is at least one.
    pub fn iter(&self) -> std::slice::Iter<'_, RequestError> {
        self.errors.iter()
    }

    /// How many were kept.
    #[allow(clippy::len_without_is_empty, reason = "it never is")]
    pub fn len(&self) -> usize {
        self.errors.len()
    }

    /// Whether there were more than are kept.
    pub fn is_truncated(&self) -> bool {
        self.is_truncated
    }

    /// The `extensions` of each error.
    pub(crate) fn extensions(&self) -> impl Iterator<Item = Extensions<'_>> {
        self.iter().enumerate().map(|(index, error)| Extensions {
            error,
            is_cut_here: self.is_truncated && index + 1 == self.len(),
        })
    }
}

impl RequestError {
    /// What is wrong. Its path starts at the argument's name, or at `$name` for a variable that is
    /// not of its own type.
    pub fn violation(&self) -> &Violation {
        &self.violation
    }

    /// Whose argument it is: `Mutation.signUp`, or `@cache`.
    pub fn field(&self) -> Option<&str> {
        self.field.as_deref()
    }

    /// The line and the column in the query, from 1.
    pub fn location(&self) -> Option<(usize, usize)> {
        self.location
    }
}

impl<'a> IntoIterator for &'a RequestErrors {
    type Item = &'a RequestError;
    type IntoIter = std::slice::Iter<'a, RequestError>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}

impl IntoIterator for RequestErrors {
    type Item = RequestError;
    type IntoIter = std::vec::IntoIter<RequestError>;

    fn into_iter(self) -> Self::IntoIter {
        self.errors.into_iter()
    }
}

impl fmt::Display for RequestError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.field {
            Some(field) => write!(f, "{field}({}): {}", self.violation.path(), self.violation.message()),
            None => self.violation.fmt(f),
        }
    }
}

impl fmt::Display for RequestErrors {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let cut =
            self.is_truncated.then(|| format!("and more: only the first {MAX_VIOLATIONS} errors are kept"));
        f.write_str(&self.iter().map(RequestError::to_string).chain(cut).collect::<Vec<_>>().join("\n"))
    }
}

impl std::error::Error for RequestError {}
impl std::error::Error for RequestErrors {}

pub(crate) struct Extensions<'a> {
    pub error: &'a RequestError,
    is_cut_here: bool,
}

impl Serialize for Extensions<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut map = serializer.serialize_map(None)?;
        for (key, value) in wire::extensions(&self.error.violation) {
            map.serialize_entry(key, &value)?;
        }
        if let Some(field) = &self.error.field {
            map.serialize_entry("field", field)?;
        }
        if self.is_cut_here {
            map.serialize_entry("truncated", &true)?;
        }
        map.end()
    }
}

struct Error<'a>(Extensions<'a>);

impl Serialize for Error<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut map = serializer.serialize_map(None)?;
        map.serialize_entry("message", &self.0.error.violation.message())?;
        if let Some((line, column)) = self.0.error.location {
            map.serialize_entry("locations", &serde_json::json!([{ "line": line, "column": column }]))?;
        }
        map.serialize_entry("extensions", &self.0)?;
        map.end()
    }
}

impl Serialize for RequestErrors {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.extensions().map(Error))
    }
}
