//! A serde `Deserializer` over JSON text.

use serde_core::de::value::{MapAccessDeserializer, StrDeserializer};
use serde_core::de::{DeserializeSeed, Deserializer, Error, MapAccess, SeqAccess, Visitor};
use serde_core::forward_to_deserialize_any;

use super::fault::Fault;
use super::key::Key;
use super::text::{Numeral, Piece, Text};
use crate::Segment;
use crate::serde::scalar::ID_HINT;

impl<'de> Text<'de> {
    #[inline]
    fn object<T>(&mut self, visit: impl FnOnce(Entries<'_, 'de>) -> Result<T, Fault>) -> Result<T, Fault> {
        self.open()?;
        let value = visit(Entries { text: self, key: None })?;
        self.close(b'}')?;
        Ok(value)
    }

    /// Steps over the comma before an entry, and says whether there is one.
    #[inline]
    fn has_entry(&mut self, is_first: bool, closing: u8) -> Result<bool, Fault> {
        match self.peek() {
            Some(byte) if byte == closing => Ok(false),
            _ if is_first => Ok(true),
            Some(b',') => {
                self.position += 1;
                Ok(true)
            }
            _ => Err(self.expected("a comma or a closing bracket")),
        }
    }

    fn is_at_number(&mut self) -> bool {
        matches!(self.peek(), Some(b'-' | b'0'..=b'9'))
    }

    /// The digits of the next token, if it is an integer.
    fn integer_digits(&mut self) -> Result<Option<&str>, Fault> {
        if !self.is_at_number() {
            return Ok(None);
        }
        let start = self.position;
        self.number()?;
        let digits = self.since(start);
        if digits == "-0" || digits.contains(['.', 'e', 'E']) {
            self.position = start;
            return Ok(None);
        }
        Ok(Some(digits))
    }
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

impl<'de> Deserializer<'de> for &mut Text<'de> {
    type Error = Fault;

    #[inline]
    fn deserialize_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Fault> {
        match self.peek() {
            Some(b'"') => self.string()?.visit(visitor),
            Some(b'-' | b'0'..=b'9') => match self.number()? {
                Numeral::Unsigned(integer) => visitor.visit_u64(integer),
                Numeral::Negative(integer) => visitor.visit_i64(integer),
                Numeral::Float(float) if float.is_finite() => visitor.visit_f64(float),
                Numeral::Float(_) => Err(Fault::mistyped("must be a finite number")),
            },
            Some(b'{') => self.object(|entries| visitor.visit_map(entries)),
            Some(b'[') => {
                self.open()?;
                let value = visitor.visit_seq(Items { text: self, count: 0 })?;
                self.close(b']')?;
                Ok(value)
            }
            Some(first @ (b't' | b'f')) => {
                self.word(if first == b't' { "true" } else { "false" })?;
                visitor.visit_bool(first == b't')
            }
            _ => {
                self.word("null")?;
                visitor.visit_unit()
            }
        }
    }

    #[inline]
    fn deserialize_option<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Fault> {
        if self.peek() == Some(b'n') {
            self.word("null")?;
            return visitor.visit_none();
        }
        visitor.visit_some(self)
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
            return visitor.visit_str(digits);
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
        if self.peek() != Some(b'{') {
            return Err(Fault::not_an_object(self.peek() == Some(b'n')));
        }
        self.deserialize_any(visitor)
    }

    fn deserialize_enum<V: Visitor<'de>>(
        self,
        _: &'static str,
        _: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value, Fault> {
        match self.peek() {
            Some(b'"') => visitor.visit_enum(StrDeserializer::new(self.string()?.as_str())),
            Some(b'{') => self.object(|entries| visitor.visit_enum(MapAccessDeserializer::new(entries))),
            _ => self.deserialize_any(visitor),
        }
    }

    fn deserialize_ignored_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Fault> {
        if self.is_at_number() {
            self.number()?;
            return visitor.visit_unit();
        }
        self.deserialize_any(visitor)
    }

    wide_integers!(deserialize_i128 => visit_i128, deserialize_u128 => visit_u128);

    forward_to_deserialize_any! {
        bool i8 i16 i32 i64 u8 u16 u32 u64 f32 f64 char str string bytes byte_buf unit unit_struct seq
        tuple tuple_struct map identifier
    }
}

struct Items<'a, 'text> {
    text: &'a mut Text<'text>,
    count: usize,
}

impl<'de> SeqAccess<'de> for Items<'_, 'de> {
    type Error = Fault;

    #[inline]
    fn next_element_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<Option<S::Value>, Fault> {
        let index = self.count;
        if !self.text.has_entry(index == 0, b']')? {
            return Ok(None);
        }
        self.count += 1;
        seed.deserialize(&mut *self.text).map(Some).map_err(|fault| fault.inside(Segment::Index(index)))
    }
}

struct Entries<'a, 'text> {
    text: &'a mut Text<'text>,
    /// Where the last key starts. It is read again only if its value has a fault.
    key: Option<usize>,
}

impl Entries<'_, '_> {
    #[cold]
    fn locate(&mut self, fault: Fault) -> Fault {
        let Some(key) = self.key else { return fault };
        let resume = core::mem::replace(&mut self.text.position, key);
        let key = Segment::of_key(self.text.string().map_or("", Piece::as_str));
        self.text.position = resume;
        fault.inside(key)
    }
}

impl<'de> MapAccess<'de> for Entries<'_, 'de> {
    type Error = Fault;

    #[inline]
    fn next_key_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<Option<S::Value>, Fault> {
        if !self.text.has_entry(self.key.is_none(), b'}')? {
            return Ok(None);
        }
        if self.text.peek() != Some(b'"') {
            return Err(self.text.expected("a key in double quotes"));
        }
        self.key = Some(self.text.position);
        seed.deserialize(Key(self.text.string()?)).map(Some)
    }

    #[inline]
    fn next_value_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<S::Value, Fault> {
        if !self.text.eat(b':') {
            return Err(self.text.expected("a colon"));
        }
        seed.deserialize(&mut *self.text).map_err(|fault| self.locate(fault))
    }
}
