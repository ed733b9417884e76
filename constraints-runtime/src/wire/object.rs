//! What a generated input says of itself.

use super::ListLimit;
use super::codec::{Codec, Native, Nullable};
use crate::Maybe;

#[derive(Clone, Copy, PartialEq)]
pub enum Keys {
    /// Only the fields.
    Known,
    /// Others are skipped.
    Any,
}

pub trait Object: Sized {
    const NAME: &'static str;
    const FIELDS: &'static [&'static str];
    const KEYS: Keys = Keys::Known;
    /// The positions of the fields that no error may show a part of.
    const SECRETS: &'static [usize] = &[];
    const LIMITS: &'static [ListLimit] = &[];

    /// One [`Maybe`] for each field, filled in place.
    type Slots: Empty;

    fn read<R: ReadField>(slots: &mut Self::Slots, field: usize, reader: R) -> R::Outcome;
    fn finish(slots: Self::Slots) -> Result<Self, Incomplete>;
    fn write<W: WriteField>(&self, writer: &mut W);
}

/// Slots before any is filled.
pub trait Empty {
    fn empty() -> Self;
}

impl<T: Default> Empty for T {
    #[inline]
    fn empty() -> Self {
        Self::default()
    }
}

#[diagnostic::do_not_recommend]
impl<T: Object> Native for T {
    type Codec = super::codec::Object;
}

/// Reads the value of one field. The methods that name no codec use the type's own.
pub trait ReadField: Sized {
    type Outcome;

    fn with<C: Codec<T>, T>(self, slot: &mut Maybe<T>) -> Self::Outcome;
    fn variant_with<C: Codec<T>, T, E>(self, slot: &mut Maybe<E>, wrap: fn(T) -> E) -> Self::Outcome;
    fn skip(self) -> Self::Outcome;

    #[inline]
    fn value<T: Native>(self, slot: &mut Maybe<T>) -> Self::Outcome {
        self.with::<T::Codec, T>(slot)
    }

    #[inline]
    fn nullable<T: Native>(self, slot: &mut Maybe<T>) -> Self::Outcome {
        self.with::<Nullable<T::Codec>, T>(slot)
    }

    #[inline]
    fn variant<T: Native, E>(self, slot: &mut Maybe<E>, wrap: fn(T) -> E) -> Self::Outcome {
        self.variant_with::<T::Codec, T, E>(slot, wrap)
    }
}

/// Writes fields, and leaves out those that are absent.
pub trait WriteField {
    #[cfg(feature = "serde")]
    fn entry<T: serde_core::Serialize>(&mut self, name: &'static str, value: &T);

    #[inline]
    #[cfg_attr(not(feature = "serde"), allow(unused_variables, reason = "nothing is written"))]
    fn with<C: Codec<T>, T>(&mut self, name: &'static str, value: Maybe<&T>) {
        #[cfg(feature = "serde")]
        if !value.is_absent() {
            self.entry(name, &super::codec::Encoded::<C, T>::new(value.into_option()));
        }
    }

    #[inline]
    fn value<T: Native>(&mut self, name: &'static str, value: &T) {
        self.with::<T::Codec, T>(name, Maybe::Value(value));
    }

    #[inline]
    fn nullable<T: Native>(&mut self, name: &'static str, value: &Maybe<T>) {
        self.with::<Nullable<T::Codec>, T>(name, value.as_ref());
    }
}

/// A way to read that is better than `Deserialize`, and that only generated types can take.
pub trait Source {
    type Read<T>;

    fn read<T: Native>(self) -> Self::Read<T>;
}

pub enum Incomplete {
    Missing(&'static str),
    NoField,
    Default(BadDefault),
}

/// The schema's default for the named field, which a type from `types(…)` refused.
pub struct BadDefault(pub &'static str);

impl From<BadDefault> for Incomplete {
    fn from(default: BadDefault) -> Self {
        Self::Default(default)
    }
}

/// # Panics
///
/// If the default was refused. No input can cause that, and `new` has no other way to say it.
#[track_caller]
pub fn expect_default<T>(default: Result<T, BadDefault>) -> T {
    default.unwrap_or_else(|BadDefault(field)| {
        panic!("the schema's default for `{field}` is not a value of the type given in `types(…)`")
    })
}

/// A slot's value, or a return from [`Object::finish`]. A call and a `?` take rustc longer to check.
#[doc(hidden)]
#[macro_export]
macro_rules! __required {
    ($slot:expr, $field:literal) => {
        match $slot {
            $crate::Maybe::Value(__value) => __value,
            _ => return $crate::__private::v2::Err($crate::__private::v2::Incomplete::Missing($field)),
        }
    };
}
