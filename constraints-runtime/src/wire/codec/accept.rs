//! One serde visitor for every codec. It hides the forms in which a number may arrive, and its
//! errors name the kind of a value and never the value, as serde's own would.

use alloc::string::String;
use core::fmt;

use serde_core::de::{self, Error, MapAccess, SeqAccess, Unexpected, Visitor};

use crate::Number;
use crate::wire::leaf;

/// With `arbitrary_precision`, `serde_json` gives a number as a map from this key to its text.
pub(super) const NUMBER_KEY: &str = "$serde_json::private::Number";

pub(super) trait Accept<'de>: Sized {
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
        match map.next_key()? {
            Some(Key::Number) => self.number_text(&map.next_value::<String>()?),
            _ => self.refuse("object"),
        }
    }
}

pub(super) struct Visit<A>(pub A);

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

    fn visit_newtype_struct<D: de::Deserializer<'de>>(self, deserializer: D) -> Result<(), D::Error> {
        deserializer.deserialize_any(self)
    }

    #[inline]
    fn visit_seq<S: SeqAccess<'de>>(self, items: S) -> Result<(), S::Error> {
        self.0.list(items)
    }

    #[inline]
    fn visit_map<M: MapAccess<'de>>(self, map: M) -> Result<(), M::Error> {
        self.0.object(map)
    }
}

/// A map's key, where the map may be a number in disguise.
pub(super) enum Key {
    Number,
    Text(String),
}

/// A client can send [`NUMBER_KEY`] as a real key. Asked for an option, a real key answers
/// `visit_some` and the disguise does not, unless serde has buffered it.
impl<'de> de::Deserialize<'de> for Key {
    fn deserialize<D: de::Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        struct KeyVisitor;

        impl<'de> Visitor<'de> for KeyVisitor {
            type Value = Key;

            fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.write_str("a string key")
            }

            fn visit_some<D: de::Deserializer<'de>>(self, key: D) -> Result<Key, D::Error> {
                let key: String = de::Deserialize::deserialize(key)?;
                Ok(if key == NUMBER_KEY && buffers_numbers::<D>() { Key::Number } else { Key::Text(key) })
            }

            fn visit_str<E: Error>(self, key: &str) -> Result<Key, E> {
                Ok(if key == NUMBER_KEY { Key::Number } else { Key::Text(key.into()) })
            }
        }

        deserializer.deserialize_option(KeyVisitor)
    }
}

/// Whether `D` is the buffer of `flatten` and `untagged`, in a build where it holds numbers in disguise.
/// That type is private to serde, so only its name can tell.
#[cold]
fn buffers_numbers<D>() -> bool {
    #[cfg(feature = "json")]
    // Only then does a number own its digits.
    let has_arbitrary_precision = core::mem::needs_drop::<serde_json::Number>();
    #[cfg(not(feature = "json"))]
    let has_arbitrary_precision = true;
    has_arbitrary_precision && core::any::type_name::<D>().contains("::content::")
}
