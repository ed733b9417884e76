//! What the built-in scalars take. The request guard coerces through these too.

use alloc::string::{String, ToString};

use crate::Number;

#[inline]
pub fn integer<T: TryFrom<i128>>(number: Number) -> Option<T> {
    number.to_integer()?.try_into().ok()
}

#[inline]
pub fn float(number: Number) -> Option<f64> {
    number.is_finite().then(|| number.to_f64())
}

/// As JSON, in which a float stays one.
pub fn spell(number: Number) -> String {
    match number.0 {
        crate::value::number::Repr::Float(float) => alloc::format!("{float:?}"),
        _ => number.to_string(),
    }
}

pub fn id(number: Number) -> Option<String> {
    number.to_integer().map(|integer| integer.to_string())
}

/// Reads a number in JSON's or GraphQL's notation. Integers of 64 bits stay exact, and any other
/// number is the nearest float.
pub fn parse_number(text: &str) -> Option<Number> {
    let integer = text.parse::<i64>().map(Number::from).or_else(|_| text.parse::<u64>().map(Number::from));
    integer.ok().or_else(|| text.parse::<f64>().ok().map(Number::from)).filter(|number| number.is_finite())
}
