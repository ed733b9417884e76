//! Compiles and runs the code of the manual's page on clients, with the real client libraries.

#![forbid(unsafe_code)]

#[cfg(doctest)]
#[doc = include_str!("../../docs/clients.md")]
struct Docs;
