//! Generated code names a field's GraphQL type as one of these, such as `Nullable<List<Int>>`.

use core::marker::PhantomData;

/// Coerces into a `T`. It writes to a slot and returns no value, so that the frames of a deep
/// recursion stay small however large the structs are.
#[diagnostic::on_unimplemented(
    message = "`{T}` cannot be deserialized",
    note = "a type in `types(…)` needs serde's `Serialize` and `DeserializeOwned`"
)]
pub trait Codec<T> {
    #[cfg(feature = "serde")]
    fn decode<'de, D>(deserializer: D, slot: &mut crate::Maybe<T>) -> Result<(), D::Error>
    where
        D: serde_core::Deserializer<'de>;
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
/// A type that has its own `Deserialize`.
pub struct Own;
/// An `ID` held in a type that has its own `Deserialize`.
pub struct OwnId;
pub struct Boxed<C>(PhantomData<C>);
pub struct Nullable<C>(PhantomData<C>);
pub struct List<C>(PhantomData<C>);
pub struct NullableItems<C>(PhantomData<C>);
