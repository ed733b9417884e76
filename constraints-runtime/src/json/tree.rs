//! A cursor in a `serde_json::Value`, which reads it just as the other reads its text, and conversions of one.

use alloc::borrow::Cow;
use alloc::string::ToString;
use core::slice;

use serde_core::de::Visitor;
use serde_json::{Map, Value, map};

use super::cursor::{Cursor, Kind};
use super::fault::Fault;
use crate::violation::{too_deep, wording};
use crate::{Json, MAX_DEPTH, Number};

#[derive(Clone, Copy)]
pub struct TreeCursor<'de> {
    value: &'de Value,
    depth: usize,
}

impl<'de> TreeCursor<'de> {
    pub fn new(value: &'de Value) -> Self {
        Self { value, depth: 0 }
    }

    #[inline]
    fn open<T>(&mut self, contents: Option<T>) -> Result<T, Fault> {
        self.depth += 1;
        contents.filter(|_| self.depth <= MAX_DEPTH).ok_or_else(|| Fault::of(too_deep()))
    }

    #[inline]
    fn close(&mut self, unread: usize) -> Result<(), Fault> {
        self.depth -= 1;
        if unread == 0 { Ok(()) } else { Err(Fault::overfull()) }
    }
}

impl<'de> Cursor<'de> for TreeCursor<'de> {
    type Items = slice::Iter<'de, Value>;
    type Entries = map::Iter<'de>;
    type Key = &'de str;

    fn kind(&mut self) -> Kind {
        match self.value {
            Value::Null => Kind::Null,
            Value::Number(_) => Kind::Number,
            Value::String(_) => Kind::String,
            Value::Array(_) => Kind::List,
            Value::Object(_) => Kind::Object,
            Value::Bool(_) => Kind::Other,
        }
    }

    fn string(&mut self) -> Result<Cow<'de, str>, Fault> {
        Ok(Cow::Borrowed(self.value.as_str().unwrap_or_default()))
    }

    fn numeral(&mut self) -> Result<Cow<'de, str>, Fault> {
        Ok(self.value.as_number().map(ToString::to_string).unwrap_or_default().into())
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn scalar<V: Visitor<'de>>(&mut self, visitor: V) -> Result<V::Value, Fault> {
        match self.value {
            Value::Bool(boolean) => visitor.visit_bool(*boolean),
            Value::String(text) => visitor.visit_borrowed_str(text),
            Value::Number(number) => match (number.as_u64(), number.as_i64()) {
                (Some(integer), _) => visitor.visit_u64(integer),
                (_, Some(integer)) => visitor.visit_i64(integer),
                _ => visitor.visit_f64(number.as_f64().ok_or_else(|| Fault::mistyped(wording::FINITE))?),
            },
            _ => visitor.visit_unit(),
        }
    }

    #[inline]
    fn open_list(&mut self) -> Result<(Self::Items, usize), Fault> {
        self.open(self.value.as_array()).map(|items| (items.iter(), items.len()))
    }

    #[inline]
    fn next_item(&mut self, items: &mut Self::Items) -> Result<bool, Fault> {
        Ok(items.next().map(|item| self.value = item).is_some())
    }

    #[inline]
    fn close_list(&mut self, items: Self::Items) -> Result<(), Fault> {
        self.close(items.len())
    }

    #[inline]
    fn open_object(&mut self) -> Result<Self::Entries, Fault> {
        self.open(self.value.as_object()).map(Map::iter)
    }

    #[inline]
    fn next_entry(&mut self, entries: &mut Self::Entries) -> Result<Option<&'de str>, Fault> {
        Ok(entries.next().inspect(|(_, value)| self.value = value).map(|(key, _)| key.as_str()))
    }

    #[inline]
    fn key(&mut self, key: &'de str) -> Result<Cow<'de, str>, Fault> {
        Ok(Cow::Borrowed(key))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn field(&mut self, key: &'de str, names: &[&str]) -> Result<Option<usize>, Fault> {
        Ok(names.iter().position(|name| key == *name))
    }

    #[inline]
    fn close_object(&mut self, entries: Self::Entries) -> Result<(), Fault> {
        self.close(entries.len())
    }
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
