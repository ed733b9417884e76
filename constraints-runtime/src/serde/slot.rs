//! The ways into a codec, and the room that it reads into.

use core::marker::PhantomData;

use serde_core::de::{self, DeserializeSeed, Deserializer, Unexpected};
use serde_core::ser::{self, Serialize, Serializer};

use crate::Maybe;
use crate::input::Context;
use crate::input::codec::Codec;

/// What a `Deserialize` impl calls.
pub fn deserialize<'de, C: Codec<T>, T, D: Deserializer<'de>>(deserializer: D) -> Result<T, D::Error> {
    deserialize_in::<C, T, D>(deserializer, Context::default())
}

pub fn deserialize_in<'de, C: Codec<T>, T, D: Deserializer<'de>>(
    deserializer: D,
    context: Context,
) -> Result<T, D::Error> {
    let mut slot = Maybe::Absent;
    C::decode(deserializer, &mut slot, context)?;
    slot.into_option().ok_or_else(|| de::Error::invalid_type(Unexpected::Unit, &"a value"))
}

/// A value, or null, with the codec that writes it.
pub struct Encoded<'a, C, T>(Option<&'a T>, PhantomData<C>);

impl<'a, C, T> Encoded<'a, C, T> {
    pub fn new(value: Option<&'a T>) -> Self {
        Self(value, PhantomData)
    }
}

impl<C: Codec<T>, T> Serialize for Encoded<'_, C, T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self.0 {
            Some(value) if C::TAKES_NULL || !C::is_null(value) => C::encode(value, serializer),
            None if C::TAKES_NULL => serializer.serialize_none(),
            _ => Err(ser::Error::custom("null cannot be written where the schema has a non-null type")),
        }
    }
}

/// A slot with the codec that fills it. A built-in scalar needs no context, and so fits a register.
pub(crate) struct Fill<'a, C, T, X = Context> {
    pub slot: &'a mut Maybe<T>,
    pub context: X,
    codec: PhantomData<C>,
}

impl<'a, C, T, X> Fill<'a, C, T, X> {
    #[inline]
    pub fn new(slot: &'a mut Maybe<T>, context: X) -> Self {
        Self { slot, context, codec: PhantomData }
    }

    #[inline]
    #[allow(clippy::unnecessary_wraps, reason = "it ends a visitor's method")]
    pub fn with<E>(self, value: T) -> Result<(), E> {
        *self.slot = Maybe::Value(value);
        Ok(())
    }
}

impl<'de, C: Codec<T>, T> DeserializeSeed<'de> for Fill<'_, C, T> {
    type Value = ();

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<(), D::Error> {
        C::decode(deserializer, self.slot, self.context)
    }
}

/// Runs `call` in a stack frame of its own.
#[inline(never)]
pub(crate) fn apart<R>(call: impl FnOnce() -> R) -> R {
    call()
}

/// Runs `fill` on a new `S`, then `finish`. A large `S` waits on the heap and is moved only in
/// frames of its own, so that 128 levels of large inputs fit a thread's stack.
#[inline]
pub(crate) fn with_scratch<S, E>(
    new: impl FnOnce() -> S,
    fill: impl FnOnce(&mut S) -> Result<(), E>,
    finish: impl FnOnce(S) -> Result<(), E>,
) -> Result<(), E> {
    if size_of::<S>() <= 256 {
        // In a closure, so that an unoptimised build reserves no room here for a large `S`.
        let on_stack = || {
            let mut scratch = new();
            fill(&mut scratch)?;
            finish(scratch)
        };
        return on_stack();
    }
    let mut scratch = apart(|| alloc::boxed::Box::new(new()));
    fill(&mut scratch)?;
    apart(|| finish(*scratch))
}

#[inline]
pub(crate) fn with_slot<T, E>(
    fill: impl FnOnce(&mut Maybe<T>) -> Result<(), E>,
    keep: impl FnOnce(Maybe<T>),
) -> Result<(), E> {
    with_scratch(Maybe::default, fill, |slot| {
        keep(slot);
        Ok(())
    })
}
