//! Defaults: of their types, and within their rules.

use constraints_runtime::{Constraint, Violation};
use constraints_schema::{Budget, Context, Entity, Fault, Variables, span_at};
use constraints_syntax::ast;
use constraints_syntax::{Diagnostic, Span};

use super::Checker;

/// `it must be at least 1`
fn complaint(violation: &Violation) -> String {
    let part = if violation.path().is_root() { "it".into() } else { format!("`{}`", violation.path()) };
    format!("{part} {}", violation.message())
}

/// `subject` names the value: "the default of `A.b`".
pub(super) fn refusal(span: Span, subject: &str, violation: &Violation, hint: Option<String>) -> Diagnostic {
    let fault = match violation.constraint() {
        Constraint::Type => "is not of its type".into(),
        constraint => format!("breaks the rule `{constraint}`"),
    };
    Diagnostic { hint, ..Diagnostic::error(span, format!("{subject} {fault}: {}", complaint(violation))) }
}

/// The warning for a value that a type of `types(…)` may yet change.
pub(super) fn broken_as_written(span: Span, subject: &str, violation: &Violation) -> Diagnostic {
    Diagnostic::warning(span, format!("{subject} breaks a rule as it is written: {}", complaint(violation)))
        .hint("the rule is checked when the program runs, on what the type from `types(…)` makes of it")
}

impl Checker<'_> {
    pub(super) fn with_constants<'c, T>(&self, check: impl FnOnce(&Context<'_, '_, 'c>) -> T) -> T {
        check(&Context::new(&self.schema, &self.rules, &Variables::None, &Budget::for_constant()))
    }

    pub(super) fn check_defaults(&mut self) {
        let defaults = self.defaults.clone();
        for (&place, &literal) in &defaults {
            let Some(ty) = self.entity(place).map(|entity| entity.ty) else { continue };
            match self.with_constants(|context| context.coerce(literal, ty)) {
                Ok(value) => {
                    self.entity_mut(place)
                        .into_iter()
                        .for_each(|entity| entity.default = Some(value.clone()));
                }
                Err(faults) => {
                    let subject = format!("the default of `{}`", self.label(place));
                    for Fault { violation, hint } in faults {
                        self.report(refusal(span_at(literal, violation.path()), &subject, &violation, hint));
                    }
                }
            }
        }
        self.check_restated_defaults();
        self.default_cycles();
        for (&place, &literal) in &defaults {
            let errors = self.entity(place).map(|entity| {
                self.broken_by_default(
                    entity,
                    literal,
                    || self.label(place),
                    |violation| self.overlay_behind(entity, violation),
                )
            });
            self.diagnostics.extend(errors.unwrap_or_default());
        }
    }

    /// An error points at the default, unless `overlay` gives the place where the rule was added to it.
    pub(super) fn broken_by_default(
        &self,
        entity: &Entity,
        literal: &ast::Value<'_>,
        label: impl Fn() -> String,
        overlay: impl Fn(&Violation) -> Option<Span>,
    ) -> Vec<Diagnostic> {
        let (variables, budget) = (Variables::None, Budget::for_constant());
        let context = Context::new(&self.schema, &self.rules, &variables, &budget);
        let found =
            entity.default.as_ref().map(|default| context.check_default(entity, default)).unwrap_or_default();
        let subject = || format!("the default of `{}`", label());
        let errors =
            found.faults.iter().map(|fault| &fault.violation).chain(&found.broken).map(|violation| {
                let (span, hint) = (span_at(literal, violation.path()), "change the default, or the rule");
                let error = |span| refusal(span, &subject(), violation, Some(hint.into()));
                match overlay(violation) {
                    Some(overlay) => error(overlay).related(span, "the default is here"),
                    None => error(span),
                }
            });
        let warnings = found
            .broken_as_written
            .iter()
            .map(|violation| broken_as_written(span_at(literal, violation.path()), &subject(), violation));
        errors.chain(warnings).collect()
    }
}
