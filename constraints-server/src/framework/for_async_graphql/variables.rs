use async_graphql::{Value, Variables};
use constraints_runtime::__private::sibling::number_of;
use constraints_schema::{Entries, Raw, Source};

use crate::request::Supplied;

impl crate::Variables for Variables {}

impl Supplied for Variables {
    type Source<'a> = Given<'a>;

    fn are_named(&self) -> bool {
        true
    }

    fn are_deeper_than(&self, depth: usize) -> bool {
        self.values().any(|value| is_too_deep(value, depth))
    }

    fn named(&self, name: &str) -> Option<Given<'_>> {
        self.get(name).map(Given)
    }
}

fn is_too_deep(value: &Value, room: usize) -> bool {
    match value {
        Value::List(items) => room == 0 || items.iter().any(|item| is_too_deep(item, room - 1)),
        Value::Object(entries) => room == 0 || entries.values().any(|item| is_too_deep(item, room - 1)),
        _ => false,
    }
}

/// A variable's value.
#[derive(Clone, Copy)]
pub struct Given<'a>(&'a Value);

impl<'a> Source<'a> for Given<'a> {
    const IS_LITERAL: bool = false;

    fn read(self) -> Raw<'a> {
        match self.0 {
            Value::Null => Raw::Null,
            Value::Boolean(boolean) => Raw::Boolean(*boolean),
            Value::Number(number) => Raw::Number(number_of(number)),
            Value::String(text) => Raw::String(text.into()),
            Value::Binary(bytes) => Raw::Bytes(bytes),
            Value::Enum(name) => Raw::Enum(name),
            Value::List(_) => Raw::List,
            Value::Object(entries) => Raw::Object(entries.len()),
        }
    }

    fn items(self) -> impl ExactSizeIterator<Item = Self> {
        if let Value::List(items) = self.0 { items.iter() } else { [].iter() }.map(Given)
    }

    #[inline]
    fn as_text(self) -> Option<&'a str> {
        if let Value::String(text) = self.0 { Some(text) } else { None }
    }

    #[inline]
    fn as_float(self) -> Option<f64> {
        if let Value::Number(number) = self.0 { number.as_f64() } else { None }
    }

    #[inline]
    fn as_object(self) -> Option<usize> {
        if let Value::Object(entries) = self.0 { Some(entries.len()) } else { None }
    }
}

impl<'a> Entries<'a> for Given<'a> {
    type Value = Self;
    const MAY_REPEAT: bool = false;

    fn entries(self) -> impl Iterator<Item = (&'a str, Self)> {
        let entries = if let Value::Object(entries) = self.0 { Some(entries) } else { None };
        entries.into_iter().flatten().map(|(key, value)| (key.as_str(), Given(value)))
    }

    #[inline]
    fn values_of(self, key: &str) -> impl Iterator<Item = Self> {
        if let Value::Object(entries) = self.0 { entries.get(key).map(Given) } else { None }.into_iter()
    }
}
