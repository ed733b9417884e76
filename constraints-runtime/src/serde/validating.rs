//! Tells a generated input that it is the content of a `Valid<_>`, a `Valid<Box<_>>`, a `Valid<Vec<_>>` or the like.
//!
//! The input in a `Box<T: ?Sized>` cannot be asked anything before it exists, and serde passes no state down. So the
//! deserializer's type carries the fact, and the input reads it from that type's name. A name that is not as
//! expected only means that long lists are read whole.

use core::any::type_name;
use core::fmt;
use core::marker::PhantomData;

use serde_core::de::{DeserializeSeed, Deserializer, Error, SeqAccess, Visitor};

/// A deserializer, a visitor, a list or a seed that takes part in reading a `Valid<T>`. It changes nothing.
pub(super) struct Validating<T, Inner>(Inner, PhantomData<T>);

pub(super) fn marked<T, Inner>(inner: Inner) -> Validating<T, Inner> {
    Validating(inner, PhantomData)
}

/// Whether `D` reads a `Valid<T>` whose `T` is an `Input`, or Rust's own containers around one. A type of the user's
/// between the two may not validate all that it reads.
#[inline]
pub(super) fn reaches<D, Input>() -> bool {
    let is_own = |name: &&str| !name.starts_with("alloc::") && !name.starts_with("core::");
    (type_name::<D>().strip_prefix(concat!(module_path!(), "::Validating<")))
        .is_some_and(|arguments| arguments.split(['<', '>', ',']).find(is_own) == Some(type_name::<Input>()))
}

macro_rules! forward {
    ($($method:ident($($argument:ident: $type:ty),*))*) => {$(
        fn $method<V: Visitor<'de>>(self, $($argument: $type,)* visitor: V) -> Result<V::Value, D::Error> {
            self.0.$method($($argument,)* visitor)
        }
    )*};
}

/// serde's visitors of `Option` and `Vec` need only the four methods below. `flatten` calls a private one.
macro_rules! pass_on {
    ($($method:ident)*) => {$(
        fn $method<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, D::Error> {
            if type_name::<V>().starts_with("serde_core::") && !type_name::<D>().contains("FlatMap") {
                self.0.$method(marked::<T, V>(visitor))
            } else {
                self.0.$method(visitor)
            }
        }
    )*};
}

impl<'de, T, D: Deserializer<'de>> Deserializer<'de> for Validating<T, D> {
    type Error = D::Error;

    pass_on!(deserialize_option deserialize_seq);

    forward! {
        deserialize_any() deserialize_bool() deserialize_char() deserialize_str() deserialize_string()
        deserialize_i8() deserialize_i16() deserialize_i32() deserialize_i64() deserialize_i128()
        deserialize_u8() deserialize_u16() deserialize_u32() deserialize_u64() deserialize_u128()
        deserialize_f32() deserialize_f64() deserialize_bytes() deserialize_byte_buf() deserialize_unit()
        deserialize_map() deserialize_identifier() deserialize_ignored_any() deserialize_tuple(length: usize)
        deserialize_unit_struct(name: &'static str) deserialize_newtype_struct(name: &'static str)
        deserialize_tuple_struct(name: &'static str, length: usize)
        deserialize_struct(name: &'static str, fields: &'static [&'static str])
        deserialize_enum(name: &'static str, variants: &'static [&'static str])
    }

    fn is_human_readable(&self) -> bool {
        self.0.is_human_readable()
    }
}

impl<'de, T, V: Visitor<'de>> Visitor<'de> for Validating<T, V> {
    type Value = V::Value;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.expecting(f)
    }

    fn visit_none<E: Error>(self) -> Result<V::Value, E> {
        self.0.visit_none()
    }

    fn visit_unit<E: Error>(self) -> Result<V::Value, E> {
        self.0.visit_unit()
    }

    fn visit_some<D: Deserializer<'de>>(self, deserializer: D) -> Result<V::Value, D::Error> {
        self.0.visit_some(marked::<T, D>(deserializer))
    }

    fn visit_seq<A: SeqAccess<'de>>(self, list: A) -> Result<V::Value, A::Error> {
        self.0.visit_seq(marked::<T, A>(list))
    }
}

impl<'de, T, A: SeqAccess<'de>> SeqAccess<'de> for Validating<T, A> {
    type Error = A::Error;

    fn next_element_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<Option<S::Value>, A::Error> {
        self.0.next_element_seed(marked::<T, S>(seed))
    }
}

impl<'de, T, S: DeserializeSeed<'de>> DeserializeSeed<'de> for Validating<T, S> {
    type Value = S::Value;

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<S::Value, D::Error> {
        self.0.deserialize(marked::<T, D>(deserializer))
    }
}
