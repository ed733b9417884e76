//! The adapter for async-graphql.

pub use async_graphql as library;
use async_graphql::registry::{Deprecation, MetaEnumValue, MetaInputValue, MetaType, Registry};
use async_graphql::{InputType, InputValueError, InputValueResult, Name, Value};
use constraints_runtime::Validate;
use constraints_schema::{Entity, Kind, Schema, Type};
use serde_core::Serialize;
use serde_core::de::DeserializeOwned;

use super::argument::{self, Literal, Refusal, Served};
use crate::Rules;

#[doc(hidden)]
#[macro_export]
macro_rules! __v1_async_graphql {
    ($rules:ident; $($kind:ident $type:ident $name:literal,)*) => {
        use $crate::__private::v1::for_async_graphql::{self as __adapter, library as __library};
        $(
            impl __library::InputType for $type {
                type RawValueType = Self;

                fn type_name() -> ::std::borrow::Cow<'static, str> {
                    ::std::borrow::Cow::Borrowed($name)
                }

                fn create_type_info(registry: &mut __library::registry::Registry) -> ::std::string::String {
                    __adapter::register(&$rules, $name, registry)
                }

                fn parse(value: ::core::option::Option<__library::Value>) -> __library::InputValueResult<Self> {
                    __adapter::parse(value)
                }

                fn to_value(&self) -> __library::Value {
                    __adapter::to_value(self, &$rules, $name)
                }

                fn as_raw_value(&self) -> ::core::option::Option<&Self> {
                    ::core::option::Option::Some(self)
                }
            }

            $crate::__v1_async_graphql!(@$kind $type);
        )*
    };
    (@input $type:ident) => {};
    (@leaf $type:ident) => {
        impl __library::OutputType for $type {
            fn type_name() -> ::std::borrow::Cow<'static, str> {
                <Self as __library::InputType>::type_name()
            }

            fn create_type_info(registry: &mut __library::registry::Registry) -> ::std::string::String {
                <Self as __library::InputType>::create_type_info(registry)
            }

            async fn resolve(
                &self,
                _: &__library::ContextSelectionSet<'_>,
                _: &__library::Positioned<__library::parser::types::Field>,
            ) -> __library::ServerResult<__library::Value> {
                ::core::result::Result::Ok(__library::InputType::to_value(self))
            }
        }
    };
}

/// # Errors
///
/// The violations of `value`.
pub fn parse<T: InputType + DeserializeOwned + Validate>(value: Option<Value>) -> InputValueResult<T> {
    argument::parse(&value.unwrap_or_default().into_json()?).map_err(|Refusal { message, extensions }| {
        extensions.into_iter().fold(InputValueError::custom(message), |error, (key, value)| {
            error.with_extension(key, Value::scalar(value))
        })
    })
}

pub fn to_value(value: &impl Serialize, rules: &'static Rules, name: &str) -> Value {
    Value::of_generated(value, rules, name)
}

/// Registers `name` and all that it reaches. A type that the server already has is left as it is.
pub fn register(rules: &'static Rules, name: &str, registry: &mut Registry) -> String {
    let Served { schema, id } = Served::named(rules, name);
    let mut pending = vec![id];
    while let Some(id) = pending.pop() {
        let ty = &schema[id];
        if !registry.types.contains_key(&ty.name) {
            registry.types.insert(ty.name.clone(), meta(schema, ty));
            pending.extend(
                ty.input().into_iter().flat_map(|input| input.fields.iter()).map(|field| field.ty.named),
            );
        }
    }
    format!("{name}!")
}

fn meta(schema: &Schema, ty: &Type) -> MetaType {
    let (name, description) = (ty.name.clone(), ty.description.clone());
    let (visible, inaccessible, tags, directive_invocations) = (None, false, Vec::new(), Vec::new());
    let (rust_typename, requires_scopes) = (None, Vec::new());
    match &ty.kind {
        Kind::Input(input) => {
            let input_fields =
                input.fields.iter().map(|field| (field.name.clone(), input_value(schema, field))).collect();
            MetaType::InputObject {
                name,
                description,
                input_fields,
                visible,
                inaccessible,
                tags,
                rust_typename,
                oneof: input.one_of,
                directive_invocations,
            }
        }
        Kind::Enum(values) => {
            let enum_values = values.iter().map(|value| {
                let (name, description) = (value.name.clone(), value.description.clone());
                let (deprecation, tags, directive_invocations) =
                    (deprecation(value.deprecation.clone()), Vec::new(), Vec::new());
                (
                    name.clone(),
                    MetaEnumValue {
                        name,
                        description,
                        deprecation,
                        visible,
                        inaccessible,
                        tags,
                        directive_invocations,
                    },
                )
            });
            MetaType::Enum {
                name,
                description,
                enum_values: enum_values.collect(),
                visible,
                inaccessible,
                tags,
                rust_typename,
                directive_invocations,
                requires_scopes,
            }
        }
        _ => MetaType::Scalar {
            name,
            description,
            is_valid: None,
            visible,
            inaccessible,
            tags,
            specified_by_url: None,
            directive_invocations,
            requires_scopes,
        },
    }
}

fn input_value(schema: &Schema, field: &Entity) -> MetaInputValue {
    MetaInputValue {
        name: field.name.clone(),
        description: field.description.clone(),
        ty: schema.spell(field.ty),
        deprecation: deprecation(field.deprecation.clone()),
        default_value: field.default.as_ref().map(|default| default.to_literal(schema)),
        visible: None,
        inaccessible: false,
        tags: Vec::new(),
        is_secret: field.secret,
        directive_invocations: Vec::new(),
    }
}

fn deprecation(reason: Option<String>) -> Deprecation {
    if reason.is_some() { Deprecation::Deprecated { reason } } else { Deprecation::NoDeprecated }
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
