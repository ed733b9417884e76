//! serde's traits for this crate's values.

use serde_core::{Deserialize, Deserializer, Serialize, Serializer};

use crate::input::codec::Native;
use crate::value::number::Repr;
use crate::{EmailAddress, Id, Json, Maybe, Number};

macro_rules! by_codec {
    ($($type:ty),*) => {$(
        impl<'de> Deserialize<'de> for $type {
            fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
                super::deserialize::<<Self as Native>::Codec, Self, D>(deserializer)
            }
        }
    )*};
}

by_codec!(EmailAddress, Id, Number);

impl<'de> Deserialize<'de> for Json {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        super::deserialize_json(deserializer)
    }
}

/// In a struct of your own, `#[serde(default)]` makes a missing field absent and not null.
impl<'de, T: Deserialize<'de>> Deserialize<'de> for Maybe<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Ok(Option::deserialize(deserializer)?.map_or(Self::Null, Self::Value))
    }
}

/// It fails on NaN and infinity.
impl Serialize for Number {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match (self.0, self.as_i64(), self.as_u64()) {
            (Repr::Integer(_), Some(integer), _) => serializer.serialize_i64(integer),
            (Repr::Integer(_), _, Some(integer)) => serializer.serialize_u64(integer),
            _ => super::write::float(self.to_f64(), serializer),
        }
    }
}

impl Serialize for Json {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self {
            Self::Null => serializer.serialize_unit(),
            Self::Boolean(boolean) => serializer.serialize_bool(*boolean),
            Self::Number(number) => number.serialize(serializer),
            Self::String(text) => serializer.serialize_str(text),
            Self::List(items) => serializer.collect_seq(items),
            Self::Object(object) => serializer.collect_map(object.entries()),
        }
    }
}

/// Absent is written as `null`. To omit it from a struct of your own, use
/// `#[serde(skip_serializing_if = "Maybe::is_absent")]`.
impl<T: Serialize> Serialize for Maybe<T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.value().serialize(serializer)
    }
}
