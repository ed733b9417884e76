//! A value that has been read already, offered to a codec again.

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

pub(crate) fn decode_number<C: Codec<T>, T, E: Error>(
    number: Number,
    slot: &mut Maybe<T>,
    context: Context,
) -> Result<(), E> {
    match (number.0, number.as_u64(), number.as_i64()) {
        (Repr::Integer(_), Some(integer), _) => decode::<C, T, E>(integer, slot, context),
        (Repr::Integer(_), _, Some(integer)) => decode::<C, T, E>(integer, slot, context),
        (Repr::Integer(integer), ..) => decode::<C, T, E>(integer, slot, context),
        _ => decode::<C, T, E>(number.to_f64(), slot, context),
    }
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
