//! A checked GraphQL schema, and the checks of values and operations against it.
//!
//! The generator runs these on defaults and operation files, and the request guard on requests, so
//! the two cannot disagree. Both pin this crate's exact version; it has no stable API of its own.
//! Depend on `constraints-macros`, `constraints-codegen` or `constraints-server`.

#![forbid(unsafe_code)]

mod budget;
mod coerce;
mod coerced_source;
pub mod embed;
mod enforce;
pub mod federation;
pub mod holds;
mod identity;
mod in_place;
mod members;
mod mismatch;
pub mod operation;
mod print;
mod representation;
mod scalar;
mod schema;
mod source;
mod suggestion;
mod value;
mod variables;

pub use budget::Budget;
pub use enforce::{Context, Rulebook};
pub use in_place::Sent;
pub use members::{Member, Members};
pub use mismatch::Mismatch;
pub use scalar::BROKEN_AS_WRITTEN;
pub use schema::{
    Composite, Directive, Entity, EnumValue, Field, Input, InstanceKind, Kind, Reader, RuleId, Rules,
    ScalarKind, Schema, Type, TypeId, TypeRef,
};
pub use source::{Raw, Source, Usual, span_at};
pub use suggestion::{closest, did_you_mean, distance};
pub use value::Value;
pub use variables::{Binding, Usage, Variable, Variables};
