//! The codecs of scalars and enums.

use alloc::string::String;
use core::fmt;

use serde_core::de::{DeserializeOwned, Deserializer, Error, Unexpected, Visitor};

use super::accept::{Accept, Fill, Visit};
use super::codec::{self, Codec};
use super::leaf;
use crate::{Id, Maybe, Number};

/// Asks our JSON reader for an integer's digits, so that an `ID` of any size is kept. Other formats
/// see an ordinary newtype.
pub(crate) const ID_HINT: &str = "constraints_runtime::Id";

pub fn deserialize_scalar<'de, C: Codec<T>, T, D: Deserializer<'de>>(deserializer: D) -> Result<T, D::Error> {
    let mut slot = Maybe::Absent;
    C::decode(deserializer, &mut slot)?;
    slot.into_option().ok_or_else(|| Error::invalid_type(Unexpected::Unit, &"a value"))
}

macro_rules! scalar {
    ([$($bounds:tt)*] $codec:ident for $type:ty, |$f:ident| $expecting:expr, $($methods:tt)*) => {
        impl<$($bounds)*> Codec<$type> for codec::$codec {
            #[inline]
            fn decode<'de, D: Deserializer<'de>>(deserializer: D, slot: &mut Maybe<$type>) -> Result<(), D::Error> {
                deserializer.deserialize_any(Visit(Fill::<Self, $type>::new(slot)))
            }
        }

        impl<$($bounds)*> Accept<'_> for Fill<'_, codec::$codec, $type> {
            fn expecting(&self, $f: &mut fmt::Formatter<'_>) -> fmt::Result {
                $expecting
            }

            #[inline]
            $($methods)*
        }
    };
}

scalar!(
    [T: TryFrom<i128>] Int for T,
    |f| write!(f, "{} {}-bit integer", if T::try_from(-1).is_ok() { "a" } else { "an unsigned" }, size_of::<T>() * 8),
    fn number<E: Error>(self, number: Number) -> Result<(), E> {
        match leaf::integer(number) {
            Some(integer) => self.with(integer),
            None => self.refuse("number"),
        }
    }
);

scalar!(
    [] Float for f64,
    |f| f.write_str("a finite number"),
    fn number<E: Error>(self, number: Number) -> Result<(), E> {
        match leaf::float(number) {
            Some(float) => self.with(float),
            None => self.refuse("number"),
        }
    }
);

scalar!(
    [] Number for Number,
    |f| f.write_str("a finite number"),
    fn number<E: Error>(self, number: Number) -> Result<(), E> {
        if number.is_finite() { self.with(number) } else { self.refuse("number") }
    }
);

scalar!(
    [] Boolean for bool,
    |f| f.write_str("a boolean"),
    fn boolean<E: Error>(self, boolean: bool) -> Result<(), E> {
        self.with(boolean)
    }
);

scalar!(
    [T: From<String>] String for T,
    |f| f.write_str("a string"),
    fn text<E: Error>(self, text: impl AsRef<str> + Into<String>) -> Result<(), E> {
        self.with(T::from(text.into()))
    }
);

impl Codec<Id> for codec::Id {
    #[inline]
    fn decode<'de, D: Deserializer<'de>>(deserializer: D, slot: &mut Maybe<Id>) -> Result<(), D::Error> {
        deserializer.deserialize_newtype_struct(ID_HINT, Visit(Fill::<Self, Id>::new(slot)))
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

#[diagnostic::do_not_recommend]
impl<T: DeserializeOwned> Codec<T> for codec::OwnId {
    fn decode<'de, D: Deserializer<'de>>(deserializer: D, slot: &mut Maybe<T>) -> Result<(), D::Error> {
        let id = deserialize_scalar::<codec::Id, Id, D>(deserializer)?;
        let decoded = super::list::lone::<codec::Own, T, D::Error>(id.as_str(), slot);
        match leaf::parse_number(&id).map(|number| (number.as_i64(), number.as_u64())) {
            Some((Some(integer), _)) if decoded.is_err() => {
                super::list::lone::<codec::Own, T, _>(integer, slot)
            }
            Some((_, Some(integer))) if decoded.is_err() => {
                super::list::lone::<codec::Own, T, _>(integer, slot)
            }
            _ => decoded,
        }
    }
}

#[diagnostic::do_not_recommend]
impl<T: DeserializeOwned> Codec<T> for codec::Own {
    #[inline]
    fn decode<'de, D: Deserializer<'de>>(deserializer: D, slot: &mut Maybe<T>) -> Result<(), D::Error> {
        deserializer.deserialize_option(Fill::<Self, T>::new(slot))
    }
}

/// Null is refused here, since the type itself may take it.
impl<'de, T: DeserializeOwned> Visitor<'de> for Fill<'_, codec::Own, T> {
    type Value = ();

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a value that is not null")
    }

    #[inline]
    fn visit_some<D: Deserializer<'de>>(self, deserializer: D) -> Result<(), D::Error> {
        self.with(T::deserialize(deserializer)?)
    }
}

pub fn deserialize_enum<'de, T: Copy, D: Deserializer<'de>>(
    deserializer: D,
    name: &'static str,
    spellings: &'static [&'static str],
    values: &[T],
) -> Result<T, D::Error> {
    let mut index = 0;
    deserializer.deserialize_any(Visit(EnumValue { name, spellings, index: &mut index }))?;
    Ok(values[index])
}

struct EnumValue<'a> {
    name: &'static str,
    spellings: &'static [&'static str],
    index: &'a mut usize,
}

impl Accept<'_> for EnumValue<'_> {
    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "a value of the enum {}", self.name)
    }

    fn text<E: Error>(self, text: impl AsRef<str> + Into<String>) -> Result<(), E> {
        let Some(index) = self.spellings.iter().position(|&spelling| spelling == text.as_ref()) else {
            return self.refuse("string");
        };
        *self.index = index;
        Ok(())
    }
}
