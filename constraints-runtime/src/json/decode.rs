//! Our own readers of JSON text and of a `serde_json::Value`.
//!
//! `serde_json`'s would not do: its errors have no path and quote the value, it stops one level
//! short of our depth limit, and features that other crates turn on change how it reads numbers.

use serde_core::de::{Deserialize, IgnoredAny};

use super::fault::Fault;
use super::text::Text;
use crate::input::codec::Codec;
use crate::input::{BadDefault, Context};
use crate::{Constraint, Violations};

/// Through `T`'s `Deserialize`.
pub fn decode<'de, T: Deserialize<'de>>(text: &'de str) -> Result<T, Violations> {
    read(text).map_err(|fault| explain(text, fault))
}

/// Through a codec. `None` if it refuses the text.
pub fn decode_with<C: Codec<T>, T>(text: &str) -> Option<T> {
    crate::serde::deserialize_in::<C, T, _>(&mut Text::new(text), Context::default()).ok()
}

pub fn decode_default<C: Codec<T>, T>(text: &str, field: &'static str) -> Result<T, BadDefault> {
    decode_with::<C, T>(text).ok_or(BadDefault(field))
}

fn read<'de, T: Deserialize<'de>>(text: &'de str) -> Result<T, Fault> {
    let mut text = Text::new(text);
    let value = T::deserialize(&mut text)?;
    text.end()?;
    Ok(value)
}

/// Reading stops at the first fault, but text that is not JSON at all should be called that.
#[cold]
fn explain(text: &str, fault: Fault) -> Violations {
    let malformed = read::<IgnoredAny>(text).err().filter(|other| other.is(Constraint::Syntax));
    malformed.unwrap_or(fault).into()
}
