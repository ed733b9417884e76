//! Deserializing a `Valid<T>` validates it too.

use core::marker::PhantomData;

use serde_core::de::{DeserializeOwned, Error};
use serde_core::{Deserialize, Deserializer, Serialize, Serializer};

use super::{conceal, deserialize_in, envelope};
use crate::check::secrets::{self, Secrecy};
use crate::input::codec::ObjectCodec;
use crate::input::source::Bounded;
use crate::input::{Context, InputObject, Source};
use crate::{Valid, Validate};

impl<T: Serialize> Serialize for Valid<T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        T::serialize(self, serializer)
    }
}

impl<'de, T: Deserialize<'de> + Validate> Deserialize<'de> for Valid<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let value =
            T::__read(Validating(deserializer, PhantomData)).map_err(without_secrets::<T, D::Error>)?;
        Self::new(value).map_err(|violations| envelope::seal(&violations))
    }
}

/// A deserializer whose value is validated next.
struct Validating<'de, D>(D, PhantomData<&'de ()>);

impl<'de, T: Deserialize<'de>, D: Deserializer<'de>> Source<T> for Validating<'de, D> {
    type Read = Result<T, D::Error>;

    fn read_other(self) -> Self::Read {
        T::deserialize(self.0)
    }

    fn read_as<U: DeserializeOwned>(self, unwrap: impl Fn(U) -> T) -> Self::Read {
        U::deserialize(self.0).map(unwrap)
    }
}

impl<'de, T: InputObject> Deserialize<'de> for Bounded<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserialize_in::<ObjectCodec, T, D>(deserializer, Context::validating()).map(Self)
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
