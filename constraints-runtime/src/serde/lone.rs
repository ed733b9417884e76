//! A value that has been read already, offered to a codec again.

use core::marker::PhantomData;

use serde_core::de::{Deserializer, Error, IntoDeserializer, Visitor};

use crate::input::Context;
use crate::input::codec::Codec;
use crate::value::number::Repr;
use crate::{Maybe, Number};

pub(crate) fn decode<'de, C: Codec<T>, T, E: Error>(
    value: impl IntoDeserializer<'de, E>,
    slot: &mut Maybe<T>,
    context: Context,
) -> Result<(), E> {
    C::decode(Lone(value.into_deserializer()), slot, context)
}

/// A value that is known not to be null. serde's value deserializers cannot stand for an option or
/// a newtype by themselves.
pub(crate) struct Lone<D>(pub D);

impl<'de, D: Deserializer<'de>> Deserializer<'de> for Lone<D> {
    type Error = D::Error;

    fn deserialize_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, D::Error> {
        self.0.deserialize_any(visitor)
    }

    fn deserialize_option<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, D::Error> {
        visitor.visit_some(self)
    }

    fn deserialize_newtype_struct<V: Visitor<'de>>(
        self,
        _: &'static str,
        visitor: V,
    ) -> Result<V::Value, D::Error> {
        visitor.visit_newtype_struct(self)
    }

    fn deserialize_enum<V: Visitor<'de>>(
        self,
        name: &'static str,
        variants: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value, D::Error> {
        self.0.deserialize_enum(name, variants, visitor)
    }

    serde_core::forward_to_deserialize_any! {
        bool i8 i16 i32 i64 i128 u8 u16 u32 u64 u128 f32 f64 char str string bytes byte_buf unit
        unit_struct seq tuple tuple_struct map struct identifier ignored_any
    }
}

pub(crate) struct LoneNumber<E>(pub Number, pub PhantomData<E>);

impl<'de, E: Error> Deserializer<'de> for LoneNumber<E> {
    type Error = E;

    fn deserialize_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, E> {
        match (self.0.0, self.0.as_u64(), self.0.as_i64()) {
            (Repr::Integer(_), Some(integer), _) => visitor.visit_u64(integer),
            (Repr::Integer(_), _, Some(integer)) => visitor.visit_i64(integer),
            (Repr::Integer(integer), ..) => visitor.visit_i128(integer),
            _ => visitor.visit_f64(self.0.to_f64()),
        }
    }

    serde_core::forward_to_deserialize_any! {
        bool i8 i16 i32 i64 i128 u8 u16 u32 u64 u128 f32 f64 char str string bytes byte_buf option unit
        unit_struct newtype_struct seq tuple tuple_struct map struct enum identifier ignored_any
    }
}
