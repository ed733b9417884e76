//! Coerced values as text.

use constraints_syntax::quote;

use crate::{Budget, Context, Kind, Schema, Value};

impl Value<'_> {
    /// A constant as a GraphQL literal.
    pub fn to_literal(&self, schema: &Schema) -> String {
        Printer { schema, variables: None, budget: &Budget::new(usize::MAX), name: |name| name.into() }
            .print(self)
    }

    /// A constant as JSON.
    pub fn to_json(&self, schema: &Schema) -> String {
        Printer::json(schema, None, &Budget::new(usize::MAX)).print(self)
    }
}

/// Gives the value of the variable at a position.
pub(crate) trait VariableValues {
    fn value_at(&self, position: usize) -> Option<&Value<'_>>;
}

impl VariableValues for Context<'_, '_, '_> {
    fn value_at(&self, position: usize) -> Option<&Value<'_>> {
        self.value_of(position)
    }
}

pub(crate) struct Printer<'p> {
    schema: &'p Schema,
    variables: Option<&'p dyn VariableValues>,
    budget: &'p Budget,
    /// Keys and enum values are all that differs between the two notations.
    name: fn(&str) -> String,
}

impl<'p> Printer<'p> {
    pub fn json(schema: &'p Schema, variables: Option<&'p dyn VariableValues>, budget: &'p Budget) -> Self {
        Self { schema, variables, budget, name: quote }
    }

    pub fn print(&self, value: &Value<'_>) -> String {
        let mut text = String::new();
        self.value(value, &mut text);
        text
    }

    pub fn object<'v>(&self, entries: impl Iterator<Item = (&'v str, &'v Value<'v>)>, text: &mut String) {
        text.push('{');
        for (position, (key, value)) in entries.enumerate() {
            self.budget.spend_on(key);
            text.extend([if position == 0 { "" } else { ", " }, &(self.name)(key), ": "]);
            self.value(value, text);
        }
        text.push('}');
    }

    fn value(&self, value: &Value<'_>, text: &mut String) {
        if !self.budget.spend(1) {
            return;
        }
        match value {
            Value::Null => text.push_str("null"),
            Value::Boolean(boolean) => text.push_str(&boolean.to_string()),
            // An exponent keeps a large float from reading back as an exact integer.
            Value::Number(number)
                if number.as_i64().is_none() && number.as_u64().is_none() && number.to_f64().abs() > 1e15 =>
            {
                text.extend([format!("{:e}", number.to_f64())]);
            }
            Value::Number(number) => text.push_str(&number.to_string()),
            Value::Numeral(numeral) => {
                self.budget.spend_on(numeral);
                text.push_str(numeral);
            }
            Value::String(string) => {
                self.budget.spend_on(string);
                text.push_str(&quote(string));
            }
            Value::Enum(id, position) => {
                if let Kind::Enum(values) = &self.schema[*id].kind {
                    text.push_str(&(self.name)(&values[*position].name));
                }
            }
            Value::List(items) => {
                text.push('[');
                for (position, item) in items.iter().enumerate() {
                    text.push_str(if position == 0 { "" } else { ", " });
                    self.value(item, text);
                }
                text.push(']');
            }
            Value::Input(id, given) => {
                if let Some(input) = self.schema[*id].input() {
                    self.object(
                        given.iter().map(|(field, value)| (input.fields[*field].name.as_str(), value)),
                        text,
                    );
                }
            }
            Value::Object(entries) => self.object(entries.iter().map(|(key, value)| (&**key, value)), text),
            Value::Variable(position) => {
                let value = self.variables.and_then(|variables| variables.value_at(*position));
                self.value(value.unwrap_or(&Value::Null), text);
            }
        }
    }
}
