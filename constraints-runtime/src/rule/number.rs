use core::cmp::Ordering;

use crate::Number;
use crate::value::number::Repr;

/// Two floats are compared by `as_floats`, since the compiler does not see through their `Ordering`.
#[cfg_attr(not(debug_assertions), inline(always))]
fn compare(
    value: Number,
    limit: Number,
    as_floats: impl Fn(&f64, &f64) -> bool,
    holds: impl Fn(Ordering) -> bool,
) -> bool {
    match (value.0, limit.exact_float()) {
        (Repr::Float(value), Some(limit)) => as_floats(&value, &limit),
        _ => value.partial_cmp(&limit).is_some_and(holds),
    }
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub fn min(value: Number, limit: Number) -> bool {
    compare(value, limit, f64::ge, Ordering::is_ge)
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub fn max(value: Number, limit: Number) -> bool {
    compare(value, limit, f64::le, Ordering::is_le)
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub fn exclusive_min(value: Number, limit: Number) -> bool {
    compare(value, limit, f64::gt, Ordering::is_gt)
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub fn exclusive_max(value: Number, limit: Number) -> bool {
    compare(value, limit, f64::lt, Ordering::is_lt)
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub fn equals_number(value: Number, allowed: Number) -> bool {
    value == allowed
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub fn one_of_numbers(value: Number, allowed: &[Number]) -> bool {
    allowed.contains(&value)
}
