//! What the readers need of JSON, whether it is text or a `serde_json::Value`.

use alloc::borrow::Cow;

use serde_core::de::Visitor;

use super::fault::Fault;

/// What the next value is.
#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    Null,
    Number,
    String,
    List,
    Object,
    /// A boolean, or malformed text.
    Other,
}

/// A string's value.
#[derive(Clone, Copy)]
pub enum Piece<'de, 'a> {
    Borrowed(&'de str),
    Unescaped(&'a str),
}

impl<'de: 'a, 'a> Piece<'de, 'a> {
    #[inline]
    #[allow(clippy::match_same_arms, reason = "the two texts have different lifetimes")]
    pub fn as_str(self) -> &'a str {
        match self {
            Self::Borrowed(text) => text,
            Self::Unescaped(text) => text,
        }
    }

    #[inline]
    pub fn visit<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Fault> {
        match self {
            Self::Borrowed(text) => visitor.visit_borrowed_str(text),
            Self::Unescaped(text) => visitor.visit_str(text),
        }
    }
}

/// A pull parser. It stands before a value, and each method that takes one needs it to be of the right [`Kind`].
pub trait Cursor<'de> {
    /// A place to come back to.
    type Bookmark: Copy;
    /// How far a list or an object has been read.
    type Items;
    type Entries;

    fn bookmark(&self) -> Self::Bookmark;
    fn go_to(&mut self, bookmark: Self::Bookmark);
    fn kind(&mut self) -> Kind;

    /// Takes a null, and says whether one was next.
    fn null(&mut self) -> bool;
    fn string(&mut self) -> Result<Piece<'de, '_>, Fault>;
    /// Takes a number as it is written.
    fn numeral(&mut self) -> Result<Cow<'de, str>, Fault>;
    /// Takes any value but a list or an object.
    fn scalar<V: Visitor<'de>>(&mut self, visitor: V) -> Result<V::Value, Fault>;

    /// Also gives the number of items, or zero if that is not known yet.
    fn open_list(&mut self) -> Result<(Self::Items, usize), Fault>;
    /// Moves to the next item, if there is one.
    fn next_item(&mut self, items: &mut Self::Items) -> Result<bool, Fault>;
    fn close_list(&mut self, items: Self::Items) -> Result<(), Fault>;

    fn open_object(&mut self) -> Result<Self::Entries, Fault>;
    /// Moves to the next entry, if there is one.
    fn next_entry(&mut self, entries: &mut Self::Entries) -> Result<bool, Fault>;
    /// Gives the current entry's key, and moves to its value. It may be called again.
    fn key(&mut self, entries: &Self::Entries) -> Result<Piece<'de, '_>, Fault>;
    /// As `key`, but it gives the key's position in `names`.
    fn field(
        &mut self,
        entries: &Self::Entries,
        names: &[&str],
        likely: usize,
    ) -> Result<Option<usize>, Fault>;
    fn close_object(&mut self, entries: Self::Entries) -> Result<(), Fault>;
}

/// Up to this many fields, each name is compared in place, as constants that the compiler unrolls.
const COMPARED_IN_PLACE: usize = 12;

/// The position of a key in `names`. Among many, the one at `likely` is tried first.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn position(names: &[&str], likely: usize, is_key: impl Fn(&str) -> bool) -> Option<usize> {
    if names.len() > COMPARED_IN_PLACE && names.get(likely).is_some_and(|name| is_key(name)) {
        return Some(likely);
    }
    names.iter().position(|name| is_key(name))
}
