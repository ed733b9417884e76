//! Requests that a server has parsed already.

#[cfg(feature = "async-graphql")]
mod from_async_graphql;
#[cfg(feature = "graphql-parser")]
mod from_graphql_parser;
#[cfg_attr(not(any(feature = "async-graphql", feature = "graphql-parser")), allow(dead_code))]
mod translation;

pub(crate) use translation::{Translate, Translation};

use crate::request::Request;
use crate::{Limits, RequestErrors, Rules, Variables};

/// A parsed request: async-graphql's `ExecutableDocument` with feature `async-graphql`, or a
/// `graphql_parser::query::Document` with feature `graphql-parser`. It cannot be implemented elsewhere.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a document that the guard can read",
    note = "turn on feature `async-graphql` or `graphql-parser` of constraints-server, or give text to `check_request`"
)]
pub trait Document: Translate {}

/// As [`check_request`](crate::check_request), for the document that the server is about to run. No
/// text is read again, so the values that are checked are those that its resolvers get.
///
/// ```
/// # #[cfg(feature = "graphql-parser")] {
/// #[constraints_macros::graphql_schema(sdl = "type Query { page(size: Int @numberValue(max: 50)): ID }", guard = true)]
/// mod api {}
///
/// let document = graphql_parser::parse_query::<&str>("{ page(size: 51) }").unwrap();
/// let errors = constraints_server::check_document(&api::RULES, &document, None, &serde_json::json!({}));
/// assert_eq!(errors.unwrap_err().to_string(), "Query.page(size): must be at most 50");
/// # }
/// ```
///
/// # Errors
///
/// As [`check_request`](crate::check_request).
pub fn check_document(
    rules: &Rules,
    document: &impl Document,
    operation_name: Option<&str>,
    variables: &impl Variables,
) -> Result<(), RequestErrors> {
    check_document_within(Limits::new(), rules, document, operation_name, variables)
}

/// As [`check_document`], within other limits.
///
/// # Errors
///
/// As [`check_request`](crate::check_request).
pub fn check_document_within(
    limits: Limits,
    rules: &Rules,
    document: &impl Document,
    operation_name: Option<&str>,
    variables: &impl Variables,
) -> Result<(), RequestErrors> {
    let mut translation = Translation::new(limits);
    let request = Request { limits, rules, operation_name };
    let outcome =
        document.translate(&mut translation).and_then(|()| request.check(&translation.document, variables));
    outcome.map_err(|refusals| translation.errors(refusals))
}
