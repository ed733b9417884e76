//! Deserializing a `Valid<T>` validates it too.

use core::marker::PhantomData;

use serde_core::de::Error;
use serde_core::{Deserialize, Deserializer, Serialize, Serializer};

use super::{conceal, envelope, scope};
use crate::check::secrets;
use crate::input::{Context, Source, codec};
use crate::{Valid, Validate, Violation};

impl<T: Serialize> Serialize for Valid<T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        T::serialize(self, serializer)
    }
}

impl<'de, T: Deserialize<'de> + Validate> Deserialize<'de> for Valid<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let (read, cut_by) = scope::validating(|| T::__read(Validating(deserializer, PhantomData)));
        let checked = Self::new(read.map_err(without_secrets::<T, D::Error>)?);
        let Some(rule) = cut_by else {
            return checked.map_err(|violations| envelope::seal(&violations));
        };
        // The other rules saw only a part of the value, so this one is reported alone.
        let found = checked.err().into_iter().flatten().find(|found| found.is_of(rule));
        Err(envelope::seal(&found.unwrap_or_else(|| Violation::of_rule(rule, None)).into()))
    }
}

/// serde's derive quotes what it refuses, and says too little for us to tell which field that was.
#[cold]
fn without_secrets<T: Validate, E: Error>(error: E) -> E {
    if envelope::is_own_reader::<E>() {
        error
    } else if secrets::may_exist(T::__secrets) {
        conceal::all_but_harmless(error)
    } else {
        conceal::quoted_value(error)
    }
}

/// A deserializer whose value is validated next.
struct Validating<'de, D>(D, PhantomData<&'de ()>);

impl<'de, D, T> Source<T> for Validating<'de, D>
where
    D: Deserializer<'de>,
    T: Deserialize<'de> + Validate,
{
    type Read = Result<T, D::Error>;

    fn read_generated(self) -> Self::Read
    where
        T: codec::Native,
    {
        super::deserialize_in::<T::Codec, T, D>(self.0, Context::validating())
    }

    fn read_other(self) -> Self::Read {
        T::deserialize(self.0)
    }
}
