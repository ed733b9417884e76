//! Takes values out of the errors of other crates' deserializers, which quote what they refuse.

use alloc::format;
use alloc::string::{String, ToString};

use serde_core::de::Error;

use crate::violation::wording::NOT_OF_ITS_TYPE;

/// `message` with `[hidden]` for its value, if it is one of those in which serde quotes one.
fn without_value(message: &str) -> Option<String> {
    let phrases = ["invalid type: ", "invalid value: ", "unknown variant "];
    let start = phrases.iter().filter_map(|phrase| message.find(phrase)).min()?;
    let (before, rest) = message.split_at(start);
    let (found, expected) = rest.rsplit_once(", expected ")?;
    let kind = found.split(['`', '"']).next()?;
    Some(format!("{before}{kind}{}, expected {expected}", if kind == found { "" } else { "[hidden]" }))
}

/// Another crate's message, or the path inside a JSON value, may hold a part of a secret.
#[cold]
pub(crate) fn if_secret<E: Error>(error: E, context: crate::input::Context) -> E {
    if context.is_secret { E::custom(NOT_OF_ITS_TYPE) } else { error }
}

/// For a type whose secrets cannot be known. Any other error is kept as it is.
#[cold]
pub(crate) fn quoted_value<E: Error>(error: E) -> E {
    let message = error.to_string();
    without_value(&message).filter(|hidden| *hidden != message).map_or(error, E::custom)
}

/// For a type that holds a secret. Only the messages that are known to be harmless are kept.
#[cold]
pub(crate) fn all_but_harmless<E: Error>(error: E) -> E {
    let message = error.to_string();
    if message.starts_with("missing field ") {
        return error;
    }
    let is_serdes = message.starts_with("invalid type: ") || message.starts_with("invalid value: ");
    E::custom(without_value(&message).filter(|_| is_serdes).as_deref().unwrap_or(NOT_OF_ITS_TYPE))
}
