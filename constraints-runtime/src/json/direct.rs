//! A generated input straight from JSON: each key is compared where it stands, and each value is
//! read as the type that the field is known to have.

use crate::Maybe;
use crate::input::codec::Codec;
use crate::input::{Context, Fields, Object, ReadField};
use crate::json::cursor::Cursor;
use crate::serde::object::{Slots, finish};
use crate::serde::slot::{with_scratch, with_slot};

#[inline]
pub(crate) fn object<T: Object, J: Cursor>(
    json: &mut J,
    slot: &mut Maybe<T>,
    context: Context,
) -> Option<()> {
    let mut fill = |slots: &mut Slots<T>| {
        json.fields(T::FIELDS, |json, field| {
            T::Fields::read(slots, field, FieldValue { json, context: context.in_field::<T>(field) })
        })
    };
    let keep = |slots| finish(slots).map(|value| *slot = Maybe::Value(value)).map_err(drop);
    with_scratch(Default::default, |slots| fill(slots).ok_or(()), keep).ok()
}

/// A scalar that is often valid in a form that `usual` does not take, such as an integer for an `ID`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn usual_or_any<C: Codec<T>, T, J: Cursor>(
    json: &mut J,
    context: Context,
    usual: impl FnOnce(&mut J) -> Option<T>,
) -> Option<T> {
    #[cold]
    #[inline(never)]
    fn any<C: Codec<T>, T>(json: &mut impl Cursor, context: Context) -> Option<T> {
        let mut slot = Maybe::Absent;
        json.decode::<C, T>(&mut slot, context)?;
        slot.into_option()
    }

    json.attempt(usual).or_else(|| any::<C, T>(json, context))
}

struct FieldValue<'a, J> {
    json: &'a mut J,
    context: Context,
}

impl<J: Cursor> ReadField for FieldValue<'_, J> {
    type Outcome = Option<()>;

    #[inline]
    fn with<C: Codec<T>, T>(self, slot: &mut Maybe<T>) -> Option<()> {
        if slot.is_absent() { C::read(self.json, slot, self.context) } else { None }
    }

    fn variant_with<C: Codec<T>, T, E>(self, slot: &mut Maybe<E>, wrap: fn(T) -> E) -> Option<()> {
        if !slot.is_absent() {
            return None;
        }
        with_slot(|value| self.with::<C, T>(value).ok_or(()), |value| *slot = value.map(wrap)).ok()
    }

    fn skip(self) -> Option<()> {
        None
    }
}
