//! A coerced value as a [`Source`] again: a default, or a part of a representation.

use std::borrow::Cow;

use constraints_runtime::__private::sibling::leaf::parse_number;

use crate::{Context, Kind, Raw, Source, Value};

#[derive(Clone, Copy)]
pub(crate) struct CoercedSource<'v, 'c, 's, 'a> {
    /// Never a variable.
    value: &'v Value<'v>,
    context: &'v Context<'c, 's, 'a>,
}

impl<'c, 's, 'a> Context<'c, 's, 'a> {
    pub(crate) fn source<'v>(&'v self, value: &'v Value<'v>) -> CoercedSource<'v, 'c, 's, 'a> {
        let value = match value {
            Value::Variable(position) => self.value_of(*position).unwrap_or(&Value::Null),
            other => other,
        };
        CoercedSource { value, context: self }
    }
}

impl<'v> Source<'v> for CoercedSource<'v, '_, '_, '_> {
    const IS_LITERAL: bool = false;

    fn read(self) -> Raw<'v> {
        match self.value {
            Value::Null | Value::Variable(_) => Raw::Null,
            Value::Boolean(boolean) => Raw::Boolean(*boolean),
            Value::Number(number) => Raw::Number(Some(*number)),
            Value::Numeral(text) => Raw::Number(parse_number(text)),
            Value::String(text) => Raw::String(Cow::Borrowed(text)),
            Value::List(_) => Raw::List,
            Value::Object(entries) => Raw::Object(entries.len()),
            Value::Input(_, given) => Raw::Object(given.len()),
            Value::Enum(id, position) => match &self.context.schema[*id].kind {
                Kind::Enum(values) => Raw::Enum(&values[*position].name),
                _ => Raw::Null,
            },
        }
    }

    fn items(self) -> impl ExactSizeIterator<Item = Self> {
        let items = if let Value::List(items) = self.value { &items[..] } else { &[] };
        items.iter().map(move |item| self.context.source(item))
    }

    fn entries(self) -> impl Iterator<Item = (&'v str, Self)> {
        let (entries, fields, given): (&[_], &[_], &[_]) = match self.value {
            Value::Object(entries) => (entries, &[], &[]),
            Value::Input(id, given) => {
                (&[], self.context.schema[*id].input().map_or(&[], |input| &input.fields), given)
            }
            _ => (&[], &[], &[]),
        };
        let of_input = given.iter().map(|(position, value)| (fields[*position].name.as_str(), value));
        let of_object = entries.iter().map(|(key, value)| (&**key, value));
        of_input.chain(of_object).map(move |(key, value)| (key, self.context.source(value)))
    }
}
