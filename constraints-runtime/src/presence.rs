//! Whether a field of any Rust type is absent or null.
//!
//! Generated code calls `(&Probe(value)).presence()`. Method lookup tries the three impls of that
//! method in the order in which they stand here, and takes the first whose bounds hold.

use crate::Maybe;
use crate::probe::Probe;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Presence {
    Absent,
    Null,
    Value,
}

impl Presence {
    #[inline]
    fn of<T>(value: Maybe<&T>) -> Self {
        match value {
            Maybe::Absent => Self::Absent,
            Maybe::Null => Self::Null,
            Maybe::Value(_) => Self::Value,
        }
    }
}

/// An `Option` or a `Maybe`, behind any pointers.
pub trait Optional {
    type Value;

    fn get(&self) -> Maybe<&Self::Value>;
}

impl<T> Optional for Option<T> {
    type Value = T;

    #[inline]
    fn get(&self) -> Maybe<&T> {
        self.as_ref().into()
    }
}

impl<T> Optional for Maybe<T> {
    type Value = T;

    #[inline]
    fn get(&self) -> Maybe<&T> {
        self.as_ref()
    }
}

macro_rules! pointer {
    ($type:ty) => {
        impl<T: Optional> Optional for $type {
            type Value = T::Value;

            #[inline]
            fn get(&self) -> Maybe<&T::Value> {
                T::get(self)
            }
        }
    };
}

crate::macros::for_pointers!(pointer);

pub trait KnownPresence {
    fn presence(&self) -> Presence;
}

/// `Some(None)` is how an `Option<Option<T>>` tells null from absent.
impl<T: Optional<Value: Optional>> KnownPresence for Probe<'_, T> {
    #[inline]
    fn presence(&self) -> Presence {
        Presence::of(self.0.get().map(Optional::get).flatten())
    }
}

impl<T: Optional> KnownPresence for &Probe<'_, T> {
    #[inline]
    fn presence(&self) -> Presence {
        Presence::of(self.0.get())
    }
}

pub trait AnyPresence {
    #[inline]
    fn presence(&mut self) -> Presence {
        Presence::Value
    }
}

impl<T: ?Sized> AnyPresence for &Probe<'_, T> {}
