//! From JSON to a valid value in one call.
//!
//! For a generated type, every missing, null, mistyped and unknown field is reported at once. Rules are checked
//! only after every field has the right type. Malformed JSON, nesting past
//! [`MAX_DEPTH`] and a list far past its `maxItems` are each reported alone.

// `serde_json`'s readers would not do: their errors have no path and quote the value, they stop one level short of
// our depth limit, and features that other crates turn on change how they read numbers.
#![allow(missing_docs, clippy::missing_errors_doc, reason = "only this file is public")]

// Each of these uses only those before it: fault, cursor, key, text, tree, deserializer, decode, direct.
pub(crate) mod cursor;
pub(crate) mod decode;
mod deserializer;
mod direct;
mod fault;
mod key;
pub(crate) mod text;
pub(crate) mod tree;

use alloc::vec::Vec;
use core::borrow::Borrow;

use serde_core::de::{Deserialize, DeserializeOwned};
use serde_json::Value;

use crate::check::secrets::{self, Secrets};
use crate::input::codec::DirectReader;
use crate::input::{Context, InputObject, Source};
use crate::violation::too_deep;
use crate::{Constraint, MAX_DEPTH, Maybe, Valid, Validate, Violation, Violations};
use cursor::Cursor;
use decode::whole;
use deserializer::Reader;
use fault::Fault;
use text::TextCursor;
use tree::{TreeCursor, is_too_deep};

/// Coerces and validates JSON text. A leading byte-order mark is skipped.
///
/// ```
/// use constraints_runtime::{EmailAddress, json};
///
/// let refused = json::from_str::<Vec<EmailAddress>>(r#"["ada@example.com", 7]"#).unwrap_err();
/// assert_eq!(refused.to_string(), "[1]: must be a string");
/// ```
///
/// # Errors
///
/// The faults that kept the text from being a `T`, or else every violation of that `T`.
#[inline]
pub fn from_str<T: DeserializeOwned + Validate>(text: &str) -> Result<Valid<T>, Violations> {
    borrow_from_str(text)
}

/// As [`from_str`], for a struct that borrows from `text`. A `&str` cannot hold a string that has an
/// escape; a `Cow<str>` with `#[serde(borrow)]` can.
///
/// ```
/// #[derive(serde::Deserialize, constraints_macros::Validate)]
/// #[constraints(sdl = "input Post { title: String! @stringValue(minLength: 1) }")]
/// struct Post<'a> { title: &'a str }
///
/// assert_eq!(constraints_runtime::json::borrow_from_str::<Post>(r#"{"title": "Hi"}"#).unwrap().title, "Hi");
/// ```
#[inline]
pub fn borrow_from_str<'a, T: Deserialize<'a> + Validate>(text: &'a str) -> Result<Valid<T>, Violations> {
    let read = whole(TextCursor::new(text), |reader| T::__read(reader));
    Valid::new(read.map_err(|faults| outside_secrets(faults, T::__secrets))?)
}

/// As [`from_str`], for UTF-8 bytes. Any others are a `syntax` violation.
///
/// ```
/// use constraints_runtime::{Id, json};
///
/// assert_eq!(*json::from_slice::<Id>(b"42").unwrap(), "42");
/// ```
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
/// ```
/// use constraints_runtime::{EmailAddress, json};
///
/// assert!(json::from_value::<EmailAddress>(&serde_json::json!("ada@")).is_err());
/// ```
#[inline]
pub fn from_value<T: DeserializeOwned + Validate>(value: impl Borrow<Value>) -> Result<Valid<T>, Violations> {
    let value = value.borrow();
    match T::__read(&mut Reader(TreeCursor::new(value))) {
        Ok(read) => Valid::new(read),
        Err(_) if is_too_deep(value, MAX_DEPTH) => Err(too_deep().into()),
        Err(fault) => Err(outside_secrets(*fault.0, T::__secrets)),
    }
}

impl<'de, J: Cursor<'de>, T: Deserialize<'de>> Source<T> for &mut Reader<J> {
    type Read = Result<T, Fault>;

    #[inline]
    fn read_generated(self) -> Self::Read
    where
        T: InputObject,
    {
        let mut slot = Maybe::Absent;
        self.object(&mut slot, Context::default())?;
        slot.into_option().ok_or_else(Fault::null)
    }

    fn read_other(self) -> Self::Read {
        T::deserialize(self)
    }
}

/// Ends each path at a derived struct's secret field, since the keys inside it are a part of the secret.
#[cold]
fn outside_secrets(mut faults: Violations, secrets: Secrets) -> Violations {
    for fault in &mut faults.list {
        let segments: Vec<_> = fault.path.segments().cloned().collect();
        if let Some(length) = secrets::along(secrets, &segments) {
            fault.path = segments.into_iter().take(length).collect();
            fault.conceal();
        }
    }
    faults
}
