//! The codecs of built-in scalars, and of enums.

use alloc::string::String;
use core::fmt;

use serde_core::de::{Deserializer, Error};
use serde_core::{Serialize, Serializer};

use super::accept::{Accept, Visit};
use super::slot::Fill;
use super::write;
use crate::input::Context;
use crate::input::codec::{BooleanCodec, Codec, FloatCodec, IdCodec, IntCodec, NumberCodec, StringCodec};
use crate::value::leaf;
use crate::violation::wording::{self, expectation};
use crate::{Id, Instance, Maybe, Number, Scalar};

/// A codec that writes with `$encode`, and takes the kinds of value that `$accept` has methods for.
macro_rules! scalar {
    ([$($bounds:tt)*] $codec:ident for $type:ty, $(holds_id $holds_id:literal,)? expects $expected:expr, encode $encode:expr, $($accept:item)+) => {
        #[diagnostic::do_not_recommend]
        impl<$($bounds)*> Codec<$type> for $codec {
            $(const HOLDS_ID: bool = $holds_id;)?

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn decode<'de, D: Deserializer<'de>>(deserializer: D, slot: &mut Maybe<$type>, _: Context) -> Result<(), D::Error> {
                Fill::<Self, $type, ()>::new(slot, ()).visit(deserializer, <Self as Codec<$type>>::HOLDS_ID)
            }

            fn encode<S: Serializer>(value: &$type, serializer: S) -> Result<S::Ok, S::Error> {
                $encode(value, serializer)
            }
        }

        impl<$($bounds)*> Accept<'_> for Fill<'_, $codec, $type, ()> {
            fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                write!(f, "{}", $expected)
            }

            $(#[inline] $accept)+
        }
    };
}

scalar!(
    [T: TryFrom<i128> + Serialize] IntCodec for T,
    expects format_args!("{} {}-bit integer", if T::try_from(-1).is_ok() { "a" } else { "an unsigned" }, size_of::<T>() * 8),
    encode Serialize::serialize,
    fn number<E: Error>(self, number: Number) -> Result<(), E> {
        self.with_or_refuse(leaf::integer(number))
    }
);

scalar!(
    [] FloatCodec for f64,
    expects expectation(wording::FINITE),
    encode |float: &f64, serializer| write::float(*float, serializer),
    fn number<E: Error>(self, number: Number) -> Result<(), E> {
        self.with_or_refuse(leaf::float(number))
    }
);

scalar!(
    [] NumberCodec for Number,
    expects expectation(wording::FINITE),
    encode Serialize::serialize,
    fn number<E: Error>(self, number: Number) -> Result<(), E> {
        self.with_or_refuse(number.is_finite().then_some(number))
    }
);

scalar!(
    [] BooleanCodec for bool,
    expects expectation(wording::BOOLEAN),
    encode Serialize::serialize,
    fn boolean<E: Error>(self, boolean: bool) -> Result<(), E> {
        self.with(boolean)
    }
);

scalar!(
    [T: From<String> + Serialize] StringCodec for T,
    expects expectation(wording::STRING),
    encode Serialize::serialize,
    fn text<E: Error>(self, text: impl AsRef<str> + Into<String>) -> Result<(), E> {
        self.with(T::from(text.into()))
    }
);

scalar!(
    [] IdCodec for Id,
    holds_id true,
    expects expectation(wording::ID),
    encode Serialize::serialize,
    fn text<E: Error>(self, text: impl AsRef<str> + Into<String>) -> Result<(), E> {
        self.with(Id::from(text.into()))
    }
    fn number<E: Error>(self, number: Number) -> Result<(), E> {
        self.with_or_refuse(leaf::id(number).map(Id::from))
    }
);

impl<'de, C, T> Fill<'_, C, T, ()>
where
    Self: Accept<'de>,
{
    /// Keeps what a number was converted to, or refuses the number if that failed.
    #[inline]
    fn with_or_refuse<E: Error>(self, converted: Option<T>) -> Result<(), E> {
        match converted {
            Some(value) => self.with(value),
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
        f.write_str(expectation(&wording::value_of(self.name)))
    }

    fn text<E: Error>(self, text: impl AsRef<str> + Into<String>) -> Result<(), E> {
        let Some(index) = (self.find)(text.as_ref()) else {
            return self.refuse("string");
        };
        *self.index = index;
        Ok(())
    }
}
