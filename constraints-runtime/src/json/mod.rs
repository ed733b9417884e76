//! From JSON to a valid value in one call.
//!
//! ```
//! use constraints_runtime::{EmailAddress, json};
//!
//! let refused = json::from_str::<Vec<EmailAddress>>(r#"["ada@example.com", 7]"#).unwrap_err();
//! assert_eq!(refused.to_string(), "[1]: must be a string");
//! ```
//!
//! Malformed JSON, nesting past [`MAX_DEPTH`](crate::MAX_DEPTH), a value of the wrong type and a list
//! far past its `maxItems` are each reported alone, since there is then no value to check.

#[doc(hidden)]
pub(crate) mod cursor;
#[doc(hidden)]
pub(crate) mod decode;
#[doc(hidden)]
pub(crate) mod deserializer;
#[doc(hidden)]
pub(crate) mod direct;
#[doc(hidden)]
pub(crate) mod fault;
#[doc(hidden)]
pub(crate) mod key;
#[doc(hidden)]
pub(crate) mod text;
#[doc(hidden)]
pub(crate) mod text_cursor;
#[doc(hidden)]
pub(crate) mod tree;
#[doc(hidden)]
pub(crate) mod tree_cursor;

use alloc::vec::Vec;
use core::borrow::Borrow;

use serde_core::de::{Deserialize, DeserializeOwned};
use serde_json::Value;

use crate::check::secrets;
use crate::{Constraint, Valid, Validate, Violation, Violations};
use cursor::Direct;
use decode::decode;
use text::Text;
use tree::{Tree, decode_value};

/// Coerces and validates JSON text. A leading byte-order mark is skipped.
///
/// # Errors
///
/// The one fault that kept the text from being a `T`, or else every violation of that `T`.
#[inline]
pub fn from_str<T: DeserializeOwned + Validate>(text: &str) -> Result<Valid<T>, Violations> {
    borrow_from_str(text)
}

/// As [`from_str`], for a struct that borrows from `text`. A `&str` cannot hold a string that has an
/// escape; a `Cow<str>` with `#[serde(borrow)]` can.
///
/// # Errors
///
/// As [`from_str`].
#[inline]
pub fn borrow_from_str<'a, T: Deserialize<'a> + Validate>(text: &'a str) -> Result<Valid<T>, Violations> {
    match T::__read(Direct(Text::new(text))) {
        Some(value) => Valid::new(value),
        None => text_through_serde(text),
    }
}

#[inline(never)]
fn text_through_serde<'a, T: Deserialize<'a> + Validate>(text: &'a str) -> Result<Valid<T>, Violations> {
    Valid::new(decode(text).map_err(outside_secrets::<T>)?)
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

/// As [`from_str`], for a `serde_json::Value` or a reference to one. Its strings are copied either way.
///
/// # Errors
///
/// As [`from_str`].
#[inline]
pub fn from_value<T: DeserializeOwned + Validate>(value: impl Borrow<Value>) -> Result<Valid<T>, Violations> {
    match T::__read(Direct(Tree::new(value.borrow()))) {
        Some(read) => Valid::new(read),
        None => value_through_serde(value.borrow()),
    }
}

#[inline(never)]
fn value_through_serde<T: DeserializeOwned + Validate>(value: &Value) -> Result<Valid<T>, Violations> {
    Valid::new(decode_value(value).map_err(outside_secrets::<T>)?)
}

/// Ends each path at a derived struct's secret field, since the keys inside it are a part of the secret.
#[cold]
fn outside_secrets<T: Validate>(mut faults: Violations) -> Violations {
    for fault in &mut faults.list {
        let segments: Vec<_> = fault.path.segments().cloned().collect();
        if let Some(length) = secrets::along(T::__secrets, &segments) {
            fault.path = segments.into_iter().take(length).collect();
            fault.conceal();
        }
    }
    faults
}
