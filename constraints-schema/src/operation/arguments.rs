//! The arguments of fields and directives.

use constraints_runtime::Segment;
use constraints_syntax::ast::{self, Location};
use constraints_syntax::{Diagnostic, Span};

use super::selections::SelectionCheck;
use super::{Findings, Refusal};
use crate::walk::{Extent, Found, Record, Role};
use crate::{Context, Directive, Fault, Field, closest, did_you_mean, span_at};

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
            cross_field_rules: &field.cross_field_rules,
            hook: field.hook,
            role: Role::Ordinary,
        }
    }

    fn of_directive(directive: &'s Directive) -> Self {
        Self {
            fields: &directive.arguments,
            cross_field_rules: &[],
            hook: directive.hook,
            role: Role::Ordinary,
        }
    }
}

impl Arguments<'_, '_> {
    fn findings(self, found: Found, label: impl Fn() -> String) -> Findings {
        let refusal = |Fault { violation, hint }| {
            let mut segments = violation.path().segments();
            let name = segments.next();
            let is_named = |argument: &&ast::Argument<'_>| matches!(name, Some(Segment::Field(name)) if name == argument.name.text);
            let argument = self.written.iter().rfind(is_named);
            let span = argument
                .map_or(self.owner, |argument| span_at(&argument.value, &segments.cloned().collect()));
            Refusal { span, field: Some(label()), violation, hint }
        };
        Findings::of(found, refusal)
    }
}

impl<'s, 'a> Context<'_, 's, 'a> {
    /// Checks the arguments as they are declared.
    pub(super) fn check_arguments(
        &self,
        extent: Extent,
        arguments: Arguments<'s, 'a>,
        label: impl Fn() -> String,
    ) -> Findings {
        let Arguments { written, declared, .. } = arguments;
        let mut names = written.iter().map(|argument| argument.name);
        if let Some(unknown) = names.find(|name| declared.fields.position(name.text).is_none()) {
            let error =
                Diagnostic::error(unknown.span, format!("`{}` has no argument `{}`", label(), unknown.text));
            return Findings::invalid(Diagnostic {
                hint: did_you_mean(unknown.text, declared.fields.names()),
                ..error
            });
        }
        arguments.findings(self.arguments(extent, declared, written), label)
    }

    /// Checks the directives in one place that the schema declares, and passes over the others.
    pub fn check_directives(
        &self,
        directives: impl IntoIterator<Item = &'a ast::Directive<'a>>,
        location: Location,
    ) -> Findings {
        let mut findings = Findings::default();
        let mut seen: Vec<ast::Name<'_>> = Vec::new();
        for directive in directives {
            let name = directive.name;
            let Some(declared) = self.schema.directives.named(name.text) else { continue };
            if findings.is_full() || !self.budget.spend(1) {
                break;
            }
            if let Some(first) = seen.iter().find(|first| first.text == name.text) {
                let error =
                    Diagnostic::error(name.span, format!("`@{}` may stand only once in a place", name.text));
                findings.add(Findings::invalid(error.related(first.span, "first used here")));
                continue;
            }
            seen.extend((!declared.repeatable).then_some(name));
            findings.add(self.directive(directive, declared, location));
        }
        findings
    }

    fn directive(
        &self,
        directive: &'a ast::Directive<'a>,
        declared: &'s Directive,
        location: Location,
    ) -> Findings {
        let (span, label) = (directive.name.span, || format!("@{}", declared.name));
        if !declared.locations.contains(&location) {
            let allowed: Vec<&str> = declared.locations.iter().map(|location| location.name()).collect();
            let error = Diagnostic::error(span, format!("`{}` cannot stand on {}", label(), location.name()));
            return Findings::invalid(error.hint(format!("it is declared for {}", allowed.join(", "))));
        }
        let arguments = Arguments {
            written: &directive.arguments,
            owner: span,
            declared: Record::of_directive(declared),
        };
        self.check_arguments(Extent::Rules, arguments, label)
    }
}

impl<'s, 'a> SelectionCheck<'_, 's, 'a> {
    /// `own` is the field as an implementer declares it, with its rules.
    pub fn argument_rules(
        &mut self,
        arguments: Arguments<'s, 'a>,
        own: &'s Field,
        label: impl Fn() -> String,
    ) {
        let (context, own, Arguments { written, declared, .. }) =
            (&self.context, Record { role: Role::Implemented, ..Record::of_field(own) }, arguments);
        let mut findings = arguments.findings(context.arguments(Extent::Rules, own, written), &label);
        // The specification fills in the object's default, but async-graphql and juniper take the interface's.
        if findings.is_empty() && self.is_request && !std::ptr::eq(own.fields, declared.fields) {
            let own = Record { role: Role::WithDefaultsOf(declared.fields), ..own };
            findings = arguments.findings(context.interface_defaults(own, written), &label);
        }
        self.findings.add(findings);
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
        self.findings.add(self.context.check_directives(directives, location));
    }
}
