//! The representations that Federation's `_entities` takes: objects that hold the keys of entities.
//!
//! Their type, `_Any`, says nothing. So each is checked as the type that its `__typename` names. A key that the
//! schema lacks is let through, since it may be a field of another subgraph.

use std::borrow::Cow;

use constraints_runtime::__private::v2::{Flow, Report};

use crate::{Context, Raw, Source, TypeId, TypeRef, Value};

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
        let part = |value| self.source(value);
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
                Err(mut mismatch) => {
                    mismatch.put_in_entity(entity);
                    report.add(|| mismatch.violation())?;
                }
            }
        }
        self.entries(known.iter().map(|(entity, value)| (*entity, value)), ty.hook, report)
    }
}
