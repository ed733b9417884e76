//! A codec is a GraphQL type, such as `Nullable<List<Int>>`, and says how a Rust type stands for it.

use alloc::vec::Vec;
use core::marker::PhantomData;

#[cfg(feature = "serde")]
use serde_core::{Deserializer, Serializer};

#[cfg(feature = "json")]
use crate::json::cursor::Cursor;
#[cfg(feature = "serde")]
use {super::Context, crate::Maybe};

/// Reading fills a slot and returns no value, so that the frames of a deep recursion stay small
/// however large the structs are.
#[diagnostic::on_unimplemented(
    message = "`{T}` cannot be read and written",
    label = "lacks serde's traits",
    note = "a type in `types(…)` needs serde's `Serialize` and `DeserializeOwned`"
)]
pub trait Codec<T>: Sized {
    const TAKES_NULL: bool = false;
    /// Whether the innermost type is `ID`, which needs the digits of an integer of any size.
    const HOLDS_ID: bool = false;

    #[cfg(feature = "serde")]
    fn decode<'de, D: Deserializer<'de>>(
        deserializer: D,
        slot: &mut Maybe<T>,
        context: Context,
    ) -> Result<(), D::Error>;

    /// As `decode`, straight from JSON. It may give up on any value, and says no more: `decode`
    /// then starts over, and finds the value or the error.
    #[cfg(feature = "json")]
    #[inline]
    fn read<J: Cursor>(json: &mut J, slot: &mut Maybe<T>, context: Context) -> Option<()> {
        json.decode::<Self, T>(slot, context)
    }

    /// It fails on a value that `decode` would not give back.
    #[cfg(feature = "serde")]
    fn encode<S: Serializer>(value: &T, serializer: S) -> Result<S::Ok, S::Error>;

    /// Whether `value` is written as null.
    #[inline]
    fn is_null(_value: &T) -> bool {
        false
    }
}

#[cfg(not(feature = "serde"))]
impl<C, T> Codec<T> for C {}

pub struct Int;
pub struct Float;
pub struct Number;
pub struct String;
pub struct Boolean;
pub struct Id;
/// Any JSON value but null.
pub struct Json;
/// A generated input.
pub struct Object;
/// A type that has its own `Serialize` and `Deserialize`.
pub struct Own;
/// An `ID` held in such a type.
pub struct OwnId;
pub struct Boxed<C>(PhantomData<C>);
pub struct Nullable<C>(PhantomData<C>);
pub struct List<C>(PhantomData<C>);
pub struct NullableItems<C>(PhantomData<C>);

/// A type that stands for one GraphQL type only, so that generated code need not name its codec.
pub trait Native: Sized {
    type Codec: Codec<Self>;
}

macro_rules! native {
    ($($codec:ident: $($type:ty),+;)*) => {$($(
        impl Native for $type {
            type Codec = $codec;
        }
    )+)*};
}

native! {
    Int: i8, i16, i32, i64, isize, u8, u16, u32, u64, usize;
    Float: f64;
    Number: crate::Number;
    String: alloc::string::String, crate::EmailAddress;
    Boolean: bool;
    Id: crate::Id;
    Json: crate::Json;
}

impl<T: Native> Native for Vec<T> {
    type Codec = List<T::Codec>;
}

impl<T: Native> Native for Vec<Option<T>> {
    type Codec = NullableItems<T::Codec>;
}
