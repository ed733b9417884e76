//! That a type is the list, the input or the mapped type that the schema has in its place.

use alloc::string::String;
use core::marker::PhantomData;

use crate::check::secrets::Secrets;
use crate::check::{Flow, Goal, Place, Route};
use crate::rule::{Identify, Identity};
use crate::{Maybe, Validate};

/// Gives `$value`, a `&T`, to the [`Consumer`] if `T` meets `$bound`.
#[doc(hidden)]
#[macro_export]
macro_rules! __holding {
    ($value:expr, $bound:path, $consumer:expr, $holds:ident $diagnostic:tt) => {{
        #[diagnostic::on_unimplemented $diagnostic]
        trait $holds<__A> {
            fn give(both: (&Self, __A)) -> $crate::__private::v2::Flow;
        }

        #[diagnostic::do_not_recommend]
        impl<__T: $bound + ?::core::marker::Sized, __A: $crate::__private::v2::holder::Consumer<__T>> $holds<__A> for __T {
            #[inline]
            fn give((value, consumer): (&__T, __A)) -> $crate::__private::v2::Flow {
                consumer.consume(value)
            }
        }

        let both = ($value, $consumer);
        $holds::give(both)
    }};
}

/// What is done with an object. Doing it inside the macro keeps a wrong type to one error.
pub trait Consumer<T: ?Sized> {
    fn consume(self, value: &T) -> Flow;
}

impl<T: Validate + ?Sized, G: Goal, P: Route> Consumer<T> for Place<'_, G, P> {
    fn consume(mut self, value: &T) -> Flow {
        self.input(value)
    }
}

impl<T: Identify + ?Sized> Consumer<T> for &mut Identity {
    fn consume(self, value: &T) -> Flow {
        self.input(value);
        Ok(())
    }
}

impl<T: ?Sized> Consumer<T> for () {
    fn consume(self, _: &T) -> Flow {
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
        impl<__T: ?::core::marker::Sized, __I> $holds<$crate::__private::v2::holder::FoundItems<__I>> for __T {
            type Items = __I;

            #[inline]
            fn items((_, found): (&__T, $crate::__private::v2::holder::FoundItems<__I>)) -> __I {
                found.0
            }
        }

        use $crate::__private::v2::holder::NoItems as _;
        let value = $value;
        let both = (value, $crate::__private::v2::holder::ListProbe(value).items());
        $holds::items(both)
    }};
}

/// What may be a list. A bound on the trait above would add rustc's own error about iterators to ours.
pub struct ListProbe<'a, T: ?Sized>(pub &'a T);

pub struct FoundItems<I>(pub I);

impl<'a, T: ?Sized, Item: 'a> ListProbe<'a, T>
where
    &'a T: IntoIterator<Item = &'a Item, IntoIter: ExactSizeIterator + Clone>,
{
    pub fn items(self) -> FoundItems<<&'a T as IntoIterator>::IntoIter> {
        FoundItems(self.0.into_iter())
    }
}

pub trait NoItems: Sized {
    fn items(self) {}
}

impl<T: ?Sized> NoItems for ListProbe<'_, T> {}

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

pub fn presence<T>(value: Maybe<T>) -> Maybe<()> {
    value.map(drop)
}
