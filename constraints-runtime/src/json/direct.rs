//! Reads a generated input straight from JSON, in one pass, and reports every fault of coercion in it.
//!
//! A serde visitor cannot go on after an error. Here a value that is not of its type is skipped, and its list or
//! object reads on. That keeps one rule: after a fault of type, the cursor stands behind the value.
//!
//! It is quicker too: through serde, the benchmark's `Order` takes 1.5 times as long from text, and 1.4 from a `Value`.

use alloc::vec::Vec;

use super::cursor::{Cursor, Kind};
use super::deserializer::{Reader, segment};
use super::fault::{Fault, Faults};
use crate::input::codec::{Codec, DirectReader};
use crate::input::{Context, Fields, Incomplete, InputObject, Keys, MAX_FIELDS, ReadField};
use crate::serde::object::{Slots, finish};
use crate::serde::slot::{apart, with_scratch, with_slot};
use crate::violation::wording;
use crate::{Constraint, Maybe, Reason, Segment, Violation};

/// Small items can stand for large structs, so even a length that is known is trusted only so far.
const MAX_RESERVED_BYTES: usize = 1 << 18;

impl<'de, J: Cursor<'de>> DirectReader for Reader<J> {
    type Error = Fault;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn null(&mut self) -> bool {
        self.take_null()
    }

    #[inline]
    fn list<C: Codec<T>, T, I>(
        &mut self,
        item: impl Fn(Maybe<T>) -> Option<I>,
        context: Context,
    ) -> Result<Vec<I>, Fault> {
        let inner = context.in_list();
        let read_into = |reader: &mut Self, list: &mut Vec<I>| {
            let keep = |slot| {
                if let Some(item) = item(slot) {
                    list.push(item);
                }
            };
            with_slot(|slot| C::read(reader, slot, inner), keep)
        };
        // Anything but a list or null is a list of that one item.
        let is_lone = match self.0.kind() {
            Kind::Null => return Err(self.skipping(Fault::null())),
            kind => kind != Kind::List,
        };
        if is_lone {
            let mut list = Vec::new();
            return apart(|| read_into(self, &mut list)).map(|()| list);
        }
        let ((mut items, length), bound) = (self.0.open_list()?, context.bound());
        let mut list = Vec::with_capacity(length.min(MAX_RESERVED_BYTES / size_of::<I>().max(1)));
        let (mut faults, mut count) = (Faults::default(), 0);
        while self.0.next_item(&mut items)? {
            if let Err(fault) = read_into(self, &mut list) {
                faults.add(count, fault.inside(&Segment::Index(count)))?;
            }
            count += 1;
            if let Some(rule) = bound.refusal(count) {
                return Err(Fault::of(Violation::of_rule(rule, None)));
            }
        }
        self.0.close_list(items)?;
        faults.finish().map(|()| list)
    }

    #[inline]
    fn object<T: InputObject>(&mut self, slot: &mut Maybe<T>, context: Context) -> Result<(), Fault> {
        match self.0.kind() {
            Kind::Object => {}
            Kind::Null => return Err(self.skipping(Fault::null())),
            _ => return Err(self.skipping(Fault::mistyped(wording::object_of(T::NAME)))),
        }
        let keep =
            |slots| finish(slots).map(|value| *slot = Maybe::Value(value)).map_err(Incomplete::into_error);
        with_scratch(Default::default, |slots| self.fields::<T>(slots, context), keep)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn decode<C: Codec<T>, T>(&mut self, slot: &mut Maybe<T>, context: Context) -> Result<(), Fault> {
        let start = self.0;
        C::decode(&mut *self, slot, context).map_err(|fault| {
            self.0.rewind(start);
            self.skipping(fault)
        })
    }
}

impl<'de, J: Cursor<'de>> Reader<J> {
    #[inline]
    fn fields<T: InputObject>(&mut self, slots: &mut Slots<T>, context: Context) -> Result<(), Fault> {
        let mut entries = self.0.open_object()?;
        let (mut faults, mut count, mut likely, mut is_one_of) = (Faults::default(), 0, 0, false);
        while let Some(key) = self.0.next_entry(&mut entries)? {
            count += 1;
            let Some(field) = self.field_of::<T>(key, likely)? else {
                self.unknown_field(key, T::KEYS, context.is_secret, &mut faults)?;
                continue;
            };
            likely = field + 1;
            let reader = FieldReader {
                reader: self,
                context: context.in_field::<T>(field),
                is_one_of: &mut is_one_of,
            };
            if let Err(fault) = T::Fields::read(slots, field, reader) {
                faults.add(field, fault.inside(&Segment::Field(T::FIELDS[field].into())))?;
            }
        }
        self.0.close_object(entries)?;
        if is_one_of && count > 1 {
            return Err(Fault::mistyped(wording::ONE_FIELD));
        }
        T::Fields::missing(slots, |field| faults.add_missing(field, T::FIELDS[field]));
        faults.finish()
    }

    /// A large input first tries `likely`, which follows the previous field. Without that, 40 fields take 2.5 times as long.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn field_of<T: InputObject>(&mut self, key: J::Key, likely: usize) -> Result<Option<usize>, Fault> {
        let guess = T::FIELDS.get(likely..=likely).filter(|_| T::FIELDS.len() > MAX_FIELDS);
        if let Some(name) = guess
            && self.0.field(key, name)?.is_some()
        {
            return Ok(Some(likely));
        }
        match self.0.field(key, T::FIELDS)? {
            None => self.0.key(key).map(|key| T::FIELDS.iter().position(|name| *name == key)),
            found => Ok(found),
        }
    }

    /// Skips the current entry. Unknown fields are reported after the known ones.
    #[cold]
    fn unknown_field(
        &mut self,
        key: J::Key,
        keys: Keys,
        is_secret: bool,
        faults: &mut Faults,
    ) -> Result<(), Fault> {
        if keys == Keys::Any {
            return self.skip();
        }
        let fault = if is_secret {
            Fault::because(Reason::Unknown, wording::NO_UNKNOWN_FIELD)
        } else {
            Fault::because(Reason::Unknown, wording::UNKNOWN_FIELD).inside(&segment(self.0, key))
        };
        faults.add(usize::MAX, self.skipping(fault))
    }

    /// Skips the value that `fault` is about, if reading goes on. A worse fault inside it takes its place.
    #[cold]
    fn skipping(&mut self, fault: Fault) -> Fault {
        if fault.is(Constraint::Type) { self.skip().err().unwrap_or(fault) } else { fault }
    }
}

struct FieldReader<'a, J> {
    reader: &'a mut Reader<J>,
    context: Context,
    is_one_of: &'a mut bool,
}

impl<'de, J: Cursor<'de>> ReadField for FieldReader<'_, J> {
    type Outcome = Result<(), Fault>;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn with<C: Codec<T>, T>(self, slot: &mut Maybe<T>) -> Self::Outcome {
        if slot.is_absent() {
            C::read(self.reader, slot, self.context)
        } else {
            Err(self.reader.skipping(Fault::because(Reason::Repeated, wording::REPEATED)))
        }
    }

    fn variant_with<C: Codec<T>, T, E>(self, slot: &mut Maybe<E>, wrap: fn(T) -> E) -> Self::Outcome {
        *self.is_one_of = true;
        with_slot(|value| self.with::<C, T>(value), |value| *slot = value.map(wrap))
    }

    fn skip(self) -> Self::Outcome {
        self.reader.skip()
    }
}
