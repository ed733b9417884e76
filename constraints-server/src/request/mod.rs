//! The check of one request, whichever way it came in.

mod operation;
mod refusal;
mod variables;

use constraints_runtime::__private::sibling::MAX_VIOLATIONS;
use constraints_runtime::{Constraint, MAX_DEPTH};
use constraints_schema::Budget;
use constraints_schema::operation::{Checker, Finding, Fragments};
use constraints_syntax::ast::Document;
use serde_json::Value;

pub(crate) use refusal::{Refusal, Refusals};
pub use variables::Variables;
pub(crate) use variables::{Json, Supplied};

use crate::{Limits, RequestErrors, Rules};

/// Checks every argument of a request's operation, within the default [`Limits`].
///
/// `variables` is an object, or null. The text is read as the specification says, or as juniper does
/// if `rules` were generated for it. A server with another parser may read it otherwise, and should
/// give its own document to [`check_document`](crate::check_document).
///
/// # Errors
///
/// Every fault of type in the variables, or else in the literals, or else every violation. A request that is malformed,
/// ambiguous or too large, or that names what the schema lacks, gets that one error.
pub fn check_request(
    rules: &Rules,
    query: &str,
    operation_name: Option<&str>,
    variables: &Value,
) -> Result<(), RequestErrors> {
    check_request_within(Limits::new(), rules, query, operation_name, variables)
}

/// As [`check_request`], within other limits.
///
/// # Errors
///
/// As [`check_request`].
pub fn check_request_within(
    limits: Limits,
    rules: &Rules,
    query: &str,
    operation_name: Option<&str>,
    variables: &Value,
) -> Result<(), RequestErrors> {
    let request = Request { limits, rules, operation_name };
    (rules.read_text)(request, query, variables).map_err(|refusals| refusals.in_text(query))
}

pub(crate) type Outcome = Result<(), Refusals>;

/// Reads a request's text as a certain server does, and checks it.
pub(crate) type ReadText = fn(Request<'_>, &str, &Value) -> Outcome;

pub(crate) fn by_specification(request: Request<'_>, query: &str, variables: &Value) -> Outcome {
    request.check(&request.parse(query)?, variables)
}

/// The parts of a request that are alike on every way in.
#[derive(Clone, Copy)]
pub(crate) struct Request<'r> {
    pub limits: Limits,
    pub rules: &'r Rules,
    pub operation_name: Option<&'r str>,
}

impl Request<'_> {
    pub fn parse(self, query: &str) -> Result<Document<'_>, Refusals> {
        Refusal::unless_small(query.len(), self.limits)?;
        constraints_syntax::parse_request(query, self.limits.nesting)
            .map_err(|error| Refusal::at(Constraint::Syntax, *error).into())
    }

    pub fn check<'a>(self, document: &'a Document<'a>, variables: &'a impl Supplied) -> Outcome {
        if !variables.are_named() {
            return Err(Refusal::of_request(Constraint::Type, "the variables must be an object").into());
        }
        if variables.are_deeper_than(MAX_DEPTH) {
            let message = format!("a variable is nested more than {MAX_DEPTH} deep, which is the limit");
            return Err(Refusal::of_request(Constraint::Depth, message).into());
        }
        let Some(schema) = self.rules.schema() else {
            return Err(
                Refusal::of_request(Constraint::Type, "the server's generated rules are damaged").into()
            );
        };
        let (fragments, budget) =
            (Fragments::new(std::slice::from_ref(document)), Budget::new(self.limits.work));
        let operation = operation::choose(document, &fragments, self.operation_name)?;
        let checker = Checker { schema, rulebook: self.rules.book(), fragments: &fragments, budget: &budget };
        let findings = checker.operation(document, operation, Some(&|name| variables.named(name))).findings;
        if budget.is_exhausted() {
            let message = format!("the request takes more than {} steps to check", self.limits.work);
            return Err(Refusal::past_limit(&message).into());
        }
        // Hints are left out, since they would tell a client names that the server may hide.
        let (mut mistyped, mut broken) = (Vec::new(), Vec::new());
        for finding in findings.list {
            match finding {
                Finding::Invalid(diagnostic) => return Err(Refusal::at(Constraint::Type, diagnostic).into()),
                Finding::Mistyped(found) => mistyped.push(found.into()),
                Finding::Broken(found) => broken.push(found.into()),
                // Only the command has types that it cannot run, and it says so.
                Finding::BrokenAsWritten(_) => {}
            }
        }
        // Broken rules are reported only if every value has the right type.
        let list = if mistyped.is_empty() { broken } else { mistyped };
        let is_truncated = findings.is_truncated && list.len() >= MAX_VIOLATIONS;
        if list.is_empty() { Ok(()) } else { Err(Refusals { list, is_truncated }) }
    }
}
