//! The values that users hold.

pub(crate) mod decimal;
mod email;
mod id;
mod json;
#[doc(hidden)]
pub mod leaf;
mod maybe;
pub(crate) mod number;
#[doc(hidden)]
mod reading;
mod repeated;
mod scalar;
pub(crate) mod short_text;

pub use email::EmailAddress;
pub use id::Id;
pub use json::{Json, JsonObject};
pub use maybe::Maybe;
pub use number::Number;
pub use reading::Reading;
pub(crate) use repeated::{for_pointers, text_newtype};
pub use scalar::{Instance, Scalar, kind};
