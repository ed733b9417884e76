//! Lets a reader take a better way than `Deserialize` for a generated input, or for an `Option` or a `Vec` of one.
//!
//! A reader cannot ask whether `T` is generated. So it calls `T::__read(self)`, which calls back the method that fits.

use alloc::vec::Vec;

use super::object::{InputObject, Readable};

/// Somewhere to read a `T` from.
pub trait Source<T>: Sized {
    type Read;

    fn read_other(self) -> Self::Read;

    fn read_generated(self) -> Self::Read
    where
        T: InputObject,
    {
        self.read_as(|Bounded(input)| input)
    }

    /// `U` is `T` with a `Bounded` around each generated input.
    fn read_as<U: Readable>(self, _unwrap: impl Fn(U) -> T) -> Self::Read {
        self.read_other()
    }
}

/// An input that is validated next, so that a list far past its limit need not be read whole.
pub(crate) struct Bounded<T>(pub T);

/// The source of an `Option<T>`, as that of the `T`.
pub(crate) struct InOption<S>(pub S);

impl<T, S: Source<Option<T>>> Source<T> for InOption<S> {
    type Read = S::Read;

    fn read_other(self) -> S::Read {
        self.0.read_other()
    }

    fn read_as<U: Readable>(self, unwrap: impl Fn(U) -> T) -> S::Read {
        self.0.read_as(|value: Option<U>| value.map(&unwrap))
    }
}

/// The source of a `Vec<T>`, as that of each `T`.
pub(crate) struct InVec<S>(pub S);

impl<T, S: Source<Vec<T>>> Source<T> for InVec<S> {
    type Read = S::Read;

    fn read_other(self) -> S::Read {
        self.0.read_other()
    }

    fn read_as<U: Readable>(self, unwrap: impl Fn(U) -> T) -> S::Read {
        self.0.read_as(|items: Vec<U>| items.into_iter().map(&unwrap).collect())
    }
}
