//! Generates validated Rust input types from a GraphQL schema, in a build script.
//!
//! ```no_run
//! // build.rs
//! fn main() -> Result<(), constraints_codegen::Error> {
//!     constraints_codegen::Builder::new().schema("schema.graphql").compile()
//! }
//! ```
//!
//! The crate then includes the code with `constraints_runtime::include_schema!("schema")`. The macros
//! of `constraints-macros` run this same generator with no build script.

#![forbid(unsafe_code)]

// The pipeline, in order.
mod load;

mod check;

mod model;

mod emit;

mod builder;
mod error;
mod expand;
mod graph;
mod interner;
mod options;
#[cfg(feature = "__export")]
mod outline;
#[doc(hidden)]
mod pattern;
mod pipeline;
mod sources;

pub use builder::Builder;
pub use error::Error;
pub use options::{Args, Defaults, Framework, Nullable, Scalars};

/// For the other crates of the project, which pin this one's exact version.
#[doc(hidden)]
pub mod __private {
    pub use crate::builder::Generated;
    pub use crate::error::{Cause, Message, Place};
    pub use crate::expand::{attribute, derive};
    pub use crate::pattern::{Matcher, Pattern, backtracker};
    #[cfg(feature = "__export")]
    pub use crate::{
        outline::{Arguments, Outline},
        pattern::with_unicode_flag,
    };
}
