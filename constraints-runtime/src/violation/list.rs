use alloc::vec::Vec;
use core::fmt;

use super::Violation;

/// How many violations are kept.
#[doc(hidden)]
pub const MAX_VIOLATIONS: usize = 100;

/// The violations of a value, in the schema's order. At most 100 are kept.
///
/// It displays as one line for each, and serializes as the `errors` array of a GraphQL response.
/// A client may deserialize it from that array.
///
/// ```
/// use constraints_runtime::{EmailAddress, Validate};
///
/// let violations = vec![EmailAddress::from("ada@")].validate().unwrap_err();
/// assert!(violations.iter().all(|violation| violation.path().to_string() == "[0]"));
/// ```
#[derive(Debug, Clone, Default, PartialEq)]
pub struct Violations {
    pub(crate) list: Vec<Violation>,
    pub(crate) truncated: bool,
}

impl Violations {
    /// No violations yet.
    pub const fn new() -> Self {
        Self { list: Vec::new(), truncated: false }
    }

    /// Adds a violation.
    #[inline]
    pub fn push(&mut self, violation: Violation) {
        if self.list.len() < MAX_VIOLATIONS {
            self.list.push(violation);
        } else {
            self.truncated = true;
        }
    }

    /// Adds a [`Violation`], or all of another `Violations`.
    pub fn merge(&mut self, other: impl Into<Self>) {
        let other = other.into();
        self.truncated |= other.truncated;
        self.extend(other);
    }

    /// `Ok` if there is no violation.
    ///
    /// # Errors
    ///
    /// The violations, if there are any.
    #[inline]
    pub fn into_result(self) -> Result<(), Self> {
        if self.is_empty() { Ok(()) } else { Err(self) }
    }

    /// The violations that were kept.
    pub fn iter(&self) -> core::slice::Iter<'_, Violation> {
        self.list.iter()
    }

    /// How many were kept.
    pub fn len(&self) -> usize {
        self.list.len()
    }

    /// Whether there are none. An `Err` from `validate()` is never empty.
    pub fn is_empty(&self) -> bool {
        self.list.is_empty()
    }

    /// Whether there were more violations than are kept.
    pub fn is_truncated(&self) -> bool {
        self.truncated
    }
}

impl From<Violation> for Violations {
    fn from(violation: Violation) -> Self {
        Self { list: alloc::vec![violation], truncated: false }
    }
}

impl Extend<Violation> for Violations {
    fn extend<I: IntoIterator<Item = Violation>>(&mut self, violations: I) {
        violations.into_iter().for_each(|violation| self.push(violation));
    }
}

impl FromIterator<Violation> for Violations {
    fn from_iter<I: IntoIterator<Item = Violation>>(violations: I) -> Self {
        let mut all = Self::new();
        all.extend(violations);
        all
    }
}

impl IntoIterator for Violations {
    type Item = Violation;
    type IntoIter = alloc::vec::IntoIter<Violation>;

    fn into_iter(self) -> Self::IntoIter {
        self.list.into_iter()
    }
}

impl<'a> IntoIterator for &'a Violations {
    type Item = &'a Violation;
    type IntoIter = core::slice::Iter<'a, Violation>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}

impl fmt::Display for Violations {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (index, violation) in self.iter().enumerate() {
            write!(f, "{}{violation}", if index == 0 { "" } else { "\n" })?;
        }
        if self.truncated {
            write!(f, "\nand more: only the first {MAX_VIOLATIONS} violations are kept")?;
        }
        Ok(())
    }
}

impl core::error::Error for Violations {}
