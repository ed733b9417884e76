//! A serde `Deserializer` over a `serde_json::Value`. It reads a value just as the other reads its text.

use alloc::string::ToString;

use serde_core::de::value::{MapAccessDeserializer, StrDeserializer};
use serde_core::de::{Deserialize, DeserializeSeed, Deserializer, Error, MapAccess, SeqAccess, Visitor};
use serde_json::{Map, Value};

use super::fault::Fault;
use super::key::Key;
use super::text::Piece;
use crate::serde::scalar::ID_HINT;
use crate::{Json, MAX_DEPTH, Number, Segment, Violation, Violations};

#[inline]
pub fn decode_value<'de, T: Deserialize<'de>>(value: &'de Value) -> Result<T, Violations> {
    T::deserialize(Tree::new(value)).map_err(|fault| {
        if is_too_deep(value, MAX_DEPTH) { Violation::too_deep().into() } else { fault.into() }
    })
}

pub fn is_too_deep(value: &Value, room: usize) -> bool {
    match value {
        Value::Array(items) => room == 0 || items.iter().any(|item| is_too_deep(item, room - 1)),
        Value::Object(entries) => room == 0 || entries.values().any(|item| is_too_deep(item, room - 1)),
        _ => false,
    }
}

/// `None` if it is out of a float's range.
#[inline]
pub fn number_of(number: &serde_json::Number) -> Option<Number> {
    let integer = number.as_i64().map(Into::into).or_else(|| number.as_u64().map(Into::into));
    integer.or_else(|| number.as_f64().map(Into::into))
}

/// A number past a float's range, which only `arbitrary_precision` can hold, becomes NaN.
impl From<Value> for Json {
    #[inline] // So that it is compiled only in a program that calls it.
    fn from(value: Value) -> Self {
        match value {
            Value::Null => Self::Null,
            Value::Bool(boolean) => boolean.into(),
            Value::Number(number) => number_of(&number).unwrap_or(Number::from_float(f64::NAN)).into(),
            Value::String(text) => text.into(),
            Value::Array(items) => Self::List(items.into_iter().map(Self::from).collect()),
            Value::Object(entries) => {
                Self::Object(entries.into_iter().map(|(key, value)| (key, value.into())).collect())
            }
        }
    }
}

/// A number that is not finite becomes null, as it does in `Value::from(f64)`.
impl From<Json> for Value {
    #[inline] // As above.
    fn from(json: Json) -> Self {
        match json {
            Json::Null => Self::Null,
            Json::Boolean(boolean) => boolean.into(),
            Json::Number(number) => serde_json::to_value(number).unwrap_or_default(),
            Json::String(text) => text.into(),
            Json::List(items) => items.into_iter().map(Self::from).collect(),
            Json::Object(object) => {
                object.into_entries().map(|(key, value)| (key, Self::from(value))).collect()
            }
        }
    }
}

#[derive(Clone, Copy)]
pub struct Tree<'de> {
    pub(super) value: &'de Value,
    /// How many more lists and objects may open.
    pub(super) room: usize,
}

impl<'de> Tree<'de> {
    #[inline]
    pub fn new(value: &'de Value) -> Self {
        Self { value, room: MAX_DEPTH }
    }

    #[inline]
    fn inner_room(self) -> Result<usize, Fault> {
        self.room.checked_sub(1).ok_or_else(|| Fault::of(Violation::too_deep()))
    }

    #[inline]
    fn object<T>(
        self,
        map: &'de Map<alloc::string::String, Value>,
        visit: impl FnOnce(&mut Entries<'de>) -> Result<T, Fault>,
    ) -> Result<T, Fault> {
        let mut entries = Entries { rest: map.iter(), current: None, room: self.inner_room()? };
        let value = visit(&mut entries)?;
        if entries.rest.len() == 0 { Ok(value) } else { Err(Fault::overfull()) }
    }

    /// The digits of an integer past 64 bits, which only `arbitrary_precision` can hold.
    fn long_digits(self) -> Option<alloc::string::String> {
        let number = self
            .value
            .as_number()
            .filter(|number| !(number.is_i64() || number.is_u64() || number.is_f64()))?;
        Some(number.to_string()).filter(|text| !text.contains(['.', 'e', 'E']))
    }
}

macro_rules! wide_integers {
    ($($method:ident => $visit:ident),*) => {$(
        fn $method<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Fault> {
            match self.value {
                Value::Number(number) if !number.is_f64() => visitor.$visit(number.to_string().parse().map_err(Fault::custom)?),
                _ => self.deserialize_any(visitor),
            }
        }
    )*};
}

impl<'de> Deserializer<'de> for Tree<'de> {
    type Error = Fault;

