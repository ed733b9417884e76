//! What the two adapters share.

use constraints_schema::{Budget, Context, Kind, Schema, TypeId, TypeRef, Value, Variables};
use constraints_syntax::ast::Wrapping;
use serde_core::Serialize;

use crate::Rules;
use crate::request::Json;

/// A type of a schema.
#[derive(Clone, Copy)]
pub struct Served {
    pub(super) schema: &'static Schema,
    pub(super) id: TypeId,
}

impl Served {
    /// # Panics
    ///
    /// If the generated code was edited. That shows while the server builds its schema.
    pub(super) fn named(rules: &'static Rules, name: &str) -> Self {
        let served = rules.schema().and_then(|schema| Some(Self { schema, id: schema.type_id(name)? }));
        served.unwrap_or_else(|| {
            panic!("the generated rules are damaged, and lack `{name}`; generate them again")
        })
    }
}

/// A framework's value, which tells enum values from strings.
pub(super) trait Literal: Sized {
    fn scalar(json: serde_json::Value) -> Self;
    fn enum_value(name: &str) -> Self;
    fn list(items: Vec<Self>) -> Self;
    fn object(entries: Vec<(&str, Self)>) -> Self;

    fn of(value: &Value, schema: &Schema) -> Self {
        match value {
            Value::Enum(id, position) => match &schema[*id].kind {
                Kind::Enum(values) => Self::enum_value(&values[*position].name),
                _ => Self::scalar(serde_json::Value::Null),
            },
            Value::List(items) => Self::list(items.iter().map(|item| Self::of(item, schema)).collect()),
            Value::Input(id, given) => {
                let fields = schema[*id].input().map_or(&[][..], |input| &input.fields);
                Self::object(
                    given
                        .iter()
                        .map(|(at, value)| (fields[*at].name.as_str(), Self::of(value, schema)))
                        .collect(),
                )
            }
            Value::Object(entries) => {
                Self::object(entries.iter().map(|(key, value)| (&**key, Self::of(value, schema))).collect())
            }
            Value::Boolean(boolean) => Self::scalar((*boolean).into()),
            Value::Number(number) => Self::scalar(serde_json::to_value(number).unwrap_or_default()),
            Value::Numeral(text) => Self::scalar(serde_json::from_str(text).unwrap_or_default()),
            Value::String(text) => Self::scalar((**text).into()),
            Value::Null => Self::scalar(serde_json::Value::Null),
        }
    }

    /// A value of the generated type `name`. One that JSON cannot hold, such as NaN, is null.
    fn of_generated(value: &impl Serialize, rules: &'static Rules, name: &str) -> Self {
        let Served { schema, id } = Served::named(rules, name);
        let (json, variables, budget) =
            (serde_json::to_value(value).unwrap_or_default(), Variables::None, Budget::new(usize::MAX));
        let coerced = Context::new(schema, rules.book(), &variables, &budget)
            .coerce(Json(&json), TypeRef { named: id, wrapping: Wrapping::default() });
        Self::of(&coerced.unwrap_or(Value::Null), schema)
    }
}
