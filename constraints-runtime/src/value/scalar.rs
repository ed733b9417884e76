use alloc::borrow::{Cow, ToOwned};
use alloc::string::String;

use crate::{Json, Maybe, Number};

/// A Rust type whose value `@stringValue` and `@numberValue` can read.
///
/// Implement it to use a type of your own for a built-in scalar in a derived struct. A type named in
/// `types(…)` may do without, and is then read through `Serialize`.
///
/// ```
/// use constraints_runtime::{Instance, Number, Scalar, kind};
///
/// struct Cents(i64);
///
/// impl Scalar for Cents {
///     type Kind = kind::Float;
///
///     fn instance(&self) -> Instance<'_> {
///         Instance::Number(Number::from_decimal(self.0.into(), -2))
///     }
/// }
/// ```
pub trait Scalar {
    /// Which GraphQL types it may stand for: one of the types in [`kind`].
    type Kind;

    /// The value, as rules see it.
    fn instance(&self) -> Instance<'_>;
}

/// A scalar's value, as rules see it.
#[derive(Debug, Clone, Copy)]
#[non_exhaustive]
pub enum Instance<'a> {
    /// No value. Rules pass.
    Absent,
    /// `null`. Rules pass.
    Null,
    /// A boolean.
    Boolean(bool),
    /// A number.
    Number(Number),
    /// A string.
    String(&'a str),
    /// A list or an object.
    Json(&'a Json),
}

/// What a [`Scalar`] may stand for. A mismatch with the schema is a compile error.
pub mod kind {
    /// `String`, `ID`, an enum, or a scalar with `@stringValue`.
    pub enum String {}
    /// `Int`, `ID`, or a scalar with `@numberValue`.
    pub enum Int {}
    /// `Float`, or a scalar with `@numberValue`.
    pub enum Float {}
    /// A scalar with `@numberValue`.
    pub enum Number {}
    /// `Boolean`.
    pub enum Boolean {}
    /// `ID`.
    pub enum Id {}
    /// An enum.
    pub enum Enum {}
    /// A custom scalar with no constraint directive, for which every other kind may stand too.
    pub enum Any {}
}

macro_rules! scalars {
    ($kind:ident, $($type:ty),+ => |$value:ident| $instance:expr) => {$(
        impl Scalar for $type {
            type Kind = kind::$kind;

            #[inline]
            fn instance(&self) -> Instance<'_> {
                let $value = self;
                $instance
            }
        }
    )+};
}

scalars!(String, str, String => |text| Instance::String(text));
scalars!(Boolean, bool => |boolean| Instance::Boolean(*boolean));
scalars!(Number, Number => |number| Instance::Number(*number));
scalars!(Float, f32, f64 => |float| Instance::Number((*float).into()));
scalars!(
    Int, i8, i16, i32, i64, i128, isize, u8, u16, u32, u64, u128, usize
        => |integer| Instance::Number((*integer).into())
);
scalars!(Any, Json => |json| match json {
    Json::Null => Instance::Null,
    Json::Boolean(boolean) => Instance::Boolean(*boolean),
    Json::Number(number) => Instance::Number(*number),
    Json::String(text) => Instance::String(text),
    Json::List(_) | Json::Object(_) => Instance::Json(json),
});

macro_rules! wrapper {
    ([$($bounds:tt)*] $type:ty, |$value:ident| $instance:expr) => {
        impl<T: Scalar $($bounds)*> Scalar for $type {
            type Kind = T::Kind;

            fn instance(&self) -> Instance<'_> {
                let $value = self;
                $instance
            }
        }
    };
}

macro_rules! pointer {
    ($type:ty) => {
        wrapper!([+ ?Sized] $type, |value| T::instance(value));
    };
}

crate::value::for_pointers!(pointer);
wrapper!([+ ToOwned + ?Sized] Cow<'_, T>, |value| T::instance(value));
wrapper!([] Option<T>, |value| value.as_ref().map_or(Instance::Absent, given));
wrapper!([] Maybe<T>, |value| match value {
    Maybe::Absent => Instance::Absent,
    Maybe::Null => Instance::Null,
    Maybe::Value(value) => given(value),
});

/// What is given cannot be absent, so `Some(None)` is null.
fn given<T: Scalar>(value: &T) -> Instance<'_> {
    match value.instance() {
        Instance::Absent => Instance::Null,
        instance => instance,
    }
}
