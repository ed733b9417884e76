use std::borrow::Cow;

use constraints_runtime::Number;

use crate::TypeId;

/// A coerced value.
#[derive(Debug, Clone)]
pub enum Value<'a> {
    /// `null`
    Null,
    /// A boolean.
    Boolean(bool),
    /// A number.
    Number(Number),
    /// A number as it was written, for a scalar of `types(…)`, which reads it itself.
    Numeral(Cow<'a, str>),
    /// A string or an ID.
    String(Cow<'a, str>),
    /// The value at this position of an enum.
    Enum(TypeId, usize),
    /// A list.
    List(Vec<Value<'a>>),
    /// The given fields of an input, by position, in the schema's order.
    Input(TypeId, Vec<(usize, Value<'a>)>),
    /// An object in a scalar that takes any JSON.
    Object(Vec<(Cow<'a, str>, Value<'a>)>),
    /// The variable at this position. It is not copied, since it may be large and used often.
    Variable(usize),
}

impl Value<'_> {
    /// The value, apart from the text that it came from.
    pub fn into_owned(self) -> Value<'static> {
        match self {
            Self::Null => Value::Null,
            Self::Boolean(boolean) => Value::Boolean(boolean),
            Self::Number(number) => Value::Number(number),
            Self::Numeral(text) => Value::Numeral(text.into_owned().into()),
            Self::String(text) => Value::String(text.into_owned().into()),
            Self::Enum(id, position) => Value::Enum(id, position),
            Self::List(items) => Value::List(items.into_iter().map(Self::into_owned).collect()),
            Self::Input(id, fields) => {
                Value::Input(id, fields.into_iter().map(|(k, v)| (k, v.into_owned())).collect())
            }
            Self::Object(entries) => Value::Object(
                entries.into_iter().map(|(k, v)| (k.into_owned().into(), v.into_owned())).collect(),
            ),
            Self::Variable(position) => Value::Variable(position),
        }
    }
}
