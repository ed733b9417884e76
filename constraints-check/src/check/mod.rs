//! Text to a checked schema. Every error is collected, and nothing after this finds fault with a document.

mod applied;
mod catalogue;
mod constraints;
mod cycles;
mod declare;
mod defaults;
mod define;
mod dialect;
mod federation;
mod interfaces;
mod operand;
mod operations;
mod overlays;
mod roots;
mod rule_table;

use std::collections::BTreeMap;

use constraints_schema::{Entity, Kind, Schema, TypeId, did_you_mean};
use constraints_syntax::ast::{self, Document, Location};
use constraints_syntax::{Diagnostic, Severity, Span};

pub use catalogue::rule_arguments;
pub use constraints::describe_cross_field;
pub use operand::{Engine, Operand};
pub use operations::{Operation, OperationVariable};
pub use rule_table::RuleTable;

use crate::{Mapping, Message, Role, Settings, Sources};

/// Looking for a similar name reads every name, so it stops once nobody will see the hint.
const MAX_SUGGESTIONS: usize = 200;
/// Each field that an extension adds is compared with the other fields of its type. This bounds those pairs.
const MAX_SLIP_SEARCHES: usize = 1_000_000;

/// A schema that has no error.
pub struct Checked {
    /// Its types and directives.
    pub schema: Schema,
    /// The rules that those refer to.
    pub rules: RuleTable,
    /// The client's operations.
    pub operations: Vec<Operation>,
    /// [`Message::all`] words these.
    pub warnings: Vec<Diagnostic>,
}

/// Where an entity is in the schema.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
enum EntityId {
    InputField(TypeId, usize),
    Field(TypeId, usize),
    Argument(TypeId, usize, usize),
    DirectiveArgument(usize, usize),
}

struct Checker<'a> {
    sources: &'a Sources,
    settings: &'a Settings,
    dialect: dialect::Dialect<'a>,
    links: federation::Links,
    schema: Schema,
    rules: RuleTable,
    diagnostics: Vec<Diagnostic>,
    suggestions_left: usize,
    slip_searches_left: usize,
    /// For each type, its definition and then its extensions.
    parts: Vec<Vec<&'a ast::TypeDefinition<'a>>>,
    /// For each name that is no type, where it is used.
    unknown: BTreeMap<String, Vec<Span>>,
    /// These wait until every type is known.
    defaults: BTreeMap<EntityId, &'a ast::Value<'a>>,
    applied: Vec<(&'a [ast::Directive<'a>], Location)>,
    /// By where the original is named.
    overlays: BTreeMap<Span, Vec<overlays::Overlay<'a>>>,
}

/// Checks the schema and the operations in `sources`.
///
/// # Errors
///
/// Every error, in the order of the texts.
pub fn check(sources: &Sources) -> Result<Checked, Vec<Message>> {
    let unreadable = sources.errors();
    if !unreadable.is_empty() {
        return Err(unreadable);
    }
    let (settings, mut diagnostics) = (&sources.settings, Vec::new());
    let (mut types, mut executable) = (Document::default(), Vec::new());
    for file in sources.files.iter().filter(|file| !matches!(file.role, Role::Package | Role::Alias)) {
        let (document, errors) = constraints_syntax::parse(&file.text, file.base);
        if file.role == Role::Operations {
            executable.push(document);
        } else {
            types.add_type_system(document);
        }
        diagnostics.extend(errors);
    }
    let links = federation::Links::of(&types);
    let mut checker = Checker {
        sources,
        settings,
        dialect: dialect::Dialect::of(sources, settings, &types, &links, &mut diagnostics),
        unknown: BTreeMap::new(),
        schema: Schema { is_supergraph: links.is_supergraph(), ..Schema::default() },
        links,
        rules: RuleTable::default(),
        diagnostics,
        suggestions_left: MAX_SUGGESTIONS,
        slip_searches_left: MAX_SLIP_SEARCHES,
        parts: Vec::new(),
        defaults: BTreeMap::new(),
        applied: Vec::new(),
        overlays: BTreeMap::new(),
    };
    checker.declare(&types);
    checker.define(&types);
    checker.adapt_to_supergraph();
    checker.set_aside_damaged(&types);
    checker.roots(&types);
    checker.interfaces();
    checker.cross_field_rules();
    checker.find_entities();
    checker.input_cycles();
    checker.directive_cycles(&types);
    checker.check_defaults();
    checker.check_applied(&types);
    checker.report_unknown_types();
    let operations = if checker.has_error_since(0) { Vec::new() } else { checker.operations(&executable) };
    let errors = Message::all(&checker.diagnostics, Severity::Error, sources);
    if !errors.is_empty() {
        return Err(errors);
    }
    Ok(Checked { schema: checker.schema, rules: checker.rules, operations, warnings: checker.diagnostics })
}

