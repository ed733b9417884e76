//! Reading JSON text with no validation, for defaults and for the guard.

use serde_core::Serialize;
use serde_core::de::Deserialize;

use super::deserializer::Reader;
use super::fault::Fault;
use super::text::TextCursor;
use crate::input::codec::Codec;
use crate::input::{BadDefault, Context};
use crate::serde::capture::{self, NoScalar};
use crate::value::Reading;
use crate::{Constraint, Instance, Violations};

/// Through `T`'s `Deserialize`.
pub fn decode<'de, T: Deserialize<'de>>(text: &'de str) -> Result<T, Violations> {
    whole(TextCursor::new(text), |reader| T::deserialize(reader))
}

/// Reads all of a text with `read`.
#[inline]
pub(super) fn whole<'de, T>(
    text: TextCursor<'de>,
    read: impl FnOnce(&mut Reader<TextCursor<'de>>) -> Result<T, Fault>,
) -> Result<T, Violations> {
    let mut reader = Reader(text);
    read(&mut reader)
        .and_then(|value| reader.0.end().map(|()| value))
        .map_err(|fault| unless_malformed(Reader(text), fault))
}

/// Reading may stop early, but text that is not JSON at all should be called that.
#[cold]
fn unless_malformed(mut reader: Reader<TextCursor<'_>>, fault: Fault) -> Violations {
    let malformed =
        reader.skip().and_then(|()| reader.0.end()).err().filter(|other| other.is(Constraint::Syntax));
    *malformed.unwrap_or(fault).0
}

/// Through a codec. `None` if it refuses the text.
pub fn decode_with<C: Codec<T>, T>(text: &str) -> Option<T> {
    crate::serde::deserialize_in::<C, T, _>(&mut Reader(TextCursor::new(text)), Context::default()).ok()
}

pub fn decode_default<C: Codec<T>, T>(text: &str, field: &'static str) -> Result<T, BadDefault> {
    decode_with::<C, T>(text).ok_or(BadDefault(field))
}

/// All that `value` writes.
pub fn written<T: Serialize + ?Sized>(value: &T) -> Reading<'static> {
    match capture::scalar(value) {
        Ok(reading) => reading,
        Err(NoScalar::Variant(Some(name))) => Reading::Held(Instance::String(name)),
        Err(_) => {
            let json = serde_json::to_string(value).ok().and_then(|text| decode(&text).ok());
            // A value with no JSON form must fail every rule, as NaN does.
            Reading::Written(json.unwrap_or(f64::NAN.into()))
        }
    }
}
