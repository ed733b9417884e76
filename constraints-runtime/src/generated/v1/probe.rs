//! Format 1 calls `(&Probe(value)).method()` on a field. Method lookup takes the impl on `Probe` where
//! its bounds hold, and the one on `&Probe` otherwise.

use crate::value::Reading;
use crate::{Instance, Maybe, Scalar};

pub struct Probe<'a, T: ?Sized>(pub &'a T);

pub trait KnownScalar<'a> {
    fn scalar<Wanted>(&self) -> Reading<'a>;
    fn enum_value(&self) -> Instance<'a>;
}

impl<'a, T: Scalar + ?Sized> KnownScalar<'a> for Probe<'a, T> {
    fn scalar<Wanted>(&self) -> Reading<'a> {
        Reading::Held(self.0.instance())
    }

    fn enum_value(&self) -> Instance<'a> {
        self.0.instance()
    }
}

pub trait OtherScalar {
    fn scalar<Wanted>(&self) -> Reading<'static>;
}

#[cfg(feature = "json")]
impl<T: serde_core::Serialize + ?Sized> OtherScalar for &Probe<'_, T> {
    fn scalar<Wanted>(&self) -> Reading<'static> {
        crate::json::decode::written(self.0)
    }
}

pub trait OtherEnum {
    fn enum_value(&self) -> Instance<'static> {
        Instance::Absent
    }
}

impl<T: ?Sized> OtherEnum for &Probe<'_, T> {}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Presence {
    Null,
    Value,
}

pub trait KnownPresence {
    fn presence(&self) -> Presence;
}

impl<T> KnownPresence for Probe<'_, Maybe<T>> {
    fn presence(&self) -> Presence {
        if self.0.is_null() { Presence::Null } else { Presence::Value }
    }
}

/// Checked-in code imports this, so it must stay.
pub trait AnyPresence {}
