//! Reads a scalar. Users cannot implement [`Scalar`] for `uuid::Uuid`, so a type has one of three tiers:
//!
//! | tier | the type has | [`OnlyScalar`] | [`Value`] | [`Presence`] | [`Variant`] |
//! |---|---|---|---|---|---|
//! | 0 | `Scalar` | its instance | its instance | its instance | its instance |
//! | 1 | `Serialize` | refused | what it writes | whether it writes null | what it writes, unless that is a variant |
//! | 2 | neither | refused | refused | present | present, and it must be a Rust enum |
//!
//! The generator chooses the column. With a type parameter, tier 2 is always refused, since the type
//! behind it may be any.

use core::marker::PhantomData;

#[cfg(feature = "serde")]
use crate::serde::capture;
use crate::value::Reading;
use crate::{Instance, Maybe, Scalar, kind};

/// A `Reading` of a `Maybe<&T>`, in the way `$how`.
#[doc(hidden)]
#[macro_export]
macro_rules! __read {
    ($value:expr, $how:ty) => {
        $crate::__read!($value, $how, IsRead(message = "`{Self}` cannot be read"))
    };
    ($value:expr, $how:ty, $holds:ident $diagnostic:tt) => {{
        use $crate::__private::v2::{Reading as __Reading, holder as __holder};

        #[diagnostic::on_unimplemented $diagnostic]
        trait $holds<const TIER: u8> {
            fn read(found: ($crate::Maybe<&Self>, __holder::Tier<TIER>)) -> __Reading<'_>;
        }

        #[diagnostic::do_not_recommend]
        impl<__T: ?::core::marker::Sized, const TIER: u8> $holds<TIER> for __T
        where
            $how: __holder::Reads<TIER, __T>,
        {
            #[inline]
            fn read((value, tier): ($crate::Maybe<&__T>, __holder::Tier<TIER>)) -> __Reading<'_> {
                tier.reading(value.map(<$how as __holder::Reads<TIER, __T>>::read))
            }
        }

        // The tier is settled first, or rustc would infer it from the impls that fit.
        let found = $crate::__tier!($value);
        $holds::read(found)
    }};
}

/// A `Maybe<&T>` with the tier of `T`.
#[doc(hidden)]
#[macro_export]
macro_rules! __tier {
    ($value:expr) => {{
        #[allow(unused_imports)]
        use $crate::__private::v2::holder::{AnyTier as _, SerdeTier as _};
        let value = $value;
        (value, $crate::__private::v2::holder::Probe::of(value).tier())
    }};
}

pub struct Tier<const TIER: u8>;

