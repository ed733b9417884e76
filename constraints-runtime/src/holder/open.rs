//! Takes the options and pointers off a value, so that `Option<Box<T>>` gives a `Maybe<&T>`.
//!
//! `peel` takes off one wrapper, and leaves any other type as it is. A macro cannot see how many wrappers there are,
//! and cannot loop over types, so it calls `peel` six times. A type with more is a compile error.

use alloc::borrow::{Cow, ToOwned};

use crate::{Maybe, Valid};

/// A `Maybe<&T>` of what is inside a reference to a value, or inside a [`Layer`].
#[doc(hidden)]
#[macro_export]
macro_rules! __open {
    (layer $layer:expr) => {{
        #[allow(unused_imports)]
        use $crate::__private::v2::holder::Bare as _;
        $layer.peel().peel().peel().peel().peel().peel().inside()
    }};
    ($value:expr) => {
        $crate::__open!(layer $crate::__private::v2::holder::Layer::of($crate::Maybe::Value($value)))
    };
}

pub trait Wrapper {
    type Inner: ?Sized;
    const IS_OPTIONAL: bool = false;

    fn inner(&self) -> Maybe<&Self::Inner>;
}

impl<T> Wrapper for Option<T> {
    type Inner = T;
    const IS_OPTIONAL: bool = true;

    fn inner(&self) -> Maybe<&T> {
        self.as_ref().into()
    }
}

impl<T> Wrapper for Maybe<T> {
    type Inner = T;
    const IS_OPTIONAL: bool = true;

    fn inner(&self) -> Maybe<&T> {
        self.as_ref()
    }
}

macro_rules! pointer {
    ($type:ty) => {
        pointer!([?Sized] $type);
    };
    ([$($bounds:tt)*] $type:ty) => {
        impl<T: $($bounds)*> Wrapper for $type {
            type Inner = T;

            fn inner(&self) -> Maybe<&T> {
                Maybe::Value(self)
            }
        }
    };
}

crate::value::for_pointers!(pointer);
pointer!([ToOwned + ?Sized] Cow<'_, T>);
pointer!([Sized] Valid<T>);

/// A value with some of its wrappers off.
pub struct Layer<'a, T: ?Sized> {
    value: Maybe<&'a T>,
    /// Whether an option around it was `Some`. What is given cannot be absent, so `Some(None)` is null.
    is_given: bool,
}

impl<'a, T: ?Sized> Layer<'a, T> {
    pub fn of(value: Maybe<&'a T>) -> Self {
        Self { value, is_given: false }
    }

    pub fn inside(self) -> Maybe<&'a T> {
        self.value
    }
}

impl<'a, T: Wrapper + ?Sized> Layer<'a, T> {
    pub fn peel(self) -> Layer<'a, T::Inner> {
        let value = self.value.and_then(|wrapper| match wrapper.inner() {
            Maybe::Absent if self.is_given => Maybe::Null,
            inner => inner,
        });
        Layer { value, is_given: self.is_given || T::IS_OPTIONAL }
    }
}

/// What has no wrapper stays as it is. Rust takes this only where the method above does not apply.
pub trait Bare: Sized {
    #[must_use]
    fn peel(self) -> Self {
        self
    }
}

impl<T: ?Sized> Bare for Layer<'_, T> {}
