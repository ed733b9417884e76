//! The adapter for juniper.

use constraints_runtime::Validate;
use constraints_schema::{Entity, Kind};
use constraints_syntax::ast::Wrapping;
pub use juniper as library;
use juniper::meta::{Argument, EnumValue, MetaType};
use juniper::{
    ArcStr, FieldError, FromInputValue, GraphQLType, GraphQLValue, InputValue, ParseScalarResult,
    ParseScalarValue, Registry, ScalarToken, ScalarValue, Spanning, Type, Value,
};
use serde_core::Serialize;
use serde_core::de::DeserializeOwned;

use super::argument::{self, Literal, Refusal, Served};
use crate::Rules;

#[doc(hidden)]
#[macro_export]
macro_rules! __v1_juniper {
    ($rules:ident; $($kind:ident $type:ident $name:literal,)*) => {
        use $crate::__private::v1::for_juniper::{self as __adapter, library as __library};
        $(
            impl<__S: __library::ScalarValue> __library::GraphQLType<__S> for $type {
                fn name((): &()) -> ::core::option::Option<__library::ArcStr> {
                    ::core::option::Option::Some(__library::arcstr::literal!($name))
                }

                fn meta((): &(), registry: &mut __library::Registry<__S>) -> __library::meta::MetaType<__S> {
                    __adapter::meta(&$rules, $name, registry)
                }
            }

            impl<__S: __library::ScalarValue> __library::GraphQLValue<__S> for $type {
                type Context = ();
                type TypeInfo = ();

                fn type_name(&self, info: &()) -> ::core::option::Option<__library::ArcStr> {
                    <Self as __library::GraphQLType<__S>>::name(info)
                }

                fn resolve(
                    &self,
                    (): &(),
                    _: ::core::option::Option<&[__library::Selection<'_, __S>]>,
                    _: &__library::Executor<'_, '_, (), __S>,
                ) -> __library::ExecutionResult<__S> {
                    __adapter::to_output(self)
                }
            }

            impl<__S: __library::ScalarValue> __library::FromInputValue<__S> for $type {
                type Error = __library::FieldError<__S>;

                fn from_input_value(value: &__library::InputValue<__S>) -> ::core::result::Result<Self, __library::FieldError<__S>> {
                    __adapter::parse(value)
                }
            }

            impl<__S: __library::ScalarValue> __library::ToInputValue<__S> for $type {
                fn to_input_value(&self) -> __library::InputValue<__S> {
                    __adapter::to_input(self, &$rules, $name)
                }
            }

            impl<__S: __library::ScalarValue> __library::marker::IsInputType<__S> for $type {}

            impl<__S> __library::macros::reflect::BaseType<__S> for $type {
                const NAME: &'static str = $name;
            }

            impl<__S> __library::macros::reflect::BaseSubTypes<__S> for $type {
                const NAMES: &'static [&'static str] = &[$name];
            }

            impl<__S> __library::macros::reflect::WrappedType<__S> for $type {
                const VALUE: __library::macros::reflect::WrappedValue = 1;
            }

            $crate::__v1_juniper!(@$kind $type);
        )*
    };
    (@input $type:ident) => {};
    (@leaf $type:ident) => {
        impl<__S: __library::ScalarValue> __library::marker::IsOutputType<__S> for $type {}

        impl<__S> __library::GraphQLValueAsync<__S> for $type
        where
            __S: __library::ScalarValue + ::core::marker::Send + ::core::marker::Sync,
        {
            fn resolve_async<'a>(
                &'a self,
                (): &'a (),
                _: ::core::option::Option<&'a [__library::Selection<'_, __S>]>,
                _: &'a __library::Executor<'_, '_, (), __S>,
            ) -> __library::BoxFuture<'a, __library::ExecutionResult<__S>> {
                ::std::boxed::Box::pin(::core::future::ready(__adapter::to_output(self)))
            }
        }
    };
}

/// # Errors
///
/// The violations of `value`.
pub fn parse<S: ScalarValue, T: DeserializeOwned + Validate>(
    value: &InputValue<S>,
) -> Result<T, FieldError<S>> {
    argument::parse(&serde_json::to_value(value)?)
        .map_err(|Refusal { message, extensions }| FieldError::new(message, output(extensions.into())))
}

pub fn to_input<S: ScalarValue>(value: &impl Serialize, rules: &'static Rules, name: &str) -> InputValue<S> {
    InputValue::of_generated(value, rules, name)
}

/// # Errors
///
/// If `value` has no JSON form.
pub fn to_output<S: ScalarValue>(value: &impl Serialize) -> Result<Value<S>, FieldError<S>> {
    Ok(output(serde_json::to_value(value)?))
}

fn output<S: ScalarValue>(json: serde_json::Value) -> Value<S> {
    match json {
        serde_json::Value::Array(items) => Value::List(items.into_iter().map(output).collect()),
        serde_json::Value::Object(entries) => {
            Value::Object(entries.into_iter().map(|(key, value)| (key, output(value))).collect())
        }
        other => scalar(other).map_or(Value::Null, Value::Scalar),
    }
}