    #[inline]
    fn deserialize_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Fault> {
        match self.value {
            Value::Null => visitor.visit_unit(),
            Value::Bool(boolean) => visitor.visit_bool(*boolean),
            Value::String(text) => visitor.visit_borrowed_str(text),
            Value::Number(number) => match (number.as_u64(), number.as_i64()) {
                (Some(integer), _) => visitor.visit_u64(integer),
                (_, Some(integer)) => visitor.visit_i64(integer),
                _ => visitor
                    .visit_f64(number.as_f64().ok_or_else(|| Fault::mistyped("must be a finite number"))?),
            },
            Value::Object(map) => self.object(map, |entries| visitor.visit_map(entries)),
            Value::Array(list) => {
                let mut items = Items { rest: list.iter().enumerate(), room: self.inner_room()? };
                let value = visitor.visit_seq(&mut items)?;
                if items.rest.len() == 0 { Ok(value) } else { Err(Fault::overfull()) }
            }
        }
    }

    #[inline]
    fn deserialize_option<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Fault> {
        if self.value.is_null() { visitor.visit_none() } else { visitor.visit_some(self) }
    }

    #[inline]
    fn deserialize_newtype_struct<V: Visitor<'de>>(
        self,
        name: &'static str,
        visitor: V,
    ) -> Result<V::Value, Fault> {
        match self.long_digits().filter(|_| name == ID_HINT) {
            Some(digits) => visitor.visit_string(digits),
            None => visitor.visit_newtype_struct(self),
        }
    }

    fn deserialize_struct<V: Visitor<'de>>(
        self,
        _: &'static str,
        _: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value, Fault> {
        if self.value.is_object() {
            self.deserialize_any(visitor)
        } else {
            Err(Fault::not_an_object(self.value.is_null()))
        }
    }

    fn deserialize_enum<V: Visitor<'de>>(
        self,
        _: &'static str,
        _: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value, Fault> {
        match self.value {
            Value::String(name) => visitor.visit_enum(StrDeserializer::new(name)),
            Value::Object(map) => {
                self.object(map, |entries| visitor.visit_enum(MapAccessDeserializer::new(entries)))
            }
            _ => self.deserialize_any(visitor),
        }
    }

    fn deserialize_ignored_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Fault> {
        if is_too_deep(self.value, self.room) {
            Err(Fault::of(Violation::too_deep()))
        } else {
            visitor.visit_unit()
        }
    }

    wide_integers!(deserialize_i128 => visit_i128, deserialize_u128 => visit_u128);

    serde_core::forward_to_deserialize_any! {
        bool i8 i16 i32 i64 u8 u16 u32 u64 f32 f64 char str string bytes byte_buf unit unit_struct seq
        tuple tuple_struct map identifier
    }
}

struct Items<'de> {
    rest: core::iter::Enumerate<core::slice::Iter<'de, Value>>,
    room: usize,
}

impl<'de> SeqAccess<'de> for Items<'de> {
    type Error = Fault;

    #[inline]
    fn next_element_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<Option<S::Value>, Fault> {
        let Some((index, value)) = self.rest.next() else { return Ok(None) };
        seed.deserialize(Tree { value, room: self.room })
            .map(Some)
            .map_err(|fault| fault.inside(Segment::Index(index)))
    }

    #[inline]
    fn size_hint(&self) -> Option<usize> {
        Some(self.rest.len())
    }
}

struct Entries<'de> {
    rest: serde_json::map::Iter<'de>,
    current: Option<(&'de str, &'de Value)>,
    room: usize,
}

impl<'de> MapAccess<'de> for Entries<'de> {
    type Error = Fault;

    #[inline]
    fn next_key_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<Option<S::Value>, Fault> {
        self.current = self.rest.next().map(|(key, value)| (key.as_str(), value));
        self.current.map(|(key, _)| seed.deserialize(Key(Piece::AsWritten(key)))).transpose()
    }

    #[inline]
    fn next_value_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<S::Value, Fault> {
        let (key, value) =
            self.current.ok_or_else(|| Fault::custom("a value was asked for before its key"))?;
        seed.deserialize(Tree { value, room: self.room }).map_err(|fault| fault.inside(Segment::of_key(key)))
    }
}
