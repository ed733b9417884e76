//! A checked GraphQL schema, and the checks of values and operations against it.
//!
//! The generator runs these on defaults and operation files, and the request guard on requests, so
//! the two cannot disagree. Both pin this crate's exact version; it has no stable API of its own.
//! Depend on `constraints-macros`, `constraints-codegen` or `constraints-server`.

#![forbid(unsafe_code)]

mod budget;
mod context;
mod copy;
mod cross_field;
pub mod embed;
mod fault;
pub mod federation;
mod holds;
mod leaf;
mod members;
pub mod operation;
mod print;
mod rulebook;
mod schema;
mod source;
mod suggestion;
mod value;
mod variables;
mod walk;

pub use budget::Budget;
pub use context::Context;
pub use cross_field::{CrossFieldRule, View, fields_that_tell_null, is_in_cross_field_rule};
pub use fault::Fault;
pub use holds::Subject;
pub use members::{Member, Members};
pub use rulebook::Rulebook;
pub use schema::{
    Composite, Directive, Entity, EnumValue, Field, Input, InstanceKind, Kind, Reader, RuleId, Rules,
    ScalarKind, Schema, Type, TypeId, TypeRef,
};
pub use source::{Entries, Raw, Source, span_at};
pub use suggestion::{closest, did_you_mean, distance};
pub use value::Value;
pub use variables::{Binding, Usage, Variable, Variables};
pub use walk::Found;
