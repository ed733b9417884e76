use async_graphql::{Value, Variables};
use constraints_runtime::__private::sibling::number_of;
use constraints_schema::{Raw, Source, Usual};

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

    #[inline]
    fn usual(self) -> Usual<'a> {
        match self.0 {
            Value::String(text) => Usual::Text(text),
            Value::Number(number) => number.as_f64().map_or(Usual::Other, Usual::Number),
            Value::Object(entries) => Usual::Object(entries.len()),
            _ => Usual::Other,
        }
    }

    fn items(self) -> impl ExactSizeIterator<Item = Self> {
        if let Value::List(items) = self.0 { items.iter() } else { [].iter() }.map(Given)
    }

    fn entries(self) -> impl Iterator<Item = (&'a str, Self)> {
        let entries = if let Value::Object(entries) = self.0 { Some(entries) } else { None };
        entries.into_iter().flatten().map(|(key, value)| (key.as_str(), Given(value)))
    }

    fn get(self, key: &str) -> Option<Self> {
        if let Value::Object(entries) = self.0 { entries.get(key).map(Given) } else { None }
    }
}
