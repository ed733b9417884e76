#![allow(
    clippy::cast_precision_loss,
    clippy::cast_possible_truncation,
    clippy::float_cmp,
    reason = "each cast and comparison is within the range where floats are exact"
)]

use core::cmp::Ordering;
use core::fmt;

use crate::value::decimal::Decimal;

/// Below this size a float holds every integer.
const EXACT: i128 = 1 << 53;

/// A number that keeps 64-bit integers exact.
///
/// Numbers compare by value, however they were made, and a float stands for its shortest decimal.
///
/// ```
/// use constraints_runtime::Number;
///
/// assert_eq!(Number::from(1), Number::from(1.0));
/// assert!(Number::from(9_007_199_254_740_993_u64) > Number::from(9_007_199_254_740_992.0));
/// ```
#[derive(Clone, Copy)]
pub struct Number(pub(crate) Repr);

#[derive(Clone, Copy)]
pub(crate) enum Repr {
    Integer(i128),
    Float(f64),
    // Not a nested `Decimal`, so that the tag fits in the padding.
    Decimal { mantissa: i128, exponent: i32 },
}

impl Number {
    /// An integer.
    pub const fn from_integer(integer: i128) -> Self {
        Self(Repr::Integer(integer))
    }

    /// A float. NaN and infinity can be held, and never validate.
    pub const fn from_float(float: f64) -> Self {
        Self(Repr::Float(float))
    }

    /// `mantissa × 10^exponent`, which rules read exactly. It serializes as the nearest float.
    pub const fn from_decimal(mantissa: i128, exponent: i16) -> Self {
        Self(Repr::Decimal { mantissa, exponent: exponent as i32 })
    }

    /// The number, if it is an integer that fits.
    pub fn as_i64(self) -> Option<i64> {
        self.to_integer()?.try_into().ok()
    }

    /// The number, if it is an integer that fits.
    pub fn as_u64(self) -> Option<u64> {
        self.to_integer()?.try_into().ok()
    }

    /// The nearest float.
    #[inline]
    pub fn to_f64(self) -> f64 {
        match self.0 {
            Repr::Integer(integer) => i64::try_from(integer).map_or_else(|_| integer as f64, |i| i as f64),
            Repr::Float(float) => float,
            Repr::Decimal { mantissa, exponent } => Decimal { mantissa, exponent }.to_float(),
        }
    }

    /// Whether the number is neither NaN nor infinite.
    pub fn is_finite(self) -> bool {
        !matches!(self.0, Repr::Float(float) if !float.is_finite())
    }

    /// A float from 2^53 up is no integer here: it may have been rounded from another one.
    #[inline]
    pub(crate) fn to_integer(self) -> Option<i128> {
        match self.0 {
            Repr::Integer(integer) => Some(integer),
            Repr::Float(float) => {
                let integer = float as i64;
                (float.abs() < EXACT as f64 && integer as f64 == float).then_some(integer.into())
            }
            Repr::Decimal { mantissa, exponent } => Decimal { mantissa, exponent }.to_integer(),
        }
    }

    /// The float that is equal to this, if that is plain to see.
    #[inline]
    pub(crate) fn exact_float(self) -> Option<f64> {
        match self.0 {
            Repr::Float(float) => Some(float),
            Repr::Integer(integer) if (-EXACT..EXACT).contains(&integer) => Some(integer as i64 as f64),
            _ => None,
        }
    }

    pub(crate) fn to_decimal(self) -> Option<Decimal> {
        match self.0 {
            Repr::Integer(mantissa) => Some(Decimal { mantissa, exponent: 0 }),
            Repr::Float(float) => Decimal::of_float(float),
            Repr::Decimal { mantissa, exponent } => Some(Decimal { mantissa, exponent }),
        }
    }

    pub(crate) fn of_decimal(Decimal { mantissa, exponent }: Decimal) -> Self {
        Self(Repr::Decimal { mantissa, exponent })
    }

    #[cold]
    fn compare_as_decimals(self, other: Self) -> Option<Ordering> {
        match (self.to_decimal(), other.to_decimal()) {
            (Some(left), Some(right)) => Some(left.compare(right)),
            (None, _) => self.to_f64().partial_cmp(&0.0),
            (_, None) => 0.0.partial_cmp(&other.to_f64()),
        }
    }
}

impl PartialEq for Number {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        self.partial_cmp(other) == Some(Ordering::Equal)
    }
}

impl PartialOrd for Number {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        let exact = |integer: i128| (-EXACT..EXACT).contains(&integer);
        match (self.0, other.0) {
            (Repr::Integer(a), Repr::Integer(b)) if exact(a) && exact(b) => Some((a as i64).cmp(&(b as i64))),
            (Repr::Integer(a), Repr::Integer(b)) => Some(a.cmp(&b)),
            (Repr::Float(a), Repr::Float(b)) => a.partial_cmp(&b),
            (Repr::Float(a), Repr::Integer(b)) if exact(b) => a.partial_cmp(&(b as i64 as f64)),
            (Repr::Integer(a), Repr::Float(b)) if exact(a) => (a as i64 as f64).partial_cmp(&b),
            _ => self.compare_as_decimals(*other),
        }
    }
}

macro_rules! from_integers {
    ($($integer:ty),*) => {$(
        impl From<$integer> for Number {
            #[inline]
            #[allow(clippy::cast_lossless, reason = "`usize` and `isize` have no `From`")]
            fn from(integer: $integer) -> Self {
                Self::from_integer(integer as i128)
            }
        }
    )*};
}

from_integers!(i8, i16, i32, i64, i128, isize, u8, u16, u32, u64, usize);

impl From<u128> for Number {
    fn from(integer: u128) -> Self {
        integer.try_into().map_or(Self::from_float(integer as f64), Self::from_integer)
    }
}

impl From<f64> for Number {
    #[inline]
    fn from(float: f64) -> Self {
        Self::from_float(float)
    }
}

/// Goes through the shortest decimal, so that `0.1_f32` is not above a limit of `0.1`.
impl From<f32> for Number {
    fn from(float: f32) -> Self {
        Self::from_float(Decimal::of_float(float).map_or(float.into(), Decimal::to_float))
    }
}

impl fmt::Display for Number {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Repr::Integer(integer) = self.0 {
            return integer.fmt(f);
        }
        let float = self.to_f64();
        if float == 0.0 || (1e-6..1e21).contains(&float.abs()) {
            float.fmt(f)
        } else {
            fmt::LowerExp::fmt(&float, f)
        }
    }
}

impl fmt::Debug for Number {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
