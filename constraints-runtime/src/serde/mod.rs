//! Reading, which is GraphQL input coercion, and writing, in any format of serde's.

pub(crate) mod accept;
pub(crate) mod capture;
mod conceal;
pub(crate) mod envelope;
mod format;
mod json_value;
mod list;
mod lone;
pub(crate) mod object;
mod own;
mod scalar;
pub(crate) mod slot;
mod valid;
mod values;
pub mod violations;
pub mod write;

pub use json_value::deserialize_json;
pub use object::deserialize_object;
pub use scalar::deserialize_enum;
pub use slot::{Encoded, deserialize, deserialize_in};
