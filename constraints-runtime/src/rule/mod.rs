//! The meaning of every rule. Generated code calls these functions directly; the generator and the
//! request guard reach the same ones through [`Test`].

mod constraint;
#[doc(hidden)]
mod email;
#[doc(hidden)]
mod format;
#[doc(hidden)]
mod key;
#[doc(hidden)]
mod length;
#[doc(hidden)]
mod list;
#[doc(hidden)]
mod multiple_of;
#[doc(hidden)]
mod number;
#[doc(hidden)]
pub mod pattern;
#[doc(hidden)]
mod string;
#[doc(hidden)]
mod test;
#[doc(hidden)]
pub(crate) mod unique;

pub use constraint::{Constraint, Limit};
pub use email::email;
pub use format::Format;
pub use key::{Identify, Key};
pub use length::Length;
pub use list::{max_items, min_items};
pub use multiple_of::{Divisor, multiple_of};
pub use number::{equals_number, exclusive_max, exclusive_min, max, min, one_of_numbers};
pub use string::{ends_with, equals_string, includes, not_contains, one_of_strings, starts_with};
pub use test::{Rule, Test, Text};
pub use unique::{unique_items, unique_scalars};
