use constraints_runtime::__private::sibling::{MAX_VIOLATIONS, cut};
use constraints_runtime::{Constraint, Path, Violation};
use constraints_schema::operation;
use constraints_syntax::{Diagnostic, Lines, Span};

use super::Outcome;
use crate::{Limits, RequestError, RequestErrors};

/// An error of a request, before its place is a line and a column.
pub struct Refusal {
    violation: Violation,
    field: Option<String>,
    span: Option<Span>,
}

/// The errors of a request. There is at least one.
pub struct Refusals {
    pub(super) list: Vec<Refusal>,
    /// Whether a value had more than are in `list`.
    pub(super) is_truncated: bool,
}

impl Refusal {
    pub(crate) fn of_request(constraint: Constraint, message: impl Into<String>) -> Self {
        let violation = Violation::new(Path::root(), tamed(&message.into())).with_constraint(constraint);
        Self { violation, field: None, span: None }
    }

    pub(crate) fn at(constraint: Constraint, diagnostic: Diagnostic) -> Self {
        Self { span: Some(diagnostic.span), ..Self::of_request(constraint, diagnostic.message) }
    }

    pub(crate) fn past_limit(excess: &str) -> Self {
        Self::of_request(Constraint::Custom("limit"), format!("{excess}, which is the limit"))
    }

    pub(crate) fn unless_small(bytes: usize, limits: Limits) -> Outcome {
        if bytes <= limits.query_bytes {
            return Ok(());
        }
        Err(Self::past_limit(&format!("the query is longer than {} bytes", limits.query_bytes)).into())
    }
}

impl Refusals {
    /// For spans that are offsets in `text`.
    pub(crate) fn in_text(self, text: &str) -> RequestErrors {
        let lines = std::cell::LazyCell::new(|| Lines::new(text));
        self.located(|span| Some(lines.position(span.start)))
    }

    pub(crate) fn located(self, locate: impl Fn(Span) -> Option<(usize, usize)>) -> RequestErrors {
        let is_truncated = self.is_truncated || self.list.len() > MAX_VIOLATIONS;
        let errors = self.list.into_iter().take(MAX_VIOLATIONS).map(|Refusal { violation, field, span }| {
            RequestError { violation, field, location: span.and_then(&locate) }
        });
        RequestErrors { errors: errors.collect(), is_truncated }
    }
}

/// A message quotes names and tokens of the request between backticks.
fn tamed(message: &str) -> String {
    const QUOTE_LENGTH: usize = 100;
    const MESSAGE_LENGTH: usize = 400;
    let parts: Vec<String> = message.split('`').map(|part| cut(&part, QUOTE_LENGTH)).collect();
    cut(&parts.join("`"), MESSAGE_LENGTH)
}

impl From<operation::Refusal> for Refusal {
    fn from(found: operation::Refusal) -> Self {
        Self { violation: found.violation, field: found.field, span: Some(found.span) }
    }
}

impl From<Refusal> for Refusals {
    fn from(only: Refusal) -> Self {
        Self { list: vec![only], is_truncated: false }
    }
}
