//! The GraphQL lexer and parser of graphql-constraints: text to a syntax tree with spans.
//!
//! It reads the whole language, type-system and executable, and has no dependency. This crate is a
//! part of the generator and of the request guard, which pin its exact version; it has no stable API
//! of its own. Depend on `constraints-macros` or `constraints-codegen`.
//!
//! ```
//! let (document, errors) = constraints_syntax::parse("input Signup { age: Int }", 0);
//! assert_eq!((document.types[0].name.text, errors.len()), ("Signup", 0));
//! ```

#![forbid(unsafe_code)]

pub mod ast;
mod diagnostic;
mod lexer;
mod literals;
mod parser;
mod position;
mod scan;
mod selection;
mod string;

pub use diagnostic::{Diagnostic, Severity, Span, Topic};
pub use lexer::without_prose;
pub use parser::{MAX_NESTING, parse, parse_directives, parse_request, parse_strictly};
pub use position::Lines;
pub use scan::{block_strings, check_nesting, too_nested};
pub use string::{StringLiteral, block_value, quote};
