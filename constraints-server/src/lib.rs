//! Enforces a GraphQL schema's constraint directives on whole requests, in any server.
//!
//! A server or a gateway needs this crate; a client, or a program that only validates values, does not.
//!
//! `guard = true` makes the generator emit `RULES`. [`check_request`] then checks every argument of a
//! request against them, before anything runs, and [`check_value`] checks one value.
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
//! | feature | adds |
//! |---|---|
//! | `async-graphql` | `Guard` and `SharedGuard`, which wrap a schema or extend it and can report or only observe, [`check_document`] for its documents, and what `framework = "async-graphql"` needs |
//! | `boxed-trait` | the same, for a build that has async-graphql's feature of that name |
//! | `juniper` | what `framework = "juniper"` needs |
//! | `graphql-parser` | [`check_document`] for its documents |
//! | `load` | `Rules::from_sdl` and `Rules::loader`, which read rules while the program runs |

#![forbid(unsafe_code)]

mod document;
mod drift;
mod errors;
mod format_1;
#[doc(hidden)]
mod framework;
mod limits;
#[cfg(feature = "load")]
mod load;
mod request;
mod rules;
mod value;

pub use document::{Document, check_document, check_document_within};
pub use drift::{Drift, check_schema};
pub use errors::{RequestError, RequestErrors};
#[cfg(feature = "async-graphql")]
pub use framework::for_async_graphql::{Guard, Guarded, Refused, ReportingGuard, SharedGuard};
pub use limits::Limits;
#[cfg(feature = "load")]
pub use load::{LoadError, Loader};
pub use request::{Variables, check_request, check_request_within};
pub use rules::Rules;
pub use value::check_value;

/// All that generated code names. Users check that code in, so items here are added and never changed.
#[doc(hidden)]
pub mod __private {
    /// For the command, which pins this crate's exact version.
    #[cfg(feature = "load")]
    pub use crate::{
        load::{Holder, rules_of, schema_of},
        value::check_source,
    };

    pub mod v1 {
        pub use crate::format_1::{decodes, rules};
        pub use crate::rules::with_value;
        pub use crate::{__async_graphql as async_graphql, __juniper as juniper};
    }

    pub mod v2 {
        #[cfg(feature = "async-graphql")]
        pub use crate::framework::for_async_graphql;
        #[cfg(feature = "juniper")]
        pub use crate::framework::for_juniper;
        pub use constraints_runtime::__private::sibling::decode_with;

        pub use crate::framework::upload::Upload;
        pub use crate::rules::{read_as_juniper, rules, with_value};
        pub use crate::{__async_graphql as async_graphql, __juniper as juniper};
    }
}
