use alloc::string::String;

use crate::{EmailAddress, Id};

/// A nullable field without a default. GraphQL tells a field that was left out from one that was set
/// to `null`, as a partial update must.
///
/// ```
/// use constraints_runtime::Maybe;
///
/// let age: Maybe<i32> = 36.into();
/// assert_eq!(age.value(), Some(&36));
/// assert_eq!(Maybe::<i32>::from(None), Maybe::Absent);
/// assert_eq!(Maybe::<i32>::Null.into_option(), None);
/// ```
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Maybe<T> {
    /// The field was left out.
    #[default]
    Absent,
    /// The field was set to `null`.
    Null,
    /// The field has a value.
    Value(T),
}

impl<T> Maybe<T> {
    /// Whether the field was left out.
    pub const fn is_absent(&self) -> bool {
        matches!(self, Self::Absent)
    }

    /// Whether the field was set to `null`.
    pub const fn is_null(&self) -> bool {
        matches!(self, Self::Null)
    }

    /// The value, if there is one.
    pub const fn value(&self) -> Option<&T> {
        match self {
            Self::Value(value) => Some(value),
            Self::Absent | Self::Null => None,
        }
    }

    /// The value, with absent and null both as `None`.
    pub fn into_option(self) -> Option<T> {
        match self {
            Self::Value(value) => Some(value),
            Self::Absent | Self::Null => None,
        }
    }

    /// Borrows the value.
    pub const fn as_ref(&self) -> Maybe<&T> {
        match self {
            Self::Absent => Maybe::Absent,
            Self::Null => Maybe::Null,
            Self::Value(value) => Maybe::Value(value),
        }
    }

    /// Converts the value, and keeps absent and null apart.
    pub fn map<U>(self, convert: impl FnOnce(T) -> U) -> Maybe<U> {
        match self {
            Self::Absent => Maybe::Absent,
            Self::Null => Maybe::Null,
            Self::Value(value) => Maybe::Value(convert(value)),
        }
    }
}

impl<T> Maybe<Maybe<T>> {
    /// What is given cannot be absent, so `Some(None)` is null.
    #[inline]
    pub(crate) fn flatten(self) -> Maybe<T> {
        match self {
            Self::Absent => Maybe::Absent,
            Self::Value(Maybe::Value(value)) => Maybe::Value(value),
            Self::Null | Self::Value(_) => Maybe::Null,
        }
    }
}

impl<T> From<T> for Maybe<T> {
    fn from(value: T) -> Self {
        Self::Value(value)
    }
}

/// `None` becomes [`Maybe::Absent`], since a `null` may erase data and should be asked for by name.
impl<T> From<Option<T>> for Maybe<T> {
    fn from(value: Option<T>) -> Self {
        value.map_or(Self::Absent, Self::Value)
    }
}

impl<T> From<Maybe<T>> for Option<T> {
    fn from(value: Maybe<T>) -> Self {
        value.into_option()
    }
}

macro_rules! from_text {
    ($($type:ty),*) => {$(
        impl From<&str> for Maybe<$type> {
            fn from(text: &str) -> Self {
                Self::Value(text.into())
            }
        }
    )*};
}

from_text!(String, Id, EmailAddress);

/// Absent is written as `null`. To omit it from a struct of your own, use
/// `#[serde(skip_serializing_if = "Maybe::is_absent")]`.
#[cfg(feature = "serde")]
impl<T: serde_core::Serialize> serde_core::Serialize for Maybe<T> {
    fn serialize<S: serde_core::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.value().serialize(serializer)
    }
}

/// In a struct of your own, `#[serde(default)]` makes a missing field absent and not null.
#[cfg(feature = "serde")]
impl<'de, T: serde_core::Deserialize<'de>> serde_core::Deserialize<'de> for Maybe<T> {
    fn deserialize<D: serde_core::Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Ok(Option::deserialize(deserializer)?.map_or(Self::Null, Self::Value))
    }
}
