//! Where the fields of an input wait while it is read.

use super::codec::{Codec, Native, Nullable};
use crate::Maybe;

/// A slot for each field, filled in place. Most inputs have a tuple, and so need no code to be read.
pub trait Slots: Empty {
    fn read<R: ReadField>(&mut self, field: usize, reader: R) -> R::Outcome;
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

/// The slot of a field that refuses null. That of a field that takes it is a [`Maybe`].
pub struct NonNull<T> {
    pub value: Maybe<T>,
}

impl<T> Default for NonNull<T> {
    #[inline]
    fn default() -> Self {
        Self { value: Maybe::Absent }
    }
}

/// A slot whose type settles its codec.
pub trait Slot: Default {
    fn read<R: ReadField>(&mut self, reader: R) -> R::Outcome;
}

impl<T: Native> Slot for NonNull<T> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn read<R: ReadField>(&mut self, reader: R) -> R::Outcome {
        reader.with::<T::Codec, T>(&mut self.value)
    }
}

impl<T: Native> Slot for Maybe<T> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn read<R: ReadField>(&mut self, reader: R) -> R::Outcome {
        reader.with::<Nullable<T::Codec>, T>(self)
    }
}

/// Implements [`Slots`] for the tuple in brackets, and then for each longer one.
macro_rules! tuples {
    ([$($slot:ident $position:tt)*]) => {
        impl<$($slot: Slot),*> Slots for ($($slot,)*) {
            #[inline]
            fn read<R: ReadField>(&mut self, field: usize, reader: R) -> R::Outcome {
                match field {
                    $($position => self.$position.read(reader),)*
                    _ => reader.skip(),
                }
            }
        }
    };
    ([$($shorter:tt)*] $slot:ident $position:tt $($rest:tt)*) => {
        tuples!([$($shorter)*]);
        tuples!([$($shorter)* $slot $position] $($rest)*);
    };
}

tuples!([] A 0 B 1 C 2 D 3 E 4 F 5 G 6 H 7 I 8 J 9 K 10 L 11);

/// Reads the value of one field.
pub trait ReadField: Sized {
    type Outcome;

    fn with<C: Codec<T>, T>(self, slot: &mut Maybe<T>) -> Self::Outcome;
    fn variant_with<C: Codec<T>, T, E>(self, slot: &mut Maybe<E>, wrap: fn(T) -> E) -> Self::Outcome;
    fn skip(self) -> Self::Outcome;

    #[inline]
    fn slot(self, slot: &mut impl Slot) -> Self::Outcome {
        slot.read(self)
    }

    #[inline]
    fn variant<T: Native, E>(self, slot: &mut Maybe<E>, wrap: fn(T) -> E) -> Self::Outcome {
        self.variant_with::<T::Codec, T, E>(slot, wrap)
    }
}
