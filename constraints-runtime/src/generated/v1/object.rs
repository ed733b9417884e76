//! Format 1 names a codec for every field that it reads, and writes by `Serialize`.

use crate::Maybe;
use crate::input::codec::Codec;
use crate::input::{self, Incomplete, Keys, Writable};
#[cfg(feature = "serde")]
use crate::serde::write;

pub trait Object: Sized + Writable {
    const NAME: &'static str;
    const FIELDS: &'static [&'static str];
    const KEYS: Keys = Keys::Known;

    type Slots;
    const EMPTY: Self::Slots;

    fn read<R: ReadField>(slots: &mut Self::Slots, field: usize, reader: R) -> R::Outcome;
    fn finish(slots: Self::Slots) -> Result<Self, Incomplete>;
    fn write<W: WriteField>(&self, writer: &mut W);
}

pub struct Slots<T: Object>(T::Slots);

impl<T: Object> Default for Slots<T> {
    fn default() -> Self {
        Self(T::EMPTY)
    }
}

/// An input, as its own fields.
pub struct Whole<T>(pub T);

impl<T: Object> input::Fields for Whole<T> {
    type Slots = Slots<T>;

    fn read<R: input::ReadField>(slots: &mut Slots<T>, field: usize, reader: R) -> R::Outcome {
        T::read(&mut slots.0, field, reader)
    }

    fn finish(slots: Slots<T>, _: &[&'static str]) -> Result<Self, Incomplete> {
        T::finish(slots.0).map(Self)
    }
}

/// An input, which names its fields as it writes them.
#[cfg(feature = "serde")]
pub struct Named<'a, T>(pub &'a T);

#[cfg(feature = "serde")]
impl<T: Object> write::Entries for Named<'_, T> {
    fn write<W: write::WriteField>(&self, _: &mut write::RemainingNames<'_>, writer: &mut W) {
        <T as Object>::write(self.0, writer);
    }
}

/// It has an impl for each type. rustc would compare a blanket one with every input of a later format.
#[doc(hidden)]
#[macro_export]
macro_rules! __v1_object {
    ($type:ident) => {
        impl $crate::__private::v2::Object for $type {
            const NAMES: &'static str = <Self as $crate::__private::v1::Object>::NAME;
            const FIELDS: &'static [&'static str] = <Self as $crate::__private::v1::Object>::FIELDS;
            const KEYS: $crate::__private::v2::Keys = <Self as $crate::__private::v1::Object>::KEYS;

            type Fingerprint = $crate::__private::v1::NameOnly<Self>;
            type Fields = $crate::__private::v1::Whole<Self>;

            #[inline]
            fn of(fields: $crate::__private::v1::Whole<Self>) -> Self {
                fields.0
            }
        }
        $crate::__object!($type, |self| $crate::__private::v1::Named(self));
    };
}

pub trait ReadField: Sized {
    type Outcome;

    fn read<C: Codec<T>, T>(self, slot: &mut Maybe<T>) -> Self::Outcome;
    fn variant<C: Codec<T>, T, E>(self, slot: &mut Maybe<E>, wrap: fn(T) -> E) -> Self::Outcome;
    fn skip(self) -> Self::Outcome;
}

impl<R: input::ReadField> ReadField for R {
    type Outcome = R::Outcome;

    fn read<C: Codec<T>, T>(self, slot: &mut Maybe<T>) -> R::Outcome {
        self.with::<C, T>(slot)
    }

    fn variant<C: Codec<T>, T, E>(self, slot: &mut Maybe<E>, wrap: fn(T) -> E) -> R::Outcome {
        self.variant_with::<C, T, E>(slot, wrap)
    }

    fn skip(self) -> R::Outcome {
        input::ReadField::skip(self)
    }
}

pub trait WriteField {
    fn value<T: Writable>(&mut self, name: &'static str, value: &T);

    fn absent(&mut self, name: &'static str);

    fn unless_absent<T: Writable>(&mut self, name: &'static str, value: &Maybe<T>) {
        if value.is_absent() { self.absent(name) } else { self.value(name, value) }
    }

    #[allow(clippy::ref_option, reason = "generated code passes every field alike")]
    fn unless_none<T: Writable>(&mut self, name: &'static str, value: &Option<T>) {
        match value {
            Some(value) => self.value(name, value),
            None => self.absent(name),
        }
    }
}

#[cfg(feature = "serde")]
impl<W: write::WriteField> WriteField for W {
    fn value<T: Writable>(&mut self, name: &'static str, value: &T) {
        self.entry(name, value);
    }

    fn absent(&mut self, name: &'static str) {
        write::WriteField::absent(self, name);
    }
}

impl Incomplete {
    pub fn required<T>(slot: Maybe<T>, field: &'static str) -> Result<T, Self> {
        slot.ok_or(Self::Missing(field))
    }
}
