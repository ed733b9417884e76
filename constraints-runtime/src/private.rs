//! Not public API.

/// All that generated code names. Users check that code in, so items here are added and never
/// changed; a new shape of generated code gets a `v2` beside it.
pub mod v1 {
    pub use crate::coercion::{
        BadDefault, Incomplete, Keys, Object, ReadField, WriteField, codec, expect_default,
    };
    #[cfg(feature = "serde")]
    pub use crate::coercion::{deserialize_enum, deserialize_object, deserialize_scalar, serialize_object};
    pub use crate::compare::{Compare, Walk};
    pub use crate::field::{AsList, Input, as_list, holding, type_id};
    #[cfg(feature = "json")]
    pub use crate::json::decode_default;
    pub use crate::pattern::Verdict;
    pub use crate::presence::{AnyPresence, KnownPresence, Presence};
    pub use crate::probe::{KnownScalar, OtherEnum, OtherScalar, Probe};
    pub use crate::report::{Check, FirstViolation, Flow, Goal, Report};
    pub use crate::rules::{Divisor, Format, Rule, Test, Text};
    pub use crate::{
        __v1_enum as enumeration, __v1_needs_json as needs_json, __v1_needs_regex as needs_regex,
        __v1_object as object, __v1_scalar as scalar, __v1_validate as validate,
        __v1_with_serde as with_serde, Instance, Json, JsonObject, Maybe, Number, Scalar, Validate,
        Violations, kind,
    };
    pub use alloc::borrow::Cow::Borrowed;
    pub use alloc::{boxed::Box, string::String, vec, vec::Vec};
    pub use core::cmp::Ordering;
    pub use core::convert::{From, Into};
    pub use core::default::Default;
    pub use core::fmt;
    pub use core::option::Option::{self, None, Some};
    pub use core::result::Result::{self, Err, Ok};
    #[cfg(feature = "serde")]
    pub use serde_core as serde;

    pub mod compare {
        pub use crate::compare::{inputs, lists, scalars};
    }

    pub mod pattern {
        pub use crate::pattern::*;
    }

    pub mod rules {
        pub use crate::rules::*;
    }
}

/// For the other crates of the project, which pin this one's exact version.
pub mod sibling {
    pub use crate::coercion::leaf;
    #[cfg(any(feature = "async-graphql", feature = "juniper"))]
    pub use crate::framework::*;
    #[cfg(feature = "json")]
    pub use crate::json::{decode, is_too_deep, number_of};
    #[cfg(feature = "serde")]
    pub use crate::violation::wire;
    pub use crate::violation::{MAX_VIOLATIONS, own};
}
