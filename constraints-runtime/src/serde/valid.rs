//! Deserializing a `Valid<T>` validates it too.

use serde_core::de::Error;
use serde_core::{Deserialize, Deserializer, Serialize, Serializer};

use super::{conceal, envelope, validating};
use crate::check::secrets::{self, Secrecy};
use crate::{Valid, Validate};

impl<T: Serialize> Serialize for Valid<T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        T::serialize(self, serializer)
    }
}

impl<'de, T: Deserialize<'de> + Validate> Deserialize<'de> for Valid<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let value = T::deserialize(validating::marked::<T, D>(deserializer))
            .map_err(without_secrets::<T, D::Error>)?;
        Self::new(value).map_err(|violations| envelope::seal(&violations))
    }
}

/// serde's derive quotes what it refuses, and says too little for us to tell which field that was.
#[cold]
fn without_secrets<T: Validate, E: Error>(error: E) -> E {
    match secrets::reached_from(T::__secrets) {
        _ if envelope::is_own_reader::<E>() => error,
        Secrecy::None => error,
        Secrecy::Unknown => conceal::quoted_value(error),
        Secrecy::Some => conceal::all_but_harmless(error),
    }
}
