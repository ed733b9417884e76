//! Reading JSON text with no validation, for defaults and for the guard.

use serde_core::Serialize;
use serde_core::de::Deserialize;

use super::deserializer::Reader;
use super::text::TextCursor;
use crate::input::codec::Codec;
use crate::input::{BadDefault, Context};
use crate::serde::capture::{self, NoScalar};
use crate::value::Reading;
use crate::{Instance, Violations};

/// Through `T`'s `Deserialize`.
pub fn decode<'de, T: Deserialize<'de>>(text: &'de str) -> Result<T, Violations> {
    super::whole(TextCursor::new(text), |reader| T::deserialize(reader))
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
