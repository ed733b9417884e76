//! Turns a GraphQL schema into Rust input types whose `validate()` enforces its constraint
//! directives. An invalid schema is a compile error.
//!
//! [`macro@graphql_schema`] generates the types, and [`Validate`] checks structs that you own. The
//! code of both needs only `constraints-runtime`.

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
