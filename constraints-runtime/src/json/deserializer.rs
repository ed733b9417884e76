//! A serde `Deserializer` over a cursor, for scalars and for types of the user's.

use alloc::borrow::Cow;

use serde_core::de::value::{MapAccessDeserializer, StrDeserializer};
use serde_core::de::{
    Deserialize, DeserializeSeed, Deserializer, Error, IgnoredAny, MapAccess, SeqAccess, Visitor,
};

use super::cursor::{Cursor, Kind};
use super::fault::Fault;
use super::key::KeyDeserializer;
use crate::serde::accept::ID_HINT;
use crate::{Path, Segment};

/// The reader of JSON. It is a `DirectReader` too.
pub struct Reader<J>(pub J);

impl<'de, J: Cursor<'de>> Reader<J> {
    fn list<V: Visitor<'de>>(&mut self, visitor: V) -> Result<V::Value, Fault> {
        let (mut items, _) = self.0.open_list()?;
        let value = visitor.visit_seq(ItemAccess { reader: self, items: &mut items, count: 0 })?;
        self.0.close_list(items).map(|()| value)
    }

    fn map<T>(
        &mut self,
        visit: impl FnOnce(EntryAccess<'_, 'de, J>) -> Result<T, Fault>,
    ) -> Result<T, Fault> {
        let mut entries = self.0.open_object()?;
        let value = visit(EntryAccess { reader: self, entries: &mut entries, key: J::Key::default() })?;
        self.0.close_object(entries).map(|()| value)
    }

    /// Says whether a null was next.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn take_null(&mut self) -> bool {
        self.0.kind() == Kind::Null && self.0.scalar(IgnoredAny).is_ok()
    }

    /// A fault's path does not go into the value, whose keys may be a part of a secret.
    pub(super) fn skip(&mut self) -> Result<(), Fault> {
        IgnoredAny::deserialize(self).map(drop).map_err(|mut fault| {
            fault.0.list.iter_mut().for_each(|violation| violation.path = Path::root());
            fault
        })
    }

    /// Takes the digits of the next value, if it is an integer.
    #[inline]
    fn integer_digits(&mut self) -> Result<Option<Cow<'de, str>>, Fault> {
        if self.0.kind() != Kind::Number {
            return Ok(None);
        }
        let mut ahead = self.0;
        let digits = ahead.numeral()?;
        if digits == "-0" || digits.bytes().any(|byte| matches!(byte, b'.' | b'e' | b'E')) {
            return Ok(None);
        }
        self.0 = ahead;
        Ok(Some(digits))
    }
}

/// A key is read again only here, so that good input keeps no path.
#[cold]
pub(super) fn segment<'de, J: Cursor<'de>>(mut cursor: J, key: J::Key) -> Segment {
    Segment::of_key(&cursor.key(key).unwrap_or_default())
}

macro_rules! wide_integers {
    ($($method:ident => $visit:ident),*) => {$(
        fn $method<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Fault> {
            match self.integer_digits()? {
                Some(digits) => visitor.$visit(digits.parse().map_err(Fault::custom)?),
                None => self.deserialize_any(visitor),
            }
        }
    )*};
}

impl<'de, J: Cursor<'de>> Deserializer<'de> for &mut Reader<J> {
    type Error = Fault;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn deserialize_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Fault> {
        match self.0.kind() {
            Kind::List => self.list(visitor),
            Kind::Object => self.map(|entries| visitor.visit_map(entries)),
            _ => self.0.scalar(visitor),
        }
    }

    fn deserialize_option<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Fault> {
        if self.take_null() { visitor.visit_none() } else { visitor.visit_some(self) }
    }

    #[inline]
    fn deserialize_newtype_struct<V: Visitor<'de>>(
        self,
        name: &'static str,
        visitor: V,
    ) -> Result<V::Value, Fault> {
        if name == ID_HINT
            && let Some(digits) = self.integer_digits()?
        {
            return KeyDeserializer(digits).deserialize_any(visitor);
        }
        visitor.visit_newtype_struct(self)
    }

    /// serde's derive would take an array for a struct, which GraphQL does not.
    fn deserialize_struct<V: Visitor<'de>>(
        self,
        _: &'static str,
        _: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value, Fault> {
        match self.0.kind() {
            Kind::Object => self.map(|entries| visitor.visit_map(entries)),
            Kind::Null => Err(Fault::null()),
            _ => Err(Fault::mistyped("must be an object")),
        }
    }

    fn deserialize_enum<V: Visitor<'de>>(
        self,
        _: &'static str,
        _: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value, Fault> {
        match self.0.kind() {
            Kind::String => visitor.visit_enum(StrDeserializer::new(&self.0.string()?)),
            Kind::Object => self.map(|entries| visitor.visit_enum(MapAccessDeserializer::new(entries))),
            _ => self.deserialize_any(visitor),
        }
    }

    /// A number that is ignored may be of any size.
    fn deserialize_ignored_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Fault> {
        if self.0.kind() == Kind::Number {
            return self.0.numeral().and_then(|_| visitor.visit_unit());
        }
        self.deserialize_any(visitor)
    }

    wide_integers!(deserialize_i128 => visit_i128, deserialize_u128 => visit_u128);

    serde_core::forward_to_deserialize_any! {
        bool i8 i16 i32 i64 u8 u16 u32 u64 f32 f64 char str string bytes byte_buf unit unit_struct seq
        tuple tuple_struct map identifier
    }
}

struct ItemAccess<'a, 'de, J: Cursor<'de>> {
    reader: &'a mut Reader<J>,
    items: &'a mut J::Items,
    count: usize,
}

impl<'de, J: Cursor<'de>> SeqAccess<'de> for ItemAccess<'_, 'de, J> {
    type Error = Fault;

    fn next_element_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<Option<S::Value>, Fault> {
        if !self.reader.0.next_item(self.items)? {
            return Ok(None);
        }
        self.count += 1;
        seed.deserialize(&mut *self.reader)
            .map(Some)
            .map_err(|fault| fault.inside(&Segment::Index(self.count - 1)))
    }
}

struct EntryAccess<'a, 'de, J: Cursor<'de>> {
    reader: &'a mut Reader<J>,
    entries: &'a mut J::Entries,
    key: J::Key,
}

impl<'de, J: Cursor<'de>> MapAccess<'de> for EntryAccess<'_, 'de, J> {
    type Error = Fault;

    fn next_key_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<Option<S::Value>, Fault> {
        let Some(key) = self.reader.0.next_entry(self.entries)? else { return Ok(None) };
        self.key = key;
        seed.deserialize(KeyDeserializer(self.reader.0.key(key)?)).map(Some)
    }

    fn next_value_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<S::Value, Fault> {
        seed.deserialize(&mut *self.reader).map_err(|fault| fault.inside(&segment(self.reader.0, self.key)))
    }
}
