use constraints_runtime::__private::sibling::{MAX_VIOLATIONS, is_too_deep};
use constraints_runtime::{Constraint, MAX_DEPTH, Path, Violation};
use constraints_schema::Budget;
use constraints_schema::operation::{Checker, Finding, Fragments, repeated_names};
use constraints_syntax::ast::{Document, Operation};
use constraints_syntax::{Diagnostic, Lines, Span};
use serde_json::Value;

use crate::json::Json;
use crate::{Limits, RequestError, RequestErrors, Rules};

const LIMIT: Constraint = Constraint::Custom("limit");

/// Checks every argument of a request's operation, within the default [`Limits`].
///
/// `variables` is an object, or null.
///
/// # Errors
///
/// Every violation. A request that is malformed, ambiguous, mistyped, too large, or names what the
/// schema lacks gets that one error.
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
    let mut refusals =
        refusals(limits, rules, query, operation_name, variables).unwrap_or_else(|refusal| vec![*refusal]);
    if refusals.is_empty() {
        return Ok(());
    }
    let is_truncated = refusals.len() > MAX_VIOLATIONS;
    refusals.truncate(MAX_VIOLATIONS);
    let lines = refusals.iter().any(|refusal| refusal.span.is_some()).then(|| Lines::new(query));
    let errors = refusals.into_iter().map(|Refusal { violation, field, span }| RequestError {
        violation,
        field,
        location: lines.as_ref().zip(span).map(|(lines, span)| lines.position(span.start)),
    });
    Err(RequestErrors { errors: errors.collect(), is_truncated })
}

struct Refusal {
    violation: Violation,
    field: Option<String>,
    span: Option<Span>,
}

impl Refusal {
    fn of_request(constraint: Constraint, message: impl Into<String>) -> Self {
        Self {
            violation: Violation::new(Path::root(), message.into()).with_constraint(constraint),
            field: None,
            span: None,
        }
    }

    fn at(constraint: Constraint, diagnostic: Diagnostic) -> Self {
        Self { span: Some(diagnostic.span), ..Self::of_request(constraint, diagnostic.message) }
    }
}

fn refusals(
    limits: Limits,
    rules: &Rules,
    query: &str,
    operation_name: Option<&str>,
    variables: &Value,
) -> Result<Vec<Refusal>, Box<Refusal>> {
    let refuse = |constraint, message: String| Err(Refusal::of_request(constraint, message).into());
    if query.len() > limits.query_bytes {
        return refuse(
            LIMIT,
            format!("the query is longer than {} bytes, which is the limit", limits.query_bytes),
        );
    }
    if !variables.is_object() && !variables.is_null() {
        return refuse(Constraint::Type, "the variables must be an object".into());
    }
    if is_too_deep(variables, MAX_DEPTH + 1) {
        return refuse(
            Constraint::Depth,
            format!("a variable is nested more than {MAX_DEPTH} deep, which is the limit"),
        );
    }
    let Some(schema) = rules.schema() else {
        return refuse(Constraint::Type, "the server's generated rules are damaged".into());
    };
    let document = constraints_syntax::parse_request(query, limits.nesting)
        .map_err(|error| Refusal::at(Constraint::Syntax, *error))?;
    let (fragments, budget) = (Fragments::new(std::slice::from_ref(&document)), Budget::new(limits.work));
    let operation = choose(&document, &fragments, operation_name)?;
    let checker = Checker { schema, rulebook: &rules.book, fragments: &fragments, budget: &budget };
    let findings =
        checker.operation(&document, operation, Some(&|name| variables.get(name).map(Json))).findings;
    if budget.is_exhausted() {
        return refuse(
            LIMIT,
            format!("the request takes more than {} steps to check, which is the limit", limits.work),
        );
    }
    // Hints are left out: they would tell a stranger names that the server may hide.
    let mut refusals = Vec::new();
    for finding in findings {
        match finding {
            Finding::Invalid(diagnostic) => return Err(Refusal::at(Constraint::Type, diagnostic).into()),
            Finding::Mistyped(found) => {
                return Err(Refusal {
                    violation: found.violation,
                    field: found.field,
                    span: Some(found.span),
                }
                .into());
            }
            Finding::Broken(found) => refusals.push(Refusal {
                violation: found.violation,
                field: found.field,
                span: Some(found.span),
            }),
        }
    }
    Ok(refusals)
}

fn choose<'a>(
    document: &'a Document<'a>,
    fragments: &Fragments<'_>,
    name: Option<&str>,
) -> Result<&'a Operation<'a>, Box<Refusal>> {
    let invalid = |message: &str| Refusal::of_request(Constraint::Type, message).into();
    if !(document.types.is_empty() && document.schemas.is_empty() && document.directives.is_empty()) {
        return Err(invalid("a request may hold only operations and fragments"));
    }
    let operations =
        repeated_names("operation", document.operations.iter().filter_map(|operation| operation.name));
    let suspects = if fragments.has_repeats() { &document.fragments[..] } else { &[] };
    let fragments = repeated_names("fragment", suspects.iter().map(|fragment| fragment.name));
    if let Some(repeat) = operations.chain(fragments).next() {
        return Err(Refusal::at(Constraint::Type, repeat).into());
    }
    match (&document.operations[..], name.filter(|name| !name.is_empty())) {
        ([], _) => Err(invalid("the request has no operation")),
        ([only], None) => Ok(only),
        (all @ [_, _, ..], _) if all.iter().any(|operation| operation.name.is_none()) => {
            Err(invalid("an operation with no name must be the only one"))
        }
        (_, None) => Err(invalid("the request has several operations, and must name one")),
        (all, name) => {
            let named = all.iter().find(|operation| operation.name.map(|own| own.text) == name);
            named.ok_or_else(|| invalid("the request has no operation of the given name"))
        }
    }
}
