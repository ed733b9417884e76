//! The codecs of built-in scalars, and of enums.

use alloc::string::String;
use core::fmt;

use serde_core::de::{Deserializer, Error};
use serde_core::{Serialize, Serializer};

use super::accept::{Accept, Visit};
use super::slot::Fill;
use crate::input::codec::Codec;
use crate::input::{Context, codec};
use crate::serde::write;
use crate::value::leaf;
use crate::{Id, Instance, Maybe, Number, Scalar};
#[cfg(feature = "json")]
use {crate::json::cursor::Cursor, crate::json::direct::usual_or_any};

/// Asks our JSON reader for an integer's digits, so that an `ID` of any size is kept. Other formats
/// see an ordinary newtype.
pub(crate) const ID_HINT: &str = "constraints_runtime::Id";

/// `$quick` gives the value that is next in `$json`, or gives up.
macro_rules! scalar {
    (
        [$($bounds:tt)*] $codec:ident for $type:ty,
        expecting: |$f:ident| $expecting:expr,
        quick: |$json:ident, $context:pat_param| $quick:expr,
        encode: $encode:expr,
        $accept:item
    ) => {
        #[diagnostic::do_not_recommend]
        impl<$($bounds)*> Codec<$type> for codec::$codec {
            #[inline]
            fn decode<'de, D: Deserializer<'de>>(deserializer: D, slot: &mut Maybe<$type>, context: Context) -> Result<(), D::Error> {
                deserializer.deserialize_any(Visit(Fill::<Self, $type>::new(slot, context)))
            }

            #[cfg(feature = "json")]
            #[inline]
            fn read<J: Cursor>($json: &mut J, slot: &mut Maybe<$type>, $context: Context) -> Option<()> {
                *slot = Maybe::Value($quick?);
                Some(())
            }

            fn encode<S: Serializer>(value: &$type, serializer: S) -> Result<S::Ok, S::Error> {
                $encode(value, serializer)
            }
        }

        impl<$($bounds)*> Accept<'_> for Fill<'_, codec::$codec, $type> {
            fn expecting(&self, $f: &mut fmt::Formatter<'_>) -> fmt::Result {
                $expecting
            }

            #[inline]
            $accept
        }
    };
}

scalar!(
    [T: TryFrom<i128> + Serialize] Int for T,
    expecting: |f| write!(f, "{} {}-bit integer", if T::try_from(-1).is_ok() { "a" } else { "an unsigned" }, size_of::<T>() * 8),
    quick: |json, context| usual_or_any::<Self, _, _>(json, context, |json| T::try_from(json.integer()?.into()).ok()),
    encode: Serialize::serialize,
    fn number<E: Error>(self, number: Number) -> Result<(), E> {
        match leaf::integer(number) {
            Some(integer) => self.with(integer),
            None => self.refuse("number"),
        }
    }
);

scalar!(
    [] Float for f64,
    expecting: |f| f.write_str("a finite number"),
    quick: |json, _| json.finite_float(),
    encode: |float: &f64, serializer| write::float(*float, serializer),
    fn number<E: Error>(self, number: Number) -> Result<(), E> {
        match leaf::float(number) {
            Some(float) => self.with(float),
            None => self.refuse("number"),
        }
    }
);

scalar!(
    [] Number for Number,
    expecting: |f| f.write_str("a finite number"),
    quick: |json, context| usual_or_any::<Self, _, _>(json, context, |json| json.integer().map(Number::from)),
    encode: Serialize::serialize,
    fn number<E: Error>(self, number: Number) -> Result<(), E> {
        if number.is_finite() { self.with(number) } else { self.refuse("number") }
    }
);

scalar!(
    [] Boolean for bool,
    expecting: |f| f.write_str("a boolean"),
    quick: |json, _| json.boolean(),
    encode: Serialize::serialize,
    fn boolean<E: Error>(self, boolean: bool) -> Result<(), E> {
        self.with(boolean)
    }
);

scalar!(
    [T: From<String> + Serialize] String for T,
    expecting: |f| f.write_str("a string"),
    quick: |json, _| json.owned_string().map(T::from),
    encode: Serialize::serialize,
    fn text<E: Error>(self, text: impl AsRef<str> + Into<String>) -> Result<(), E> {
        self.with(T::from(text.into()))
    }
);

#[diagnostic::do_not_recommend]
impl Codec<Id> for codec::Id {
    const HOLDS_ID: bool = true;

    #[inline]
    fn decode<'de, D: Deserializer<'de>>(
        deserializer: D,
        slot: &mut Maybe<Id>,
        context: Context,
    ) -> Result<(), D::Error> {
        deserializer.deserialize_newtype_struct(ID_HINT, Visit(Fill::<Self, Id>::new(slot, context)))
    }

    #[cfg(feature = "json")]
    #[inline]
    fn read<J: Cursor>(json: &mut J, slot: &mut Maybe<Id>, context: Context) -> Option<()> {
        *slot = Maybe::Value(usual_or_any::<Self, _, _>(json, context, |json| {
            json.owned_string().map(Id::from)
        })?);
        Some(())
    }

    fn encode<S: Serializer>(id: &Id, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(id)
    }
}

impl Accept<'_> for Fill<'_, codec::Id, Id> {
    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a string or an integer")
    }

    #[inline]
    fn text<E: Error>(self, text: impl AsRef<str> + Into<String>) -> Result<(), E> {
        self.with(Id::from(text.into()))
    }

    fn number<E: Error>(self, number: Number) -> Result<(), E> {
        match leaf::id(number) {
            Some(digits) => self.text(digits),
            None => self.refuse("number"),
        }
    }
}

/// It takes an array, since a borrowed one would be one more constant for rustc to check.
pub fn deserialize_enum<'de, T: Copy + Scalar, D: Deserializer<'de>, const N: usize>(
    deserializer: D,
    name: &'static str,
    values: [T; N],
) -> Result<T, D::Error> {
    let mut index = 0;
    let find = &|text: &str| {
        values.iter().position(|value| matches!(value.instance(), Instance::String(name) if name == text))
    };
    deserializer.deserialize_any(Visit(EnumValue { name, find, index: &mut index }))?;
    Ok(values[index])
}

struct EnumValue<'a> {
    name: &'static str,
    find: &'a dyn Fn(&str) -> Option<usize>,
    index: &'a mut usize,
}

impl Accept<'_> for EnumValue<'_> {
    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "a value of the enum {}", self.name)
    }

    fn text<E: Error>(self, text: impl AsRef<str> + Into<String>) -> Result<(), E> {
        let Some(index) = (self.find)(text.as_ref()) else {
            return self.refuse("string");
        };
        *self.index = index;
        Ok(())
    }
}
