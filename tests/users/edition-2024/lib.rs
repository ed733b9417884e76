//! A user who denies every warning, built in two editions. Its test is that it compiles, passes
//! pedantic clippy and rustdoc, and has no doctest that fails.

#![forbid(unsafe_code)]
#![deny(
    warnings,
    missing_debug_implementations,
    rust_2018_idioms,
    trivial_casts,
    unused_qualifications,
    unused_results
)]

/// Through the attribute.
#[constraints_macros::graphql_schema("awkward.graphql", args = "all")]
pub mod attribute {}

/// Through a build script.
pub mod included {
    constraints_runtime::include_schema!("awkward");
}

mod unused {
    constraints_runtime::include_schema!("awkward");
}

/// Through the derive.
#[derive(Debug, constraints_macros::Validate)]
#[constraints(schema = "awkward.graphql", type = "By")]
pub struct Derived<T>
where
    T: constraints_runtime::Scalar<Kind = constraints_runtime::kind::Int>,
{
    id: Option<T>,
    all: Option<Vec<attribute::Awkward>>,
}
