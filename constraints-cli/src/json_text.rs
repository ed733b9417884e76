//! JSON as it was written. A `serde_json::Value` would lose a repeated key and the digits of a long integer.

use std::borrow::Cow;

use constraints_runtime::__private::sibling::{Cursor, Kind, TextCursor, decode, leaf};
use constraints_runtime::Violations;
use constraints_schema::{Entries, Raw, Source};
use serde_core::de::IgnoredAny;

pub enum JsonText<'a> {
    Null,
    Boolean(bool),
    Numeral(Cow<'a, str>),
    String(Cow<'a, str>),
    List(Vec<Self>),
    Object(Vec<(Cow<'a, str>, Self)>),
}

impl<'a> JsonText<'a> {
    pub fn parse(text: &'a str) -> Result<Self, Violations> {
        let mut cursor = TextCursor::new(text);
        match Self::read(&mut cursor).filter(|_| cursor.end().is_ok()) {
            Some(value) => Ok(value),
            // The runtime's reader stops at the same fault, and words it.
            None => decode::<IgnoredAny>(text).map(|_| Self::Null),
        }
    }

    fn read(cursor: &mut TextCursor<'a>) -> Option<Self> {
        Some(match cursor.kind() {
            Kind::Number => Self::Numeral(cursor.numeral().ok()?),
            Kind::String => Self::String(cursor.string().ok()?),
            Kind::List => {
                let ((mut open, _), mut items) = (cursor.open_list().ok()?, Vec::new());
                while cursor.next_item(&mut open).ok()? {
                    items.push(Self::read(cursor)?);
                }
                cursor.close_list(open).ok().map(|()| Self::List(items))?
            }
            Kind::Object => {
                let (mut open, mut entries) = (cursor.open_object().ok()?, Vec::new());
                while let Some(key) = cursor.next_entry(&mut open).ok()? {
                    entries.push((cursor.key(key).ok()?, Self::read(cursor)?));
                }
                cursor.close_object(open).ok().map(|()| Self::Object(entries))?
            }
            Kind::Null | Kind::Other => cursor.scalar(Word).ok()?,
        })
    }
}

/// Takes `null`, `true` or `false`.
struct Word;

impl<'a> serde_core::de::Visitor<'a> for Word {
    type Value = JsonText<'a>;

    fn expecting(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str("null or a boolean")
    }

    fn visit_unit<E>(self) -> Result<Self::Value, E> {
        Ok(JsonText::Null)
    }

    fn visit_bool<E>(self, boolean: bool) -> Result<Self::Value, E> {
        Ok(JsonText::Boolean(boolean))
    }
}

impl<'a> Entries<'a> for &'a JsonText<'a> {
    type Value = Self;

    fn entries(self) -> impl Iterator<Item = (&'a str, Self)> {
        let entries = if let JsonText::Object(entries) = self { &entries[..] } else { &[] };
        entries.iter().map(|(key, value)| (&**key, value))
    }
}

impl<'a> Source<'a> for &'a JsonText<'a> {
    const IS_LITERAL: bool = false;

    fn read(self) -> Raw<'a> {
        match self {
            JsonText::Null => Raw::Null,
            JsonText::Boolean(boolean) => Raw::Boolean(*boolean),
            JsonText::Numeral(text) if text == "-0" || text.contains(['.', 'e', 'E']) => {
                Raw::Number(leaf::parse_number(text))
            }
            JsonText::Numeral(digits) => Raw::Integer(Cow::Borrowed(digits)),
            JsonText::String(text) => Raw::String(Cow::Borrowed(text)),
            JsonText::List(_) => Raw::List,
            JsonText::Object(entries) => Raw::Object(entries.len()),
        }
    }

    fn items(self) -> impl ExactSizeIterator<Item = Self> {
        if let JsonText::List(items) = self { items.iter() } else { [].iter() }
    }

    fn as_text(self) -> Option<&'a str> {
        if let JsonText::String(text) = self { Some(text) } else { None }
    }

    fn as_object(self) -> Option<usize> {
        if let JsonText::Object(entries) = self { Some(entries.len()) } else { None }
    }
}
