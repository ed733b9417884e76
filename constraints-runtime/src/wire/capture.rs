//! The wire form of a type from another crate, which is what the schema's rules speak of.

use alloc::string::{String, ToString};
use core::fmt::{Display, Error};

use serde_core::ser::{Impossible, Serialize, Serializer};

use crate::Number;
use crate::value::short_text::ShortText;

/// The outermost layer of what a value writes.
pub enum Glance {
    Null,
    Boolean(#[cfg_attr(not(feature = "json"), allow(dead_code, reason = "only a reading uses it"))] bool),
    Number(Number),
    Text(Written),
    /// A variant of a Rust enum, with its name if it holds nothing.
    Variant(Option<&'static str>),
    /// A list, an object or bytes; or else the write failed.
    Other,
}

pub enum Written {
    Short(ShortText),
    Long(String),
}

impl Written {
    pub fn as_str(&self) -> &str {
        match self {
            Self::Short(text) => text.as_str(),
            Self::Long(text) => text,
        }
    }
}

/// It allocates only for text that is not short.
pub fn glance<T: Serialize + ?Sized>(value: &T) -> Glance {
    value.serialize(Capture { keeps_text: true }).unwrap_or(Glance::Other)
}

/// As [`glance`], with every text empty.
pub fn shape<T: Serialize + ?Sized>(value: &T) -> Glance {
    value.serialize(Capture { keeps_text: false }).unwrap_or(Glance::Other)
}

/// All that a value writes.
#[cfg(feature = "json")]
pub fn whole<T: Serialize + ?Sized>(value: &T) -> crate::value::Reading<'static> {
    use crate::value::Reading;
    use crate::{Instance, Json};

    match glance(value) {
        Glance::Null => Reading::Held(Instance::Null),
        Glance::Boolean(boolean) => Reading::Held(Instance::Boolean(boolean)),
        Glance::Number(number) => Reading::Held(Instance::Number(number)),
        Glance::Text(Written::Short(text)) => Reading::Short(text),
        Glance::Text(Written::Long(text)) => Reading::Written(text.into()),
        Glance::Variant(Some(name)) => Reading::Held(Instance::String(name)),
        Glance::Variant(None) | Glance::Other => {
            let json = serde_json::to_string(value).ok().and_then(|text| super::json::decode(&text).ok());
            // A value with no JSON form must fail every rule, as NaN does.
            Reading::Written(json.unwrap_or(Json::from(f64::NAN)))
        }
    }
}

/// Takes a scalar, and fails on anything larger.
struct Capture {
    keeps_text: bool,
}

type Outcome = Result<Glance, Error>;
type Never = Impossible<Glance, Error>;

macro_rules! numbers {
    ($($method:ident($type:ty)),*) => {$(
        fn $method(self, number: $type) -> Outcome {
            Ok(Glance::Number(number.into()))
        }
    )*};
}

macro_rules! compounds {
    ($($associated:ident $method:ident($($parameter:ty),*);)*) => {$(
        type $associated = Never;

        fn $method(self, $(_: $parameter),*) -> Result<Never, Error> {
            Err(Error)
        }
    )*};
}

impl Serializer for Capture {
    type Ok = Glance;
    type Error = Error;

    numbers! {
        serialize_i8(i8), serialize_i16(i16), serialize_i32(i32), serialize_i64(i64), serialize_i128(i128),
        serialize_u8(u8), serialize_u16(u16), serialize_u32(u32), serialize_u64(u64), serialize_u128(u128),
        serialize_f32(f32), serialize_f64(f64)
    }

    compounds! {
        SerializeSeq serialize_seq(Option<usize>);
        SerializeTuple serialize_tuple(usize);
        SerializeTupleStruct serialize_tuple_struct(&'static str, usize);
        SerializeTupleVariant serialize_tuple_variant(&'static str, u32, &'static str, usize);
        SerializeMap serialize_map(Option<usize>);
        SerializeStruct serialize_struct(&'static str, usize);
        SerializeStructVariant serialize_struct_variant(&'static str, u32, &'static str, usize);
    }

    fn collect_str<T: Display + ?Sized>(self, text: &T) -> Outcome {
        let short = if self.keeps_text { ShortText::of(text) } else { ShortText::of("") };
        Ok(Glance::Text(short.map_or_else(|| Written::Long(text.to_string()), Written::Short)))
    }

    fn serialize_str(self, text: &str) -> Outcome {
        self.collect_str(text)
    }

    fn serialize_char(self, character: char) -> Outcome {
        self.collect_str(&character)
    }

    fn serialize_unit_variant(self, _: &'static str, _: u32, variant: &'static str) -> Outcome {
        Ok(Glance::Variant(Some(variant)))
    }

    fn serialize_bool(self, boolean: bool) -> Outcome {
        Ok(Glance::Boolean(boolean))
    }

    fn serialize_unit(self) -> Outcome {
        Ok(Glance::Null)
    }

    fn serialize_none(self) -> Outcome {
        self.serialize_unit()
    }

    fn serialize_unit_struct(self, _: &'static str) -> Outcome {
        self.serialize_unit()
    }

    fn serialize_some<T: Serialize + ?Sized>(self, value: &T) -> Outcome {
        value.serialize(self)
    }

    fn serialize_newtype_struct<T: Serialize + ?Sized>(self, _: &'static str, value: &T) -> Outcome {
        value.serialize(self)
    }

    fn serialize_bytes(self, _: &[u8]) -> Outcome {
        Err(Error)
    }

    fn serialize_newtype_variant<T: Serialize + ?Sized>(
        self,
        _: &'static str,
        _: u32,
        _: &'static str,
        _: &T,
    ) -> Outcome {
        Ok(Glance::Variant(None))
    }
}
