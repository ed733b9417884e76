//! `uniqueItems` over JSON. Each item writes an [`Identity`] as its coerced value would, with defaults filled in.
//!
//! A list's rules come before its items, so an item may not be of its type. What it writes then does not matter.

use constraints_runtime::__private::sibling::rule::{Identity, unique_items};
use constraints_runtime::__private::v2::Reading;
use constraints_runtime::{Instance, MAX_DEPTH};

use crate::scalar::as_written;
use crate::{Context, Entity, Kind, Raw, Source, Usual, Value};

impl Context<'_, '_, '_> {
    /// The items of `list` are inside `level` of the lists of `entity`.
    pub(super) fn has_unique_items<'v>(&self, entity: &Entity, level: usize, list: impl Source<'v>) -> bool {
        let is_innermost = level == entity.ty.wrapping.lists();
        unique_items(list.items(), |key, item| {
            match if is_innermost { self.usual(&self.schema[entity.ty.named], item) } else { Usual::Other } {
                Usual::Text(text) => key.instance(Instance::String(text)),
                Usual::Number(number) => key.instance(Instance::Number(number.into())),
                Usual::Object(_) | Usual::Other => self.identify(key, (entity, level), item, MAX_DEPTH),
            }
        })
    }

    fn identify<'v, S: Source<'v>>(
        &self,
        key: &mut Identity,
        (entity, level): (&Entity, usize),
        source: S,
        room: usize,
    ) {
        let (Some(room), Ok(raw)) = (room.checked_sub(1), self.read(source)) else { return };
        let item = |key: &mut Identity, item: S| self.identify(key, (entity, level + 1), item, room);
        match (raw, &self.schema[entity.ty.named].kind) {
            (Raw::Null, _) => key.instance(Instance::Null),
            (Raw::List, _) if level < entity.ty.wrapping.lists() => key.list(source.items(), item),
            _ if level < entity.ty.wrapping.lists() => key.list([source], item),
            (_, Kind::Input(input)) => {
                key.variant(0);
                self.budget.spend(input.fields.len());
                for field in input.fields.iter() {
                    match (source.get(&field.name), &field.default) {
                        (Some(value), _) => self.identify(key, (field, 0), value, room),
                        (None, Some(default)) => self.identify(key, (field, 0), self.source(default), room),
                        (None, None) => key.instance(Instance::Absent),
                    }
                }
            }
            (raw, _) => self.identify_leaf(key, entity, (source, raw), room),
        }
    }

    fn identify_leaf<'v>(
        &self,
        key: &mut Identity,
        entity: &Entity,
        (source, raw): (impl Source<'v>, Raw<'v>),
        room: usize,
    ) {
        let is_mapped = self.is_mapped(entity);
        let is_json = matches!(raw, Raw::List | Raw::Object(_) | Raw::Bytes(_));
        if is_json && !(is_mapped && self.is_finite(source, room).is_some()) {
            return self.identify_json(key, source, room);
        }
        let _ = self.with_leaf((source, raw), entity.ty.named, |value| {
            let reading = if is_mapped { self.reading(entity, value) } else { None };
            match (reading, value) {
                (Some(reading), _) if !matches!(reading, Reading::Present) => {
                    key.instance(reading.instance());
                }
                _ if is_json => self.identify_json(key, source, room),
                (_, Value::Boolean(boolean)) => key.instance(Instance::Boolean(*boolean)),
                (_, Value::Enum(_, position)) => key.variant(*position),
                _ => key.instance(as_written(value)),
            }
        });
    }

    fn identify_json<'v, S: Source<'v>>(&self, key: &mut Identity, source: S, room: usize) {
        let (Some(room), Ok(raw)) = (room.checked_sub(1), self.read(source)) else { return };
        match raw {
            Raw::Boolean(boolean) => key.instance(Instance::Boolean(boolean)),
            Raw::Number(Some(number)) => key.instance(Instance::Number(number)),
            Raw::String(text) => key.instance(Instance::String(&text)),
            Raw::Enum(name) => key.instance(Instance::String(name)),
            Raw::Bytes(bytes) => key.list(bytes, Identity::scalar),
            Raw::List => key.list(source.items(), |key, item| self.identify_json(key, item, room)),
            Raw::Object(count) => {
                key.variant(count);
                let entry = |(name, value): (&str, S)| {
                    self.budget.spend_on(name);
                    key.instance(Instance::String(name));
                    self.identify_json(key, value, room);
                };
                if source.entries().is_sorted_by_key(|(name, _)| name) {
                    return source.entries().for_each(entry);
                }
                let mut entries: Vec<_> = source.entries().collect();
                entries.sort_unstable_by_key(|(name, _)| *name);
                entries.into_iter().for_each(entry);
            }
            Raw::Null | Raw::Number(None) | Raw::Integer(_) | Raw::Variable(_) => {
                key.instance(Instance::Null);
            }
        }
    }
}
