//! A generated input straight from JSON text: each key is compared where it stands, and each value is
//! read as the type that the field is known to have.

use super::Codec;
use super::object::{Slots, finish};
use super::slot::{with_scratch, with_slot};
use crate::Maybe;
use crate::wire::json::Text;
use crate::wire::{Context, Empty, Fields, Object, ReadField};

#[inline]
pub(super) fn object<T: Object>(text: &mut Text<'_>, slot: &mut Maybe<T>, context: Context) -> Option<()> {
    if text.peek() != Some(b'{') {
        return None;
    }
    let mut fill = |slots: &mut Slots<T>| {
        let (mut has_more, mut likely) = (text.enter(b'}')?, 0);
        while has_more {
            let field = text.field(T::FIELDS, likely)?;
            T::Fields::read(slots, field, FieldValue { text, context: context.in_field::<T>(field) })?;
            (has_more, likely) = (text.go_on(b'}')?, field + 1);
        }
        Some(())
    };
    let keep = |slots| finish(slots).map(|value| *slot = Maybe::Value(value)).map_err(drop);
    with_scratch(Empty::empty, |slots| fill(slots).ok_or(()), keep).ok()
}

struct FieldValue<'a, 'text> {
    text: &'a mut Text<'text>,
    context: Context,
}

impl ReadField for FieldValue<'_, '_> {
    type Outcome = Option<()>;

    #[inline]
    fn with<C: Codec<T>, T>(self, slot: &mut Maybe<T>) -> Option<()> {
        if slot.is_absent() { C::read(self.text, slot, self.context) } else { None }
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
