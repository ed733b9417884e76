//! From JSON to a valid value in one call.
//!
//! ```
//! use constraints_runtime::{EmailAddress, json};
//!
//! let refused = json::from_str::<Vec<EmailAddress>>(r#"["ada@example.com", 7]"#).unwrap_err();
//! assert_eq!(refused.to_string(), "[1]: must be a string");
//! ```
//!
//! Malformed JSON, nesting past [`MAX_DEPTH`] and a value of the wrong type are each reported
//! alone, since there is then no value to check.

#[doc(hidden)]
mod capture;
mod fault;
mod reader;
mod text;

use alloc::string::ToString;
use core::borrow::Borrow;

use serde_core::de::{DeserializeOwned, IgnoredAny};
use serde_json::Value;

pub(crate) use capture::Captured;
use fault::Fault;
use text::Text;

use crate::coercion::codec::Codec;
use crate::coercion::{BadDefault, deserialize_scalar};
use crate::{Constraint, MAX_DEPTH, Valid, Validate, Violation, Violations};

/// Coerces and validates JSON text. A leading byte-order mark is skipped.
///
/// # Errors
///
/// The one fault that kept the text from being a `T`, or else every violation of that `T`.
#[inline]
pub fn from_str<T: DeserializeOwned + Validate>(text: &str) -> Result<Valid<T>, Violations> {
    Valid::new(decode(text)?)
}

/// As [`from_str`], for UTF-8 bytes.
///
/// # Errors
///
/// As [`from_str`]. Bytes that are not UTF-8 are a `syntax` violation.
pub fn from_slice<T: DeserializeOwned + Validate>(bytes: &[u8]) -> Result<Valid<T>, Violations> {
    from_str(core::str::from_utf8(bytes).map_err(|error| {
        Violation::fault(
            Constraint::Syntax,
            alloc::format!("must be UTF-8, and byte {} is not", error.valid_up_to()),
        )
    })?)
}

/// As [`from_str`], for a `serde_json::Value` or a reference to one.
///
/// # Errors
///
/// As [`from_str`].
pub fn from_value<T: DeserializeOwned + Validate>(value: impl Borrow<Value>) -> Result<Valid<T>, Violations> {
    if is_too_deep(value.borrow(), MAX_DEPTH) {
        return Err(Violation::too_deep().into());
    }
    from_str(&value.borrow().to_string())
}

#[doc(hidden)]
pub fn is_too_deep(value: &Value, room: usize) -> bool {
    match value {
        Value::Array(items) => room == 0 || items.iter().any(|item| is_too_deep(item, room - 1)),
        Value::Object(entries) => room == 0 || entries.values().any(|item| is_too_deep(item, room - 1)),
        _ => false,
    }
}

/// `None` if it is out of a float's range.
#[doc(hidden)]
pub fn number_of(number: &serde_json::Number) -> Option<crate::Number> {
    let integer = number.as_i64().map(Into::into).or_else(|| number.as_u64().map(Into::into));
    integer.or_else(|| number.as_f64().map(Into::into))
}

#[doc(hidden)]
#[inline]
pub fn decode<T: DeserializeOwned>(text: &str) -> Result<T, Violations> {
    read(text).map_err(|fault| explain(text, fault))
}

#[doc(hidden)]
pub fn decode_default<C: Codec<T>, T>(text: &str, field: &'static str) -> Result<T, BadDefault> {
    deserialize_scalar::<C, T, _>(&mut Text::new(text)).map_err(|_| BadDefault(field))
}

#[inline]
fn read<T: DeserializeOwned>(text: &str) -> Result<T, Fault> {
    let mut text = Text::new(text);
    let value = T::deserialize(&mut text)?;
    text.end()?;
    Ok(value)
}

/// Reading stops at the first fault, but text that is not JSON at all should be called that.
#[cold]
fn explain(text: &str, fault: Fault) -> Violations {
    let malformed = read::<IgnoredAny>(text).err().filter(|other| other.0.constraint() == Constraint::Syntax);
    (*malformed.unwrap_or(fault).0).into()
}
