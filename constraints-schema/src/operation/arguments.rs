//! The arguments of fields and directives.

use constraints_runtime::__private::sibling::wording;
use constraints_runtime::__private::v2::Report;
use constraints_runtime::{Constraint, Segment, Violation};
use constraints_syntax::ast::{self, Location};
use constraints_syntax::{Diagnostic, Span};

use super::selections::Walk;
use super::{Finding, Refusal};
use crate::{Context, Directive, Entity, Members, Value, closest, did_you_mean, span_at};

/// Coerced arguments, with the text that they came from.
pub struct Arguments<'s, 'a> {
    written: &'a [ast::Argument<'a>],
    owner: Span,
    declared: &'s Members<Entity>,
    values: Vec<(usize, Value<'a>)>,
}

impl<'s> Arguments<'s, '_> {
    /// The declared default of each argument that was left out, beside the implementer's own argument.
    fn defaults_of_interface(&self, own: &'s Members<Entity>) -> Vec<(&'s Entity, &'s Value<'static>)> {
        let is_given = |position| self.values.binary_search_by_key(&position, |(given, _)| *given).is_ok();
        let left_out = self.declared.iter().enumerate().filter(|(position, _)| !is_given(*position));
        left_out
            .filter_map(|(_, declared)| Some((own.named(&declared.name)?, declared.default.as_ref()?)))
            .collect()
    }
}

fn refusal(
    written: &[ast::Argument<'_>],
    owner: Span,
    field: String,
    violation: Violation,
    hint: Option<String>,
) -> Refusal {
    let mut segments = violation.path().segments();
    let name = segments.next();
    let argument = written
        .iter()
        .rfind(|argument| matches!(name, Some(Segment::Field(name)) if name == argument.name.text));
    let span = argument.map_or(owner, |argument| span_at(&argument.value, &segments.cloned().collect()));
    Refusal { span, field: Some(field), violation, hint }
}

impl<'s, 'a> Context<'_, 's, 'a> {
    fn arguments(
        &self,
        written: &'a [ast::Argument<'a>],
        declared: &'s Members<Entity>,
        owner: Span,
        label: impl Fn() -> String,
    ) -> Result<Arguments<'s, 'a>, Box<Finding>> {
        if let Some(unknown) =
            written.iter().map(|argument| argument.name).find(|name| declared.position(name.text).is_none())
        {
            let error =
                Diagnostic::error(unknown.span, format!("`{}` has no argument `{}`", label(), unknown.text));
            return Err(Finding::Invalid(Diagnostic {
                hint: did_you_mean(unknown.text, declared.names()),
                ..error
            })
            .into());
        }
        let entries = written.iter().map(|argument| (argument.name.text, &argument.value));
        match self.coerce_entries(entries, declared, |argument| argument.ty.wrapping) {
            Ok(values) => Ok(Arguments { written, owner, declared, values }),
            Err(mismatch) => {
                Err(Finding::Mistyped(refusal(written, owner, label(), mismatch.violation(), mismatch.hint))
                    .into())
            }
        }
    }

    /// `own` are the arguments as an implementer declares them, with its rules. `defaults` are values for some
    /// of those that were left out.
    fn refusals(
        &self,
        arguments: &Arguments<'s, 'a>,
        (own, defaults): (&'s Members<Entity>, &[(&'s Entity, &'s Value<'static>)]),
        hook: Option<usize>,
        label: impl Fn() -> String,
    ) -> Vec<Finding> {
        let entries = arguments.values.iter().filter_map(|(position, value)| {
            let declared = &arguments.declared[*position];
            Some((
                if std::ptr::eq(own, arguments.declared) { declared } else { own.named(&declared.name)? },
                value,
            ))
        });
        let mut report = Report::default();
        let _ = self.entries(
            entries.chain(defaults.iter().map(|&(entity, value)| (entity, value))),
            hook,
            &mut report,
        );
        let Err(violations) = report.finish() else { return Vec::new() };
        // The repeat is never reported. It makes the findings more than are kept, as the violations were.
        let repeat = violations.iter().last().filter(|_| violations.is_truncated()).cloned();
        let refuse = |violation: Violation| {
            let is_unreadable =
                violation.constraint() == Constraint::Type && violation.message() == wording::NOT_OF_ITS_TYPE;
            let refusal = refusal(arguments.written, arguments.owner, label(), violation, None);
            if is_unreadable { Finding::Unreadable(refusal) } else { Finding::Broken(refusal) }
        };
        violations.into_iter().chain(repeat).map(refuse).collect()
    }

    /// Checks the directives in one place that the schema declares, and passes over the others.
    pub fn check_directives(
        &self,
        directives: impl IntoIterator<Item = &'a ast::Directive<'a>>,
        location: Location,
    ) -> Vec<Finding> {
        let mut findings = Vec::new();
        let mut seen: Vec<ast::Name<'_>> = Vec::new();
        for directive in directives {
            let name = directive.name;
            let Some(declared) = self.schema.directives.named(name.text) else { continue };
            if findings.len() >= super::MAX_FINDINGS || !self.budget.spend(1) {
                break;
            }
            if let Some(first) = seen.iter().find(|first| first.text == name.text) {
                let error =
                    Diagnostic::error(name.span, format!("`@{}` may stand only once in a place", name.text));
                findings.push(Finding::Invalid(error.related(first.span, "first used here")));
                continue;
            }
            seen.extend((!declared.repeatable).then_some(name));
            findings.extend(self.directive(directive, declared, location));
        }
        findings
    }

    fn directive(
        &self,
        directive: &'a ast::Directive<'a>,
        declared: &'s Directive,
        location: Location,
    ) -> Vec<Finding> {
        let (span, label) = (directive.name.span, || format!("@{}", declared.name));
        if !declared.locations.contains(&location) {
            let allowed: Vec<&str> = declared.locations.iter().map(|location| location.name()).collect();
            let error = Diagnostic::error(span, format!("`{}` cannot stand on {}", label(), location.name()));
            return vec![Finding::Invalid(error.hint(format!("it is declared for {}", allowed.join(", "))))];
        }
        match self.arguments(&directive.arguments, &declared.arguments, span, label) {
            Ok(arguments) => self.refusals(&arguments, (&declared.arguments, &[]), declared.hook, label),
            Err(finding) => vec![*finding],
        }
    }
}

