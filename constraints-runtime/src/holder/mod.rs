//! How generated checks reach into a value whose Rust type the user chose, in a derive or in `types(…)`.
//!
//! A macro sees only the name of such a type, so the generated code must work for any. For a field
//! `tags: Option<Vec<Uuid>>` it does this:
//!
//! ```ignore
//! if let Value(tags) = open!(&self.tags) {                  // Takes off options and pointers.
//!     for tag in list!(tags, HoldsTags(message = "…")) {    // What is left must be a list,
//!         let tag = read!(open!(tag), Value<kind::String>); // and each item a scalar.
//!         place.expect_text(tag.instance())?.min_length(3, &RULES[0])?;
//!     }
//! }
//! ```
//!
//! The technique is *autoref specialization*. Rust has no specialization, but its method lookup tries an inherent
//! method first, then a trait's method that takes `self`, then one that takes `&self`, and passes over those whose
//! bounds fail. Methods of one name in those positions thus pick the best way for a type. That works only where the
//! type is known, which is why these are macros and not generic functions.
//!
//! Each macro also declares a trait `$holds` for its one field, so that a type which does not fit is a compile
//! error in the words of `$diagnostic`.

#![allow(clippy::missing_errors_doc, reason = "`Err` only ever means that the check should stop")]

mod bound;
mod claim;
mod enums;
mod open;
mod read;

pub use bound::{Consumer, FoundItems, ListProbe, NoItems, NoSecrets, Same, SecretsOf, presence};
pub use claim::{
    AnyRules, Claims, Fingerprint, FromSchema, HasRules as Input, Mapped, Nested, NoClaim, NoFingerprint,
    NoValidate, NotOutput, Output, Rules, SameRules, StandsFor,
};
pub use enums::expect_enum;
pub use open::{Bare, Layer, Wrapper};
pub use read::{
    AnyScalar, AnyTier, AsWritten, Everything, NullOrNot as Presence, OnlyScalar, Reads, SerdeTier,
    TierProbe, Value, Variant,
};
