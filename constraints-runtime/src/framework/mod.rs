//! The traits of server libraries, for this crate's own types. Rust allows those impls only here.

#[cfg(feature = "async-graphql")]
pub mod for_async_graphql;
#[cfg(feature = "juniper")]
pub mod for_juniper;

use alloc::string::{String, ToString};

use crate::Violations;

/// A framework's error holds one message and one set of extensions. They are those of the first
/// violation, and `violations` has all of them.
fn as_one_error(violations: &Violations) -> (String, serde_json::Map<String, serde_json::Value>) {
    let errors = serde_json::to_value(violations).unwrap_or_default();
    let mut extensions = errors[0]["extensions"].as_object().cloned().unwrap_or_default();
    extensions.insert("violations".into(), errors);
    (violations.to_string().replace('\n', "; "), extensions)
}