fn scalar<S: ScalarValue>(json: serde_json::Value) -> Option<S> {
    match json {
        serde_json::Value::Bool(boolean) => Some(boolean.into()),
        serde_json::Value::String(text) => Some(text.into()),
        serde_json::Value::Number(number) => number
            .as_i64()
            .and_then(|integer| i32::try_from(integer).ok())
            .map(S::from)
            .or(number.as_f64().map(S::from)),
        _ => None,
    }
}

impl<S: ScalarValue> Literal for InputValue<S> {
    fn scalar(json: serde_json::Value) -> Self {
        scalar(json).map_or(Self::Null, Self::Scalar)
    }

    fn enum_value(name: &str) -> Self {
        Self::Enum(name.into())
    }

    fn list(items: Vec<Self>) -> Self {
        Self::List(items.into_iter().map(Spanning::unlocated).collect())
    }

    fn object(entries: Vec<(&str, Self)>) -> Self {
        Self::Object(
            entries
                .into_iter()
                .map(|(key, value)| (Spanning::unlocated(key.into()), Spanning::unlocated(value)))
                .collect(),
        )
    }
}

pub fn meta<S: ScalarValue>(rules: &'static Rules, name: &str, registry: &mut Registry<S>) -> MetaType<S> {
    Described::meta(&Served::named(rules, name), registry)
}

/// Stands for any type of the schema in juniper's registry. It takes every value: juniper would
/// report a refusal at this stage without its extensions, so the generated type refuses later.
struct Described;

impl<S: ScalarValue> GraphQLType<S> for Described {
    fn name(served: &Served) -> Option<ArcStr> {
        Some(served.schema[served.id].name.as_str().into())
    }

    fn meta(served: &Served, registry: &mut Registry<S>) -> MetaType<S> {
        let ty = &served.schema[served.id];
        let description = ty.description.as_deref().map(ArcStr::from);
        match &ty.kind {
            Kind::Input(input) => {
                let fields: Vec<Argument<S>> =
                    input.fields.iter().map(|field| argument(*served, field, registry)).collect();
                let mut meta = registry.build_input_object_type::<Self>(served, &fields);
                meta.description = description;
                if input.one_of { meta.one_of() } else { meta }.into_meta()
            }
            Kind::Enum(values) => {
                let values = values.iter().map(|value| {
                    let mut served = EnumValue::new(value.name.as_str());
                    served.description = value.description.as_deref().map(ArcStr::from);
                    value
                        .deprecation
                        .as_deref()
                        .into_iter()
                        .fold(served, |served, reason| served.deprecated(Some(reason)))
                });
                let mut meta = registry.build_enum_type::<Self>(served, &values.collect::<Vec<_>>());
                meta.description = description;
                meta.into_meta()
            }
            _ => {
                let mut meta = registry.build_scalar_type::<Self>(served);
                meta.description = description;
                meta.into_meta()
            }
        }
    }
}

fn argument<S: ScalarValue>(
    Served { schema, .. }: Served,
    field: &Entity,
    registry: &mut Registry<S>,
) -> Argument<S> {
    fn wrapped(wrapping: Wrapping, name: &str) -> Type {
        let ty =
            wrapping.item().map_or_else(|| Type::nullable(name), |item| wrapped(item, name).wrap_list(None));
        if wrapping.is_non_null() { ty.wrap_non_null() } else { ty }
    }
    let name = schema[field.ty.named].name.as_str();
    match name {
        "Int" => registry.get_type::<i32>(&()),
        "Float" => registry.get_type::<f64>(&()),
        "String" => registry.get_type::<String>(&()),
        "Boolean" => registry.get_type::<bool>(&()),
        "ID" => registry.get_type::<juniper::ID>(&()),
        _ => registry.get_type::<Described>(&Served { schema, id: field.ty.named }),
    };
    let mut argument = Argument::new(field.name.as_str(), wrapped(field.ty.wrapping, name));
    argument.description = field.description.as_deref().map(ArcStr::from);
    argument.default_value = field.default.as_ref().map(|default| InputValue::of(default, schema));
    field
        .deprecation
        .as_deref()
        .into_iter()
        .fold(argument, |argument, reason| argument.deprecated(Some(reason)))
}

impl<S: ScalarValue> GraphQLValue<S> for Described {
    type Context = ();
    type TypeInfo = Served;

    fn type_name(&self, served: &Served) -> Option<ArcStr> {
        <Self as GraphQLType<S>>::name(served)
    }
}

impl<S: ScalarValue> FromInputValue<S> for Described {
    type Error = FieldError<S>;

    fn from_input_value(_: &InputValue<S>) -> Result<Self, FieldError<S>> {
        Ok(Self)
    }
}

impl<S: ScalarValue> ParseScalarValue<S> for Described {
    fn from_str(token: ScalarToken<'_>) -> ParseScalarResult<S> {
        match token {
            ScalarToken::String(_) => <String as ParseScalarValue<S>>::from_str(token),
            ScalarToken::Int(digits) if digits.parse::<i32>().is_ok() => {
                <i32 as ParseScalarValue<S>>::from_str(token)
            }
            ScalarToken::Int(_) | ScalarToken::Float(_) => <f64 as ParseScalarValue<S>>::from_str(token),
        }
    }
}
