//! The meaning of every rule. Generated code calls these functions directly; the generator and the
//! request guard reach the same ones through [`Test`].

#![allow(missing_docs, reason = "only generated code and the project's own crates use most of it")]

mod constraint;
mod email;
mod format;
mod identity;
mod length;
mod list;
mod multiple_of;
mod number;
pub mod pattern;
mod relation;
mod string;
mod test;
pub(crate) mod unique;

pub use constraint::{Constraint, Limit};
pub use email::email;
pub use format::{Format, time::instant};
pub use identity::{Identify, Identity};
pub use length::Length;
pub use list::{Items, max_items, min_items};
pub use multiple_of::{Divisor, multiple_of};
pub use number::{equals_number, exclusive_max, exclusive_min, max, min, one_of_numbers};
pub use relation::{Compared, Relation, compared};
pub use string::{ends_with, equals_string, includes, not_contains, one_of_strings, starts_with};
pub use test::{Rule, SchemaText, Test};
pub use unique::{unique_items, unique_scalars};
