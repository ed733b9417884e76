//! The machinery of a check: who is checked, where in it we are, and what was found.

mod containers;
#[doc(hidden)]
mod place;
#[doc(hidden)]
mod report;
#[doc(hidden)]
pub(crate) mod secrets;
#[doc(hidden)]
mod subject;
mod valid;
mod validate;

pub use place::{Place, Trail};
pub use report::{Check, FirstViolation, Flow, Goal, Report, Stop};
pub use secrets::Secret;
pub use valid::Valid;
pub use validate::Validate;
