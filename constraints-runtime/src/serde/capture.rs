//! Finds out what a type from another crate writes, which is what the schema's rules speak of.
//!
//! It serializes the value into a `Serializer` that writes nothing, and returns the scalar that it was given.

use alloc::string::ToString;
use core::fmt::{self, Display};

use serde_core::ser::{self, Serialize, Serializer};

use crate::value::Reading;
use crate::value::short_text::ShortText;
use crate::{Instance, MAX_DEPTH};

/// What a value wrote in place of a scalar.
#[derive(Debug)]
pub enum NoScalar {
    /// A variant of a Rust enum, with its name if it holds nothing.
    Variant(Option<&'static str>),
    /// A struct, or a variant of an enum with a tag.
    Struct(&'static str),
    /// A list, a map or bytes; or else the write failed.
    Other,
    /// A list or an object that holds a number which is not finite.
    NotFinite,
}

/// The scalar that `value` writes. It allocates only for text that is not short.
pub fn scalar<T: Serialize + ?Sized>(value: &T) -> Result<Reading<'static>, NoScalar> {
    value.serialize(Capture { keeps_text: true, room: 0 })
}

/// The null, boolean or number that `value` writes. Anything else is only present.
pub fn shape<T: Serialize + ?Sized>(value: &T) -> Reading<'static> {
    value.serialize(Capture { keeps_text: false, room: 0 }).unwrap_or(Reading::Present)
}

/// As [`shape`], but it is NaN if there is a number that is not finite anywhere inside `value`.
pub fn shape_if_finite<T: Serialize + ?Sized>(value: &T) -> Reading<'static> {
    match value.serialize(Capture { keeps_text: false, room: MAX_DEPTH }) {
        Err(NoScalar::NotFinite) => Reading::Held(Instance::Number(f64::NAN.into())),
        other => other.unwrap_or(Reading::Present),
    }
}

#[derive(Clone, Copy)]
struct Capture {
    keeps_text: bool,
    /// How many levels of lists and objects to search for numbers that are not finite.
    room: usize,
}

type Outcome = Result<Reading<'static>, NoScalar>;

impl Capture {
    fn enter(self, found: NoScalar) -> Result<Self, NoScalar> {
        Ok(Self { room: self.room.checked_sub(1).ok_or(found)?, ..self })
    }

    fn search<T: Serialize + ?Sized>(self, part: &T) -> Result<(), NoScalar> {
        match part.serialize(self) {
            Ok(Reading::Held(Instance::Number(number))) if !number.is_finite() => Err(NoScalar::NotFinite),
            Err(NoScalar::NotFinite) => Err(NoScalar::NotFinite),
            _ => Ok(()),
        }
    }
}

macro_rules! numbers {
    ($($method:ident($type:ty)),*) => {$(
        fn $method(self, number: $type) -> Outcome {
            Ok(Reading::Held(Instance::Number(number.into())))
        }
    )*};
}

macro_rules! compounds {
    ($($associated:ident $method:ident($($name:tt: $type:ty),*) => $found:expr;)*) => {$(
        type $associated = Self;

        fn $method(self, $($name: $type),*) -> Result<Self, NoScalar> {
            self.enter($found)
        }
    )*};
}

type Name = &'static str;

impl Serializer for Capture {
    type Ok = Reading<'static>;
    type Error = NoScalar;

    numbers! {
        serialize_i8(i8), serialize_i16(i16), serialize_i32(i32), serialize_i64(i64), serialize_i128(i128),
        serialize_u8(u8), serialize_u16(u16), serialize_u32(u32), serialize_u64(u64), serialize_u128(u128),
        serialize_f32(f32), serialize_f64(f64)
    }

    compounds! {
        SerializeSeq serialize_seq(_: Option<usize>) => NoScalar::Other;
        SerializeTuple serialize_tuple(_: usize) => NoScalar::Other;
        SerializeTupleStruct serialize_tuple_struct(_: Name, _: usize) => NoScalar::Other;
        SerializeMap serialize_map(_: Option<usize>) => NoScalar::Other;
        SerializeStruct serialize_struct(name: Name, _: usize) => NoScalar::Struct(name);
        SerializeTupleVariant serialize_tuple_variant(_: Name, _: u32, _: Name, _: usize) => NoScalar::Variant(None);
        SerializeStructVariant serialize_struct_variant(_: Name, _: u32, _: Name, _: usize) => NoScalar::Variant(None);
    }

    fn collect_str<T: Display + ?Sized>(self, text: &T) -> Outcome {
        if !self.keeps_text {
            return Ok(Reading::Present);
        }
        Ok(ShortText::of(text).map_or_else(|| Reading::Written(text.to_string().into()), Reading::Short))
    }

    fn serialize_str(self, text: &str) -> Outcome {
        self.collect_str(text)
    }

    fn serialize_char(self, character: char) -> Outcome {
        self.collect_str(&character)
    }

    fn serialize_bool(self, boolean: bool) -> Outcome {
        Ok(Reading::Held(Instance::Boolean(boolean)))
    }

    fn serialize_unit(self) -> Outcome {
        Ok(Reading::Held(Instance::Null))
    }

    fn serialize_none(self) -> Outcome {
        self.serialize_unit()
    }

    fn serialize_unit_struct(self, _: Name) -> Outcome {
        self.serialize_unit()
    }

    fn serialize_some<T: Serialize + ?Sized>(self, value: &T) -> Outcome {
        value.serialize(self)
    }

    fn serialize_newtype_struct<T: Serialize + ?Sized>(self, _: Name, value: &T) -> Outcome {
        value.serialize(self)
    }

    fn serialize_bytes(self, _: &[u8]) -> Outcome {
        Err(NoScalar::Other)
    }

    fn serialize_unit_variant(self, _: Name, _: u32, variant: Name) -> Outcome {
        Err(NoScalar::Variant(Some(variant)))
    }

    fn serialize_newtype_variant<T: Serialize + ?Sized>(self, _: Name, _: u32, _: Name, held: &T) -> Outcome {
        self.enter(NoScalar::Variant(None))?.search(held).map(|()| Reading::Present)
    }
}

macro_rules! parts {
    ($($trait:ident { $($method:ident($($key:ty)?)),+ })*) => {$(
        impl ser::$trait for Capture {
            type Ok = Reading<'static>;
            type Error = NoScalar;

            $(fn $method<T: Serialize + ?Sized>(&mut self, $(_: $key,)? part: &T) -> Result<(), NoScalar> {
                self.search(part)
            })+

            fn end(self) -> Outcome {
                Ok(Reading::Present)
            }
        }
    )*};
}

parts! {
    SerializeSeq { serialize_element() }
    SerializeTuple { serialize_element() }
    SerializeTupleStruct { serialize_field() }
    SerializeTupleVariant { serialize_field() }
    SerializeMap { serialize_key(), serialize_value() }
    SerializeStruct { serialize_field(Name) }
    SerializeStructVariant { serialize_field(Name) }
}

impl ser::Error for NoScalar {
    fn custom<T: Display>(_: T) -> Self {
        Self::Other
    }
}

impl Display for NoScalar {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("the value is not a scalar")
    }
}

impl core::error::Error for NoScalar {}
