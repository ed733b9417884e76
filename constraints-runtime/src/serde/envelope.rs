//! Carries violations inside a serde error, with a private token as `serde_json`'s `RawValue` has.
//!
//! Code that is generic over a deserializer can give its error type only a message. So the message is an
//! `Envelope`, which most error types print as text. The error type of our own JSON readers prints it with the
//! token, and gets the violations as GraphQL errors, with their paths and limits:
//!
//! ```ignore
//! Valid::new(value).map_err(|violations| envelope::seal::<D::Error>(&violations))
//! ```
//!
//! The token goes to the error and not to the deserializer, as `RawValue`'s does, for two reasons. Formats such
//! as RON would expect to find it in the input, and serde's `flatten` and `untagged` swap the deserializer for a
//! buffer, but keep the error type.

use core::fmt;

use serde_core::de::Error;

use crate::Violations;

/// The fill character that asks for the contents. It is for private use, so no other format string has it.
const TOKEN: char = '\u{e000}';

struct Envelope<'a>(&'a Violations);

impl fmt::Display for Envelope<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if f.fill() == TOKEN { self.0.to_errors().fmt(f) } else { self.0.fmt(f) }
    }
}

/// An error that holds `violations`.
#[cold]
pub(crate) fn seal<E: Error>(violations: &Violations) -> E {
    E::custom(Envelope(violations))
}

/// The JSON text of the violations in `message`, if that is an envelope.
pub(crate) fn open(message: &dyn fmt::Display) -> Option<alloc::string::String> {
    let contents = alloc::format!("{message:\u{e000}<}");
    // Text that came with the input prints alike both ways, and so cannot pose as violations.
    (contents != alloc::format!("{message}")).then_some(contents)
}

/// Whether `E` is the error of our own JSON readers, which is the one type that opens envelopes.
pub(crate) fn is_own_reader<E: Error>() -> bool {
    core::any::type_name::<E>().starts_with("constraints_runtime::json::")
}
