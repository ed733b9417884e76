//! `@crossField`, read into rules. This runs once fields have their interfaces' rules, which say how they are ordered.

mod conditions;
mod fields;
mod order;
mod wording;

use constraints_runtime::__private::v2::{Relation, Rule, Test};
use constraints_runtime::Constraint;
use constraints_schema::{CrossFieldRule, Entity, Kind, Members, RuleId, TypeId, View};
use constraints_syntax::ast;

pub use wording::describe;

use super::{Checker, Written};
use crate::check::EntityId;
use crate::check::catalogue::{Aspect, Family, Takes};
use crate::check::declare::directives_of;

/// An input's fields, or a field's arguments.
struct Owner {
    /// `Booking` or `Query.users`.
    label: String,
    /// `field` or `argument`.
    noun: &'static str,
    fields: Members<Entity>,
    /// Where the field at a position is in the schema.
    place: Box<dyn Fn(usize) -> EntityId>,
}

/// A constraint, before it has its message.
struct CrossFieldConstraint {
    constraint: Constraint,
    relations: &'static [Relation],
    view: View,
    fields: Vec<usize>,
    gone: Vec<String>,
}

impl CrossFieldConstraint {
    fn written<'a>(&self, name: ast::Name<'a>, owner: &Owner) -> Written<'a> {
        let names = self.fields.iter().map(|&field| &owner.fields[field].name).chain(&self.gone);
        let test = Test::CrossField(self.constraint, names.map(|name| name.clone().into()).collect());
        Written { name, aspect: Aspect::Fields, rule: Rule::new(test) }
    }
}

impl<'a> Checker<'a> {
    pub(in crate::check) fn cross_field_rules(&mut self) {
        for id in self.schema.type_ids() {
            match self.schema[id].kind {
                Kind::Input(_) => self.rules_of_input(id),
                Kind::Composite(_) => self.rules_of_fields(id),
                Kind::Scalar(..) | Kind::Enum(_) | Kind::Unknown => {}
            }
        }
    }

