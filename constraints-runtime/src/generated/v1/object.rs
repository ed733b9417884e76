//! Format 1 names a codec for every field that it reads, and writes by `Serialize`.

#[cfg(feature = "serde")]
use serde_core::Serialize as Wire;

use crate::Maybe;
use crate::wire::codec::Codec;
use crate::wire::{self, Incomplete, Keys};

#[cfg(not(feature = "serde"))]
pub trait Wire {}
#[cfg(not(feature = "serde"))]
impl<T> Wire for T {}

pub trait Object: Sized {
    const NAME: &'static str;
    const FIELDS: &'static [&'static str];
    const KEYS: Keys = Keys::Known;

    type Slots;
    const EMPTY: Self::Slots;

    fn read<R: ReadField>(slots: &mut Self::Slots, field: usize, reader: R) -> R::Outcome;
    fn finish(slots: Self::Slots) -> Result<Self, Incomplete>;
    fn write<W: WriteField>(&self, writer: &mut W);
}

/// It has no `Default`, which keeps a type with no fingerprint from being a `holder::FromSchema`.
pub struct Slots<T: Object>(T::Slots);

impl<T: Object> wire::Empty for Slots<T> {
    #[inline]
    fn empty() -> Self {
        Self(T::EMPTY)
    }
}

impl<T: Object> wire::Slots for Slots<T> {
    #[inline]
    fn read<R: wire::ReadField>(&mut self, field: usize, reader: R) -> R::Outcome {
        T::read(&mut self.0, field, reader)
    }
}

#[diagnostic::do_not_recommend]
impl<T: Object> wire::Object for T {
    const NAME: &'static str = T::NAME;
    const FIELDS: &'static [&'static str] = T::FIELDS;
    const KEYS: Keys = T::KEYS;

    type Slots = Slots<T>;

    #[inline]
    fn finish(slots: Slots<T>) -> Result<T, Incomplete> {
        T::finish(slots.0)
    }

    fn write<W: wire::WriteField>(&self, writer: &mut W) {
        T::write(self, writer);
    }
}

pub trait ReadField: Sized {
    type Outcome;

    fn read<C: Codec<T>, T>(self, slot: &mut Maybe<T>) -> Self::Outcome;
    fn variant<C: Codec<T>, T, E>(self, slot: &mut Maybe<E>, wrap: fn(T) -> E) -> Self::Outcome;
    fn skip(self) -> Self::Outcome;
}

impl<R: wire::ReadField> ReadField for R {
    type Outcome = R::Outcome;

    #[inline]
    fn read<C: Codec<T>, T>(self, slot: &mut Maybe<T>) -> R::Outcome {
        self.with::<C, T>(slot)
    }

    fn variant<C: Codec<T>, T, E>(self, slot: &mut Maybe<E>, wrap: fn(T) -> E) -> R::Outcome {
        self.variant_with::<C, T, E>(slot, wrap)
    }

    fn skip(self) -> R::Outcome {
        wire::ReadField::skip(self)
    }
}

pub trait WriteField {
    fn value<T: Wire>(&mut self, name: &'static str, value: &T);

    fn unless_absent<T: Wire>(&mut self, name: &'static str, value: &Maybe<T>) {
        if !value.is_absent() {
            self.value(name, value);
        }
    }

    #[allow(clippy::ref_option, reason = "generated code passes every field alike")]
    fn unless_none<T: Wire>(&mut self, name: &'static str, value: &Option<T>) {
        if let Some(value) = value {
            self.value(name, value);
        }
    }
}

impl<W: wire::WriteField> WriteField for W {
    #[cfg_attr(not(feature = "serde"), allow(unused_variables, reason = "nothing is written"))]
    fn value<T: Wire>(&mut self, name: &'static str, value: &T) {
        #[cfg(feature = "serde")]
        self.entry(name, value);
    }
}

impl Incomplete {
    #[inline]
    pub fn required<T>(slot: Maybe<T>, field: &'static str) -> Result<T, Self> {
        slot.ok_or(Self::Missing(field))
    }
}
