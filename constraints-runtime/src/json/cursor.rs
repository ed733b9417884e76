//! What the codecs need to read JSON directly, with no visitor between.

use alloc::string::String;

use crate::Maybe;
use crate::input::codec::{Codec, Native};
use crate::input::{Context, Source};

/// A place in JSON, for a reader that knows what comes next. Each method takes a value in its usual
/// form, and gives `None` for any other, valid or not.
pub trait Cursor: Sized {
    /// Whether nothing follows the value that was taken.
    fn is_at_end(&mut self) -> bool;

    /// Runs `take`, and stays in place if that gives `None`.
    fn attempt<T>(&mut self, take: impl FnOnce(&mut Self) -> Option<T>) -> Option<T>;

    /// Takes a null, and says whether one was next.
    fn null(&mut self) -> bool;
    fn boolean(&mut self) -> Option<bool>;
    fn integer(&mut self) -> Option<i64>;
    fn finite_float(&mut self) -> Option<f64>;
    fn owned_string(&mut self) -> Option<String>;

    /// How many items the list here has, or zero if that is not known yet.
    fn known_length(&self) -> usize;
    /// Runs `take` at each item of a list.
    fn items(&mut self, take: impl FnMut(&mut Self) -> Option<()>) -> Option<()>;
    /// Runs `take` at each value of an object, with the position of its key in `names`.
    fn fields(&mut self, names: &[&str], take: impl FnMut(&mut Self, usize) -> Option<()>) -> Option<()>;

    /// Takes any value, through serde.
    fn decode<C: Codec<T>, T>(&mut self, slot: &mut Maybe<T>, context: Context) -> Option<()>;
}

/// Up to this many fields, each name is compared in place, as constants that the compiler unrolls.
const COMPARED_IN_PLACE: usize = 12;

/// The position of a key in `names`. Among many, the one after the last key's is tried first.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn position(names: &[&str], likely: usize, is_key: impl Fn(&str) -> bool) -> Option<usize> {
    if names.len() > COMPARED_IN_PLACE && names.get(likely).is_some_and(|name| is_key(name)) {
        return Some(likely);
    }
    names.iter().position(|name| is_key(name))
}

/// JSON for the codecs' own quick way. It gives `None` wherever the way through serde has more to say.
pub struct Direct<C>(pub C);

impl<C: Cursor, T> Source<T> for Direct<C> {
    type Read = Option<T>;

    #[inline]
    fn read_generated(self) -> Option<T>
    where
        T: Native,
    {
        let (Self(mut cursor), mut slot) = (self, Maybe::Absent);
        T::Codec::read(&mut cursor, &mut slot, Context::default())?;
        if cursor.is_at_end() { slot.into_option() } else { None }
    }

    #[inline]
    fn read_other(self) -> Option<T> {
        None
    }
}
