//! How generated checks reach into a value whose Rust type the user chose.
//!
//! First [`open`] takes off the options and pointers around it. What is left must then be a list, an
//! input or a scalar, as the schema says. The macros here state that as a trait `$holds` for that one
//! field, so that a type which is none of these is a compile error in the words of `$diagnostic`.

mod bound;
mod open;
mod read;

pub use bound::{
    AnyRules, FromSchema, Input, Items, List, Mapped, Nested, NoClaim, NoItems, NoSecrets, NoValidate, Rules,
    Same, Secrets, StandsFor, Taker, first_field, presence,
};
pub use open::{Bare, Layer};
pub use read::{AnyTier, Everything, OnlyScalar, Presence, Probe, Reads, SerdeTier, Tier, Value, Variant};
