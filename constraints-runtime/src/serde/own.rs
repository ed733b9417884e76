//! The codecs of types that have their own `Serialize` and `Deserialize`.

use alloc::string::{String, ToString};
use core::fmt;

use serde_core::de::{DeserializeOwned, Deserializer, Error, Visitor};
use serde_core::ser::{self, Serialize, Serializer};

use super::accept::Accept;
use super::lone;
use super::slot::Fill;
use crate::input::Context;
use crate::input::codec::{Codec, Own, OwnId};
use crate::serde::capture::{self, NoScalar};
use crate::serde::write;
use crate::value::Reading;
use crate::value::leaf;
use crate::violation::wording;
use crate::{Instance, Maybe, Number};

#[diagnostic::do_not_recommend]
impl<T: DeserializeOwned + Serialize> Codec<T> for Own {
    fn decode<'de, D: Deserializer<'de>>(
        deserializer: D,
        slot: &mut Maybe<T>,
        context: Context,
    ) -> Result<(), D::Error> {
        super::format::maybe_null(deserializer, Fill::<Self, T>::new(slot, context))
    }

    fn encode<S: Serializer>(value: &T, serializer: S) -> Result<S::Ok, S::Error> {
        match capture::shape(value).instance() {
            Instance::Number(number) if !number.is_finite() => write::float(number.to_f64(), serializer),
            _ => value.serialize(serializer),
        }
    }

    fn is_null(value: &T) -> bool {
        capture::shape(value).presence().is_null()
    }
}

/// Null is refused here, since the type itself may take it.
impl<'de, T: DeserializeOwned> Visitor<'de> for Fill<'_, Own, T> {
    type Value = ();

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a value that is not null")
    }

    fn visit_some<D: Deserializer<'de>>(self, deserializer: D) -> Result<(), D::Error> {
        let value =
            T::deserialize(deserializer).map_err(|error| super::conceal::if_secret(error, self.context))?;
        self.with(value)
    }
}

#[diagnostic::do_not_recommend]
impl<T: DeserializeOwned + Serialize> Codec<T> for OwnId {
    const HOLDS_ID: bool = true;

    fn decode<'de, D: Deserializer<'de>>(
        deserializer: D,
        slot: &mut Maybe<T>,
        context: Context,
    ) -> Result<(), D::Error> {
        Fill::<Self, T>::new(slot, context).visit(deserializer, true)
    }

    /// An `ID` is text or an integer in every format, though its type may have a form for binary ones.
    fn encode<S: Serializer>(id: &T, serializer: S) -> Result<S::Ok, S::Error> {
        let written = capture::scalar(id);
        match written.as_ref().map(Reading::instance) {
            Ok(Instance::String(text)) | Err(&NoScalar::Variant(Some(text))) => {
                serializer.serialize_str(text)
            }
            Ok(Instance::Number(number)) if number.as_i64().is_some() || number.as_u64().is_some() => {
                id.serialize(serializer)
            }
            Ok(Instance::Number(_)) if serializer.is_human_readable() => Own::encode(id, serializer),
            _ => Err(ser::Error::custom("an ID can be written only as a string or an integer")),
        }
    }

    fn is_null(id: &T) -> bool {
        Own::is_null(id)
    }
}

impl<T: DeserializeOwned + Serialize> Accept<'_> for Fill<'_, OwnId, T> {
    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(wording::expectation(wording::ID))
    }

    /// A type that holds an integer gets one only from the digits that it would write back.
    fn text<E: Error>(self, text: impl AsRef<str> + Into<String>) -> Result<(), E> {
        let (text, Self { slot, context, .. }) = (text.as_ref(), self);
        lone::decode::<Own, T, E>(text, slot, context).or_else(|refusal| {
            if let Some(integer) = exactly::<i64>(text) {
                lone::decode::<Own, T, E>(integer, slot, context)
            } else if let Some(integer) = exactly::<u64>(text) {
                lone::decode::<Own, T, E>(integer, slot, context)
            } else if let Some(integer) = exactly::<i128>(text) {
                lone::decode::<Own, T, E>(integer, slot, context)
            } else {
                lone::decode::<Own, T, E>(exactly::<u128>(text).ok_or(refusal)?, slot, context)
            }
        })
    }

    fn number<E: Error>(self, number: Number) -> Result<(), E> {
        match leaf::id(number) {
            Some(digits) => self.text(digits),
            None => self.refuse("number"),
        }
    }

    /// Code of format 1 writes a `Uuid` so in binary formats.
    fn bytes<E: Error>(self, bytes: &[u8]) -> Result<(), E> {
        lone::decode::<Own, T, E>(bytes, self.slot, self.context)
    }
}

/// The integer that is written as exactly `digits`.
fn exactly<I: core::str::FromStr + fmt::Display>(digits: &str) -> Option<I> {
    digits.parse().ok().filter(|integer: &I| integer.to_string() == digits)
}
