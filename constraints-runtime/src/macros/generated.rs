//! The impls that are alike for every generated type. They live here so that generated code stays small.

#[doc(hidden)]
#[macro_export]
macro_rules! __v1_serde {
    ($type:ident, |$value:ident, $serializer:ident| $write:expr, |$deserializer:ident| $read:expr) => {
        $crate::__v1_with_serde! {
            impl $crate::__private::v1::serde::Serialize for $type {
                fn serialize<__S>(&self, $serializer: __S) -> ::core::result::Result<__S::Ok, __S::Error>
                where
                    __S: $crate::__private::v1::serde::Serializer,
                {
                    let $value = self;
                    $write
                }
            }

            impl<'de> $crate::__private::v1::serde::Deserialize<'de> for $type {
                fn deserialize<__D>($deserializer: __D) -> ::core::result::Result<Self, __D::Error>
                where
                    __D: $crate::__private::v1::serde::Deserializer<'de>,
                {
                    $read
                }
            }
        }
    };
}

#[doc(hidden)]
#[macro_export]
macro_rules! __v1_validate {
    ([$($generics:tt)*] $($target:tt)*) => {
        impl $($generics)* $crate::Validate for $($target)* {
            #[inline]
            fn validate(&self) -> ::core::result::Result<(), $crate::Violations> {
                $crate::__private::v1::Report::violations_of(self)
            }

            #[inline]
            fn is_valid(&self) -> bool {
                $crate::__private::v1::Report::accepts(self)
            }

            #[inline]
            fn __collect(&self, report: &mut $crate::__private::v1::Report) -> $crate::__private::v1::Flow {
                $crate::__private::v1::Check::check(self, report)
            }

            #[inline]
            fn __screen(
                &self,
                report: &mut $crate::__private::v1::Report<$crate::__private::v1::FirstViolation>,
            ) -> $crate::__private::v1::Flow {
                $crate::__private::v1::Check::check(self, report)
            }
        }
    };
}

#[doc(hidden)]
#[macro_export]
macro_rules! __v1_object {
    ($type:ident) => {
        $crate::__v1_serde!(
            $type,
            |value, serializer| $crate::__private::v1::serialize_object(value, serializer),
            |deserializer| $crate::__private::v1::deserialize_object(deserializer)
        );
    };
}

#[doc(hidden)]
#[macro_export]
macro_rules! __v1_enum {
    ($type:ident, $name:literal, $($variant:ident = $spelling:literal),*) => {
        impl $type {
            /// The value as the schema spells it.
            pub const fn as_str(&self) -> &'static str {
                match self {
                    $(Self::$variant => $spelling,)*
                }
            }
        }

        impl ::core::fmt::Display for $type {
            fn fmt(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                f.pad(self.as_str())
            }
        }

        impl $crate::Validate for $type {
            fn validate(&self) -> ::core::result::Result<(), $crate::Violations> {
                ::core::result::Result::Ok(())
            }
        }

        impl $crate::Scalar for $type {
            type Kind = $crate::kind::Enum;

            fn instance(&self) -> $crate::Instance<'_> {
                $crate::Instance::String(self.as_str())
            }
        }

        $crate::__v1_serde!(
            $type,
            |value, serializer| serializer.serialize_str(value.as_str()),
            |deserializer| $crate::__private::v1::deserialize_enum(
                deserializer,
                $name,
                &[$($spelling),*],
                &[$(Self::$variant),*],
            )
        );
    };
}

#[doc(hidden)]
#[macro_export]
macro_rules! __v1_scalar {
    ($type:ident, $inner:ty, $codec:ty) => {
        impl<__T: ::core::convert::Into<$inner>> ::core::convert::From<__T> for $type {
            fn from(value: __T) -> Self {
                Self(value.into())
            }
        }

        impl ::core::ops::Deref for $type {
            type Target = $inner;

            fn deref(&self) -> &$inner {
                &self.0
            }
        }

        impl $crate::Scalar for $type {
            type Kind = <$inner as $crate::Scalar>::Kind;

            #[inline]
            fn instance(&self) -> $crate::Instance<'_> {
                $crate::Scalar::instance(&self.0)
            }
        }

        $crate::__v1_serde!(
            $type,
            |value, serializer| $crate::__private::v1::serde::Serialize::serialize(&value.0, serializer),
            |deserializer| $crate::__private::v1::deserialize_scalar::<$codec, _, _>(deserializer).map(Self)
        );
    };
}
