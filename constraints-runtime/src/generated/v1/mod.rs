//! Format 1. Nothing generates it any more, and nothing else in this crate uses what is here.

#![allow(clippy::missing_errors_doc, reason = "`Err` only ever means that the check should stop")]

mod checks;
pub mod compare;
mod object;
mod probe;

pub use alloc::borrow::Cow::Borrowed;
pub use alloc::{boxed::Box, string::String, vec, vec::Vec};
pub use core::cmp::Ordering;
pub use core::convert::{From, Into};
pub use core::default::Default;
pub use core::fmt;
pub use core::option::Option::{self, None, Some};
pub use core::result::Result::{self, Err, Ok};

pub use checks::{Input, NameOnly, as_list};
pub use compare::{Compare, Walk};
#[cfg(feature = "serde")]
pub use object::Named;
pub use object::{Object, ReadField, Whole, WriteField};
pub use probe::{AnyPresence, KnownPresence, KnownScalar, OtherEnum, OtherScalar, Presence, Probe};

#[cfg(feature = "json")]
pub use super::v2::decode_default;
pub use super::v2::{
    BadDefault, Check, Divisor, Flow, Format, Goal, Incomplete, Json, JsonObject, Keys, Maybe, Number,
    Report, Rule, Scalar, Test, Text, Validate, Verdict, Violations, codec, expect_default, kind, needs_json,
    needs_regex, pattern, scalar,
};
pub use crate::{__v1_enumeration as enumeration, __v1_object as object, __v1_validate as validate};

pub mod rules {
    pub use super::compare::unique_items;
    pub use crate::rule::{
        Length, email, ends_with, equals_number, equals_string, exclusive_max, exclusive_min, includes, max,
        min, multiple_of, not_contains, one_of_numbers, one_of_strings, starts_with,
    };

    pub fn min_items<T>(items: &[T], limit: u64) -> bool {
        crate::rule::min_items(items.len(), limit)
    }

    pub fn max_items<T>(items: &[T], limit: u64) -> bool {
        crate::rule::max_items(items.len(), limit)
    }
}

/// Its enums derive `Copy` and the like.
#[doc(hidden)]
#[macro_export]
macro_rules! __v1_enumeration {
    ($type:ident, $($values:tt)*) => {
        $crate::__enumeration!(@unchecked $type);
        $crate::__enumeration!(@values $type, $($values)*);
    };
}

#[doc(hidden)]
#[macro_export]
macro_rules! __v1_validate {
    ([] $type:ident) => {
        $crate::__validate!(run [] [$type]);
    };
}
