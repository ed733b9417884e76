//! What a generated input says of itself: its fields, and how each is read and written.
//!
//! This holds with or without serde. The folders `serde` and `json` do the reading and writing, once for all types,
//! which is what makes generated code quicker to build than serde's derives.

pub mod codec;
mod context;
pub(crate) mod fields;
mod names;
mod object;
pub(crate) mod source;

pub use context::{Context, ListLimit, reading_bound};
pub use fields::{Fields, NonNull, ReadField};
pub use names::MAX_FIELDS;
pub use object::{BadDefault, Incomplete, InputObject, Keys, Writable, expect_default};
pub use source::Source;
