//! Lets generated code follow this crate's features, which the generator cannot see.

#[cfg(feature = "json")]
#[doc(hidden)]
#[macro_export]
macro_rules! __needs_json {
    ($what:literal, $code:expr) => {
        $code
    };
}

#[cfg(not(feature = "json"))]
#[doc(hidden)]
#[macro_export]
macro_rules! __needs_json {
    ($what:literal, $code:expr) => {
        ::core::compile_error!(::core::concat!($what, " needs feature `json` of constraints-runtime"))
    };
}

#[cfg(feature = "regex")]
#[doc(hidden)]
#[macro_export]
macro_rules! __needs_regex {
    ($what:literal, $code:expr) => {
        $code
    };
}

#[cfg(not(feature = "regex"))]
#[doc(hidden)]
#[macro_export]
macro_rules! __needs_regex {
    ($what:literal, $code:expr) => {
        ::core::compile_error!(::core::concat!($what, " needs feature `regex` of constraints-runtime"))
    };
}
