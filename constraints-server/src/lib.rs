//! Enforces a GraphQL schema's constraint directives on whole requests, in any server.
//!
//! `guard = true` makes the generator emit `RULES`. [`check_request`] then checks every argument of a
//! request against them, before anything runs.
//!
//! ```
//! #[constraints_macros::graphql_schema(
//!     sdl = "type Query { users(first: Int @numberValue(max: 50)): [ID!] }",
//!     guard = true
//! )]
//! mod api {}
//!
//! let variables = serde_json::json!({ "n": 500 });
//! let query = "query($n: Int) { users(first: $n) }";
//! let errors = constraints_server::check_request(&api::RULES, query, None, &variables).unwrap_err();
//! assert_eq!(errors.to_string(), "Query.users(first): must be at most 50");
//! ```
//!
//! # Features
//!
//! `async-graphql` and `juniper` are for the generator's `framework` option, which makes generated
//! types resolver arguments. `async-graphql` also adds `Guard`, an extension that runs the guard.

#![forbid(unsafe_code)]

mod errors;
#[doc(hidden)]
mod framework;
mod json;
mod limits;
mod request;
mod rules;

pub use errors::{RequestError, RequestErrors};
#[cfg(feature = "async-graphql")]
pub use framework::extension::Guard;
pub use limits::Limits;
pub use request::{check_request, check_request_within};
pub use rules::Rules;

#[doc(hidden)]
pub mod __private {
    /// All that generated code names. Users check that code in, so items here are added and never changed.
    pub mod v1 {
        #[cfg(feature = "async-graphql")]
        pub use crate::framework::for_async_graphql;
        #[cfg(feature = "juniper")]
        pub use crate::framework::for_juniper;
        pub use crate::rules::{decodes, rules, with_value};
        pub use crate::{__v1_async_graphql as async_graphql, __v1_juniper as juniper};
    }
}
