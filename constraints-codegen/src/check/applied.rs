//! The directives that a schema applies.

use std::collections::{BTreeMap, BTreeSet};

use constraints_schema::distance;
use constraints_schema::operation::{Finding, Refusal};
use constraints_syntax::Diagnostic;
use constraints_syntax::ast::{self, Document, Location};

use super::Checker;
use super::constraints::{DIRECTIVES, is_constraint_directive};
use super::defaults::refusal;

pub(super) fn diagnostic(finding: Finding) -> Diagnostic {
    match finding {
        Finding::Invalid(diagnostic) => diagnostic,
        Finding::Mistyped(found) | Finding::Broken(found) => {
            let Refusal { span, field, violation, hint } = found;
            let subject = field
                .map_or_else(|| "a variable's default".into(), |field| format!("an argument of `{field}`"));
            refusal(span, &subject, &violation, hint)
        }
    }
}

impl<'a> Checker<'a> {
    pub(super) fn check_applied(&mut self, documents: &[Document<'a>]) {
        let mut mentioned: BTreeSet<&str> =
            documents.iter().flat_map(|document| &document.damaged).copied().collect();
        self.schema.type_ids().for_each(|id| self.check_not_repeated_across(id));
        for (directives, location) in std::mem::take(&mut self.applied) {
            let findings = self.with_constants(|context| context.check_directives(directives, location));
            self.diagnostics.extend(findings.into_iter().map(diagnostic));
            for name in directives.iter().map(|directive| directive.name) {
                if is_constraint_directive(name.text) {
                    self.check_location(name, location);
                } else if self.schema.directives.position(name.text).is_none() {
                    self.undeclared(name, &mut mentioned);
                }
            }
        }
    }

    fn check_location(&mut self, name: ast::Name<'_>, location: Location) {
        let hint = match location {
            Location::FieldDefinition | Location::ArgumentDefinition | Location::InputFieldDefinition => {
                return;
            }
            Location::Scalar if name.text != "list" => return,
            _ if name.text == "list" => "put it on a field or an argument whose type is a list",
            _ => "put it on a field, an argument or a scalar",
        };
        self.error(name.span, format!("`@{}` cannot stand on {}", name.text, location.name()), hint);
    }

    fn undeclared(&mut self, name: ast::Name<'a>, mentioned: &mut BTreeSet<&'a str>) {
        let message = format!("the directive `@{}` is not declared", name.text);
        let plain = name.text.replace('_', "");
        if let Some(meant) =
            DIRECTIVES.iter().chain(&["oneOf"]).find(|ours| distance(&plain, ours, 1).is_some())
        {
            let hint = format!("did you mean `@{meant}`? If not, declare it with `directive @{}`", name.text);
            self.error(name.span, message, hint);
        } else if mentioned.insert(name.text) {
            let hint = "it has no effect on the generated code; declare it to silence this warning";
            self.report(Diagnostic::warning(name.span, message).hint(hint));
        }
    }

    /// A directive that is not repeatable stands once on a type, its extensions included.
    fn check_not_repeated_across(&mut self, id: constraints_schema::TypeId) {
        let mut earlier = BTreeMap::new();
        for part in self.parts[id.0].clone() {
            let names = || part.directives.iter().map(|directive| directive.name);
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
            earlier.extend(names().map(|name| (name.text, name.span)));
        }
    }
}