impl<'s, 'a> Walk<'_, 's, 'a> {
    pub fn coerce_arguments(
        &mut self,
        written: &'a [ast::Argument<'a>],
        declared: &'s Members<Entity>,
        owner: Span,
        label: impl Fn() -> String,
    ) -> Option<Arguments<'s, 'a>> {
        if written.is_empty() && declared.is_empty() {
            return None;
        }
        self.context
            .arguments(written, declared, owner, label)
            .map_err(|finding| self.findings.push(*finding))
            .ok()
    }

    pub fn enforce_arguments(
        &mut self,
        arguments: &Arguments<'s, 'a>,
        own: &'s Members<Entity>,
        hook: Option<usize>,
        label: impl Fn() -> String,
    ) {
        let mut findings = self.context.refusals(arguments, (own, &[]), hook, &label);
        // The specification fills in the object's default, but async-graphql and juniper take the interface's.
        if findings.is_empty() && self.is_request && !std::ptr::eq(own, arguments.declared) {
            let defaults = arguments.defaults_of_interface(own);
            if !defaults.is_empty() {
                findings = self.context.refusals(arguments, (own, &defaults), hook, &label);
            }
        }
        self.findings.extend(findings);
    }

    pub fn directives(&mut self, directives: &'a [ast::Directive<'a>], location: Location) {
        if directives.is_empty() || !self.may_go_on(0) {
            return;
        }
        let declared = &self.context.schema.directives;
        if let Some(name) = directives
            .iter()
            .map(|directive| directive.name)
            .find(|name| declared.position(name.text).is_none())
        {
            let error = Diagnostic::error(name.span, format!("the schema has no directive `@{}`", name.text));
            let hint = closest(name.text, declared.names()).map_or_else(
                || {
                    format!(
                        "declare it in the schema, as in `directive @{} on {}`, with its arguments",
                        name.text,
                        location.name()
                    )
                },
                |similar| format!("did you mean `{similar}`?"),
            );
            self.invalid(error, Some(hint));
        }
        self.findings.extend(self.context.check_directives(directives, location));
    }
}
