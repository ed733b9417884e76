use crate::Number;
use crate::value::decimal::Decimal;
use crate::value::number::Repr;

/// The argument of `multipleOf` as `rest × 2^twos × 5^fives`, which is exact for any decimal literal.
/// A decimal is a multiple of it if `rest` divides its digits and it has as many twos and fives.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Divisor {
    /// `u128::MAX` stands for anything larger too: no value has so many digits.
    pub rest: u128,
    pub twos: i32,
    pub fives: i32,
}

#[inline]
pub fn multiple_of(value: Number, divisor: Divisor) -> bool {
    let quick = match value.0 {
        Repr::Integer(integer) => u64::try_from(integer.unsigned_abs())
            .ok()
            .and_then(|integer| Some(integer.is_multiple_of(divisor.scaled(0)?))),
        Repr::Float(float) => divisor.divides_short_float(float.abs()),
        Repr::Decimal { .. } => None,
    };
    quick.unwrap_or_else(|| value.to_decimal().is_some_and(|decimal| divisor.divides(decimal)))
}

impl Divisor {
    /// The smallest integer that is a multiple of this divisor times `10^places`.
    #[inline]
    pub fn scaled(self, places: u32) -> Option<u64> {
        let power = |base: u64, count: i32| {
            base.checked_pow(count.saturating_add_unsigned(places).max(0).unsigned_abs())
        };
        u64::try_from(self.rest).ok()?.checked_mul(power(2, self.twos)?)?.checked_mul(power(5, self.fives)?)
    }

    /// How many decimal places the divisor has. No multiple of it has more.
    pub fn places(self) -> u32 {
        self.twos.min(self.fives).min(0).unsigned_abs()
    }

    /// Avoids formatting. Decimals of up to 15 digits map to distinct floats, so one that reads
    /// back as `float` is its shortest decimal, and rounding finds it if it exists.
    #[inline]
    #[allow(clippy::cast_precision_loss, clippy::cast_possible_truncation, clippy::float_cmp)]
    fn divides_short_float(self, float: f64) -> Option<bool> {
        let scale = 10_i64.checked_pow(self.places())? as f64;
        let digits = (float * scale + 0.5) as i64;
        let step = self.scaled(self.places())?;
        (digits < 1_000_000_000_000_000)
            .then(|| digits as f64 / scale == float && digits.unsigned_abs().is_multiple_of(step))
    }

    fn divides(self, value: Decimal) -> bool {
        let digits = value.mantissa.unsigned_abs();
        let has_enough = |factor: u128, needed: i32| {
            let missing = needed.saturating_sub(value.exponent).max(0).unsigned_abs();
            factor.checked_pow(missing).is_some_and(|power| digits.is_multiple_of(power))
        };
        digits == 0
            || (digits.is_multiple_of(self.rest) && has_enough(2, self.twos) && has_enough(5, self.fives))
    }
}