impl<const TIER: u8> Tier<TIER> {
    #[inline]
    pub fn reading(self, read: Maybe<Reading<'_>>) -> Reading<'_> {
        match read {
            Maybe::Absent => Reading::Held(Instance::Absent),
            Maybe::Null => Reading::Held(Instance::Null),
            Maybe::Value(reading) => reading,
        }
    }
}

/// `unread` gives a value of the type that is not read, or else of an enum, for rustc to check as an enum.
macro_rules! unread {
    ($tier:literal, $type:ty, |$value:pat_param| $unread:expr) => {
        impl Tier<$tier> {
            #[inline]
            pub fn unread<T: ?Sized>(self, $value: Maybe<&T>) -> Maybe<&$type> {
                $unread
            }
        }
    };
}

unread!(0, Option<()>, |_| Maybe::Absent);
unread!(1, Option<()>, |_| Maybe::Absent);
unread!(2, T, |value| value);

/// Finds a tier. Rust prefers an inherent method, then a trait's that takes the value, then one that borrows it.
pub struct Probe<T: ?Sized>(PhantomData<T>);

impl<T: ?Sized> Probe<T> {
    #[inline]
    pub fn of(_: Maybe<&T>) -> Self {
        Self(PhantomData)
    }
}

impl<T: Scalar + ?Sized> Probe<T> {
    #[inline]
    pub fn tier(self) -> Tier<0> {
        Tier
    }
}

pub trait SerdeTier: Sized {
    #[inline]
    fn tier(self) -> Tier<1> {
        Tier
    }
}

#[cfg(feature = "serde")]
impl<T: serde_core::Serialize + ?Sized> SerdeTier for Probe<T> {}

pub trait AnyTier {
    #[inline]
    fn tier(&self) -> Tier<2> {
        Tier
    }
}

impl<T: ?Sized> AnyTier for Probe<T> {}

/// A way to read a `T` of a tier.
pub trait Reads<const TIER: u8, T: ?Sized> {
    fn read(value: &T) -> Reading<'_>;
}

/// For a built-in scalar of the kind `K`.
pub struct OnlyScalar<K>(PhantomData<K>);
/// For a scalar of the kind `K` whose value is needed.
pub struct Value<K>(PhantomData<K>);
/// For a scalar that only must not be null.
pub struct Presence<const IS_GENERIC: bool>;
/// For a scalar with no rule, which also must hold no number that is not finite.
pub struct AnyScalar<const IS_GENERIC: bool>;
/// For an enum.
pub struct Variant<const IS_GENERIC: bool>;
/// For the guard: the value if there is any way to it.
pub struct Everything;

macro_rules! reads {
    ($tier:literal, [$($bounds:tt)*] $how:ty, |$value:pat_param| $reading:expr) => {
        impl<$($bounds)*> Reads<$tier, T> for $how {
            #[inline]
            fn read($value: &T) -> Reading<'_> {
                $reading
            }
        }
    };
}

reads!(0, [K, T: Scalar<Kind: Fits<K>> + ?Sized] OnlyScalar<K>, |value| Reading::Held(value.instance()));
reads!(0, [K, T: Scalar<Kind: Fits<K>> + ?Sized] Value<K>, |value| Reading::Held(value.instance()));
reads!(0, [const G: bool, T: Scalar + ?Sized] Presence<G>, |value| Reading::Held(value.instance()));
reads!(0, [const G: bool, T: Scalar<Kind: Fits<kind::Enum>> + ?Sized] Variant<G>, |value| Reading::Held(value.instance()));
reads!(0, [const G: bool, T: Scalar + ?Sized] AnyScalar<G>, |value| Reading::Held(value.instance()));
reads!(0, [T: Scalar + ?Sized] Everything, |value| Reading::Held(value.instance()));

#[cfg(feature = "json")]
reads!(1, [K, T: serde_core::Serialize + ?Sized] Value<K>, |value| crate::json::decode::written(value));
#[cfg(feature = "json")]
reads!(1, [T: serde_core::Serialize + ?Sized] Everything, |value| crate::json::decode::written(value));
#[cfg(feature = "serde")]
reads!(1, [const G: bool, T: serde_core::Serialize + ?Sized] Presence<G>, |value| capture::shape(value));
#[cfg(feature = "serde")]
reads!(1, [const G: bool, T: serde_core::Serialize + ?Sized] AnyScalar<G>, |value| capture::shape_if_finite(value));
#[cfg(feature = "serde")]
reads!(1, [const G: bool, T: serde_core::Serialize] Variant<G>, |value| super::enums::reading(value));

reads!(2, [T: ?Sized] AnyScalar<false>, |_| Reading::Present);
reads!(2, [T: ?Sized] Presence<false>, |_| Reading::Present);
reads!(2, [T: ?Sized] Variant<false>, |_| Reading::Present);
reads!(2, [T: ?Sized] Everything, |_| Reading::Present);

/// A kind of [`Scalar`] that may stand where the schema has `Wanted`.
pub trait Fits<Wanted> {}

macro_rules! fits {
    ($($wanted:ident: $($kind:ident)+;)*) => {$($(
        impl Fits<kind::$wanted> for kind::$kind {}
    )+)*};
}

fits! {
    String: String;
    Int: Int;
    Float: Float;
    Number: Int Float Number;
    Boolean: Boolean;
    Id: Id String Int;
    Enum: Enum String;
}

impl<Kind> Fits<kind::Any> for Kind {}
