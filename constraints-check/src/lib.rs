//! The schema checker of graphql-constraints: text and settings in, a checked schema or errors out.
//!
//! It reads the constraint directives into rules, compiles their patterns, and words its errors as rustc does. It
//! needs neither `syn` nor a file system. The project's other crates pin its exact version, and it has no stable
//! API of its own: depend on `constraints-macros`, `constraints-codegen` or `constraints-server`.
//!
//! ```
//! use constraints_check::{Role, Settings, Sources, check};
//!
//! let mut sources = Sources::new(Settings::default());
//! sources.add_text("schema.graphql", "input Page { size: Int @numberValue(mxa: 50) }", Role::Schema)?;
//! let errors = check(&sources).err().unwrap();
//! assert_eq!(errors[0].hint.as_deref(), Some("did you mean `max`?"));
//! # Ok::<(), constraints_check::TooLarge>(())
//! ```

#![forbid(unsafe_code)]

mod check;
mod graph;
mod interner;
mod message;
#[doc(hidden)]
pub mod pattern;
mod settings;
mod sources;
mod words;

pub use check::{
    Checked, Engine, Operand, Operation, OperationVariable, RuleTable, check, describe_cross_field,
    rule_arguments,
};
pub use graph::Graph;
pub use interner::Interner;
pub use message::{Cause, Message, Position};
pub use settings::{Mapping, Package, Settings};
pub use sources::{File, Role, Sources, TooLarge, decode};
pub use words::{snake_case, words};
