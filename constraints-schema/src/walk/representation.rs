//! The representations that Federation's `_entities` takes: objects that hold the keys of entities.
//!
//! Their type, `_Any`, says nothing. So each is checked as the type that its `__typename` names. A key that the
//! schema lacks is let through, since it may be a field of another subgraph.

use constraints_runtime::__private::v2::{Flow, Report};
use constraints_runtime::Segment;

use super::{Slot, Walk};
use crate::value::Copied;
use crate::{Context, Entity, Raw, Source, TypeId, TypeRef, Value};

impl Context<'_, '_, '_> {
    /// Whether an object in a place of type `id` is a representation, or an object inside one.
    fn is_representation(&self, id: TypeId) -> bool {
        self.schema.entities.is_some()
            && (self.schema[id].name == "_Any" || self.schema[id].composite().is_some())
    }
}

impl Walk<'_, '_, '_, '_> {
    /// Checks `source` if it is a representation.
    pub(super) fn representation<'v>(
        &mut self,
        place: &Entity,
        source: impl Source<'v>,
        report: &mut Report,
    ) -> Flow {
        if self.checks_rules()
            && self.context.is_representation(place.ty.named)
            && matches!(source.read(), Raw::Object(_))
        {
            self.nested(report, |walk, report| walk.keys_of_representation(place, source, report))
        } else {
            Ok(())
        }
    }

    /// It reads a copy, in which a literal's enum values and variables are plain JSON.
    fn keys_of_representation<'v>(
        &mut self,
        place: &Entity,
        source: impl Source<'v>,
        report: &mut Report,
    ) -> Flow {
        let (context, schema, declared) = (self.context, self.context.schema, place.ty.named);
        let Some(Value::Object(entries)) = context.copy_named(source, source.read(), declared) else {
            return Ok(());
        };
        let named = entries.iter().find_map(|entry| match entry {
            (key, Value::String(name)) if key == "__typename" => schema.type_id(name),
            _ => None,
        });
        // A `__typename` that the field's type cannot have is ignored, or a client could choose weaker rules.
        let can_be = |id: &TypeId| schema[declared].composite().is_none_or(|ty| ty.possible.contains(id));
        let ty = &schema[named.filter(can_be).unwrap_or(declared)];
        let Some(composite) = ty.composite() else { return Ok(()) };
        let (found_before, mut known) = (report.found().len(), Vec::new());
        for (key, value) in entries {
            let Some(entity) = composite.fields.named(&key).map(|field| &field.entity) else { continue };
            let (segment, wrapping) = (|| Segment::Field(key.clone().into()), entity.ty.wrapping.nullable());
            match context.coerce(Copied(&value, schema), TypeRef { wrapping, ..entity.ty }) {
                Ok(Value::Null) => {}
                Ok(coerced) => {
                    let slot = Slot { wrapping, ..Slot::of(entity) };
                    self.within(segment, report, |walk, report| {
                        walk.hidden_if_secret(slot, Copied(&coerced, schema), report)
                    })?;
                    known.push((key, coerced));
                }
                // A mistyped key with no rule is left to the server.
                Err(_) if entity.rules.is_empty() && schema[entity.ty.named].composite().is_none() => {}
                Err(faults) => report.within(segment, |report| {
                    faults.into_iter().try_for_each(|fault| report.add(|| fault.violation))
                })?,
            }
        }
        ty.hook.map_or(Ok(()), |hook| self.hook(hook, |_| known, found_before, report))
    }
}
