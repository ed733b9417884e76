//! Reads a scalar. Users cannot implement [`Scalar`] for `uuid::Uuid`, so a type is in one of three tiers:
//!
//! | tier | the type has | [`OnlyScalar`] | [`Value`] | [`NullOrNot`] | [`Variant`] |
//! |---|---|---|---|---|---|
//! | [`ViaScalar`] | `Scalar` | its instance | its instance | its instance | its instance |
//! | [`ViaSerialize`] | `Serialize` | refused | what it writes | whether it writes null | the same, but for a variant |
//! | [`Opaque`] | neither | refused | refused | present | present, and it must be a Rust enum |
//!
//! The generator chooses the column, and [`TierProbe`] finds the row. A type parameter that is opaque is always
//! refused, since the type behind it may be any.

use core::marker::PhantomData;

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
        trait $holds<__Tier> {
            fn read(found: ($crate::Maybe<&Self>, __Tier)) -> __Reading<'_>;
        }

        #[diagnostic::do_not_recommend]
        impl<__T: ?::core::marker::Sized, __Tier> $holds<__Tier> for __T
        where
            $how: __holder::Reads<__Tier, __T>,
        {
            #[inline]
            fn read((value, _): ($crate::Maybe<&__T>, __Tier)) -> __Reading<'_> {
                <$how as __holder::Reads<__Tier, __T>>::read_maybe(value)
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
        (value, $crate::__private::v2::holder::TierProbe::of(value).tier())
    }};
}

pub struct ViaScalar;
pub struct ViaSerialize;
pub struct Opaque;

/// `unread` gives a value of the type if it is opaque, for rustc to check as an enum. For the other tiers it gives
/// a stand-in that is one.
macro_rules! unread {
    ($tier:ident, $type:ty, |$value:pat_param| $unread:expr) => {
        impl $tier {
            pub fn unread<T: ?Sized>(self, $value: Maybe<&T>) -> Maybe<&$type> {
                $unread
            }
        }
    };
}

unread!(ViaScalar, Option<()>, |_| Maybe::Absent);
unread!(ViaSerialize, Option<()>, |_| Maybe::Absent);
unread!(Opaque, T, |value| value);

/// Finds a tier. Rust prefers an inherent method, then a trait's that takes the value, then one that borrows it.
pub struct TierProbe<T: ?Sized>(PhantomData<T>);

impl<T: ?Sized> TierProbe<T> {
    pub fn of(_: Maybe<&T>) -> Self {
        Self(PhantomData)
    }
}

impl<T: Scalar + ?Sized> TierProbe<T> {
    pub fn tier(self) -> ViaScalar {
        ViaScalar
    }
}

pub trait SerdeTier: Sized {
    fn tier(self) -> ViaSerialize {
        ViaSerialize
    }
}

pub trait AnyTier {
    fn tier(&self) -> Opaque {
        Opaque
    }
}

impl<T: ?Sized> AnyTier for TierProbe<T> {}

#[cfg(feature = "json")]
impl<T: serde_core::Serialize + serde_core::de::DeserializeOwned> TierProbe<T> {
    /// What a `T` makes of a constant in the schema. It is null if `T` refuses that.
    pub fn constant<C: crate::input::codec::Codec<T>>(self, json: &str) -> Maybe<T> {
        crate::json::decode::decode_with::<C, T>(json).map_or(Maybe::Null, Maybe::Value)
    }
}

/// A type with no `Deserialize` cannot be asked, so a constant stays as it is written.
pub trait AsWritten: Sized {
    fn constant<C>(self, _json: &str) -> Maybe<bool> {
        Maybe::Absent
    }
}

impl<T: ?Sized> AsWritten for TierProbe<T> {}

/// A way to read a `T` of a tier.
pub trait Reads<Tier, T: ?Sized> {
    fn read(value: &T) -> Reading<'_>;

    fn read_maybe(value: Maybe<&T>) -> Reading<'_> {
        match value {
            Maybe::Absent => Reading::Held(Instance::Absent),
            Maybe::Null => Reading::Held(Instance::Null),
            Maybe::Value(value) => Self::read(value),
        }
    }
}

/// For a built-in scalar of the kind `K`.
pub struct OnlyScalar<K>(PhantomData<K>);
/// For a scalar of the kind `K` whose value is needed.
pub struct Value<K>(PhantomData<K>);
/// For a scalar that only must not be null.
pub struct NullOrNot<const IS_GENERIC: bool>;
/// For a scalar with no rule, which also must hold no number that is not finite.
pub struct AnyScalar<const IS_GENERIC: bool>;
/// For an enum.
pub struct Variant<const IS_GENERIC: bool>;
/// For the guard: the value if there is any way to it.
pub struct Everything;

macro_rules! reads {
    ($tier:ident, [$($bounds:tt)*] $how:ty, |$value:pat_param| $reading:expr) => {
        impl<$($bounds)*> Reads<$tier, T> for $how {
            fn read($value: &T) -> Reading<'_> {
                $reading
            }
        }
    };
}

reads!(ViaScalar, [K, T: Scalar<Kind: Fits<K>> + ?Sized] OnlyScalar<K>, |value| Reading::Held(value.instance()));
reads!(ViaScalar, [K, T: Scalar<Kind: Fits<K>> + ?Sized] Value<K>, |value| Reading::Held(value.instance()));
reads!(ViaScalar, [const G: bool, T: Scalar + ?Sized] NullOrNot<G>, |value| Reading::Held(value.instance()));
reads!(ViaScalar, [const G: bool, T: Scalar<Kind: Fits<kind::Enum>> + ?Sized] Variant<G>, |value| Reading::Held(value.instance()));
reads!(ViaScalar, [const G: bool, T: Scalar + ?Sized] AnyScalar<G>, |value| Reading::Held(value.instance()));
reads!(ViaScalar, [T: Scalar + ?Sized] Everything, |value| Reading::Held(value.instance()));

#[cfg(feature = "serde")]
const _: () = {
    use crate::serde::capture;
    use serde_core::Serialize;

    impl<T: Serialize + ?Sized> SerdeTier for TierProbe<T> {}

    reads!(ViaSerialize, [const G: bool, T: Serialize + ?Sized] NullOrNot<G>, |value| capture::shape(value));
    reads!(ViaSerialize, [const G: bool, T: Serialize + ?Sized] AnyScalar<G>, |value| capture::shape_if_finite(value));
    reads!(ViaSerialize, [const G: bool, T: Serialize] Variant<G>, |value| super::enums::reading(value));
    #[cfg(feature = "json")]
    reads!(ViaSerialize, [K, T: Serialize + ?Sized] Value<K>, |value| crate::json::decode::written(value));
    #[cfg(feature = "json")]
    reads!(ViaSerialize, [T: Serialize + ?Sized] Everything, |value| crate::json::decode::written(value));
};

reads!(Opaque, [T: ?Sized] AnyScalar<false>, |_| Reading::Present);
reads!(Opaque, [T: ?Sized] NullOrNot<false>, |_| Reading::Present);
reads!(Opaque, [T: ?Sized] Variant<false>, |_| Reading::Present);
reads!(Opaque, [T: ?Sized] Everything, |_| Reading::Present);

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
