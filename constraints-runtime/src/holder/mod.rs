//! How generated checks reach into a value whose Rust type the user chose.
//!
//! First [`open`] takes off the options and pointers around it. What is left must then be a list, an
//! input or a scalar, as the schema says. The macros here state that as a trait `$holds` for that one
//! field, so that a type which is none of these is a compile error in the words of `$diagnostic`.

mod bound;
mod claim;
mod enums;
mod open;
mod read;

pub use bound::{Items, List, NoItems, NoSecrets, Same, SecretsOf, Taker, presence};
pub use claim::{
    AnyRules, Claims, Fingerprint, FromSchema, Input, Mapped, Nested, NoClaim, NoFingerprint, NoValidate,
    NotOutput, Output, Rules, StandsFor,
};
pub use enums::expect_enum;
pub use open::{Bare, Layer, Wrapper};
pub use read::{
    AnyScalar, AnyTier, Everything, OnlyScalar, Presence, Probe, Reads, SerdeTier, Tier, Value, Variant,
};
