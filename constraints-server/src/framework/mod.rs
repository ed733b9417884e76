//! Generated types as resolver arguments. Each adapter registers types from the embedded schema, so
//! that a generated impl is only a few calls.

#[cfg(any(feature = "async-graphql", feature = "juniper"))]
mod argument;
#[cfg(feature = "async-graphql")]
pub mod for_async_graphql;
#[cfg(feature = "juniper")]
pub mod for_juniper;
#[cfg(any(feature = "async-graphql", feature = "juniper"))]
mod signature;
pub mod upload;

#[cfg(not(feature = "async-graphql"))]
#[doc(hidden)]
#[macro_export]
macro_rules! __async_graphql {
    ($($types:tt)*) => {
        ::core::compile_error!(
            "`framework = \"async-graphql\"` needs feature `async-graphql` of constraints-server"
        );
    };
}

#[cfg(not(feature = "juniper"))]
#[doc(hidden)]
#[macro_export]
macro_rules! __juniper {
    ($($types:tt)*) => {
        ::core::compile_error!("`framework = \"juniper\"` needs feature `juniper` of constraints-server");
    };
}
