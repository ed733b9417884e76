//! Operation files, for clients.

use std::collections::HashSet;

use constraints_schema::operation::{self, Fragments, repeated_names};
use constraints_schema::{Budget, Entity, Kind, Variable};
use constraints_syntax::ast::{self, Document};
use constraints_syntax::{Diagnostic, Severity, Span, without_prose};

use super::Checker;
use super::applied::diagnostic;
use super::define::deprecation;

/// A named operation of a client.
pub struct Operation {
    /// Its name.
    pub name: String,
    /// Where that stands.
    pub span: Span,
    /// Its description.
    pub description: Option<String>,
    /// Its text, with the fragments that it uses.
    pub query: String,
    /// Its variables.
    pub variables: Vec<OperationVariable>,
}

/// A variable of such an operation.
pub struct OperationVariable {
    /// With the rules of every place where it is used.
    pub entity: Entity,
    /// Whether one of those places refuses null, though the variable's own type may take it.
    pub refuses_null: bool,
}

/// What a variable inherits from one place.
struct Inheritance {
    from: Entity,
    level: usize,
}

impl Checker<'_> {
    pub(super) fn operations<'d>(&mut self, documents: &'d [Document<'d>]) -> Vec<Operation> {
        let mut operations = Vec::new();
        for document in documents {
            operations.extend(document.operations.iter().map(|operation| (document, operation)));
        }
        let fragments = Fragments::new(documents);
        self.diagnostics.extend(repeated_names(
            "operation",
            operations.iter().filter_map(|(_, operation)| operation.name),
        ));
        self.diagnostics
            .extend(repeated_names("fragment", fragments.all().iter().map(|(_, fragment)| fragment.name)));
        let mut used = HashSet::new();
        let mut checked_operations = Vec::new();
        for (document, operation) in operations {
            let Some(name) = operation.name else {
                let hint = format!(
                    "write `{} Name`: the generated struct is named after it",
                    operation.kind.keyword()
                );
                self.error(operation.span, "this operation has no name".into(), hint);
                continue;
            };
            let checker = operation::Checker {
                schema: &self.schema,
                rulebook: &self.rules,
                fragments: &fragments,
                budget: &Budget::for_constant(),
            };
            let mut checked = checker.operation::<&ast::Value<'_>>(document, operation, None);
            let found: Vec<Diagnostic> = checked.findings.list.into_iter().map(diagnostic).collect();
            let is_sound = found.iter().all(|found| found.severity != Severity::Error);
            self.diagnostics.extend(found);
            checked.fragments.sort_by_key(|fragment| fragment.span);
            let mut query = without_prose(self.sources.text(operation.span));
            for fragment in &checked.fragments {
                used.insert(fragment.span);
                query = query + "\n\n" + &without_prose(self.sources.text(fragment.span));
            }
            let variables = checked.variables.all();
            self.diagnostics.extend(
                variables.iter().filter(|variable| variable.in_unique_list.get()).map(unchecked_uniqueness),
            );
            let variables: Vec<_> = variables.iter().filter(|_| is_sound).map(detach).collect();
            let variables = variables.into_iter().zip(&operation.variables);
            let variables = variables
                .map(|((variable, places), definition)| {
                    self.variable(name.text, variable, places, definition)
                })
                .collect();
            let description = operation.description.map(|text| text.value().into_owned());
            checked_operations.push(Operation {
                name: name.text.into(),
                span: name.span,
                description,
                query,
                variables,
            });
        }
        let checker = operation::Checker {
            schema: &self.schema,
            rulebook: &self.rules,
            fragments: &fragments,
            budget: &Budget::for_constant(),
        };
        for (document, fragment) in
            fragments.all().iter().filter(|(_, fragment)| !used.contains(&fragment.span))
        {
            self.diagnostics.extend(checker.fragment(document, fragment).list.into_iter().map(diagnostic));
        }
        checked_operations
    }

    fn variable(
        &mut self,
        operation: &str,
        mut variable: OperationVariable,
        places: Vec<Inheritance>,
        definition: &ast::FieldDefinition<'_>,
    ) -> OperationVariable {
        let entity = &mut variable.entity;
        entity.description = definition.description.map(|text| text.value().into_owned());
        entity.deprecation = deprecation(&definition.directives);
        entity.secret |= self.is_secret(operation, &entity.name);
        if let Kind::Scalar(_, rules) = &self.schema[entity.ty.named].kind {
            entity.rules = rules.clone();
        }
        for Inheritance { mut from, level } in places {
            from.rules.lists.drain(..level.min(from.rules.lists.len()));
            self.inherit(entity, &from);
        }
        if let Some(literal) = &definition.default {
            let errors = self.broken_by_default(entity, literal, || format!("${}", entity.name), |_| None);
            self.diagnostics.extend(errors);
        }
        variable
    }
}

fn detach(variable: &Variable<'_, '_>) -> (OperationVariable, Vec<Inheritance>) {
    let mut seen = HashSet::new();
    let usages = variable.usages.borrow();
    let distinct = usages.iter().filter(|usage| seen.insert((usage.entity.span, usage.level, usage.secret)));
    let places = distinct.map(|usage| Inheritance {
        from: Entity { secret: usage.secret, ..usage.entity.clone() },
        level: usage.level,
    });
    let entity = Entity { secret: variable.in_secret.get(), ..variable.entity.clone() };
    (OperationVariable { entity, refuses_null: variable.refuses_null.get() }, places.collect())
}

fn unchecked_uniqueness(variable: &Variable<'_, '_>) -> Diagnostic {
    let message = format!(
        "`${}` is a part of a list with `uniqueItems`, which only the server can check",
        variable.entity.name
    );
    Diagnostic::warning(variable.entity.span, message)
        .hint("pass the whole list as one variable to have it checked here")
}
