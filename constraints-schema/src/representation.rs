//! The representations that Federation's `_entities` takes: objects that hold the keys of entities.
//!
//! Their type, `_Any`, says nothing. So each is checked as the type that its `__typename` names. A key that the
//! schema lacks is let through, since it may be a field of another subgraph.

use std::borrow::Cow;

use constraints_runtime::__private::sibling::leaf::parse_number;
use constraints_runtime::__private::v2::{Flow, Report};

use crate::{Binding, Context, Kind, Raw, Schema, Source, TypeId, TypeRef, Value, Variable};

/// A part of a representation. It was coerced as any JSON, and is now coerced as its field.
#[derive(Clone, Copy)]
struct Part<'v, 's, 'a> {
    value: &'v Value<'v>,
    schema: &'v Schema,
    variables: &'v [Variable<'s, 'a>],
}

impl<'v> Source<'v> for Part<'v, '_, '_> {
    const IS_LITERAL: bool = false;

    fn read(self) -> Raw<'v, Self> {
        let part = |value| Self { value, ..self };
        match self.value {
            Value::Null => Raw::Null,
            Value::Boolean(boolean) => Raw::Boolean(*boolean),
            Value::Number(number) => Raw::Number(Some(*number)),
            Value::Numeral(text) => Raw::Number(parse_number(text)),
            Value::String(text) => Raw::String(Cow::Borrowed(text)),
            Value::List(items) => Raw::List(items.iter().map(part).collect()),
            Value::Object(entries) => {
                Raw::Object(entries.iter().map(|(key, value)| (&**key, part(value))).collect())
            }
            Value::Enum(id, position) => match &self.schema[*id].kind {
                Kind::Enum(values) => Raw::Enum(&values[*position].name),
                _ => Raw::Null,
            },
            Value::Input(id, given) => {
                let fields = self.schema[*id].input().map_or(&[][..], |input| &input.fields);
                Raw::Object(
                    given.iter().map(|(at, value)| (fields[*at].name.as_str(), part(value))).collect(),
                )
            }
            Value::Variable(position) => match &self.variables[*position].binding {
                Binding::Value(value) => part(value).read(),
                Binding::Absent | Binding::Unknown => Raw::Null,
            },
        }
    }
}

impl Context<'_, '_, '_> {
    /// Whether an object in a place of type `id` is a representation, or an object inside one.
    pub(crate) fn is_representation(&self, id: TypeId) -> bool {
        self.schema.entities.is_some()
            && (self.schema[id].name == "_Any" || self.schema[id].composite().is_some())
    }

    pub(crate) fn representation(
        &self,
        declared: TypeId,
        entries: &[(Cow<'_, str>, Value<'_>)],
        report: &mut Report,
    ) -> Flow {
        let part = |value| Part { value, schema: self.schema, variables: self.variables.all() };
        let named = entries.iter().find(|(key, _)| key == "__typename").and_then(|(_, name)| {
            match part(name).read() {
                Raw::String(name) => self.schema.type_id(&name),
                Raw::Enum(name) => self.schema.type_id(name),
                _ => None,
            }
        });
        // Inside a key, a name that the field's type cannot have must not put other rules in the place of its own.
        let can_be =
            |id: &TypeId| self.schema[declared].composite().is_none_or(|ty| ty.possible.contains(id));
        let ty = &self.schema[named.filter(can_be).unwrap_or(declared)];
        let Some(composite) = ty.composite() else { return Ok(()) };
        let mut known = Vec::new();
        for (key, value) in entries {
            let Some(entity) = composite.fields.named(key).map(|field| &field.entity) else { continue };
            let nullable = TypeRef { wrapping: entity.ty.wrapping.nullable(), ..entity.ty };
            match self.coerce(part(value), nullable) {
                Ok(Value::Null) => {}
                Ok(coerced) => known.push((entity, coerced)),
                // With no rule to apply, its type is the server's business.
                Err(_) if entity.rules.is_empty() && self.schema[entity.ty.named].composite().is_none() => {}
                Err(mismatch) => report.add(|| mismatch.in_entity(entity).violation())?,
            }
        }
        self.entries(known.iter().map(|(entity, value)| (*entity, value)), ty.hook, report)
    }
}
