//! Turns a GraphQL schema into Rust input types whose `validate()` enforces its constraint
//! directives. An invalid schema is a compile error.
//!
//! Most users need this crate and `constraints-runtime`, which the generated code calls.
//!
//! ```
//! use constraints_runtime::{Validate, json};
//!
//! // Or give a path: `graphql_schema("schema.graphql")`.
//! #[constraints_macros::graphql_schema(sdl = "
//!     input Signup {
//!         username: String! @stringValue(minLength: 3)
//!         email: EmailAddress!
//!         age: Int @numberValue(min: 13)
//!     }")]
//! mod api {}
//!
//! let signup = api::Signup { age: 9.into(), ..api::Signup::new("ada", "ada@example.com") };
//! assert_eq!(signup.validate().unwrap_err().to_string(), "age: must be at least 13");
//!
//! let valid = json::from_str::<api::Signup>(r#"{"username": "ada", "email": "ada@example.com"}"#).unwrap();
//! assert_eq!(valid.username, "ada");
//! ```
//!
//! # Rules
//!
//! | in the schema | on | constraints |
//! |---|---|---|
//! | `@numberValue` | numbers | `min`, `max`, `exclusiveMin`, `exclusiveMax`, `multipleOf`, `oneOf`, `equals` |
//! | `@stringValue` | strings and IDs | `minLength`, `maxLength`, `startsWith`, `endsWith`, `includes`, `regex`, `oneOf`, `equals` |
//! | `@list` | lists | `minItems`, `maxItems`, `uniqueItems`, `innerList` |
//! | `@crossField` | an input, or a field's arguments | `required`, `forbidden`, `atLeastOne`, `atMostOne`, `exactlyOne`, `allOrNone`, `notNull`, `same`, `different`, `ascending`, `strictlyAscending`; with `when`, `whenGiven` and `nullIsGiven` |
//! | `@constraint` | numbers, strings and lists | those of the npm package graphql-constraint-directive, such as `format: "date"` |
//! | the type `EmailAddress` | | an email address |
//!
//! # Ways in
//!
//! | you have | use |
//! |---|---|
//! | a schema, and want types for it | [`macro@graphql_schema`] |
//! | structs of your own | the derive [`Validate`] |
//! | a build script | `Builder`, in `constraints-codegen` |
//! | generated code to check in, or a change to review | the command, in `constraints-cli` |
//! | a server, or a schema that is known only at run time | the guard, in `constraints-server` |
//!
//! The repository's `docs/guide.md` builds a small service step by step.

#![forbid(unsafe_code)]

use proc_macro::TokenStream;

/// Fills a module with the input types of a schema. Items written inside it are kept.
///
/// ```
/// use constraints_runtime::Validate;
///
/// #[constraints_macros::graphql_schema(sdl = "input Page { size: Int! @numberValue(max: 100) }")]
/// mod api {}
///
/// let violations = api::Page::new(500).validate().unwrap_err();
/// assert_eq!(violations.to_string(), "size: must be at most 100");
/// ```
///
/// | option | does |
/// |---|---|
/// | `"schema.graphql"` | reads files, folders or globs, relative to the crate's `Cargo.toml` |
/// | `sdl = "…"` | gives the schema inline |
/// | `types(Uuid = uuid::Uuid)` | uses your type for a scalar, an enum or an input |
/// | `rename(Signup.type = kind)` | sets a Rust name |
/// | `derive(Eq, enums(Ord))`, `attrs(Signup(#[…]))` | adds derives and attributes |
/// | `impls(Display, FromStr)` | adds these to enums and scalars |
/// | `only(Signup)` | generates just these types and what they reach |
/// | `nullable = "option"` | uses `Option<T>` in place of `Maybe<T>` |
/// | `defaults = "omit"` | leaves defaults to the server |
/// | `secret(Signup.password)` | hides a field from `Debug` and from messages |
/// | `args = "all"` | gives every field with arguments an `…Args` struct |
/// | `custom(Signup = function)` | adds a rule written in Rust |
/// | `each(Post.title = function)` | adds one for each value of a field or of a scalar |
/// | `aliases(length = "@stringValue(maxLength: $max)")` | reads another directive as ours |
/// | `scalars = "graphql-scalars"` | gives that package's scalars their rules |
/// | `formats(iban = function)` | adds a format for `@constraint` |
/// | `crate = path` | says where the runtime is |
/// | `operations = "queries/*.graphql"` | gives each operation a `…Variables` struct |
/// | `guard = true` | emits `RULES`, for `constraints-server` |
/// | `framework = "async-graphql"` or `"juniper"` | makes the types resolver arguments |
#[proc_macro_attribute]
pub fn graphql_schema(arguments: TokenStream, item: TokenStream) -> TokenStream {
    constraints_codegen::__private::attribute(arguments.into(), item.into()).into()
}

/// Validates a struct of your own by the rules of a schema, or an enum by those of a `@oneOf` input.
/// Its fields are checked against the schema at compile time.
///
/// ```
/// use constraints_runtime::Validate;
///
/// #[derive(constraints_macros::Validate)]
/// #[constraints(sdl = "input Page { pageSize: Int! @numberValue(max: 100) }", type = "Page")]
/// struct Paging {
///     page_size: u16,
/// }
///
/// let violations = Paging { page_size: 500 }.validate().unwrap_err();
/// assert_eq!(violations.to_string(), "pageSize: must be at most 100");
/// ```
///
/// On the struct, `#[constraints(…)]` takes `schema = "path"` or `sdl = "…"`, `type = "…"`,
/// `custom = function`, and `types`, `each`, `formats`, `aliases`, `scalars`, `secret` and `crate` as
/// [`macro@graphql_schema`] does. On a field it takes `rename = "…"`, `custom = function`,
/// `each = function`, `flatten(field, …)` and `skip`.
#[proc_macro_derive(Validate, attributes(constraints))]
pub fn derive_validate(item: TokenStream) -> TokenStream {
    constraints_codegen::__private::derive(item.into()).into()
}
