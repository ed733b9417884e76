//! The arguments of fields and directives.

use constraints_runtime::{Segment, Violation};
use constraints_syntax::ast::{self, Location};
use constraints_syntax::{Diagnostic, Span};

use super::selections::Walk;
use super::{Finding, Refusal};
use crate::walk::{Found, Pass, Record};
use crate::{Context, Directive, Field, closest, did_you_mean, span_at};

/// The arguments in an operation's text, and those that the schema declares for them.
#[derive(Clone, Copy)]
pub struct Arguments<'s, 'a> {
    pub written: &'a [ast::Argument<'a>],
    /// Where their field or directive is named.
    pub owner: Span,
    pub declared: Record<'s>,
}

impl<'s> Record<'s> {
    pub(super) fn of_field(field: &'s Field) -> Self {
        Self {
            fields: &field.arguments,
            cross_rules: &field.cross_rules,
            hook: field.hook,
            is_one_of: false,
            interface: None,
        }
    }

    fn of_directive(directive: &'s Directive) -> Self {
        Self {
            fields: &directive.arguments,
            cross_rules: &[],
            hook: directive.hook,
            is_one_of: false,
            interface: None,
        }
    }
}

impl Arguments<'_, '_> {
    fn findings(self, Found { faults, broken, .. }: Found, label: impl Fn() -> String) -> Vec<Finding> {
        let refusal = |violation: Violation, hint| {
            let mut segments = violation.path().segments();
            let name = segments.next();
            let is_named = |argument: &&ast::Argument<'_>| matches!(name, Some(Segment::Field(name)) if name == argument.name.text);
            let argument = self.written.iter().rfind(is_named);
            let span = argument
                .map_or(self.owner, |argument| span_at(&argument.value, &segments.cloned().collect()));
            Refusal { span, field: Some(label()), violation, hint }
        };
        let mistyped =
            faults.into_iter().map(|fault| Finding::Mistyped(refusal(fault.violation, fault.hint)));
        mistyped
            .chain(broken.into_iter().map(|violation| Finding::Broken(refusal(violation, None))))
            .collect()
    }
}

impl<'s, 'a> Context<'_, 's, 'a> {
    /// Checks the arguments as they are declared.
    pub(super) fn check_arguments(
        &self,
        pass: Pass,
        arguments: Arguments<'s, 'a>,
        label: impl Fn() -> String,
    ) -> Vec<Finding> {
        let Arguments { written, declared, .. } = arguments;
        let mut names = written.iter().map(|argument| argument.name);
        if let Some(unknown) = names.find(|name| declared.fields.position(name.text).is_none()) {
            let error =
                Diagnostic::error(unknown.span, format!("`{}` has no argument `{}`", label(), unknown.text));
            return vec![Finding::Invalid(Diagnostic {
                hint: did_you_mean(unknown.text, declared.fields.names()),
                ..error
            })];
        }
        arguments.findings(self.arguments(pass, declared, written), label)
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
        let arguments = Arguments {
            written: &directive.arguments,
            owner: span,
            declared: Record::of_directive(declared),
        };
        self.check_arguments(Pass::Both, arguments, label)
    }
}

impl<'s, 'a> Walk<'_, 's, 'a> {
    /// `own` is the field as an implementer declares it, with its rules.
    pub fn argument_rules(
        &mut self,
        arguments: Arguments<'s, 'a>,
        own: &'s Field,
        label: impl Fn() -> String,
    ) {
        let (context, own, Arguments { written, declared, .. }) =
            (&self.context, Record::of_field(own), arguments);
        let mut findings = arguments.findings(context.arguments(Pass::Rules, own, written), &label);
        // The specification fills in the object's default, but async-graphql and juniper take the interface's.
        if findings.is_empty() && self.is_request && !std::ptr::eq(own.fields, declared.fields) {
            let own = Record { interface: Some(declared.fields), ..own };
            findings = arguments.findings(context.interface_defaults(own, written), &label);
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
