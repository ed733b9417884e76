//! Not public API: all that generated code names.
//!
//! Users check that code in, so a format's items are added to and never changed. A new shape of
//! generated code gets a new format beside the others.

mod features;
mod impls;
pub mod v1;

/// The format that is generated today.
pub mod v2 {
    pub use alloc::borrow::Cow::Borrowed;
    pub use alloc::{boxed::Box, string::String, vec, vec::Vec};
    pub use core::clone::Clone;
    pub use core::cmp::PartialEq;
    pub use core::convert::{From, Into};
    pub use core::default::Default;
    pub use core::fmt::{self, Debug};
    pub use core::marker::PhantomData;
    pub use core::option::Option::{self, None, Some};
    pub use core::result::Result::{self, Err, Ok};
    pub use core::str::FromStr;
    #[cfg(feature = "serde")]
    pub use serde_core as serde;

    pub use super::impls::{
        Alias, VALID, display_json, or_absent, or_null, parse_enum, parse_number, validated,
    };
    pub use crate::Maybe::{Absent, Null, Value};
    pub use crate::check::{Check, FirstViolation, Flow, Goal, Report, Secret};
    pub use crate::input::{
        BadDefault, Fields, Incomplete, InputObject as Object, Keys, ListLimit, NonNull, ReadField, Source,
        expect_default,
    };
    #[cfg(feature = "json")]
    pub use crate::json::decode::decode_default;
    pub use crate::rule::pattern::{self, Dfa, Pattern, Runs, Steps, Verdict, byte_classes};
    pub use crate::rule::{
        Divisor, Format, Identify, Identity as Key, Relation, Rule, SchemaText as Text, Test, compared,
        instant,
    };
    #[cfg(feature = "serde")]
    pub use crate::serde::write::{named_object as write_named, object as write, with};
    pub use crate::value::Reading;
    pub use crate::{
        __enumeration as enumeration, __holding as holding, __input as input, __list as list,
        __needs_json as needs_json, __needs_regex as needs_regex, __open as open, __read as read,
        __required as required, __same as same, __scalar as scalar, __tier as tier, __validate as validate,
        Constraint, EmailAddress, Id, Instance, Json, JsonObject, Maybe, Number, Scalar, Segment, Validate,
        Violations,
        holder::{Fingerprint, NoFingerprint, Rules, StandsFor},
        kind,
    };

    pub mod codec {
        pub use crate::input::codec::{
            BooleanCodec as Boolean, Boxed, Codec, FloatCodec as Float, IdCodec as Id, IntCodec as Int,
            JsonCodec as Json, List, Native, Nullable, NullableItems, NumberCodec as Number,
            ObjectCodec as Object, Own, OwnId, StringCodec as String,
        };
        #[cfg(feature = "serde")]
        pub use crate::serde::{
            Encoded, deserialize, deserialize_enum, deserialize_in, deserialize_json, deserialize_object,
        };
    }

    pub mod holder {
        pub use crate::holder::*;
    }

    /// A glob of this names the format `_rt`. Unlike a plain `use`, it may stand twice in a module.
    pub mod import {
        pub use super::super::v2 as _rt;
    }

    /// What a path in an option may take from Rust's prelude, where a schema has shadowed that.
    pub mod prelude {
        pub use super::{Box, Option, Result, String, Vec};
    }
}

/// For the other crates of the project, which pin this one's exact version.
pub mod sibling {
    pub mod rule {
        pub use crate::rule::*;
    }

    pub use crate::check::Stop;
    #[cfg(any(feature = "async-graphql", feature = "juniper"))]
    pub use crate::framework::*;
    pub use crate::input::{Context, MAX_FIELDS, reading_bound};
    #[cfg(feature = "json")]
    pub use crate::json::{
        cursor::{Cursor, Kind},
        decode::{decode, decode_with, written},
        text::TextCursor,
        tree::{is_too_deep, number_of},
    };
    #[cfg(feature = "serde")]
    pub use crate::serde::violations as wire;
    pub use crate::value::leaf;
    pub use crate::violation::excerpt::{cut, of_key};
    pub use crate::violation::{
        MAX_VIOLATIONS, broken, cross_field, moved, not_coerced, put_inside, too_deep, wording,
    };
}
