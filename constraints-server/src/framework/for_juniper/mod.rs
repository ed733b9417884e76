//! The adapter for juniper.

mod reading;
mod registry;

use constraints_runtime::__private::sibling::for_juniper::{output, scalar};
use constraints_runtime::{Valid, Validate, json};
pub use juniper as library;
use juniper::{FieldError, InputValue, IntoFieldError, ScalarValue, Spanning, Value};
use serde_core::Serialize;
use serde_core::de::DeserializeOwned;

pub(crate) use reading::as_juniper;
pub use registry::meta;

use super::argument::Literal;
use crate::Rules;

#[doc(hidden)]
#[macro_export]
macro_rules! __juniper {
    ($rules:path; $($kind:ident $type:ident $name:literal),* $(,)?) => {
        use $crate::__private::v2::for_juniper::{self as __adapter, library as __library};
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

$crate::__juniper!(@$kind $type);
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
    json::from_value::<T>(serde_json::to_value(value)?)
        .map(Valid::into_inner)
        .map_err(IntoFieldError::into_field_error)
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
