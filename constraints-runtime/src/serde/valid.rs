//! Deserializing a `Valid<T>` validates it too.

use core::marker::PhantomData;

use serde_core::de::Error;
use serde_core::{Deserialize, Deserializer, Serialize, Serializer};

use super::{conceal, envelope, validating};
use crate::check::secrets::{self, Secrecy};
use crate::input::{Context, InputObject, Source, codec};
use crate::{Valid, Validate};

impl<T: Serialize> Serialize for Valid<T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        T::serialize(self, serializer)
    }
}

impl<'de, T: Deserialize<'de> + Validate> Deserialize<'de> for Valid<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let value = T::__read(Input(deserializer, PhantomData)).map_err(without_secrets::<T, D::Error>)?;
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

/// A deserializer whose value is validated next.
struct Input<'de, D>(D, PhantomData<&'de ()>);

impl<'de, D: Deserializer<'de>, T: Deserialize<'de>> Source<T> for Input<'de, D> {
    type Read = Result<T, D::Error>;

    fn read_generated(self) -> Self::Read
    where
        T: InputObject,
    {
        super::deserialize_in::<codec::ObjectCodec, T, D>(self.0, Context::validating())
    }

    fn read_container(self) -> Self::Read {
        T::deserialize(validating::marked::<T, D>(self.0))
    }

    fn read_other(self) -> Self::Read {
        T::deserialize(self.0)
    }
}