    /// Those of `directives` that are `@crossField`, by any name or alias.
    fn cross_field_directives(
        &mut self,
        directives: impl IntoIterator<Item = &'a ast::Directive<'a>>,
    ) -> Vec<ast::Directive<'a>> {
        let mut found = Vec::new();
        for directive in directives {
            if let Some(expanded) = self.expand(directive) {
                found.extend(
                    expanded
                        .into_iter()
                        .filter(|(family, _)| *family == Family::CrossField)
                        .map(|(_, ours)| ours),
                );
            } else if self.dialect.family(directive.name.text) == Some(Family::CrossField) {
                found.push(ast::Directive { name: directive.name, arguments: directive.arguments.clone() });
            }
        }
        found
    }

    fn rules_of_input(&mut self, id: TypeId) {
        let parts = self.parts[id.0].clone();
        let directives = self.cross_field_directives(directives_of(&parts));
        let (Some(first), Some(input)) = (directives.first(), self.schema[id].input()) else { return };
        if input.one_of {
            let hint = "such an input has exactly one field already; remove one of the two directives";
            return self.error(
                first.name.span,
                "`@crossField` cannot stand on a `@oneOf` input".into(),
                hint,
            );
        }
        let owner = Owner {
            label: self.schema[id].name.clone(),
            noun: "field",
            fields: input.fields.clone(),
            place: Box::new(move |field| EntityId::InputField(id, field)),
        };
        let rules = self.read_cross_fields(&owner, &directives);
        if let Kind::Input(input) = &mut self.schema[id].kind {
            input.cross_field_rules = rules;
        }
    }

    /// A field has the directives of its interfaces' fields too, which are read against its own arguments.
    fn rules_of_fields(&mut self, id: TypeId) {
        let own = self.parts[id.0].clone();
        let interfaces =
            own.iter().flat_map(|part| &part.interfaces).filter_map(|name| self.schema.type_id(name.text));
        let inherited: Vec<_> = interfaces.flat_map(|interface| self.parts[interface.0].clone()).collect();
        let mut by_field = std::collections::BTreeMap::<usize, Vec<_>>::new();
        for definition in own.iter().chain(&inherited).flat_map(|part| &part.fields) {
            let directives = self.cross_field_directives(&definition.directives);
            let position = || self.schema[id].composite()?.fields.position(definition.name.text);
            if let Some(position) = directives.first().and_then(|_| position()) {
                by_field.entry(position).or_default().extend(directives);
            }
        }
        for (position, directives) in by_field {
            let Some(field) = self.schema[id].composite().map(|composite| &composite.fields[position]) else {
                return;
            };
            let label = format!("{}.{}", self.schema[id].name, field.entity.name);
            if field.arguments.is_empty() && !self.schema.is_supergraph {
                let message = format!("`@crossField` cannot stand on `{label}`, which has no arguments");
                self.error(
                    directives[0].name.span,
                    message,
                    "put it on an input, or on a field that has arguments",
                );
                continue;
            }
            let place = Box::new(move |argument| EntityId::Argument(id, position, argument));
            let owner = Owner { label, noun: "argument", fields: field.arguments.clone(), place };
            let rules = self.read_cross_fields(&owner, &directives);
            if let Kind::Composite(composite) = &mut self.schema[id].kind {
                composite.fields[position].cross_field_rules = rules;
            }
        }
    }

    /// Equal rules count once, whatever their messages.
    fn read_cross_fields(&mut self, owner: &Owner, directives: &[ast::Directive<'_>]) -> Vec<CrossFieldRule> {
        let mut all: Vec<CrossFieldRule> = Vec::new();
        for directive in directives {
            for rule in self.read_cross_field(owner, directive) {
                let is_repeat = |known: &CrossFieldRule| {
                    *known
                        == CrossFieldRule {
                            rule: known.rule,
                            rule_in_secret: known.rule_in_secret,
                            ..rule.clone()
                        }
                        && self.rules[known.rule].test == self.rules[rule.rule].test
                };
                if !all.iter().any(is_repeat) {
                    all.push(rule);
                }
            }
        }
        all
    }

    fn read_cross_field(&mut self, owner: &Owner, directive: &ast::Directive<'_>) -> Vec<CrossFieldRule> {
        let errors_before = self.diagnostics.len();
        let (mut constraints, mut wording, mut presence) = (Vec::new(), None, View::Presence);
        // In a supergraph, a condition on what is gone never holds.
        let (mut when_given, mut when) = (Some(Vec::new()), Some(Vec::new()));
        for (argument, takes, _) in self.given_arguments(Family::CrossField, &directive.arguments) {
            match takes {
                Takes::WhenGiven => {
                    let named = self.optional_fields(owner, argument, 1);
                    when_given = named.gone.is_empty().then(|| named.positions());
                }
                Takes::When => when = self.conditions(owner, argument),
                Takes::NullIsGiven => {
                    presence = if self.is_on(argument) { View::Sent } else { View::Presence }
                }
                Takes::NotNull => constraints.push((argument.name, self.not_null(owner, argument))),
                Takes::Fields(constraint, relations) => {
                    let asked = self.cross_field_constraint(owner, argument, constraint, relations);
                    constraints.push((argument.name, asked));
                }
                _ => wording = Some(argument),
            }
        }
        if self.has_error_since(errors_before) {
            return Vec::new();
        }
        if constraints.is_empty() {
            let hint = "add one, as in `required: [\"name\"]`; `when`, `whenGiven` and `nullIsGiven` only say how it applies";
            self.error(directive.name.span, "this `@crossField` has no constraint".into(), hint);
            return Vec::new();
        }
        let mut written: Vec<_> =
            constraints.iter().map(|(name, asked)| asked.written(*name, owner)).collect();
        if let Some(wording) = wording {
            self.read_messages(wording, &mut written);
        }
        let (Some(when_given), Some(when)) = (when_given, when) else { return Vec::new() };
        let mut rules = Vec::new();
        for (
            (name, CrossFieldConstraint { relations, view, fields, gone, .. }),
            Written { rule: stated, .. },
        ) in constraints.into_iter().zip(written)
        {
            if view == View::Null && when_given.is_empty() && when.is_empty() {
                self.refuse_null_defaults(owner, &fields, name.span);
            }
            for &relation in relations {
                let rule = CrossFieldRule {
                    relation,
                    view: if view == View::Presence { presence } else { view },
                    rule: RuleId(0),
                    rule_in_secret: None,
                    fields: fields.clone(),
                    gone: gone.clone(),
                    when_given: when_given.clone(),
                    given_view: if when_given.is_empty() { View::Presence } else { presence },
                    when: when.clone(),
                };
                rules.extend(can_be_broken(&rule).then(|| self.with_messages(rule, &stated, &owner.fields)));
            }
        }
        rules
    }

    fn with_messages(&mut self, rule: CrossFieldRule, stated: &Rule, fields: &[Entity]) -> CrossFieldRule {
        let mut add = |is_secret: &dyn Fn(&Entity) -> bool| {
            let message = if stated.message.is_empty() {
                wording::message(&rule, fields, is_secret)
            } else {
                stated.message.clone()
            };
            self.rules.add(Rule { message, ..stated.clone() })
        };
        let (usual, in_secret) = (add(&|field| field.secret), add(&|_| true));
        CrossFieldRule { rule: usual, rule_in_secret: (in_secret != usual).then_some(in_secret), ..rule }
    }
}

/// A composer may leave so few of a rule's fields that it always holds.
fn can_be_broken(rule: &CrossFieldRule) -> bool {
    match rule.relation {
        Relation::Required | Relation::AtLeastOne => true,
        Relation::Forbidden | Relation::AllOrNone => !rule.fields.is_empty(),
        Relation::AtMostOne
        | Relation::Same
        | Relation::Different
        | Relation::Ascending
        | Relation::StrictlyAscending => rule.fields.len() > 1,
    }
}
