use core::cmp::Ordering;

use crate::value::short_text::ShortText;

/// `mantissa × 10^exponent`, exactly.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Decimal {
    pub mantissa: i128,
    pub exponent: i32,
}

impl Decimal {
    /// The shortest decimal that reads back as `float`; `None` for NaN and infinity.
    pub fn of_float(float: impl core::fmt::LowerExp) -> Option<Self> {
        Self::parse(ShortText::of(format_args!("{float:e}"))?.as_str())
    }

    /// `None` unless `text` is a number whose digits fit.
    pub fn parse(text: &str) -> Option<Self> {
        let (digits, exponent) = match text.split_once(['e', 'E']) {
            Some((digits, exponent)) => (digits, i32::from(exponent.parse::<i16>().ok()?)),
            None => (text, 0),
        };
        let (sign, digits) = digits.strip_prefix('-').map_or((1, digits), |digits| (-1, digits));
        let (whole, fraction) = digits.split_once('.').unwrap_or((digits, ""));
        let fraction = fraction.trim_end_matches('0');
        let mantissa = whole.chars().chain(fraction.chars()).try_fold(0_i128, |mantissa, digit| {
            mantissa.checked_mul(10)?.checked_add(digit.to_digit(10)?.into())
        })?;
        let exponent = exponent - i32::from(i16::try_from(fraction.len()).ok()?);
        (!whole.is_empty()).then_some(Self { mantissa: sign * mantissa, exponent })
    }

    pub fn to_integer(self) -> Option<i128> {
        match 10_i128.checked_pow(self.exponent.unsigned_abs()) {
            _ if self.mantissa == 0 => Some(0),
            Some(scale) if self.exponent >= 0 => self.mantissa.checked_mul(scale),
            Some(scale) if self.mantissa % scale == 0 => Some(self.mantissa / scale),
            _ => None,
        }
    }

    pub fn to_float(self) -> f64 {
        ShortText::of(format_args!("{}e{}", self.mantissa, self.exponent))
            .and_then(|text| text.as_str().parse().ok())
            .unwrap_or(f64::NAN)
    }

    pub fn compare(self, other: Self) -> Ordering {
        if self.exponent < other.exponent {
            return other.compare(self).reverse();
        }
        let scale = 10_i128.checked_pow(self.exponent.abs_diff(other.exponent));
        match scale.and_then(|scale| self.mantissa.checked_mul(scale)) {
            Some(scaled) => scaled.cmp(&other.mantissa),
            None if self.mantissa == 0 => 0.cmp(&other.mantissa),
            // Too large to scale, so larger in size than any mantissa.
            None => self.mantissa.cmp(&0),
        }
    }
}
