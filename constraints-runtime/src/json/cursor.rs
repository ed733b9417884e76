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

/// A pull parser. It stands before a value, and each method that takes one needs it to be of the right [`Kind`].
/// A copy of it is a place to come back to.
pub trait Cursor<'de>: Copy {
    /// How far a list or an object has been read.
    type Items;
    type Entries;
    /// Where an entry's key is.
    type Key: Copy + Default;

    fn rewind(&mut self, copy: Self) {
        *self = copy;
    }

    fn kind(&mut self) -> Kind;

    fn string(&mut self) -> Result<Cow<'de, str>, Fault>;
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
    fn next_entry(&mut self, entries: &mut Self::Entries) -> Result<Option<Self::Key>, Fault>;
    /// Gives the current entry's key, and moves to its value. It may be called again.
    fn key(&mut self, key: Self::Key) -> Result<Cow<'de, str>, Fault>;
    /// Finds the key in `names` and moves to its value. It may miss a key with an escape, and then does not move.
    fn field(&mut self, key: Self::Key, names: &[&str]) -> Result<Option<usize>, Fault>;
    fn close_object(&mut self, entries: Self::Entries) -> Result<(), Fault>;
}
