//! The machinery of a check: who is checked, where in it we are, and what was found.

#![allow(missing_docs, reason = "only generated code calls most of it")]

mod containers;
mod place;
mod report;
pub(crate) mod secrets;
mod subject;
mod valid;
mod validate;

pub use place::{Place, Route};
pub use report::{Check, FirstViolation, Flow, Goal, Report, Stop};
pub use secrets::Secret;
pub use valid::Valid;
pub use validate::Validate;
