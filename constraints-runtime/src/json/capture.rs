//! Reads the wire form of a type from another crate, which is what the schema's rules speak of.

use alloc::string::ToString;
use core::fmt::{Display, Error};

use serde_core::ser::{Impossible, Serialize, Serializer};

use crate::short_text::ShortText;
use crate::{Instance, Json, Number, Scalar, kind};

pub enum Captured {
    Short(ShortText),
    Json(Json),
}

impl Captured {
    pub(crate) fn of<T: Serialize + ?Sized>(value: &T) -> Self {
        value.serialize(Capture).unwrap_or_else(|Error| {
            let whole = serde_json::to_string(value).ok().and_then(|text| super::decode(&text).ok());
            // A value with no JSON form must fail every rule, as NaN does.
            Self::Json(whole.unwrap_or(Json::from(f64::NAN)))
        })
    }
}

impl Scalar for Captured {
    type Kind = kind::Any;

    fn instance(&self) -> Instance<'_> {
        match self {
            Self::Short(text) => Instance::String(text.as_str()),
            Self::Json(json) => json.instance(),
        }
    }
}

/// Takes a scalar without allocating, and fails on anything larger.
struct Capture;

type Outcome = Result<Captured, Error>;
type Never = Impossible<Captured, Error>;

macro_rules! numbers {
    ($($method:ident($type:ty)),*) => {$(
        fn $method(self, number: $type) -> Outcome {
            Ok(Captured::Json(Number::from(number).into()))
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
    type Ok = Captured;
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
        Ok(ShortText::of(text).map_or_else(|| Captured::Json(text.to_string().into()), Captured::Short))
    }

    fn serialize_str(self, text: &str) -> Outcome {
        self.collect_str(text)
    }

    fn serialize_char(self, character: char) -> Outcome {
        self.collect_str(&character)
    }

    fn serialize_unit_variant(self, _: &'static str, _: u32, variant: &'static str) -> Outcome {
        self.collect_str(variant)
    }

    fn serialize_bool(self, boolean: bool) -> Outcome {
        Ok(Captured::Json(boolean.into()))
    }

    fn serialize_unit(self) -> Outcome {
        Ok(Captured::Json(Json::Null))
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
        Err(Error)
    }
}
