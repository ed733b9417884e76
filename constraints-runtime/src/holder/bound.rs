//! That a type is the list, the input or the mapped type that the schema has in its place.

use alloc::string::String;
use core::marker::PhantomData;

use crate::check::{Flow, Goal, Place, Trail};
use crate::{Maybe, Validate};

/// Gives `$value`, a `&T`, back if `T` meets `$bound`.
#[doc(hidden)]
#[macro_export]
macro_rules! __holding {
    ($value:expr, [$($bound:tt)*], $holds:ident $diagnostic:tt) => {{
        #[diagnostic::on_unimplemented $diagnostic]
        trait $holds {
            fn held(&self) -> &(impl $($bound)* + ?::core::marker::Sized);
        }

        #[diagnostic::do_not_recommend]
        impl<__T: $($bound)* + ?::core::marker::Sized> $holds for __T {
            #[inline]
            fn held(&self) -> &(impl $($bound)* + ?::core::marker::Sized) {
                self
            }
        }

        let value = $value;
        $holds::held(value)
    }};
}

/// An iterator over `$value`, which is a reference to any collection that lends its items and knows
/// their number: a `Vec`, a set, a deque.
#[doc(hidden)]
#[macro_export]
macro_rules! __list {
    ($value:expr, $holds:ident $diagnostic:tt) => {{
        #[diagnostic::on_unimplemented $diagnostic]
        trait $holds<'a> {
            type Items;

            fn items(&'a self) -> Self::Items;
        }

        #[diagnostic::do_not_recommend]
        impl<'a, __T: ?::core::marker::Sized + 'a, __I: 'a> $holds<'a> for __T
        where
            &'a __T: ::core::iter::IntoIterator<Item = &'a __I, IntoIter: ::core::iter::ExactSizeIterator + ::core::clone::Clone>,
        {
            type Items = <&'a __T as ::core::iter::IntoIterator>::IntoIter;

            #[inline]
            fn items(&'a self) -> Self::Items {
                ::core::iter::IntoIterator::into_iter(self)
            }
        }

        let value = $value;
        $holds::items(value)
    }};
}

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

/// Marks a type as standing for the type of a schema whose name has the hash `NAME`. Without it, a
/// struct could stand for another, whose rules would be skipped.
pub trait StandsFor<const NAME: u64>: Validate {
    /// [`Rules`], or [`AnyRules`].
    type Rules;
}

/// The hash of all the rules that a type reaches.
pub struct Rules<const HASH: u64>;

/// Rules that are taken on trust.
pub struct AnyRules;

pub trait Agrees<const HASH: u64> {}

impl<const HASH: u64> Agrees<HASH> for Rules<HASH> {}
impl<const HASH: u64> Agrees<HASH> for AnyRules {}

/// A type that stands for `NAME`, and has the rules `RULES`.
pub trait Input<const NAME: u64, const RULES: u64>: Validate {}

impl<T: StandsFor<NAME, Rules: Agrees<RULES>> + ?Sized, const NAME: u64, const RULES: u64> Input<NAME, RULES>
    for T
{
}

/// A type that is `T`, but for being borrowed.
pub trait Same<T: ?Sized> {}

impl<T: ?Sized> Same<T> for T {}
impl Same<String> for str {}
impl Same<str> for String {}
impl<T> Same<alloc::vec::Vec<T>> for [T] {}

/// Marks a struct of a response that is generated or derived, and so [`StandsFor`] some type.
pub trait Response {}

/// An object in a response. Rust prefers the inherent methods where their bounds hold.
pub struct Nested<'a, T: ?Sized>(pub &'a T);

impl<'a, T: Response + ?Sized> Nested<'a, T> {
    /// What must be an [`Input`] of the right type.
    pub fn claim(self) -> &'a T {
        self.0
    }
}

/// What `types(…)` puts in the place of the input `NAME`.
pub struct Mapped<'a, const NAME: u64, T: ?Sized>(pub &'a T);

impl<'a, const NAME: u64, T: StandsFor<NAME> + ?Sized> Mapped<'a, NAME, T> {
    pub fn claim(self) -> &'a T {
        self.0
    }
}

/// A `Validate` that was written by hand claims no schema, and is taken at its word.
pub trait NoClaim: Sized {
    fn claim(self) -> &'static AnyType {
        &AnyType
    }
}

impl<T: ?Sized> NoClaim for Nested<'_, T> {}
impl<const NAME: u64, T: ?Sized> NoClaim for Mapped<'_, NAME, T> {}

pub struct AnyType;

impl Validate for AnyType {
    fn validate(&self) -> Result<(), crate::Violations> {
        Ok(())
    }
}

impl<const NAME: u64> StandsFor<NAME> for AnyType {
    type Rules = AnyRules;
}

/// Asks the type of a field for its secrets, if it is one that has any.
pub struct Secrets<T: ?Sized>(pub PhantomData<T>);

impl<T: Validate> Secrets<T> {
    pub fn inside(self, path: &[crate::Segment]) -> Option<usize> {
        T::__secret_at(path).map(|length| length + 1)
    }
}

pub trait NoSecrets: Sized {
    fn inside(self, _: &[crate::Segment]) -> Option<usize> {
        None
    }
}

impl<T: ?Sized> NoSecrets for Secrets<T> {}

/// The field that `path` starts with, and the rest of it.
pub fn first_field(path: &[crate::Segment]) -> Option<(&str, &[crate::Segment])> {
    match path {
        [crate::Segment::Field(name), rest @ ..] => Some((name, rest)),
        _ => None,
    }
}

#[inline]
pub fn presence<T>(value: Maybe<T>) -> Maybe<()> {
    value.map(drop)
}

impl<T: Validate + ?Sized> Nested<'_, T> {
    /// For an object whose type reaches no rule, so that it needs no `Validate`.
    #[allow(clippy::missing_errors_doc, reason = "`Err` only ever means that the check should stop")]
    pub fn check_if_able<G: Goal, P: Trail>(self, mut place: Place<'_, G, P>) -> Flow {
        place.input(self.0)
    }
}

pub trait NoValidate: Sized {
    #[allow(clippy::missing_errors_doc, reason = "it has none")]
    fn check_if_able<G, P>(self, _: Place<'_, G, P>) -> Flow {
        Ok(())
    }
}

impl<T: ?Sized> NoValidate for Nested<'_, T> {}
