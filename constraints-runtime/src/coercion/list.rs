//! The codecs that wrap another: lists, null and boxes.

use alloc::boxed::Box;
use alloc::string::String;
use alloc::vec::Vec;
use core::fmt;
use core::marker::PhantomData;

use serde_core::de::value::MapAccessDeserializer;
use serde_core::de::{Deserializer, Error, IntoDeserializer, MapAccess, SeqAccess, Visitor};

use super::accept::{Accept, Fill, Visit, with_scratch};
use super::codec::{Boxed, Codec, List, Nullable, NullableItems};
use crate::number::Repr;
use crate::{Maybe, Number};

impl<T, C: Codec<T>> Codec<T> for Nullable<C> {
    #[inline]
    fn decode<'de, D: Deserializer<'de>>(deserializer: D, slot: &mut Maybe<T>) -> Result<(), D::Error> {
        deserializer.deserialize_option(Fill::<Self, T>::new(slot))
    }
}

impl<'de, T, C: Codec<T>> Visitor<'de> for Fill<'_, Nullable<C>, T> {
    type Value = ();

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a value or null")
    }

    fn visit_none<E: Error>(self) -> Result<(), E> {
        *self.0 = Maybe::Null;
        Ok(())
    }

    fn visit_unit<E: Error>(self) -> Result<(), E> {
        self.visit_none()
    }

    #[inline]
    fn visit_some<D: Deserializer<'de>>(self, deserializer: D) -> Result<(), D::Error> {
        C::decode(deserializer, self.0)
    }
}

impl<T, C: Codec<T>> Codec<Box<T>> for Boxed<C> {
    fn decode<'de, D: Deserializer<'de>>(deserializer: D, slot: &mut Maybe<Box<T>>) -> Result<(), D::Error> {
        with_slot(|inner| C::decode(deserializer, inner), |inner| *slot = inner.map(Box::new))
    }
}

#[inline]
pub(super) fn with_slot<T, E>(
    fill: impl FnOnce(&mut Maybe<T>) -> Result<(), E>,
    keep: impl FnOnce(Maybe<T>),
) -> Result<(), E> {
    with_scratch(Maybe::default, fill, |slot| {
        keep(slot);
        Ok(())
    })
}

impl<T, C: Codec<T>> Codec<Vec<T>> for List<C> {
    #[inline]
    fn decode<'de, D: Deserializer<'de>>(deserializer: D, slot: &mut Maybe<Vec<T>>) -> Result<(), D::Error> {
        Items::<C, T, T, _>::decode(deserializer, slot, Maybe::into_option)
    }
}

impl<T, C: Codec<T>> Codec<Vec<Option<T>>> for NullableItems<C> {
    #[inline]
    fn decode<'de, D: Deserializer<'de>>(
        deserializer: D,
        slot: &mut Maybe<Vec<Option<T>>>,
    ) -> Result<(), D::Error> {
        let item = |slot: Maybe<T>| (!slot.is_absent()).then(|| slot.into_option());
        Items::<Nullable<C>, T, Option<T>, _>::decode(deserializer, slot, item)
    }
}

/// Reads values of `T` with `C`. `item` makes each an `I`, and gives `None` for an empty slot.
struct Items<'a, C, T, I, F> {
    read: &'a mut Vec<I>,
    item: F,
    codec: PhantomData<(C, T)>,
}

impl<C: Codec<T>, T, I, F: Fn(Maybe<T>) -> Option<I>> Items<'_, C, T, I, F> {
    #[inline]
    fn decode<'de, D: Deserializer<'de>>(
        deserializer: D,
        slot: &mut Maybe<Vec<I>>,
        item: F,
    ) -> Result<(), D::Error> {
        let mut items = Vec::new();
        deserializer.deserialize_any(Visit(Items::<C, T, I, F> {
            read: &mut items,
            item,
            codec: PhantomData,
        }))?;
        *slot = Maybe::Value(items);
        Ok(())
    }

    #[inline]
    fn push<E>(&mut self, fill: impl FnOnce(&mut Maybe<T>) -> Result<(), E>) -> Result<(), E> {
        with_slot(fill, |slot| {
            if let Some(item) = (self.item)(slot) {
                self.read.push(item);
            }
        })
    }
}

/// Anything but a list or null is a list of that one item.
impl<'de, C: Codec<T>, T, I, F: Fn(Maybe<T>) -> Option<I>> Accept<'de> for Items<'_, C, T, I, F> {
    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a list")
    }

    #[inline]
    fn list<A: SeqAccess<'de>>(mut self, mut list: A) -> Result<(), A::Error> {
        let mut more = true;
        while more {
            self.push(|slot| {
                list.next_element_seed(Fill::<C, T>::new(slot)).map(|read| more = read.is_some())
            })?;
        }
        Ok(())
    }

    fn boolean<E: Error>(mut self, boolean: bool) -> Result<(), E> {
        self.push(|slot| lone::<C, T, E>(boolean, slot))
    }

    fn number<E: Error>(mut self, number: Number) -> Result<(), E> {
        self.push(|slot| C::decode(Lone(LoneNumber(number, PhantomData)), slot))
    }

    fn text<E: Error>(mut self, text: impl AsRef<str> + Into<String>) -> Result<(), E> {
        self.push(|slot| lone::<C, T, E>(text.as_ref(), slot))
    }

    fn object<A: MapAccess<'de>>(mut self, map: A) -> Result<(), A::Error> {
        self.push(|slot| C::decode(Lone(MapAccessDeserializer::new(map)), slot))
    }
}

pub(super) fn lone<'de, C: Codec<T>, T, E: Error>(
    value: impl IntoDeserializer<'de, E>,
    slot: &mut Maybe<T>,
) -> Result<(), E> {
    C::decode(Lone(value.into_deserializer()), slot)
}

/// A value that is known not to be null. serde's value deserializers cannot stand for an option or
/// a newtype by themselves.
struct Lone<D>(D);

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

struct LoneNumber<E>(Number, PhantomData<E>);

impl<'de, E: Error> Deserializer<'de> for LoneNumber<E> {
    type Error = E;

    fn deserialize_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, E> {
        match (self.0.0, self.0.as_u64(), self.0.as_i64()) {
            (Repr::Integer(_), Some(integer), _) => visitor.visit_u64(integer),
            (Repr::Integer(_), _, Some(integer)) => visitor.visit_i64(integer),
            _ => visitor.visit_f64(self.0.to_f64()),
        }
    }

    serde_core::forward_to_deserialize_any! {
        bool i8 i16 i32 i64 i128 u8 u16 u32 u64 u128 f32 f64 char str string bytes byte_buf option unit
        unit_struct newtype_struct seq tuple tuple_struct map struct enum identifier ignored_any
    }
}
