//! The directives that a schema applies.

use std::collections::{HashMap, HashSet};

use constraints_runtime::Reason;
use constraints_schema::distance;
use constraints_schema::operation::{Finding, Refusal};
use constraints_syntax::ast::{self, Document, Location};
use constraints_syntax::{Diagnostic, Severity};

use super::Checker;
use super::catalogue::{DIRECTIVES, Family};
use super::defaults::{broken_as_written, refusal};
use super::dialect::{Held, looks_like_rule};

pub(super) fn diagnostic(finding: Finding) -> Diagnostic {
    let subject = |field: Option<String>| {
        field.map_or_else(|| "a variable's default".into(), |field| format!("an argument of `{field}`"))
    };
    match finding {
        Finding::Invalid(diagnostic) => diagnostic,
        Finding::Mistyped(found) | Finding::Broken(found) => {
            refusal(found.span, &subject(found.field), &found.violation, found.hint)
        }
        Finding::BrokenAsWritten(found) => {
            broken_as_written(found.span, &subject(found.field), &found.violation)
        }
    }
}

impl<'a> Checker<'a> {
    pub(super) fn check_applied(&mut self, document: &Document<'a>) {
        let mut mentioned = super::declare::damaged(document);
        self.schema.type_ids().for_each(|id| self.check_not_repeated_across(id));
        for (directives, location) in std::mem::take(&mut self.applied) {
            let others = directives.iter().filter(|directive| !self.dialect.is_ours(directive.name.text));
            for finding in self.with_constants(|context| context.check_directives(others, location)).list {
                let is_harmless = matches!(&finding, Finding::Mistyped(found) if self.is_unrelated(found, directives, location));
                let found = diagnostic(finding);
                self.report(if is_harmless {
                    Diagnostic { severity: Severity::Warning, ..found }
                } else {
                    found
                });
            }
            for directive in directives {
                self.dialect.applied.insert(directive.name.text);
                self.check_use(directive, location, &mut mentioned);
            }
        }
        self.warn_of_lookalikes();
        self.check_aliases_used();
    }

    /// Whether the directive with a mistyped argument has nothing to do with rules or with generated code.
    fn is_unrelated(&self, found: &Refusal, directives: &[ast::Directive<'_>], location: Location) -> bool {
        let name = found.field.as_deref().unwrap_or_default().trim_start_matches('@');
        let is_plain = self.schema.directives.named(name).is_some_and(|declared| {
            !self.sources.is_built_in(declared.span)
                && declared.arguments.iter().all(|argument| argument.rules.is_empty())
        });
        let is_lookalike = !self.dialect.is_aliased(name)
            && directives
                .iter()
                .any(|directive| directive.name.text == name && looks_like_rule(directive, location));
        let is_given = found.violation.reason() != Some(Reason::Missing);
        is_plain && is_given && !self.dialect.has_rules(name) && !is_lookalike
    }

    fn check_use(
        &mut self,
        directive: &'a ast::Directive<'a>,
        location: Location,
        mentioned: &mut HashSet<&'a str>,
    ) {
        let name = directive.name;
        if let Some(expanded) = self.expand(directive) {
            for (family, ours) in &expanded {
                self.check_location(ours.name, *family, location);
            }
        } else if let Some(family) = self.dialect.family(name.text) {
            if !self.refuse_foreign(directive, family, location) {
                self.check_location(name, family, location);
            }
        } else {
            self.note_lookalike(directive, location, Held::Other);
            if self.schema.directives.position(name.text).is_none() {
                self.undeclared(name, mentioned);
            }
        }
    }

    fn check_location(&mut self, name: ast::Name<'_>, family: Family, location: Location) {
        let hint = match family {
            _ if family.may_stand_at(location) => return,
            Family::CrossField => "put it on an input, or on a field that has arguments",
            Family::List => "put it on a field or an argument whose type is a list",
            Family::Number | Family::String | Family::Constraint => {
                "put it on a field, an argument or a scalar"
            }
        };
        self.error(name.span, format!("`@{}` cannot stand on {}", name.text, location.name()), hint);
    }

    fn undeclared(&mut self, name: ast::Name<'a>, mentioned: &mut HashSet<&'a str>) {
        let message = format!("the directive `@{}` is not declared", name.text);
        let plain = name.text.replace('_', "");
        if let Some(meant) =
            DIRECTIVES.iter().chain(&["oneOf"]).find(|ours| distance(&plain, ours, 1).is_some())
        {
            let hint = format!(
                "did you mean `@{meant}`? If not, declare it with `directive @{0}`, or name it in `aliases({0} = \"…\")`",
                name.text
            );
            // A schema may have had such a name before `@crossField` was ours.
            let report =
                if *meant == Family::CrossField.name() { Diagnostic::lost_rule } else { Diagnostic::error };
            self.report(report(name.span, message).hint(hint));
        } else if !self.is_lookalike(name.text) && mentioned.insert(name.text) {
            let hint = format!(
                "it has no effect on the generated code; declare it, or if it is a rule, name it in `aliases({} = \"…\")`",
                name.text
            );
            self.report(Diagnostic::warning(name.span, message).hint(hint));
        }
    }

    /// A directive that is not repeatable stands once on a type, its extensions included.
    fn check_not_repeated_across(&mut self, id: constraints_schema::TypeId) {
        let mut earlier = HashMap::new();
        for part in self.parts[id.0].clone() {
            let names = || {
                part.directives
                    .iter()
                    .map(|directive| directive.name)
                    .filter(|name| !self.dialect.is_ours(name.text))
            };
            for name in names().filter(|name| {
                self.schema.directives.named(name.text).is_some_and(|declared| !declared.repeatable)
            }) {
                if let Some(&first) = earlier.get(name.text) {
                    let error = Diagnostic::error(
                        name.span,
                        format!("`@{}` may stand only once on a type", name.text),
                    );
                    self.diagnostics.push(error.related(first, "first used here"));
                }
            }
            for name in names() {
                earlier.insert(name.text, name.span);
            }
        }
    }
}
