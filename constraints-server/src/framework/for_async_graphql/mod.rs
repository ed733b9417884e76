//! The adapter for async-graphql.

mod extension;
mod gate;
mod guard;
mod impls;
mod narrow;
mod observer;
mod refused;
mod registry;
mod variables;
mod wrapper;

pub use async_graphql as library;
use async_graphql::{InputType, InputValueResult, Name, Value};
use constraints_runtime::__private::sibling::for_async_graphql::refuse_input;
use constraints_runtime::{Validate, json};
use serde_core::Serialize;
use serde_core::de::DeserializeOwned;

pub use guard::{Guard, ReportingGuard, SharedGuard};
pub use impls::{Boxed, IsBoxed, IsPlain, Plain, Resolves, expect_plain};
pub use refused::Refused;
pub use registry::{Mapped, NoTwin, Twin, key_fields, register};
pub use wrapper::Guarded;

use super::argument::Literal;
use crate::Rules;

/// # Errors
///
/// The violations of `value`.
pub fn parse<T: InputType + DeserializeOwned + Validate>(value: Option<Value>) -> InputValueResult<T> {
    let read = json::from_value::<T>(value.unwrap_or_default().into_json()?);
    read.map(constraints_runtime::Valid::into_inner).map_err(|violations| refuse_input(&violations))
}

pub fn to_value(value: &impl Serialize, rules: &'static Rules, name: &str) -> Value {
    Value::of_generated(value, rules, name)
}

impl Literal for Value {
    fn scalar(json: serde_json::Value) -> Self {
        Self::from_json(json).unwrap_or_default()
    }

    fn enum_value(name: &str) -> Self {
        Self::Enum(Name::new(name))
    }

    fn list(items: Vec<Self>) -> Self {
        Self::List(items)
    }

    fn object(entries: Vec<(&str, Self)>) -> Self {
        Self::Object(entries.into_iter().map(|(key, value)| (Name::new(key), value)).collect())
    }
}
