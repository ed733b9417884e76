//! Checks an operation: its names, its types, and the rules of every argument.
//!
//! It leaves out what has no bearing on rules and what real clients break: unused fragments and
//! variables, and fields that overlap.

mod arguments;
mod findings;
mod fragments;
mod secrets;
mod selections;

use std::borrow::Cow;

use constraints_runtime::__private::sibling::{moved, of_key};
use constraints_runtime::Segment;
use constraints_syntax::ast::{self, Location, OperationKind};
use constraints_syntax::{Diagnostic, Span};

pub use findings::{Finding, Findings, Refusal};
pub use fragments::Fragments;
use selections::SelectionCheck;

use crate::walk::{Found, Sent};
use crate::{
    Binding, Budget, Context, Entity, Fault, Kind, Members, Raw, Rulebook, Schema, Source, TypeId, TypeRef,
    Value, Variable, Variables, did_you_mean, span_at,
};

/// Finds the value of a variable by its name. `None` at compile time, when no value is known.
pub type Given<'g, S> = Option<&'g dyn Fn(&str) -> Option<S>>;

/// The outcome of a check.
#[derive(Debug)]
pub struct Checked<'s, 'a> {
    /// What is wrong.
    pub findings: Findings,
    /// The operation's variables, with the places of those that have no known value.
    pub variables: Variables<'s, 'a>,
    /// The fragments that it reaches.
    pub fragments: Vec<&'a ast::Fragment<'a>>,
}

/// Checks the operations that share a set of fragments.
#[derive(Clone, Copy)]
pub struct Checker<'c, 's, 'a> {
    /// The schema.
    pub schema: &'s Schema,
    /// Its rules.
    pub rulebook: &'c dyn Rulebook,
    /// The fragments.
    pub fragments: &'c Fragments<'a>,
    /// The bound on work.
    pub budget: &'c Budget,
}

