//! The impls that are alike for every generated type. They live here so that generated code stays small.

#![allow(clippy::missing_errors_doc, reason = "the errors are violations")]

use core::fmt;

use crate::violation::{not_coerced, wording};
use crate::{Json, Maybe, Number, Reason, Validate, Violations};

#[cfg(not(feature = "serde"))]
#[doc(hidden)]
#[macro_export]
macro_rules! __serde {
    ($($impls:tt)*) => {};
}

/// serde's traits, from the bodies of their functions. Macros here take token trees where they can, since
/// rustc parses any other fragment twice.
#[cfg(feature = "serde")]
#[doc(hidden)]
#[macro_export]
macro_rules! __serde {
    ($type:ident, |$value:ident, $serializer:ident| $write:tt, |$deserializer:ident| $read:tt) => {
        impl $crate::__private::v2::serde::Serialize for $type {
            fn serialize<__S: $crate::__private::v2::serde::Serializer>(
                &$value,
                $serializer: __S,
            ) -> ::core::result::Result<__S::Ok, __S::Error> $write
        }

        impl<'de> $crate::__private::v2::serde::Deserialize<'de> for $type {
            fn deserialize<__D: $crate::__private::v2::serde::Deserializer<'de>>(
                $deserializer: __D,
            ) -> ::core::result::Result<Self, __D::Error> $read
        }
    };
}

/// serde's traits, for an `Object`. It is given its `Entries`. Checked-in code may give the call that writes it.
#[doc(hidden)]
#[macro_export]
macro_rules! __object {
    ($type:ident, |$value:ident| $($entries:tt)*) => {
        $crate::__object!($type, |$value, serializer| $crate::__private::v2::write_named(
            serializer,
            <Self as $crate::__private::v2::Object>::NAME,
            <Self as $crate::__private::v2::Object>::FIELDS,
            $($entries)*
        ));
    };
    ($type:ident, |$value:ident, $serializer:ident| $($write:tt)*) => {
        $crate::__serde!(
            $type,
            |$value, $serializer| { $($write)* },
            |deserializer| { $crate::__private::v2::codec::deserialize_object(deserializer) }
        );
    };
}

/// What `validate()` gives where nothing can be wrong. rustc checks it faster than `Ok(())`.
pub const VALID: Result<(), Violations> = Ok(());

/// serde's traits and `Validate`, for an `Object` that has a `Check` or is `unchecked`.
#[doc(hidden)]
#[macro_export]
macro_rules! __input {
    ($type:ident, $($write:tt)*) => {
        $crate::__object!($type, $($write)*);
        $crate::__validate!(run_nested [] [$type] $crate::__input!(@read););
    };
    (unchecked $type:ident, $($write:tt)*) => {
        $crate::__object!($type, $($write)*);

        impl $crate::Validate for $type {
            #[inline]
            fn validate(&self) -> ::core::result::Result<(), $crate::Violations> {
                $crate::__private::v2::VALID
            }

            $crate::__input!(@read);
        }
    };
    (@read) => {
        #[inline]
        fn __read<__S: $crate::__private::v2::Source<Self>>(source: __S) -> __S::Read {
            source.read_generated()
        }
    };
}

/// The impls of an enum, which is `checked` if it has a `Check`. Those that could be derived cost rustc
/// less when written out.
#[doc(hidden)]
#[macro_export]
macro_rules! __enumeration {
    ($type:ident, $($values:tt)*) => {
        $crate::__enumeration!(@unchecked $type);
        $crate::__enumeration!(@underived $type);
        $crate::__enumeration!(@values $type, $($values)*);
    };
    (checked $type:ident, $($values:tt)*) => {
        $crate::__validate!(run [] [$type]);
        $crate::__enumeration!(@underived $type);
        $crate::__enumeration!(@values $type, $($values)*);
    };
    (@unchecked $type:ident) => {
        impl $crate::Validate for $type {
            fn validate(&self) -> ::core::result::Result<(), $crate::Violations> {
                $crate::__private::v2::VALID
            }
        }
    };
    (@underived $type:ident) => {
        impl ::core::clone::Clone for $type {
            #[inline]
            fn clone(&self) -> Self {
                *self
            }
        }

        impl ::core::marker::Copy for $type {}

        impl ::core::cmp::Eq for $type {}

        impl ::core::hash::Hash for $type {
            #[inline]
            fn hash<__H: ::core::hash::Hasher>(&self, state: &mut __H) {
                state.write_isize(*self as isize);
            }
        }
    };
    (@values $type:ident, $name:tt, $($variant:ident = $spelling:tt),*) => {
        impl $type {
            /// The value as the schema spells it.
            pub const fn as_str(&self) -> &'static str {
                match self {
                    $($type::$variant => $spelling,)*
                }
            }
        }

        impl ::core::fmt::Display for $type {
            fn fmt(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                f.pad(self.as_str())
            }
        }

        impl $crate::Scalar for $type {
            type Kind = $crate::kind::Enum;

            #[inline]
            fn instance(&self) -> $crate::Instance<'_> {
                $crate::Instance::String(self.as_str())
            }
        }

        impl $crate::__private::v2::codec::Native for $type {
            type Codec = $crate::__private::v2::codec::Own;
        }

        $crate::__serde!(
            $type,
            |self, serializer| { serializer.serialize_str(self.as_str()) },
            |deserializer| {
                $crate::__private::v2::codec::deserialize_enum(deserializer, $name, [$($type::$variant),*])
            }
        );
    };
}

/// The impls of a scalar's newtype, which has a `Check`.
#[doc(hidden)]
#[macro_export]
macro_rules! __scalar {
    ($type:ident, $inner:ty) => {
        $crate::__scalar!($type, $inner, <$inner as $crate::__private::v2::codec::Native>::Codec);
        $crate::__validate!(run [] [$type]);
    };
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

        impl $crate::__private::v2::codec::Native for $type {
            type Codec = $crate::__private::v2::codec::Own;
        }

        $crate::__serde!(
            $type,
            |self, serializer| { $crate::__private::v2::serde::Serialize::serialize(&self.0, serializer) },
            |deserializer| { $crate::__private::v2::codec::deserialize::<$codec, _, _>(deserializer).map(Self) }
        );
    };
}

/// Carries a type out of the block in which its path was resolved.
pub trait Alias {
    type Type;
}

/// For an `Option` whose `None` is null.
pub fn or_null<T>(value: Option<T>) -> Maybe<T> {
    value.map_or(Maybe::Null, Maybe::Value)
}

/// For an `Option` whose `None` is absent.
pub fn or_absent<T>(value: Option<T>) -> Maybe<T> {
    value.into()
}

pub fn validated<T: Validate>(value: T) -> Result<T, Violations> {
    value.validate().map(|()| value)
}

pub fn parse_enum<T: Copy>(
    text: &str,
    name: &str,
    values: &[T],
    spell: fn(&T) -> &'static str,
) -> Result<T, Violations> {
    let unknown = || not_coerced(Reason::Mistyped, wording::value_of(name)).into();
    values.iter().copied().find(|value| spell(value) == text).ok_or_else(unknown)
}

pub fn parse_number(text: &str) -> Result<Number, Violations> {
    crate::value::leaf::parse_number(text)
        .ok_or_else(|| not_coerced(Reason::Mistyped, wording::FINITE).into())
}

/// A string shows without quotes, since that is what parsing makes of any text.
pub fn display_json(json: &Json, f: &mut fmt::Formatter<'_>) -> fmt::Result {
    match json {
        Json::String(text) => f.pad(text),
        other => fmt::Display::fmt(other, f),
    }
}
