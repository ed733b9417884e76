use constraints_runtime::__private::v2::Divisor;

pub(super) const MAX_DIGITS: usize = 400;

/// Factors a positive number literal, as written. `None` if it is too long, or not positive.
pub(super) fn divisor(literal: &str) -> Option<Divisor> {
    let (mantissa, exponent) = literal.split_once(['e', 'E']).unwrap_or((literal, "0"));
    let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let mut digits: Vec<u32> =
        whole.chars().chain(fraction.chars()).map(|digit| digit.to_digit(10)).collect::<Option<_>>()?;
    if digits.len() > MAX_DIGITS || digits.iter().all(|&digit| digit == 0) {
        return None;
    }
    let tens = i32::from(exponent.parse::<i16>().ok()?) - i32::try_from(fraction.len()).ok()?;
    let [twos, fives] = [2, 5].map(|factor| {
        let mut count = tens;
        while digits.last().is_some_and(|last| last % factor == 0) {
            let mut carry = 0;
            for digit in &mut digits {
                (*digit, carry) = ((carry * 10 + *digit) / factor, (carry * 10 + *digit) % factor);
            }
            count += 1;
        }
        count
    });
    let rest =
        digits.iter().fold(0_u128, |rest, &digit| rest.saturating_mul(10).saturating_add(digit.into()));
    Some(Divisor { rest, twos, fives })
}
