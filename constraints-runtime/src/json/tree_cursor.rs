//! A `serde_json::Value`, read directly.

use alloc::string::String;
use alloc::vec::Vec;

use super::cursor::{Cursor, position};
use super::tree::{Tree, number_of};
use crate::Maybe;
use crate::input::Context;
use crate::input::codec::Codec;
use crate::value::leaf;

impl Cursor for Tree<'_> {
    #[inline]
    fn is_at_end(&mut self) -> bool {
        true
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn attempt<T>(&mut self, take: impl FnOnce(&mut Self) -> Option<T>) -> Option<T> {
        take(self)
    }

    #[inline]
    fn null(&mut self) -> bool {
        self.value.is_null()
    }

    #[inline]
    fn boolean(&mut self) -> Option<bool> {
        self.value.as_bool()
    }

    #[inline]
    fn integer(&mut self) -> Option<i64> {
        self.value.as_i64()
    }

    #[inline]
    fn finite_float(&mut self) -> Option<f64> {
        leaf::float(number_of(self.value.as_number()?)?)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn owned_string(&mut self) -> Option<String> {
        self.value.as_str().map(String::from)
    }

    #[inline]
    fn known_length(&self) -> usize {
        self.value.as_array().map_or(0, Vec::len)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn items(&mut self, mut take: impl FnMut(&mut Self) -> Option<()>) -> Option<()> {
        let room = self.room.checked_sub(1)?;
        for value in self.value.as_array()? {
            take(&mut Self { value, room })?;
        }
        Some(())
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn fields(&mut self, names: &[&str], mut take: impl FnMut(&mut Self, usize) -> Option<()>) -> Option<()> {
        let (room, mut likely) = (self.room.checked_sub(1)?, 0);
        for (key, value) in self.value.as_object()? {
            let field = position(names, likely, |name| key == name)?;
            take(&mut Self { value, room }, field)?;
            likely = field + 1;
        }
        Some(())
    }

    #[inline]
    fn decode<C: Codec<T>, T>(&mut self, slot: &mut Maybe<T>, context: Context) -> Option<()> {
        C::decode(*self, slot, context).ok()
    }
}
