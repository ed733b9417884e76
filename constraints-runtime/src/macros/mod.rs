mod features;
mod generated;
mod own_types;

pub(crate) use own_types::{for_pointers, text_newtype};

/// Includes the code that `constraints_codegen::Builder::compile` wrote to `$OUT_DIR/<name>.rs`.
///
/// ```ignore
/// mod api {
///     constraints_runtime::include_schema!("schema");
/// }
/// ```
#[macro_export]
macro_rules! include_schema {
    ($name:literal $(,)?) => {
        ::core::include!(::core::concat!(::core::env!("OUT_DIR"), "/", $name, ".rs"));
    };
}
