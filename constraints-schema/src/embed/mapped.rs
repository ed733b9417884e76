//! What the types of `types(…)` make of the schema's constants. The generator could check those only as written.

use std::fmt::Display;

use constraints_runtime::__private::v2::{Flow, Reading, Report, Rule, Steps, Verdict};
use constraints_runtime::{Instance, Json};

use crate::value::Copied;
use crate::{
    Budget, Context, CrossFieldRule, Entity, Kind, Members, Reader, RuleId, Rulebook, Schema, TypeId, Value,
    Variables,
};

/// Where some fields or arguments are in the schema.
#[derive(Clone, Copy)]
enum Owner {
    Input(TypeId),
    Field(TypeId, usize),
    Directive(usize),
}

/// Has each scalar's Rust type read its defaults and its values in `when`.
pub fn read_constants(schema: &mut Schema, rulebook: &dyn Rulebook) {
    if schema.types.iter().all(|ty| ty.reader == Reader::Coercion) {
        return;
    }
    let owners = owners(schema);
    for &owner in &owners {
        let Some((fields, rules)) = owner.parts(schema) else { continue };
        let read: Vec<CrossFieldRule> =
            rules.iter().map(|rule| with_read_conditions(rule, fields, schema, rulebook)).collect();
        if let Some((_, rules)) = owner.parts_mut(schema) {
            rules.clone_from_slice(&read);
        }
    }
    // A default is broken too if it leaves out a field whose default is.
    let mut has_found = true;
    while std::mem::take(&mut has_found) {
        for &owner in &owners {
            let Some((fields, _)) = owner.parts(schema) else { continue };
            let is_new = |&at: &usize| {
                !fields[at].has_broken_default && is_default_broken(&fields[at], schema, rulebook)
            };
            let broken: Vec<usize> = (0..fields.len()).filter(is_new).collect();
            if let Some((fields, _)) = owner.parts_mut(schema).filter(|_| !broken.is_empty()) {
                let mark = |(at, field): (usize, &Entity)| Entity {
                    has_broken_default: field.has_broken_default || broken.contains(&at),
                    ..field.clone()
                };
                *fields = fields.iter().enumerate().map(mark).collect();
                has_found = true;
            }
        }
    }
}

fn owners(schema: &Schema) -> Vec<Owner> {
    let mut owners: Vec<Owner> = (0..schema.directives.len()).map(Owner::Directive).collect();
    for id in schema.type_ids() {
        owners.extend(schema[id].input().map(|_| Owner::Input(id)));
        let fields = schema[id].composite().map_or(0, |composite| composite.fields.len());
        owners.extend((0..fields).map(|field| Owner::Field(id, field)));
    }
    owners
}

impl Owner {
    fn parts(self, schema: &Schema) -> Option<(&Members<Entity>, &[CrossFieldRule])> {
        match self {
            Self::Input(id) => schema[id].input().map(|input| (&input.fields, &input.cross_field_rules[..])),
            Self::Field(id, field) => {
                let field = &schema[id].composite()?.fields[field];
                Some((&field.arguments, &field.cross_field_rules))
            }
            Self::Directive(position) => Some((&schema.directives[position].arguments, &[])),
        }
    }

    fn parts_mut(self, schema: &mut Schema) -> Option<(&mut Members<Entity>, &mut [CrossFieldRule])> {
        match self {
            Self::Input(id) => {
                let Kind::Input(input) = &mut schema[id].kind else { return None };
                Some((&mut input.fields, &mut input.cross_field_rules))
            }
            Self::Field(id, field) => {
                let Kind::Composite(composite) = &mut schema[id].kind else { return None };
                let field = &mut composite.fields[field];
                Some((&mut field.arguments, &mut field.cross_field_rules))
            }
            Self::Directive(position) => Some((&mut schema.directives[position].arguments, &mut [])),
        }
    }
}

/// `rule`, where `when` also lists each of its values as the field's type reads it.
fn with_read_conditions(
    rule: &CrossFieldRule,
    fields: &[Entity],
    schema: &Schema,
    rulebook: &dyn Rulebook,
) -> CrossFieldRule {
    let mut rule = rule.clone();
    for (field, values) in &mut rule.when {
        let field = &fields[*field];
        let Reader::Mapped(reader) = schema[field.ty.named].reader else { continue };
        let read = |value: &Json| {
            let reading = rulebook.read(reader, &value.to_string())?;
            match if field.is_decimal(schema) { reading.decimal() } else { reading }.instance() {
                Instance::Boolean(boolean) => Some(boolean.into()),
                Instance::Number(number) => Some(number.into()),
                Instance::String(text) => Some(text.into()),
                Instance::Json(json) => Some(json.clone()),
                _ => None,
            }
        };
        let read: Vec<Json> =
            values.iter().filter_map(read).filter(|value| !values.contains(value)).collect();
        values.extend(read);
    }
    rule
}

fn is_default_broken(entity: &Entity, schema: &Schema, rulebook: &dyn Rulebook) -> bool {
    let Some(default) = entity.default.as_ref().filter(|default| is_unchecked(schema, entity, default))
    else {
        return false;
    };
    let (rulebook, budget) = (WithoutHooks(rulebook), Budget::new(usize::MAX));
    Context::new(schema, &rulebook, &Variables::None, &budget).check(entity, Copied(default, schema)).is_err()
}

/// Whether a type of `types(…)` has a say in `value`, or in a default that fills it.
fn is_unchecked(schema: &Schema, entity: &Entity, value: &Value) -> bool {
    let is_mapped = |entity: &Entity| schema[entity.ty.named].reader != Reader::Coercion;
    match value {
        _ if is_mapped(entity) => true,
        Value::List(items) => items.iter().any(|item| is_unchecked(schema, entity, item)),
        Value::Input(id, given) => schema[*id].input().is_some_and(|input| {
            input
                .fields
                .iter()
                .any(|field| field.has_broken_default || (field.default.is_some() && is_mapped(field)))
                || given.iter().any(|(at, value)| is_unchecked(schema, &input.fields[*at], value))
        }),
        _ => false,
    }
}

/// A rule written in Rust may call the guard, which is not ready while its schema is read.
struct WithoutHooks<'a>(&'a dyn Rulebook);

impl Rulebook for WithoutHooks<'_> {
    fn rules(&self) -> &[Rule] {
        self.0.rules()
    }

    fn matches(&self, id: RuleId, text: &str, steps: &mut Steps) -> Verdict {
        self.0.matches(id, text, steps)
    }

    fn has_format(&self, id: RuleId, text: &str) -> bool {
        self.0.has_format(id, text)
    }

    fn read(&self, reader: usize, json: &str) -> Option<Reading<'static>> {
        self.0.read(reader, json)
    }

    fn refuse(&self, id: RuleId, value: Option<&dyn Display>, report: &mut Report) -> Flow {
        self.0.refuse(id, value, report)
    }
}
