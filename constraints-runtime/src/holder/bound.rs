//! That a type is the list, the input or the mapped type that the schema has in its place.

use alloc::string::String;
use core::marker::PhantomData;

use crate::check::secrets::Secrets;
use crate::check::{Flow, Goal, Place, Route};
use crate::rule::{Identify, Identity};
use crate::{Maybe, Validate};

/// Gives `$value`, a `&T`, to the [`Taker`] if `T` meets `$bound`.
#[doc(hidden)]
#[macro_export]
macro_rules! __holding {
    ($value:expr, $bound:path, $taker:expr, $holds:ident $diagnostic:tt) => {{
        #[diagnostic::on_unimplemented $diagnostic]
        trait $holds<__A> {
            fn give(both: (&Self, __A)) -> $crate::__private::v2::Flow;
        }

        #[diagnostic::do_not_recommend]
        impl<__T: $bound + ?::core::marker::Sized, __A: $crate::__private::v2::holder::Taker<__T>> $holds<__A> for __T {
            #[inline]
            fn give((value, taker): (&__T, __A)) -> $crate::__private::v2::Flow {
                taker.take(value)
            }
        }

        let both = ($value, $taker);
        $holds::give(both)
    }};
}

/// What is done with an object. Doing it inside the macro keeps a wrong type to one error.
pub trait Taker<T: ?Sized> {
    #[allow(clippy::missing_errors_doc, reason = "`Err` only ever means that the check should stop")]
    fn take(self, value: &T) -> Flow;
}

impl<T: Validate + ?Sized, G: Goal, P: Route> Taker<T> for Place<'_, G, P> {
    #[inline]
    fn take(mut self, value: &T) -> Flow {
        self.input(value)
    }
}

impl<T: Identify + ?Sized> Taker<T> for &mut Identity {
    #[inline]
    fn take(self, value: &T) -> Flow {
        self.input(value);
        Ok(())
    }
}

impl<T: ?Sized> Taker<T> for () {
    #[inline]
    fn take(self, _: &T) -> Flow {
        Ok(())
    }
}

/// An iterator over `$value`, which is a reference to any collection that lends its items and knows
/// their number: a `Vec`, a set, a deque.
#[doc(hidden)]
#[macro_export]
macro_rules! __list {
    ($value:expr, $holds:ident $diagnostic:tt) => {{
        #[diagnostic::on_unimplemented $diagnostic]
        trait $holds<__Found> {
            type Items;

            fn items(both: (&Self, __Found)) -> Self::Items;
        }

        #[diagnostic::do_not_recommend]
        impl<__T: ?::core::marker::Sized, __I> $holds<$crate::__private::v2::holder::Items<__I>> for __T {
            type Items = __I;

            #[inline]
            fn items((_, found): (&__T, $crate::__private::v2::holder::Items<__I>)) -> __I {
                found.0
            }
        }

        use $crate::__private::v2::holder::NoItems as _;
        let value = $value;
        let both = (value, $crate::__private::v2::holder::List(value).items());
        $holds::items(both)
    }};
}

/// What may be a list. A bound on the trait above would add rustc's own error about iterators to ours.
pub struct List<'a, T: ?Sized>(pub &'a T);

pub struct Items<I>(pub I);

impl<'a, T: ?Sized, Item: 'a> List<'a, T>
where
    &'a T: IntoIterator<Item = &'a Item, IntoIter: ExactSizeIterator + Clone>,
{
    #[inline]
    pub fn items(self) -> Items<<&'a T as IntoIterator>::IntoIter> {
        Items(self.0.into_iter())
    }
}

pub trait NoItems: Sized {
    fn items(self) {}
}

impl<T: ?Sized> NoItems for List<'_, T> {}

/// Checks that `$value`, a `Maybe<&T>`, holds what `$mapped` does.
#[doc(hidden)]
#[macro_export]
macro_rules! __same {
    ($value:expr, $mapped:ty, $holds:ident $diagnostic:tt) => {{
        #[diagnostic::on_unimplemented $diagnostic]
        trait $holds<__M: ?::core::marker::Sized> {
            #[inline]
            fn same(_: ($crate::Maybe<&Self>, $crate::Maybe<&__M>)) {}
        }

        #[diagnostic::do_not_recommend]
        impl<__T: ?::core::marker::Sized, __M: ?::core::marker::Sized> $holds<__M> for __T where
            __T: $crate::__private::v2::holder::Same<__M>
        {
        }

        let mapped = $crate::__private::v2::holder::Layer::<$mapped>::of($crate::Maybe::Absent);
        let both = ($value, $crate::__open!(layer mapped));
        $holds::same(both)
    }};
}

/// A type that is `T`, but for being borrowed.
pub trait Same<T: ?Sized> {}

impl<T: ?Sized> Same<T> for T {}
impl Same<String> for str {}
impl Same<str> for String {}
impl<T> Same<alloc::vec::Vec<T>> for [T] {}

/// Asks a type for its secrets, if it implements `Validate`.
pub struct SecretsOf<T: ?Sized>(pub PhantomData<T>);

impl<T: Validate> SecretsOf<T> {
    pub fn get(self) -> Secrets {
        T::__secrets
    }
}

pub trait NoSecrets: Sized {
    fn get(self) -> Secrets {
        alloc::vec::Vec::new
    }
}

impl<T: ?Sized> NoSecrets for SecretsOf<T> {}

#[inline]
pub fn presence<T>(value: Maybe<T>) -> Maybe<()> {
    value.map(drop)
}
