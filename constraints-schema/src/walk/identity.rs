//! When two values are equal. Each writes an [`Identity`] as its coerced value would, with defaults filled in.
//!
//! The digest of each part is made by itself, so that a large variable is read once, however many lists it stands in.
//!
//! A list's rules come before its items, so an item may not be of its type. What it writes then does not matter.

use constraints_runtime::__private::sibling::rule::{Identity, unique_items};
use constraints_runtime::__private::v2::Reading;
use constraints_runtime::{Instance, MAX_DEPTH};

use crate::context::address;
use crate::value::Copied;
use crate::{Binding, Context, Entity, Kind, Raw, Reader, Source, Value, leaf};

/// The tag before the name of a variable whose value is not known. No object has this many entries.
const UNKNOWN: usize = u32::MAX as usize;

/// An entity, and how many of its lists are around a value. `None` inside a scalar that takes any JSON.
type Within<'e> = Option<(&'e Entity, usize)>;

impl Context<'_, '_, '_> {
    /// The items of `list` are inside `level` of the lists of `entity`.
    pub(super) fn has_unique_items<'v>(&self, entity: &Entity, level: usize, list: impl Source<'v>) -> bool {
        let innermost = (level == entity.ty.wrapping.lists()).then(|| &self.schema[entity.ty.named]);
        let are_unique = unique_items(list.items(), |key, item| {
            if let Some(text) = innermost.and_then(|ty| self.plain_text(ty, item)) {
                part(key, |key| key.instance(text));
            } else if let Some(number) = innermost.and_then(|ty| self.plain_number(ty, item)) {
                part(key, |key| key.instance(number));
            } else {
                self.identify(key, Some((entity, level)), item, MAX_DEPTH);
            }
        });
        // With no budget, items write nothing. The walk then ends at the first of them.
        are_unique || self.budget.is_exhausted()
    }

    pub(super) fn identify<'v, S: Source<'v>>(
        &self,
        key: &mut Identity,
        within: Within<'_>,
        source: S,
        room: usize,
    ) {
        match source.variable() {
            Some(name) => self.identify_variable(key, within, name, room),
            None => part(key, |key| self.write(key, within, source, room)),
        }
    }

    fn write<'v, S: Source<'v>>(&self, key: &mut Identity, within: Within<'_>, source: S, room: usize) {
        let (Some(room), Some(raw)) = (room.checked_sub(1), self.read(source)) else { return };
        let list = within.filter(|(entity, level)| *level < entity.ty.wrapping.lists());
        let item = |key: &mut Identity, item: S| {
            self.identify(key, list.map(|(entity, level)| (entity, level + 1)), item, room);
        };
        match (raw, within) {
            (Raw::Null, _) => key.instance(Instance::Null),
            (Raw::List, _) if list.is_some() || within.is_none() => key.list(source.items(), item),
            _ if list.is_some() => key.list([source], item),
            (raw, Some((entity, _))) => self.identify_named(key, entity, (source, raw), room),
            (Raw::Bytes(bytes), None) => key.list(bytes, Identity::scalar),
            (Raw::Object(_), None) => self.identify_object(key, source, room),
            (raw, None) => {
                if let Ok(json) = leaf::json(raw, Reader::Coercion) {
                    key.instance(json.instance());
                }
            }
        }
    }

    fn identify_variable(&self, key: &mut Identity, within: Within<'_>, name: &str, room: usize) {
        let variable = self.variables.named(name);
        if variable.is_none_or(|variable| matches!(variable.binding, Binding::Unknown)) {
            variable.inspect(|variable| variable.in_unique_list.set(true));
            key.variant(UNKNOWN);
            return key.instance(Instance::String(name));
        }
        let value = self.value_of(name).unwrap_or(&Value::Null);
        let write = |key: &mut Identity| self.write(key, within, Copied(value, self.schema), room);
        let place = (address(value), within.map(|(entity, level)| (address(entity), level)));
        let digest = || *self.digests.borrow_mut().entry(place).or_insert_with(|| Identity::digest_of(write));
        key.part(digest, write);
    }

    /// A value that is inside all its lists.
    fn identify_named<'v, S: Source<'v>>(
        &self,
        key: &mut Identity,
        entity: &Entity,
        (source, raw): (S, Raw<'v>),
        room: usize,
    ) {
        let ty = &self.schema[entity.ty.named];
        let Kind::Input(input) = &ty.kind else {
            let coerced = leaf::coerce::<S>(ty, raw).ok();
            // Its Rust type reads a copy, which must not be made of what is too deep.
            let readable = coerced.filter(|_| ty.reader == Reader::Coercion || is_within(source, room));
            return match readable.and_then(|coerced| self.reading(entity, source, coerced)) {
                None | Some(Reading::Present) => self.write(key, None, source, room + 1),
                Some(reading) => key.instance(reading.instance()),
            };
        };
        key.variant(0);
        self.budget.spend(input.fields.len());
        for field in input.fields.iter().take_while(|_| !self.budget.is_exhausted()) {
            match (self.given_value(field, source), &field.default) {
                (Some(value), _) => self.identify(key, Some((field, 0)), value, room),
                (None, Some(default)) => {
                    self.identify(key, Some((field, 0)), Copied(default, self.schema), room);
                }
                (None, None) => key.instance(Instance::Absent),
            }
        }
    }

    fn identify_object<'v, S: Source<'v>>(&self, key: &mut Identity, source: S, room: usize) {
        let entries = || source.entries().filter(|&(_, value)| !self.is_absent(value));
        key.variant(entries().count());
        let entry = |(name, value): (&str, S)| {
            self.budget.spend_on(name);
            key.instance(Instance::String(name));
            self.identify(key, None, value, room);
        };
        if entries().is_sorted_by_key(|(name, _)| name) {
            return entries().for_each(entry);
        }
        let mut sorted: Vec<_> = entries().collect();
        sorted.sort_unstable_by_key(|(name, _)| *name);
        sorted.into_iter().for_each(entry);
    }
}

#[inline]
fn part(key: &mut Identity, write: impl Fn(&mut Identity)) {
    key.part(|| Identity::digest_of(&write), &write);
}

/// Whether `source` has at most `room` levels of lists and objects.
fn is_within<'v>(source: impl Source<'v>, room: usize) -> bool {
    let mut parts = source.items().chain(source.entries().map(|(_, value)| value));
    parts.all(|part| room > 0 && is_within(part, room - 1))
}
