use alloc::boxed::Box;
use alloc::string::String;

use juniper::macros::reflect::{BaseSubTypes, BaseType, WrappedType, WrappedValue};
use juniper::marker::{IsInputType, IsOutputType};
use juniper::meta::MetaType;
use juniper::{
    ArcStr, BoxFuture, ExecutionResult, Executor, FieldError, FromInputValue, GraphQLType, GraphQLValue,
    GraphQLValueAsync, ID, InputValue, IntoFieldError, Nullable, Registry, ScalarValue, Selection,
    ToInputValue, Value,
};

use super::as_one_error;
use crate::holder::Wrapper;
use crate::{Id, Maybe, Valid, Validate, Violation, Violations};

pub fn output<S: ScalarValue>(json: serde_json::Value) -> Value<S> {
    match json {
        serde_json::Value::Array(items) => Value::List(items.into_iter().map(output).collect()),
        serde_json::Value::Object(entries) => {
            Value::Object(entries.into_iter().map(|(key, value)| (key, output(value))).collect())
        }
        other => scalar(other).map_or(Value::Null, Value::Scalar),
    }
}

pub fn scalar<S: ScalarValue>(json: serde_json::Value) -> Option<S> {
    match json {
        serde_json::Value::Bool(boolean) => Some(boolean.into()),
        serde_json::Value::String(text) => Some(text.into()),
        serde_json::Value::Number(number) => {
            let integer = number.as_i64().and_then(|integer| i32::try_from(integer).ok());
            integer.map(S::from).or(number.as_f64().map(S::from))
        }
        _ => None,
    }
}

/// One error, with the extensions of the first violation, and all of them in `extensions.violations`.
impl<S: ScalarValue> IntoFieldError<S> for Violations {
    fn into_field_error(self) -> FieldError<S> {
        let (message, extensions) = as_one_error(&self);
        FieldError::new(message, output(extensions.into()))
    }
}

impl<S: ScalarValue> IntoFieldError<S> for Violation {
    fn into_field_error(self) -> FieldError<S> {
        Violations::from(self).into_field_error()
    }
}

impl<T> Wrapper for Nullable<T> {
    type Inner = T;
    const IS_OPTIONAL: bool = true;

    fn inner(&self) -> Maybe<&T> {
        match self {
            Self::ImplicitNull => Maybe::Absent,
            Self::ExplicitNull => Maybe::Null,
            Self::Some(value) => Maybe::Value(value),
        }
    }
}

/// Gives `$type` the GraphQL type of `$model`, as an input.
macro_rules! typed_as {
    ($model:ty, [$($parameter:ident)?] $type:ty $(, $method:item)?) => {
        impl<S: ScalarValue, $($parameter)?> GraphQLType<S> for $type
        where
            $model: GraphQLType<S>,
        {
            fn name(info: &Self::TypeInfo) -> Option<ArcStr> {
                <$model as GraphQLType<S>>::name(info)
            }

            fn meta(info: &Self::TypeInfo, registry: &mut Registry<S>) -> MetaType<S> {
                <$model as GraphQLType<S>>::meta(info, registry)
            }
        }

        impl<S: ScalarValue, $($parameter)?> GraphQLValue<S> for $type
        where
            $model: GraphQLType<S>,
        {
            type Context = <$model as GraphQLValue<S>>::Context;
            type TypeInfo = <$model as GraphQLValue<S>>::TypeInfo;

            fn type_name(&self, info: &Self::TypeInfo) -> Option<ArcStr> {
                <$model as GraphQLType<S>>::name(info)
            }

            $($method)?
        }

        impl<S: ScalarValue, $($parameter)?> IsInputType<S> for $type
        where
            $model: IsInputType<S>,
        {
            fn mark() {
                <$model as IsInputType<S>>::mark();
            }
        }

        impl<S, $($parameter)?> BaseType<S> for $type
        where
            $model: BaseType<S>,
        {
            const NAME: &'static str = <$model as BaseType<S>>::NAME;
        }

        impl<S, $($parameter)?> BaseSubTypes<S> for $type
        where
            $model: BaseSubTypes<S>,
        {
            const NAMES: &'static [&'static str] = <$model as BaseSubTypes<S>>::NAMES;
        }

        impl<S, $($parameter)?> WrappedType<S> for $type
        where
            $model: WrappedType<S>,
        {
            const VALUE: WrappedValue = <$model as WrappedType<S>>::VALUE;
        }
    };
}

typed_as!(T, [T] Valid<T>);
typed_as!(Option<T>, [T] Maybe<T>);
typed_as!(
    ID,
    [] Id,
    fn resolve(&self, _: &Self::TypeInfo, _: Option<&[Selection<'_, S>]>, _: &Executor<'_, '_, Self::Context, S>) -> ExecutionResult<S> {
        Ok(text(self))
    }
);

fn text<S: ScalarValue>(id: &Id) -> Value<S> {
    Value::Scalar(String::from(id.as_str()).into())
}

impl<S: ScalarValue> IsOutputType<S> for Id {}

impl<S: ScalarValue + Send + Sync> GraphQLValueAsync<S> for Id {
    fn resolve_async<'a>(
        &'a self,
        (): &'a (),
        _: Option<&'a [Selection<'_, S>]>,
        _: &'a Executor<'_, '_, (), S>,
    ) -> BoxFuture<'a, ExecutionResult<S>> {
        Box::pin(core::future::ready(Ok(text(self))))
    }
}

impl<S: ScalarValue> FromInputValue<S> for Id {
    type Error = <ID as FromInputValue<S>>::Error;

    fn from_input_value(value: &InputValue<S>) -> Result<Self, Self::Error> {
        ID::from_input_value(value).map(|id| Self::from(&*id))
    }
}

impl<S: ScalarValue> ToInputValue<S> for Id {
    fn to_input_value(&self) -> InputValue<S> {
        InputValue::Scalar(String::from(self.as_str()).into())
    }
}

impl<S: ScalarValue, T: FromInputValue<S, Error: IntoFieldError<S>> + Validate> FromInputValue<S>
    for Valid<T>
{
    type Error = FieldError<S>;

    fn from_input_value(value: &InputValue<S>) -> Result<Self, FieldError<S>> {
        Self::new(T::from_input_value(value).map_err(IntoFieldError::into_field_error)?)
            .map_err(IntoFieldError::into_field_error)
    }

    fn from_implicit_null() -> Result<Self, FieldError<S>> {
        Self::new(T::from_implicit_null().map_err(IntoFieldError::into_field_error)?)
            .map_err(IntoFieldError::into_field_error)
    }
}

impl<S, T: ToInputValue<S>> ToInputValue<S> for Valid<T> {
    fn to_input_value(&self) -> InputValue<S> {
        T::to_input_value(self)
    }
}

impl<S, T: FromInputValue<S>> FromInputValue<S> for Maybe<T> {
    type Error = T::Error;

    fn from_input_value(value: &InputValue<S>) -> Result<Self, T::Error> {
        if value.is_null() { Ok(Self::Null) } else { T::from_input_value(value).map(Self::Value) }
    }

    fn from_implicit_null() -> Result<Self, T::Error> {
        Ok(Self::Absent)
    }
}

impl<S, T: ToInputValue<S>> ToInputValue<S> for Maybe<T> {
    fn to_input_value(&self) -> InputValue<S> {
        self.value().map_or(InputValue::Null, T::to_input_value)
    }
}
