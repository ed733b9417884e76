//! Picks, at compile time, the best way to read a type from another crate. Users cannot implement
//! [`Scalar`] for `uuid::Uuid`, so a type without it is read through `Serialize`.
//!
//! Generated code calls `(&Probe(value)).method()`. Method lookup takes the impl on `Probe` where
//! its bounds hold, and the one on `&Probe` otherwise.

use crate::field::Holds;
use crate::{Instance, Scalar, kind};

pub struct Probe<'a, T: ?Sized>(pub &'a T);

pub struct Held<'a>(Instance<'a>);

impl Scalar for Held<'_> {
    type Kind = kind::Any;

    #[inline]
    fn instance(&self) -> Instance<'_> {
        self.0
    }
}

pub trait KnownScalar<'a, T: ?Sized> {
    fn scalar<Wanted>(&self) -> Held<'a>
    where
        T: Holds<Wanted>;

    fn enum_value(&self) -> Instance<'a>
    where
        T: Holds<kind::Enum>;
}

impl<'a, T: Scalar + ?Sized> KnownScalar<'a, T> for Probe<'a, T> {
    #[inline]
    fn scalar<Wanted>(&self) -> Held<'a>
    where
        T: Holds<Wanted>,
    {
        Held(self.0.instance())
    }

    #[inline]
    fn enum_value(&self) -> Instance<'a> {
        self.0.instance()
    }
}

#[diagnostic::on_unimplemented(
    message = "rules cannot read a value of type `{Self}`",
    label = "the schema has rules for this type",
    note = "implement `constraints_runtime::Scalar` for it, or `serde::Serialize` with feature `json` on"
)]
pub trait Readable {
    type Reading: Scalar;

    fn read(&self) -> Self::Reading;
}

#[cfg(feature = "json")]
#[diagnostic::do_not_recommend]
impl<T: serde_core::Serialize + ?Sized> Readable for T {
    type Reading = crate::json::Captured;

    fn read(&self) -> Self::Reading {
        crate::json::Captured::of(self)
    }
}

pub trait OtherScalar<T: ?Sized> {
    fn scalar<Wanted>(&self) -> T::Reading
    where
        T: Readable;
}

impl<T: ?Sized> OtherScalar<T> for &Probe<'_, T> {
    fn scalar<Wanted>(&self) -> T::Reading
    where
        T: Readable,
    {
        self.0.read()
    }
}

/// A Rust enum of the user's own has no value that needs checking.
pub trait OtherEnum {
    fn enum_value(&self) -> Instance<'static> {
        Instance::Absent
    }
}

impl<T: ?Sized> OtherEnum for &Probe<'_, T> {}
