//! What a generated input says of itself.

use super::codec::{Codec, Native, Nullable};
use super::{ListLimit, Slots};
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

    type Slots: Slots;
    fn finish(slots: Self::Slots) -> Result<Self, Incomplete>;
    fn write<W: WriteField>(&self, writer: &mut W);
}

#[diagnostic::do_not_recommend]
impl<T: Object> Native for T {
    type Codec = super::codec::Object;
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

/// Somewhere to read a `T` from, with a better way than `Deserialize` for a generated type.
pub trait Source<T> {
    type Read;

    fn read_generated(self) -> Self::Read
    where
        T: Native;

    fn read_other(self) -> Self::Read;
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
