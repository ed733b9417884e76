//! Coerced values as text.

use constraints_syntax::quote;

use crate::value::Copied;
use crate::{Entries, Kind, Schema, Value};

impl Value {
    /// As a GraphQL literal.
    pub fn to_literal(&self, schema: &Schema) -> String {
        let mut text = String::new();
        print(Copied(self, schema), |name| name.into(), &mut text);
        text
    }

    /// As JSON.
    pub fn to_json(&self, schema: &Schema) -> String {
        let mut text = String::new();
        print(Copied(self, schema), quote, &mut text);
        text
    }
}

/// Keys and enum values are all that differs between the two notations, and `name` spells those.
fn print(copied @ Copied(value, schema): Copied<'_>, name: fn(&str) -> String, text: &mut String) {
    let comma = |position| if position == 0 { "" } else { ", " };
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
        Value::Numeral(numeral) => text.push_str(numeral),
        Value::String(string) => text.push_str(&quote(string)),
        Value::Enum(id, position) => {
            if let Kind::Enum(values) = &schema[*id].kind {
                text.push_str(&name(&values[*position].name));
            }
        }
        Value::List(items) => {
            text.push('[');
            for (position, item) in items.iter().enumerate() {
                text.push_str(comma(position));
                print(Copied(item, schema), name, text);
            }
            text.push(']');
        }
        Value::Input(..) | Value::Object(_) => {
            text.push('{');
            for (position, (key, value)) in copied.entries().enumerate() {
                text.extend([comma(position), &name(key), ": "]);
                print(value, name, text);
            }
            text.push('}');
        }
    }
}
