//! A codec is a GraphQL type as a Rust type, such as `Nullable<List<Int>>`. It says how a field is read and written.
//!
//! The codecs are only markers. Their impls are in the folder `serde`, and generated code picks one for each field:
//!
//! ```ignore
//! 0 => reader.with::<codec::Nullable<codec::Own>, _>(&mut slots.0),
//! ```

use alloc::vec::Vec;
use core::marker::PhantomData;

use super::{Context, InputObject};
use crate::Maybe;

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
    fn decode<'de, D: serde_core::Deserializer<'de>>(
        deserializer: D,
        slot: &mut Maybe<T>,
        context: Context,
    ) -> Result<(), D::Error>;

    /// As `decode`, for a reader that can do better with lists and objects.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn read<R: DirectReader>(reader: &mut R, slot: &mut Maybe<T>, context: Context) -> Result<(), R::Error> {
        reader.decode::<Self, T>(slot, context)
    }

    /// It fails on a value that `decode` would not give back.
    #[cfg(feature = "serde")]
    fn encode<S: serde_core::Serializer>(value: &T, serializer: S) -> Result<S::Ok, S::Error>;

    /// Whether `value` is written as null.
    #[inline]
    fn is_null(_value: &T) -> bool {
        false
    }
}

#[cfg(not(feature = "serde"))]
impl<C, T> Codec<T> for C {}

/// A reader that is told which type comes next, and so needs no visitor for a list or an object.
pub trait DirectReader {
    type Error;

    /// Takes a null, and says whether one was next.
    fn null(&mut self) -> bool;

    /// Reads values with `C`. `item` makes each an item of the list.
    fn list<C: Codec<T>, T, I>(
        &mut self,
        item: impl Fn(Maybe<T>) -> Option<I>,
        context: Context,
    ) -> Result<Vec<I>, Self::Error>;

    fn object<T: InputObject>(&mut self, slot: &mut Maybe<T>, context: Context) -> Result<(), Self::Error>;

    /// Reads any other value, with `C::decode`.
    fn decode<C: Codec<T>, T>(&mut self, slot: &mut Maybe<T>, context: Context) -> Result<(), Self::Error>;
}

pub struct IntCodec;
pub struct FloatCodec;
pub struct NumberCodec;
pub struct StringCodec;
pub struct BooleanCodec;
pub struct IdCodec;
/// Any JSON value but null.
pub struct JsonCodec;
/// A generated input.
pub struct ObjectCodec;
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
    IntCodec: i8, i16, i32, i64, isize, u8, u16, u32, u64, usize;
    FloatCodec: f64;
    NumberCodec: crate::Number;
    StringCodec: alloc::string::String, crate::EmailAddress;
    BooleanCodec: bool;
    IdCodec: crate::Id;
    JsonCodec: crate::Json;
}

impl<T: Native> Native for Vec<T> {
    type Codec = List<T::Codec>;
}

impl<T: Native> Native for Vec<Option<T>> {
    type Codec = NullableItems<T::Codec>;
}
