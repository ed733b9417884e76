//! async-graphql's traits, for generated types.

use std::future::Future;
use std::pin::Pin;

/// `$twin`s are the enums and inputs of `types(…)`.
#[doc(hidden)]
#[macro_export]
macro_rules! __async_graphql {
    ($rules:path; $($kind:ident $type:ident $name:literal),* $(,)? $(; $($twin_name:literal = $twin:ty),*)?) => {
        use $crate::__private::v2::for_async_graphql::{self as __adapter, NoTwin as _, library as __library};

        fn __twins(__name: &str) -> ::core::option::Option<__adapter::Twin> {
            match __name {
                $($($twin_name => __adapter::Mapped::<$twin>(::core::marker::PhantomData).twin(),)*)?
                _ => ::core::option::Option::None,
            }
        }

        $(
            impl __library::InputType for $type {
                type RawValueType = Self;

                fn type_name() -> ::std::borrow::Cow<'static, str> {
                    ::std::borrow::Cow::Borrowed($name)
                }

                fn create_type_info(registry: &mut __library::registry::Registry) -> ::std::string::String {
                    __adapter::register(&$rules, $name, __twins, registry)
                }

                fn parse(value: ::core::option::Option<__library::Value>) -> __library::InputValueResult<Self> {
                    __adapter::parse(value)
                }

                fn to_value(&self) -> __library::Value {
                    __adapter::to_value(self, &$rules, $name)
                }

                fn federation_fields() -> ::core::option::Option<::std::string::String> {
                    __adapter::key_fields(&$rules, $name)
                }

                fn as_raw_value(&self) -> ::core::option::Option<&Self> {
                    ::core::option::Option::Some(self)
                }
            }

            $crate::__async_graphql!(@$kind $type);
        )*
    };
    (@input $type:ident) => {};
    (@leaf $type:ident) => {
        $crate::__async_graphql_output! {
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
        }
    };
}

#[cfg(feature = "boxed-trait")]
#[doc(hidden)]
#[macro_export]
macro_rules! __async_graphql_output {
    ($($item:tt)*) => {
        #[__library::async_trait::async_trait]
        $($item)*
    };
}

/// async-graphql's feature `boxed-trait` changes the signature of `resolve`, and no macro can see another
/// crate's features. The type of a call does show it, which is enough for an error that names the cure.
#[cfg(not(feature = "boxed-trait"))]
#[doc(hidden)]
#[macro_export]
macro_rules! __async_graphql_output {
    ($($item:tt)*) => {
        const _: () = {
            use __adapter::{IsBoxed as _, IsPlain as _};

            fn __probe(
                context: &__library::ContextSelectionSet<'_>,
                field: &__library::Positioned<__library::parser::types::Field>,
            ) {
                let future = __library::OutputType::resolve(&true, context, field);
                __adapter::expect_plain((&__adapter::Resolves(future)).style());
            }
        };
        $($item)*
    };
}

/// The future of an `OutputType::resolve`.
pub struct Resolves<F>(pub F);

pub struct Boxed;
pub struct Plain;

pub trait IsBoxed {
    fn style(&self) -> Boxed {
        Boxed
    }
}

impl<T> IsBoxed for Resolves<Pin<Box<dyn Future<Output = T> + Send + '_>>> {}

pub trait IsPlain {
    fn style(&self) -> Plain {
        Plain
    }
}

impl<F> IsPlain for &Resolves<F> {}

#[diagnostic::on_unimplemented(
    message = "a crate in this build turns on async-graphql's feature `boxed-trait`",
    label = "this impl must follow it",
    note = "turn on feature `boxed-trait` of constraints-server too"
)]
pub trait Followed {}

#[diagnostic::do_not_recommend]
impl Followed for Plain {}

pub fn expect_plain(_: impl Followed) {}
