//! Violations through serde's errors. Code that is generic over a deserializer can hand its error type
//! only text, so violations travel to our own readers as that.

use serde_core::de::Error;

use super::Context;
use crate::Violations;

/// No sequence is this long, so as an invalid length it marks an error whose text is violations.
#[cfg(feature = "json")]
pub(super) const MARK: usize = usize::MAX;

pub(crate) const NOT_OF_ITS_TYPE: &str = "is not a valid value of its type";

/// Whether `E` is the error of our own readers. Only a name can tell, as `E` need not be `'static`.
#[inline]
pub(crate) fn is_ours<E>() -> bool {
    #[cfg(feature = "json")]
    let ours = Some(core::any::type_name::<super::json::Fault>());
    #[cfg(not(feature = "json"))]
    let ours = None;
    ours == Some(core::any::type_name::<E>())
}

#[cold]
pub(crate) fn raise<E: Error>(violations: &Violations) -> E {
    #[cfg(feature = "json")]
    if is_ours::<E>() {
        return E::invalid_length(MARK, &super::json::message::write(violations).as_str());
    }
    E::custom(violations)
}

/// Another crate's message, or the path inside a JSON value, may hold a part of a secret.
#[cold]
pub(crate) fn conceal<E: Error>(error: E, context: Context) -> E {
    if context.is_secret { E::custom(NOT_OF_ITS_TYPE) } else { error }
}