impl<'s, 'a> Checker<'_, 's, 'a> {
    /// Checks an operation of `document`.
    pub fn operation<S: Source<'a> + 'a>(
        self,
        document: &'a ast::Document<'a>,
        operation: &'a ast::Operation<'a>,
        given: Given<'_, S>,
    ) -> Checked<'s, 'a> {
        let (mut findings, mut secrecy) = (Findings::default(), None);
        let mut defined = Members::with_capacity(operation.variables.len());
        for definition in &operation.variables {
            match self.variable(definition, &defined) {
                _ if findings.is_full() => break,
                Ok(mut entity) => {
                    let (binding, mut found) = self.bind(&entity, given);
                    if found.shows_key
                        && secrecy
                            .get_or_insert_with(|| self.secrecy(document, operation))
                            .covers(&entity.name)
                    {
                        entity.secret = true;
                        found = self.bind(&entity, given).1;
                    }
                    findings.add(Findings::of(found, |fault| of_variable(entity.span, &entity.name, fault)));
                    defined.push(Variable::new(entity, binding));
                }
                Err(more) => findings.add(more),
            }
        }
        let root = self.schema.roots[operation.kind as usize];
        if root.is_none() {
            let message = format!("the schema has no {} type", operation.kind.keyword());
            findings.add(Findings::invalid(Diagnostic::error(operation.span, message)));
        }
        let variables = Variables::Defined(defined);
        let Some(root) = root.filter(|_| findings.is_empty()) else {
            return Checked { findings, variables, fragments: Vec::new() };
        };
        let mut check = SelectionCheck::new(
            Context::new(self.schema, self.rulebook, &variables, self.budget),
            self.fragments,
        );
        check.is_request = given.is_some();
        for variable in &operation.variables {
            check.directives(&variable.directives, Location::VariableDefinition);
        }
        let location = match operation.kind {
            OperationKind::Query => Location::Query,
            OperationKind::Mutation => Location::Mutation,
            OperationKind::Subscription => Location::Subscription,
        };
        check.directives(&operation.directives, location);
        let selections = document.selection_set(&operation.selections);
        check.selections(selections.clone(), root, &[root]);
        let fragments = check.reached_fragments(&selections);
        Checked { findings: check.findings, variables, fragments }
    }

    /// Checks a fragment of `document` by itself, without those that it spreads.
    pub fn fragment(self, document: &'a ast::Document<'a>, fragment: &'a ast::Fragment<'a>) -> Findings {
        let mut check = SelectionCheck::new(
            Context::new(self.schema, self.rulebook, &Variables::Any, self.budget),
            self.fragments,
        );
        check.fragment(document, fragment, None);
        check.findings
    }

    fn variable(
        self,
        definition: &'a ast::FieldDefinition<'a>,
        earlier: &Members<Variable<'s, 'a>>,
    ) -> Result<Entity, Findings> {
        let name = definition.name;
        if let Some(first) = earlier.named(name.text) {
            let error =
                Diagnostic::error(name.span, format!("the variable `${}` is defined twice", name.text));
            return Err(Findings::invalid(error.related(first.entity.span, "first defined here")));
        }
        let named = find_type(self.schema, definition.ty.name).map_err(|error| Findings::invalid(*error))?;
        if matches!(self.schema[named].kind, Kind::Composite(_)) {
            let message =
                format!("`{}` is an output type, which a variable cannot have", definition.ty.name.text);
            return Err(Findings::invalid(Diagnostic::error(definition.ty.name.span, message)));
        }
        let mut entity = Entity::new(name, TypeRef { named, wrapping: definition.ty.wrapping });
        if let Some(default) = &definition.default {
            let coerced = Context::new(self.schema, self.rulebook, &Variables::None, self.budget)
                .coerce(default, entity.ty);
            let refuse =
                |fault: Fault| of_variable(span_at(default, fault.violation.path()), name.text, fault);
            entity.default =
                Some(coerced.map_err(|faults| Findings::of(Found { faults, ..Found::default() }, refuse))?);
        }
        Ok(entity)
    }

    /// Finds a variable's value, and every fault of type in it.
    fn bind<S: Source<'a> + 'a>(self, entity: &Entity, given: Given<'_, S>) -> (Binding<'a>, Found) {
        match (given.map(|given| given(&entity.name)), &entity.default) {
            (None, _) => (Binding::Unknown, Found::default()),
            (Some(Some(source)), _) => {
                let is_null = matches!(source.read(), Raw::Null);
                let binding =
                    if is_null { Binding::Value(Value::Null) } else { Binding::Sent(Sent::new(source)) };
                (
                    binding,
                    Context::new(self.schema, self.rulebook, &Variables::Any, self.budget)
                        .faults(entity, source),
                )
            }
            (Some(None), Some(default)) => (Binding::Value(default.clone()), Found::default()),
            (Some(None), None) => {
                let faults = Vec::from_iter(entity.ty.wrapping.is_non_null().then(Fault::missing));
                (Binding::Absent, Found { faults, ..Found::default() })
            }
        }
    }
}

/// A fault in the value or the default of a variable.
fn of_variable(span: Span, variable: &str, Fault { violation, hint }: Fault) -> Refusal {
    let start = Segment::Field(format!("${}", of_key(variable)).into());
    let path = [start].into_iter().chain(violation.path().segments().cloned()).collect();
    Refusal { span, field: None, violation: moved(violation, path), hint }
}

fn find_type(schema: &Schema, name: ast::Name<'_>) -> Result<TypeId, Box<Diagnostic>> {
    schema.type_id(name.text).filter(|_| name.text != Schema::META).ok_or_else(|| {
        let error = Diagnostic::error(name.span, format!("the schema has no type `{}`", name.text));
        Diagnostic { hint: did_you_mean(name.text, schema.types.names()), ..error }.into()
    })
}

/// Object types, sorted.
type Possible<'s> = Cow<'s, [TypeId]>;

/// Reports each name that is given to two definitions.
pub fn repeated_names<'a>(
    what: &str,
    names: impl IntoIterator<Item = ast::Name<'a>>,
) -> impl Iterator<Item = Diagnostic> {
    let mut seen = std::collections::HashMap::new();
    names.into_iter().filter_map(move |name| {
        let first = *seen.entry(name.text).or_insert(name.span);
        (first != name.span).then(|| {
            Diagnostic::error(name.span, format!("the {what} `{}` is defined twice", name.text))
                .related(first, "first defined here")
        })
    })
}
