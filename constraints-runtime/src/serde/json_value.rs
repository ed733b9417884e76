//! The codec of scalars that hold any JSON value.

use alloc::string::String;
use alloc::vec::Vec;
use core::fmt;

use serde_core::de::{DeserializeSeed, Deserializer, Error, MapAccess, SeqAccess, Unexpected};

use serde_core::{Serialize, Serializer};

use super::accept::{Accept, MapKey, Visit, next_key};
use crate::input::Context;
use crate::input::codec::{Codec, JsonCodec};
use crate::violation::wording::{NO_REPEATED_KEY, expectation};
use crate::{Json, JsonObject, Maybe, Number};

pub fn deserialize_json<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Json, D::Error> {
    let mut json = Json::Null;
    AnyValue(&mut json).deserialize(deserializer)?;
    Ok(json)
}

#[diagnostic::do_not_recommend]
impl Codec<Json> for JsonCodec {
    fn decode<'de, D: Deserializer<'de>>(
        deserializer: D,
        slot: &mut Maybe<Json>,
        context: Context,
    ) -> Result<(), D::Error> {
        *slot = match deserialize_json(deserializer)
            .map_err(|error| super::conceal::if_secret(error, context))?
        {
            Json::Null => return Err(Error::invalid_type(Unexpected::Unit, &"a value that is not null")),
            json => Maybe::Value(json),
        };
        Ok(())
    }

    fn encode<S: Serializer>(json: &Json, serializer: S) -> Result<S::Ok, S::Error> {
        json.serialize(serializer)
    }

    fn is_null(json: &Json) -> bool {
        matches!(json, Json::Null)
    }
}

struct AnyValue<'a>(&'a mut Json);

impl AnyValue<'_> {
    #[allow(clippy::unnecessary_wraps, reason = "it ends a visitor's method")]
    fn is<E>(self, json: impl Into<Json>) -> Result<(), E> {
        *self.0 = json.into();
        Ok(())
    }
}

impl<'de> DeserializeSeed<'de> for AnyValue<'_> {
    type Value = ();

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<(), D::Error> {
        deserializer.deserialize_any(Visit(self))
    }
}

impl<'de> Accept<'de> for AnyValue<'_> {
    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a JSON value")
    }

    fn null<E: Error>(self) -> Result<(), E> {
        self.is(Json::Null)
    }

    fn boolean<E: Error>(self, boolean: bool) -> Result<(), E> {
        self.is(boolean)
    }

    fn number<E: Error>(self, number: Number) -> Result<(), E> {
        if number.is_finite() { self.is(number) } else { self.refuse("number") }
    }

    fn text<E: Error>(self, text: impl AsRef<str> + Into<String>) -> Result<(), E> {
        self.is(text.into())
    }

    fn list<A: SeqAccess<'de>>(self, mut list: A) -> Result<(), A::Error> {
        let mut items = Vec::new();
        while let Some(item) = list.next_element::<Json>()? {
            items.push(item);
        }
        self.is(items)
    }

    fn object<A: MapAccess<'de>>(self, mut map: A) -> Result<(), A::Error> {
        let mut entries = Vec::new();
        while let Some(key) = next_key(&mut map)? {
            match key {
                MapKey::Number => return self.number_text(&map.next_value::<String>()?),
                MapKey::Text(key) => entries.push((key, map.next_value::<Json>()?)),
            }
        }
        let count = entries.len();
        let object: JsonObject = entries.into_iter().collect();
        if object.entries().len() < count {
            return Err(Error::invalid_value(Unexpected::Other("object"), &expectation(NO_REPEATED_KEY)));
        }
        self.is(object)
    }
}
