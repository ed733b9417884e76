//! The codec of a scalar that `types(…)` maps to a type called `Upload`. async-graphql's has no serde
//! impls and a user's own may, so the way is a parameter that rustc infers.

use std::marker::PhantomData;

use constraints_runtime::__private::sibling::Context;
use constraints_runtime::__private::v2::codec::{Codec, Own};
use constraints_runtime::Maybe;
use serde_core::de::DeserializeOwned;
use serde_core::{Deserializer, Serialize, Serializer};

pub struct Upload<Way>(PhantomData<Way>);

pub struct ThroughSerde;

impl<T: DeserializeOwned + Serialize> Codec<T> for Upload<ThroughSerde> {
    fn decode<'de, D: Deserializer<'de>>(
        deserializer: D,
        slot: &mut Maybe<T>,
        context: Context,
    ) -> Result<(), D::Error> {
        Own::decode(deserializer, slot, context)
    }

    fn encode<S: Serializer>(value: &T, serializer: S) -> Result<S::Ok, S::Error> {
        Own::encode(value, serializer)
    }

    fn is_null(value: &T) -> bool {
        Own::is_null(value)
    }
}

#[cfg(feature = "async-graphql")]
pub struct AttachedFile;

/// async-graphql puts a marker with the file's number in the variable's place.
#[cfg(feature = "async-graphql")]
impl Codec<async_graphql::Upload> for Upload<AttachedFile> {
    fn decode<'de, D: Deserializer<'de>>(
        deserializer: D,
        slot: &mut Maybe<async_graphql::Upload>,
        context: Context,
    ) -> Result<(), D::Error> {
        let mut marker = Maybe::<String>::Absent;
        constraints_runtime::__private::v2::codec::String::decode(deserializer, &mut marker, context)?;
        let number =
            marker.value().and_then(|marker| marker.strip_prefix("#__graphql_file__:")?.parse().ok());
        let refusal = || serde_core::de::Error::custom("must be a file that is attached to the request");
        *slot = Maybe::Value(async_graphql::Upload(number.ok_or_else(refusal)?));
        Ok(())
    }

    fn encode<S: Serializer>(_: &async_graphql::Upload, _: S) -> Result<S::Ok, S::Error> {
        Err(serde_core::ser::Error::custom("an upload belongs to its request, and cannot be written"))
    }
}
