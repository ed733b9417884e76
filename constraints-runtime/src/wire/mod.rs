//! Reading, which is GraphQL input coercion, and writing.
//!
//! A generated type gives an [`Object`] impl of a few lines. All the serde code is here,
//! compiled once, which is what makes generated code quicker to build than serde's derives.

#![allow(clippy::missing_errors_doc, reason = "the errors are the deserializer's or the serializer's")]

#[cfg(feature = "serde")]
pub mod capture;
pub mod codec;
#[cfg(feature = "serde")]
pub mod conceal;
mod context;
#[cfg(feature = "serde")]
pub mod envelope;
mod fields;
#[cfg(feature = "json")]
pub mod json;
pub mod leaf;
mod names;
mod object;
#[cfg(feature = "serde")]
pub mod scope;
#[cfg(feature = "serde")]
mod values;
#[cfg(feature = "serde")]
pub mod violations;
#[cfg(feature = "serde")]
pub mod write;

pub use context::{Context, ListLimit};
pub use fields::{Fields, NonNull, ReadField};
pub use names::MAX_FIELDS;
pub use object::{BadDefault, Incomplete, Keys, Object, Source, Writable, expect_default};
