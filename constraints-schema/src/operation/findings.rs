//! What is wrong with an operation.

use constraints_runtime::__private::sibling::MAX_VIOLATIONS;
use constraints_runtime::Violation;
use constraints_syntax::{Diagnostic, Span};

use crate::{Fault, Found};

/// Something wrong with an operation.
#[derive(Debug)]
pub enum Finding {
    /// It is ambiguous, or names what the schema lacks.
    Invalid(Diagnostic),
    /// A value is not of its type, or a type of `types(…)` refuses it.
    Mistyped(Refusal),
    /// A value breaks a rule.
    Broken(Refusal),
    /// A value breaks a rule as it is written, and a type of `types(…)` that cannot be run may yet change it.
    BrokenAsWritten(Refusal),
}

/// A value that is refused.
#[derive(Debug)]
pub struct Refusal {
    /// Where it is written.
    pub span: Span,
    /// `Type.field` or `@directive`; `None` for a variable's own value.
    pub field: Option<String>,
    /// Its path starts at the argument's or the variable's name.
    pub violation: Violation,
    /// Help for the operation's author. It may quote the value.
    pub hint: Option<String>,
}

/// All that a check of an operation has found.
#[derive(Debug, Default)]
pub struct Findings {
    /// In the order in which they were found.
    pub list: Vec<Finding>,
    /// Whether a value had more faults or broken rules than `list` has of it.
    pub is_truncated: bool,
}

impl Findings {
    /// `refusal` says where each is in the operation.
    pub(super) fn of(found: Found, refusal: impl Fn(Fault) -> Refusal) -> Self {
        let mistyped = found.faults.into_iter().map(|fault| Finding::Mistyped(refusal(fault)));
        let broken = found.broken.into_iter().map(|violation| Finding::Broken(refusal(violation.into())));
        let as_written = found
            .broken_as_written
            .into_iter()
            .map(|violation| Finding::BrokenAsWritten(refusal(violation.into())));
        Self { list: mistyped.chain(broken).chain(as_written).collect(), is_truncated: found.is_truncated }
    }

    pub(super) fn invalid(error: Diagnostic) -> Self {
        Self { list: vec![Finding::Invalid(error)], is_truncated: false }
    }

    pub(super) fn add(&mut self, more: Self) {
        self.list.extend(more.list);
        self.is_truncated |= more.is_truncated;
    }

    pub(super) fn is_empty(&self) -> bool {
        self.list.is_empty()
    }

    /// Whether there are more than are ever reported, so that the check can stop.
    pub(super) fn is_full(&self) -> bool {
        self.is_truncated || self.list.len() > MAX_VIOLATIONS
    }
}
