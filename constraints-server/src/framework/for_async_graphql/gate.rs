//! The steps of the guard, which the extension and the wrapper share.

use std::sync::Arc;

use async_graphql::parser::types::ExecutableDocument;
use async_graphql::{ErrorExtensions, Pos, Response, ServerError, Variables};
use constraints_runtime::{Constraint, Violation, Violations};

use super::refused::{Origin, Refused, Reporter};
use crate::request::{Outcome, Refusal, Refusals, Request};
use crate::{Limits, RequestErrors, Rules, check_document_within};

const NO_QUERY: &str = "the request has no query";

pub(super) type Verdict = Result<(), Obstacle>;

/// Why a request does not pass.
pub(super) enum Obstacle {
    Refused(RequestErrors),
    NoQuery,
    /// The server or another extension has refused it, as it would with no guard.
    Foreign(ServerError),
}

/// What a guard does with a request that does not pass.
#[derive(Debug, Clone)]
pub(super) enum Policy {
    Refuse,
    RefuseAndReport(Reporter),
    Observe(Reporter),
}

#[derive(Debug, Clone)]
pub(super) enum HeldRules {
    Static(&'static Rules),
    Shared(Arc<Rules>),
}

#[derive(Debug, Clone)]
pub(super) struct Gate {
    pub rules: HeldRules,
    pub limits: Limits,
    pub policy: Policy,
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
    pub fn reword(&self, query: &str, error: ServerError) -> Obstacle {
        if query.is_empty()
            || error.extensions.is_some()
            || error.locations.is_empty()
            || async_graphql::parser::parse_query(query).is_ok()
        {
            return Obstacle::Foreign(error);
        }
        let ours = Request { limits: self.limits, rules: self.rules(), operation_name: None }.parse(query);
        in_text(query, ours.map(drop)).err().unwrap_or(Obstacle::Foreign(error))
    }

    pub fn check(
        &self,
        document: &ExecutableDocument,
        operation_name: Option<&str>,
        variables: &Variables,
    ) -> Verdict {
        check_document_within(self.limits, self.rules(), document, operation_name, variables)
            .map_err(Obstacle::Refused)
    }

    pub fn only_observes(&self) -> bool {
        matches!(self.policy, Policy::Observe(_))
    }

    pub fn report(&self, obstacle: &Obstacle, origin: Origin<'_>) {
        let (Policy::RefuseAndReport(Reporter(report)) | Policy::Observe(Reporter(report))) = &self.policy
        else {
            return;
        };
        match obstacle {
            Obstacle::Refused(errors) => report(&Refused { errors, origin }),
            Obstacle::NoQuery => {
                report(&Refused { errors: &of_request(Constraint::Syntax, NO_QUERY), origin });
            }
            Obstacle::Foreign(_) => {}
        }
    }

    /// Reports `obstacle`, and gives the errors for the client. There is at least one.
    pub fn refuse(&self, obstacle: Obstacle, origin: Origin<'_>) -> Vec<ServerError> {
        self.report(&obstacle, origin);
        match obstacle {
            Obstacle::Refused(errors) => server_errors(&errors),
            Obstacle::NoQuery => vec![ServerError::new(NO_QUERY, None)],
            Obstacle::Foreign(error) => vec![without_quote(error)],
        }
    }
}

/// Takes the line of the request out of a syntax error of async-graphql's, since it may hold a secret.
pub(super) fn without_quote(error: ServerError) -> ServerError {
    let is_syntax =
        error.path.is_empty() && error.extensions.is_none() && error.message.trim_start().starts_with("--> ");
    let Some((_, reason)) = error.message.rsplit_once(" = ").filter(|_| is_syntax) else { return error };
    let refusal = of_request(Constraint::Syntax, &format!("the server cannot parse this: {reason}"));
    let reworded = server_errors(&refusal).remove(0);
    ServerError { locations: error.locations, ..reworded }
}

pub(super) fn of_request(constraint: Constraint, message: &str) -> RequestErrors {
    Refusals::from(Refusal::of_request(constraint, message)).located(|_| None)
}

fn in_text(query: &str, outcome: Outcome) -> Verdict {
    outcome.map_err(|refusals| Obstacle::Refused(refusals.in_text(query)))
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
