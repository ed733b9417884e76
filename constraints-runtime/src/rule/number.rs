use crate::Number;

#[inline]
pub fn min(value: Number, limit: Number) -> bool {
    value >= limit
}

#[inline]
pub fn max(value: Number, limit: Number) -> bool {
    value <= limit
}

#[inline]
pub fn exclusive_min(value: Number, limit: Number) -> bool {
    value > limit
}

#[inline]
pub fn exclusive_max(value: Number, limit: Number) -> bool {
    value < limit
}

#[inline]
pub fn equals_number(value: Number, allowed: Number) -> bool {
    value == allowed
}

#[inline]
pub fn one_of_numbers(value: Number, allowed: &[Number]) -> bool {
    allowed.contains(&value)
}
