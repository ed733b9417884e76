//! One serde visitor for every codec. It hides the forms in which a number may arrive, and its
//! errors name the kind of a value and never the value, as serde's own would.

use alloc::string::String;
use core::fmt;

use serde_core::de::{self, Error, MapAccess, SeqAccess, Unexpected, Visitor};

use crate::Number;
use crate::value::leaf;

/// With `arbitrary_precision`, `serde_json` gives a number as a map from this key to its text.
pub(crate) const NUMBER_KEY: &str = "$serde_json::private::Number";

/// Asks our JSON readers for an integer's digits, so that an `ID` of any size is kept.
pub(crate) const ID_HINT: &str = "constraints_runtime::Id";

/// What a codec does with each kind of value. It refuses those that it has no method for.
pub(crate) trait Accept<'de>: Sized {
    /// Has `deserializer` call the method for its value.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn visit<D: de::Deserializer<'de>>(self, deserializer: D, holds_id: bool) -> Result<(), D::Error> {
        if holds_id && super::envelope::is_own_reader::<D::Error>() {
            deserializer.deserialize_newtype_struct(ID_HINT, Visit(self))
        } else {
            deserializer.deserialize_any(Visit(self))
        }
    }

    /// What the value must be: `an integer`.
    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result;

    #[cold]
    fn refuse<T, E: Error>(self, found: &str) -> Result<T, E> {
        Err(E::invalid_type(Unexpected::Other(found), &Visit(self)))
    }

    fn null<E: Error>(self) -> Result<(), E> {
        self.refuse("null")
    }

    fn boolean<E: Error>(self, _: bool) -> Result<(), E> {
        self.refuse("boolean")
    }

    fn number<E: Error>(self, _: Number) -> Result<(), E> {
        self.refuse("number")
    }

    fn number_text<E: Error>(self, text: &str) -> Result<(), E> {
        match leaf::parse_number(text) {
            Some(number) => self.number(number),
            None => self.refuse("number out of range"),
        }
    }

    fn text<E: Error>(self, _: impl AsRef<str> + Into<String>) -> Result<(), E> {
        self.refuse("string")
    }

    fn bytes<E: Error>(self, _: &[u8]) -> Result<(), E> {
        self.refuse("bytes")
    }

    fn list<A: SeqAccess<'de>>(self, _: A) -> Result<(), A::Error> {
        self.refuse("list")
    }

    fn object<A: MapAccess<'de>>(self, mut map: A) -> Result<(), A::Error> {
        match next_key(&mut map)? {
            Some(MapKey::Number) => self.number_text(&map.next_value::<String>()?),
            _ => self.refuse("object"),
        }
    }
}

pub(crate) struct Visit<A>(pub A);

macro_rules! visit {
    ($($method:ident($type:ty) => $accept:ident,)*) => {$(
        #[inline]
        #[allow(clippy::useless_conversion)]
        fn $method<E: Error>(self, value: $type) -> Result<(), E> {
            self.0.$accept(value.into())
        }
    )*};
}

impl<'de, A: Accept<'de>> Visitor<'de> for Visit<A> {
    type Value = ();

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.expecting(f)
    }

    visit! {
        visit_bool(bool) => boolean,
        visit_i64(i64) => number,
        visit_u64(u64) => number,
        visit_i128(i128) => number,
        visit_u128(u128) => number,
        visit_f64(f64) => number,
        visit_bytes(&[u8]) => bytes,
    }

    #[inline]
    fn visit_str<E: Error>(self, text: &str) -> Result<(), E> {
        self.0.text(text)
    }

    fn visit_string<E: Error>(self, text: String) -> Result<(), E> {
        self.0.text(text)
    }

    fn visit_unit<E: Error>(self) -> Result<(), E> {
        self.0.null()
    }

    fn visit_none<E: Error>(self) -> Result<(), E> {
        self.0.null()
    }

    fn visit_some<D: de::Deserializer<'de>>(self, deserializer: D) -> Result<(), D::Error> {
        deserializer.deserialize_any(self)
    }

    #[inline]
    fn visit_newtype_struct<D: de::Deserializer<'de>>(self, deserializer: D) -> Result<(), D::Error> {
        deserializer.deserialize_any(self)
    }

    fn visit_seq<S: SeqAccess<'de>>(self, items: S) -> Result<(), S::Error> {
        self.0.list(items)
    }

    fn visit_map<M: MapAccess<'de>>(self, map: M) -> Result<(), M::Error> {
        self.0.object(map)
    }
}

/// A map's key, where the map may be a number in disguise.
pub(crate) enum MapKey {
    Number,
    Text(String),
}

pub(crate) fn next_key<'de, A: MapAccess<'de>>(map: &mut A) -> Result<Option<MapKey>, A::Error> {
    // A parser of JSON text cannot know a map's size, but the buffer of `flatten` and `untagged` does.
    let may_be_buffered = map.size_hint() == Some(1);
    map.next_key_seed(KeySeed { may_be_buffered })
}

/// A client can send [`NUMBER_KEY`] as a real key. Asked for an option, a real key answers
/// `visit_some` and the disguise does not, unless serde has buffered it.
struct KeySeed {
    may_be_buffered: bool,
}

impl<'de> de::DeserializeSeed<'de> for KeySeed {
    type Value = MapKey;

    fn deserialize<D: de::Deserializer<'de>>(self, deserializer: D) -> Result<MapKey, D::Error> {
        super::format::maybe_null(deserializer, self)
    }
}

impl<'de> Visitor<'de> for KeySeed {
    type Value = MapKey;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a string key")
    }

    fn visit_some<D: de::Deserializer<'de>>(self, key: D) -> Result<MapKey, D::Error> {
        let may_be_number = self.may_be_buffered && key.is_human_readable() && may_disguise_numbers();
        let key: String = de::Deserialize::deserialize(key)?;
        Ok(if may_be_number && key == NUMBER_KEY { MapKey::Number } else { MapKey::Text(key) })
    }

    fn visit_str<E: Error>(self, key: &str) -> Result<MapKey, E> {
        Ok(if key == NUMBER_KEY { MapKey::Number } else { MapKey::Text(key.into()) })
    }
}

/// Whether this build may have `arbitrary_precision`, without which `serde_json` has no integer past 64 bits.
fn may_disguise_numbers() -> bool {
    #[cfg(feature = "json")]
    return serde_json::Number::from_u128(u128::MAX).is_some();
    #[cfg(not(feature = "json"))]
    return true;
}
