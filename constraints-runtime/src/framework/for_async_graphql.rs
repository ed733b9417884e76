use alloc::borrow::Cow;
use alloc::string::{String, ToString};
// async-graphql's macros write code for the prelude of `std`.
#[allow(unused_imports)]
use std::prelude::v1::*;

use async_graphql::registry::Registry;
use async_graphql::{
    Error, ErrorExtensions, InputType, InputValueError, InputValueResult, MaybeUndefined, Scalar, ScalarType,
    Value,
};

use super::as_one_error;
use crate::holder::Wrapper;
use crate::violation::wording;
use crate::{Id, Maybe, Valid, Validate, Violation, Violations};

fn parts(violations: &Violations) -> (String, impl Iterator<Item = (String, Value)>) {
    let (message, extensions) = as_one_error(violations);
    (message, extensions.into_iter().map(|(key, value)| (key, Value::from_json(value).unwrap_or_default())))
}

pub fn refuse_input<T: InputType>(violations: &Violations) -> InputValueError<T> {
    let (message, extensions) = parts(violations);
    extensions.fold(InputValueError::custom(message), |error, (key, value)| error.with_extension(key, value))
}

/// One error, with the extensions of the first violation, and all of them in `extensions.violations`.
impl ErrorExtensions for Violations {
    fn extend(&self) -> Error {
        let (message, entries) = parts(self);
        Error::new(message)
            .extend_with(|_, extensions| entries.for_each(|(key, value)| extensions.set(key, value)))
    }
}

impl ErrorExtensions for Violation {
    fn extend(&self) -> Error {
        ErrorExtensions::extend(&Violations::from(self.clone()))
    }
}

impl<T> Wrapper for MaybeUndefined<T> {
    type Inner = T;
    const IS_OPTIONAL: bool = true;

    fn inner(&self) -> Maybe<&T> {
        Maybe::from_double_option(self.as_opt_ref())
    }
}

#[Scalar(name = "ID")]
impl ScalarType for Id {
    fn parse(value: Value) -> InputValueResult<Self> {
        match value {
            Value::String(text) => Ok(text.into()),
            Value::Number(number) if !number.is_f64() => Ok(number.to_string().into()),
            _ => Err(InputValueError::custom(wording::ID)),
        }
    }

    fn is_valid(value: &Value) -> bool {
        matches!(value, Value::String(_)) || matches!(value, Value::Number(number) if !number.is_f64())
    }

    fn to_value(&self) -> Value {
        Value::String(self.as_str().into())
    }
}

impl<T: InputType + Validate> InputType for Valid<T> {
    type RawValueType = T::RawValueType;

    fn type_name() -> Cow<'static, str> {
        T::type_name()
    }

    fn qualified_type_name() -> String {
        T::qualified_type_name()
    }

    fn create_type_info(registry: &mut Registry) -> String {
        T::create_type_info(registry)
    }

    fn parse(value: Option<Value>) -> InputValueResult<Self> {
        Self::new(T::parse(value).map_err(InputValueError::propagate)?)
            .map_err(|violations| refuse_input(&violations))
    }

    fn to_value(&self) -> Value {
        T::to_value(self)
    }

    fn federation_fields() -> Option<String> {
        T::federation_fields()
    }

    fn as_raw_value(&self) -> Option<&T::RawValueType> {
        T::as_raw_value(self)
    }
}

impl<T: InputType> InputType for Maybe<T> {
    type RawValueType = T::RawValueType;

    fn type_name() -> Cow<'static, str> {
        T::type_name()
    }

    fn qualified_type_name() -> String {
        Option::<T>::qualified_type_name()
    }

    fn create_type_info(registry: &mut Registry) -> String {
        Option::<T>::create_type_info(registry)
    }

    fn parse(value: Option<Value>) -> InputValueResult<Self> {
        match value {
            None => Ok(Self::Absent),
            Some(Value::Null) => Ok(Self::Null),
            value => T::parse(value).map(Self::Value).map_err(InputValueError::propagate),
        }
    }

    fn to_value(&self) -> Value {
        self.value().map_or(Value::Null, T::to_value)
    }

    fn as_raw_value(&self) -> Option<&T::RawValueType> {
        self.value()?.as_raw_value()
    }
}