fn defined_twice(what: &str, again: Span, first: Span) -> Diagnostic {
    Diagnostic::error(again, format!("{what} is defined twice")).related(first, "first defined here")
}

impl Checker<'_> {
    fn report(&mut self, diagnostic: Diagnostic) {
        self.diagnostics.push(diagnostic);
    }

    fn error(&mut self, span: Span, message: String, hint: impl Into<String>) {
        self.report(Diagnostic::error(span, message).hint(hint));
    }

    /// `start` is how many diagnostics there were at some earlier point.
    fn has_error_since(&self, start: usize) -> bool {
        self.diagnostics[start..].iter().any(|found| found.severity == Severity::Error)
    }

    fn clash(&mut self, what: &str, again: Span, first: Span) {
        self.report(defined_twice(what, again, first));
    }

    fn similar_type(&mut self, name: &str) -> Option<String> {
        self.suggestions_left = self.suggestions_left.checked_sub(1)?;
        let known = self.schema.types.iter().filter(|ty| !matches!(ty.kind, Kind::Unknown));
        did_you_mean(name, known.map(|ty| ty.name.as_str()).chain(["EmailAddress"]))
            .filter(|hint| hint.ends_with('?'))
    }

    fn entity(&self, place: EntityId) -> Option<&Entity> {
        match place {
            EntityId::InputField(id, field) => Some(&self.schema[id].input()?.fields[field]),
            EntityId::Field(id, field) => Some(&self.schema[id].composite()?.fields[field].entity),
            EntityId::Argument(id, field, argument) => {
                Some(&self.schema[id].composite()?.fields[field].arguments[argument])
            }
            EntityId::DirectiveArgument(directive, argument) => {
                Some(&self.schema.directives[directive].arguments[argument])
            }
        }
    }

    fn entity_mut(&mut self, place: EntityId) -> Option<&mut Entity> {
        let id = match place {
            EntityId::DirectiveArgument(directive, argument) => {
                return Some(&mut self.schema.directives[directive].arguments[argument]);
            }
            EntityId::InputField(id, _) | EntityId::Field(id, _) | EntityId::Argument(id, ..) => id,
        };
        match (&mut self.schema[id].kind, place) {
            (Kind::Input(input), EntityId::InputField(_, field)) => Some(&mut input.fields[field]),
            (Kind::Composite(composite), EntityId::Field(_, field)) => {
                Some(&mut composite.fields[field].entity)
            }
            (Kind::Composite(composite), EntityId::Argument(_, field, argument)) => {
                Some(&mut composite.fields[field].arguments[argument])
            }
            _ => None,
        }
    }

    /// `Type.field`, `Type.field.argument` or `@directive.argument`.
    fn label(&self, place: EntityId) -> String {
        let owner = match place {
            EntityId::InputField(id, _) | EntityId::Field(id, _) => self.schema[id].name.clone(),
            EntityId::Argument(id, field, _) => self.label(EntityId::Field(id, field)),
            EntityId::DirectiveArgument(directive, _) => {
                format!("@{}", self.schema.directives[directive].name)
            }
        };
        format!("{owner}.{}", self.entity(place).map_or("", |entity| &entity.name))
    }
}
