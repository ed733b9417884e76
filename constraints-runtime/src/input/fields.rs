//! The fields of an input, and where they wait while it is read.
//!
//! Each field has a slot, a `Maybe` that is filled in place. A plain input lists its fields as a tuple, whose impl
//! here does the rest: `type Fields = (String, Maybe<i32>);`

use super::Incomplete;
use super::codec::{Codec, Native, Nullable};
use crate::Maybe;

/// All the fields of an input. Most inputs have a tuple, and so need no code of their own to be read.
pub trait Fields: Sized {
    /// Room for each field, which is filled in place.
    type Slots: Default;

    fn read<R: ReadField>(slots: &mut Self::Slots, field: usize, reader: R) -> R::Outcome;

    /// Calls `found` with the position of each required field that is absent. Older checked-in code may
    /// not implement this. `finish` then reports the first missing field.
    #[inline]
    fn missing(_slots: &Self::Slots, _found: impl FnMut(usize)) {}

    /// `names` are those of the fields.
    fn finish(slots: Self::Slots, names: &[&'static str]) -> Result<Self, Incomplete>;
}

/// A field whose type says how it is read: a `T` is required, and a `Maybe<T>` is nullable.
pub trait Field: Sized {
    type Value;
    type Codec: Codec<Self::Value>;
    const IS_REQUIRED: bool = false;

    /// `None` if the field is required and was not given.
    fn of(slot: Maybe<Self::Value>) -> Option<Self>;
}

/// A field that may be left out, and refuses null.
pub struct NonNull<T>(pub Maybe<T>);

impl<T: Native> Field for T {
    type Value = T;
    type Codec = T::Codec;
    const IS_REQUIRED: bool = true;

    #[inline]
    fn of(slot: Maybe<T>) -> Option<T> {
        slot.into_option()
    }
}

impl<T: Native> Field for NonNull<T> {
    type Value = T;
    type Codec = T::Codec;

    #[inline]
    fn of(slot: Maybe<T>) -> Option<Self> {
        Some(Self(slot))
    }
}

impl<T: Native> Field for Maybe<T> {
    type Value = T;
    type Codec = Nullable<T::Codec>;

    #[inline]
    fn of(slot: Self) -> Option<Self> {
        Some(slot)
    }
}

/// Gives `$implement` the types and positions of each tuple that is read or written, from `()` on.
macro_rules! for_tuples {
    ($implement:ident) => {
        for_tuples!($implement [] A 0 B 1 C 2 D 3 E 4 F 5 G 6 H 7 I 8 J 9 K 10 L 11);
    };
    ($implement:ident [$($tuple:tt)*]) => {
        $implement!($($tuple)*);
    };
    ($implement:ident [$($tuple:tt)*] $next:ident $position:tt $($rest:tt)*) => {
        $implement!($($tuple)*);
        for_tuples!($implement [$($tuple)* $next $position] $($rest)*);
    };
}

pub(crate) use for_tuples;

macro_rules! fields {
    ($($field:ident $position:tt)*) => {
        #[allow(unused_mut, unused_variables, reason = "an operation may have no variables")]
        impl<$($field: Field),*> Fields for ($($field,)*) {
            type Slots = ($(Maybe<$field::Value>,)*);

            #[inline]
            fn read<R: ReadField>(slots: &mut Self::Slots, field: usize, reader: R) -> R::Outcome {
                match field {
                    $($position => reader.with::<$field::Codec, _>(&mut slots.$position),)*
                    _ => reader.skip(),
                }
            }

            #[inline]
            fn missing(slots: &Self::Slots, mut found: impl FnMut(usize)) {
                $(if $field::IS_REQUIRED && slots.$position.is_absent() {
                    found($position);
                })*
            }

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn finish(slots: Self::Slots, names: &[&'static str]) -> Result<Self, Incomplete> {
                Ok(($(
                    match $field::of(slots.$position) {
                        Some(field) => field,
                        None => return Err(Incomplete::Missing(names[$position])),
                    },
                )*))
            }
        }
    };
}

for_tuples!(fields);

/// Reads the value of one field.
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

    fn variant<T: Native, E>(self, slot: &mut Maybe<E>, wrap: fn(T) -> E) -> Self::Outcome {
        self.variant_with::<T::Codec, T, E>(slot, wrap)
    }
}
