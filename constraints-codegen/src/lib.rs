//! Generates validated Rust input types from a GraphQL schema, in a build script.
//!
//! Add it to `[build-dependencies]` if you want the code in a file, or a new schema file noticed at once.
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

// The pipeline, in order. `constraints-check` comes between the first two.
mod load;

mod model;

mod emit;

mod builder;
mod error;
mod expand;
mod options;
#[cfg(feature = "__export")]
mod outline;
mod pipeline;
#[cfg(feature = "__export")]
mod version;

pub use builder::Builder;
pub use error::Error;
pub use options::{Args, Defaults, Framework, Nullable, Scalars};

/// For the other crates of the project, which pin this one's exact version.
#[doc(hidden)]
pub mod __private {
    pub use constraints_check::pattern::{Matcher, Pattern, backtracker};
    #[cfg(feature = "__export")]
    pub use constraints_check::pattern::{Portability, with_unicode_flag};
    pub use constraints_check::{Cause, Message, Position};

    pub use crate::builder::Generated;
    pub use crate::expand::{attribute, derive};
    #[cfg(feature = "__export")]
    pub use crate::{
        outline::{Arguments, Outline},
        version::Version,
    };
}
