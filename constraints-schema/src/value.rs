use std::borrow::Cow;

use constraints_runtime::__private::sibling::leaf::parse_number;
use constraints_runtime::{Json, Number};

use crate::{Entries, Kind, Raw, Schema, Source, TypeId, leaf};

/// A coerced copy of a value. Checks need none: it is for defaults, and for what Rust code has to read.
#[derive(Debug, Clone, PartialEq)]
pub enum Value {
    /// `null`
    Null,
    /// A boolean.
    Boolean(bool),
    /// A number.
    Number(Number),
    /// A number as it was written, for a scalar of `types(…)`, which reads it itself.
    Numeral(String),
    /// A string or an ID.
    String(String),
    /// The value at this position of an enum.
    Enum(TypeId, usize),
    /// A list.
    List(Vec<Value>),
    /// The given fields of an input, by position, in the schema's order.
    Input(TypeId, Vec<(usize, Value)>),
    /// An object in a scalar that takes any JSON.
    Object(Vec<(String, Value)>),
}

impl Value {
    /// The value as rules see it, unless it is a list or an object.
    pub fn to_scalar(&self, schema: &Schema) -> Option<Json> {
        Some(match self {
            Self::Null => Json::Null,
            Self::Boolean(boolean) => (*boolean).into(),
            Self::Number(number) => (*number).into(),
            Self::Numeral(text) => leaf::numeral(text).map_or_else(|| text.as_str().into(), Json::Number),
            Self::String(text) => text.as_str().into(),
            Self::Enum(..) => self.to_literal(schema).into(),
            Self::List(_) | Self::Input(..) | Self::Object(_) => return None,
        })
    }
}

/// A copy as a [`Source`] again. The schema has the names of its fields and enum values.
#[derive(Clone, Copy)]
pub(crate) struct Copied<'v>(pub &'v Value, pub &'v Schema);

impl<'v> Entries<'v> for Copied<'v> {
    type Value = Self;

    fn entries(self) -> impl Iterator<Item = (&'v str, Self)> {
        let Self(value, schema) = self;
        let (entries, fields, given): (&[_], &[_], &[_]) = match value {
            Value::Object(entries) => (entries, &[], &[]),
            Value::Input(id, given) => (&[], schema[*id].input().map_or(&[], |input| &input.fields), given),
            _ => (&[], &[], &[]),
        };
        let of_input = given.iter().map(|(position, value)| (fields[*position].name.as_str(), value));
        let of_object = entries.iter().map(|(key, value)| (key.as_str(), value));
        of_input.chain(of_object).map(move |(key, value)| (key, Self(value, schema)))
    }
}

impl<'v> Source<'v> for Copied<'v> {
    const IS_LITERAL: bool = false;

    fn read(self) -> Raw<'v> {
        match self.0 {
            Value::Null => Raw::Null,
            Value::Boolean(boolean) => Raw::Boolean(*boolean),
            Value::Number(number) => Raw::Number(Some(*number)),
            Value::Numeral(text) if text.contains(['.', 'e']) => Raw::Number(parse_number(text)),
            Value::Numeral(digits) => Raw::Integer(Cow::Borrowed(digits)),
            Value::String(text) => Raw::String(Cow::Borrowed(text)),
            Value::List(_) => Raw::List,
            Value::Object(entries) => Raw::Object(entries.len()),
            Value::Input(_, given) => Raw::Object(given.len()),
            Value::Enum(id, position) => match &self.1[*id].kind {
                Kind::Enum(values) => Raw::Enum(&values[*position].name),
                _ => Raw::Null,
            },
        }
    }

    fn items(self) -> impl ExactSizeIterator<Item = Self> {
        let items = if let Value::List(items) = self.0 { &items[..] } else { &[] };
        items.iter().map(move |item| Self(item, self.1))
    }
}
