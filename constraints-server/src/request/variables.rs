use constraints_runtime::Number;
use constraints_schema::{Raw, Source};
use serde_json::Value;

/// A variable's value.
#[derive(Clone, Copy)]
pub(crate) struct Json<'a>(pub &'a Value);

impl<'a> Source<'a> for Json<'a> {
    const IS_LITERAL: bool = false;

    fn read(self) -> Raw<'a, Self> {
        match self.0 {
            Value::Null => Raw::Null,
            Value::Bool(boolean) => Raw::Boolean(*boolean),
            Value::Number(number) => {
                let integer = number.as_i64().map(Number::from).or_else(|| number.as_u64().map(Number::from));
                Raw::Number(integer.or_else(|| number.as_f64().map(Number::from)))
            }
            Value::String(text) => Raw::String(text.into()),
            Value::Array(items) => Raw::List(items.iter().map(Json).collect()),
            Value::Object(entries) => {
                Raw::Object(entries.iter().map(|(key, value)| (key.as_str(), Json(value))).collect())
            }
        }
    }
}
