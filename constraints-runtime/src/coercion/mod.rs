//! Deserializing as GraphQL input coercion, and serializing.
//!
//! A generated type gives an [`Object`] impl of a few lines a field. All the serde code is here,
//! compiled once, which is what makes generated code quicker to build than serde's derives.

#![allow(clippy::missing_errors_doc, reason = "the errors are the deserializer's")]

#[cfg(feature = "serde")]
mod accept;
pub mod codec;
#[cfg(feature = "serde")]
mod json_value;
pub mod leaf;
#[cfg(feature = "serde")]
mod list;
#[cfg(feature = "serde")]
mod object;
#[cfg(feature = "serde")]
mod scalar;
#[cfg(feature = "serde")]
mod write;

#[cfg(feature = "json")]
pub(crate) use scalar::ID_HINT;
#[cfg(feature = "serde")]
pub use {
    json_value::deserialize_json,
    object::deserialize_object,
    scalar::{deserialize_enum, deserialize_scalar},
    write::serialize_object,
};

use crate::Maybe;
use codec::Codec;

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

    /// One [`Maybe`] for each field, filled in place.
    type Slots;
    const EMPTY: Self::Slots;

    fn read<R: ReadField>(slots: &mut Self::Slots, field: usize, reader: R) -> R::Outcome;
    fn finish(slots: Self::Slots) -> Result<Self, Incomplete>;
    fn write<W: WriteField>(&self, writer: &mut W);
}

pub trait ReadField: Sized {
    type Outcome;

    fn read<C: Codec<T>, T>(self, slot: &mut Maybe<T>) -> Self::Outcome;
    fn variant<C: Codec<T>, T, E>(self, slot: &mut Maybe<E>, wrap: fn(T) -> E) -> Self::Outcome;
    fn skip(self) -> Self::Outcome;
}

pub trait WriteField {
    fn value<T: Wire>(&mut self, name: &'static str, value: &T);

    #[inline]
    fn unless_absent<T: Wire>(&mut self, name: &'static str, value: &Maybe<T>) {
        if !value.is_absent() {
            self.value(name, value);
        }
    }

    #[inline]
    #[allow(clippy::ref_option, reason = "generated code passes every field alike")]
    fn unless_none<T: Wire>(&mut self, name: &'static str, value: &Option<T>) {
        if let Some(value) = value {
            self.value(name, value);
        }
    }
}

#[cfg(feature = "serde")]
pub use serde_core::Serialize as Wire;
#[cfg(not(feature = "serde"))]
pub trait Wire {}
#[cfg(not(feature = "serde"))]
impl<T> Wire for T {}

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

impl Incomplete {
    #[inline]
    pub fn required<T>(slot: Maybe<T>, field: &'static str) -> Result<T, Self> {
        slot.into_option().ok_or(Self::Missing(field))
    }
}
