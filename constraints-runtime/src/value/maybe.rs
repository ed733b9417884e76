use alloc::string::String;
use core::ops::Deref;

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

    /// Whether the field has a value.
    pub const fn is_value(&self) -> bool {
        matches!(self, Self::Value(_))
    }

    /// The value, if there is one.
    pub const fn value(&self) -> Option<&T> {
        if let Self::Value(value) = self { Some(value) } else { None }
    }

    /// The value, with absent and null both as `None`.
    pub fn into_option(self) -> Option<T> {
        if let Self::Value(value) = self { Some(value) } else { None }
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
        self.and_then(|value| Maybe::Value(convert(value)))
    }

    /// Borrows the value mutably.
    pub const fn as_mut(&mut self) -> Maybe<&mut T> {
        match self {
            Self::Absent => Maybe::Absent,
            Self::Null => Maybe::Null,
            Self::Value(value) => Maybe::Value(value),
        }
    }

    /// Borrows what the value points to: a `Maybe<&str>` from a `Maybe<String>`.
    pub fn as_deref(&self) -> Maybe<&T::Target>
    where
        T: Deref,
    {
        self.as_ref().map(T::deref)
    }

    /// Converts the value to another `Maybe`, and keeps absent and null apart.
    pub fn and_then<U>(self, convert: impl FnOnce(T) -> Maybe<U>) -> Maybe<U> {
        match self {
            Self::Absent => Maybe::Absent,
            Self::Null => Maybe::Null,
            Self::Value(value) => convert(value),
        }
    }

    /// The converted value, or `default` if there is none.
    pub fn map_or<U>(self, default: U, convert: impl FnOnce(T) -> U) -> U {
        self.into_option().map_or(default, convert)
    }

    /// Whether there is a value and it meets `test`.
    pub fn is_value_and(self, test: impl FnOnce(T) -> bool) -> bool {
        self.into_option().is_some_and(test)
    }

    /// The value, or `default` if there is none.
    pub fn unwrap_or(self, default: T) -> T {
        self.into_option().unwrap_or(default)
    }

    /// The value, or what `default` gives if there is none.
    pub fn unwrap_or_else(self, default: impl FnOnce() -> T) -> T {
        self.into_option().unwrap_or_else(default)
    }

    /// The value, or the type's default if there is none.
    pub fn unwrap_or_default(self) -> T
    where
        T: Default,
    {
        self.into_option().unwrap_or_default()
    }

    /// The value as a `Result`.
    ///
    /// # Errors
    ///
    /// `error`, if the field is absent or null.
    pub fn ok_or<E>(self, error: E) -> Result<T, E> {
        self.into_option().ok_or(error)
    }

    /// Takes the field, and leaves it absent.
    #[must_use = "to leave it absent, assign `Maybe::Absent`"]
    pub const fn take(&mut self) -> Self {
        core::mem::replace(self, Self::Absent)
    }

    /// From the form that many crates use for a patch: `None` is absent, and `Some(None)` is null.
    #[allow(clippy::option_option, reason = "it converts that form")]
    pub fn from_double_option(value: Option<Option<T>>) -> Self {
        value.map_or(Self::Absent, |given| given.map_or(Self::Null, Self::Value))
    }

    /// The reverse of [`from_double_option`](Self::from_double_option).
    #[allow(clippy::option_option, reason = "it converts to that form")]
    pub fn into_double_option(self) -> Option<Option<T>> {
        (!self.is_absent()).then(|| self.into_option())
    }

    /// Applies the field as a patch: a value sets `target`, null clears it, and absent leaves it.
    ///
    /// ```
    /// use constraints_runtime::Maybe;
    ///
    /// let mut note = Some("call back");
    /// Maybe::Absent.apply_to(&mut note);
    /// assert_eq!(note, Some("call back"));
    /// Maybe::Null.apply_to(&mut note);
    /// assert_eq!(note, None);
    /// ```
    pub fn apply_to(self, target: &mut Option<T>) {
        if let Some(given) = self.into_double_option() {
            *target = given;
        }
    }
}

impl<T> Maybe<&T> {
    /// Clones the borrowed value.
    pub fn cloned(self) -> Maybe<T>
    where
        T: Clone,
    {
        self.map(T::clone)
    }

    /// Copies the borrowed value.
    pub fn copied(self) -> Maybe<T>
    where
        T: Copy,
    {
        self.map(|value| *value)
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
