//! The steps of the guard, which the extension and the wrapper share.

use std::sync::Arc;

use async_graphql::parser::types::ExecutableDocument;
use async_graphql::{ErrorExtensions, Pos, Response, ServerError, Variables};
use constraints_runtime::{Constraint, Violation, Violations};

use crate::request::{Outcome, Refusal, Refusals, Request};
use crate::{Limits, RequestErrors, Rules, check_document_within};

/// The list in an `Err` is never empty.
pub(super) type Verdict = Result<(), Vec<ServerError>>;

#[derive(Debug, Clone)]
pub(super) enum HeldRules {
    Static(&'static Rules),
    Shared(Arc<Rules>),
}

#[derive(Debug, Clone)]
pub(super) struct Gate {
    pub rules: HeldRules,
    pub limits: Limits,
}

impl Gate {
    fn rules(&self) -> &Rules {
        match &self.rules {
            HeldRules::Static(rules) => rules,
            HeldRules::Shared(rules) => rules,
        }
    }

    /// async-graphql's parser recurses for each bracket, so it must not see text past the limits.
    pub fn admit_text(&self, query: &str) -> Verdict {
        in_text(query, Refusal::unless_small(query.len(), self.limits))?;
        let nesting = constraints_syntax::check_nesting(query, self.limits.nesting);
        in_text(query, nesting.map_err(|error| Refusal::at(Constraint::Syntax, *error).into()))
    }

    /// async-graphql's syntax errors have no extensions, and quote whole lines of the request.
    pub fn reword(&self, query: &str, error: ServerError) -> Vec<ServerError> {
        if query.is_empty()
            || error.extensions.is_some()
            || error.locations.is_empty()
            || async_graphql::parser::parse_query(query).is_ok()
        {
            return vec![without_quote(error)];
        }
        let ours = Request { limits: self.limits, rules: self.rules(), operation_name: None }.parse(query);
        in_text(query, ours.map(drop)).err().unwrap_or_else(|| vec![without_quote(error)])
    }

    pub fn check(
        &self,
        document: &ExecutableDocument,
        operation_name: Option<&str>,
        variables: &Variables,
    ) -> Verdict {
        check_document_within(self.limits, self.rules(), document, operation_name, variables)
            .map_err(|errors| server_errors(&errors))
    }
}

/// Takes the line of the request out of a syntax error of async-graphql's, since it may hold a secret.
pub(super) fn without_quote(error: ServerError) -> ServerError {
    let is_syntax =
        error.path.is_empty() && error.extensions.is_none() && error.message.trim_start().starts_with("--> ");
    let Some((_, reason)) = error.message.rsplit_once(" = ").filter(|_| is_syntax) else { return error };
    let refusal = Refusal::of_request(Constraint::Syntax, format!("the server cannot parse this: {reason}"));
    let reworded = server_errors(&Refusals::from(refusal).located(|_| None)).remove(0);
    ServerError { locations: error.locations, ..reworded }
}

fn in_text(query: &str, outcome: Outcome) -> Verdict {
    outcome.map_err(|refusals| server_errors(&refusals.in_text(query)))
}

/// Gives the violations that resolvers returned their codes and paths.
pub(super) fn with_violations(mut response: Response) -> Response {
    response.errors.iter_mut().for_each(add_violations);
    response
}

/// `?` keeps only the text of violations in the message, and the value itself as the source.
fn add_violations(error: &mut ServerError) {
    let extended = error.source::<Violations>().map(ErrorExtensions::extend);
    let Some(extended) = extended.or_else(|| error.source::<Violation>().map(ErrorExtensions::extend)) else {
        return;
    };
    if error.extensions.is_none() {
        error.extensions = extended.extensions;
    }
}

fn server_errors(errors: &RequestErrors) -> Vec<ServerError> {
    let converted = errors.extensions().map(|extensions| {
        let position = extensions.error.location.map(|(line, column)| Pos { line, column });
        let error = ServerError::new(extensions.error.violation.message(), position);
        ServerError {
            extensions: serde_json::to_value(extensions).and_then(serde_json::from_value).ok(),
            ..error
        }
    });
    converted.collect()
}
