//! Runs a rule that is held as data, by the runtime's function for it.

use constraints_runtime::__private::sibling::rule::{self, Length, Test};
use constraints_runtime::Number;

/// False for a test of anything but a number.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn for_number(test: &Test, value: Number) -> bool {
    match test {
        Test::Min(limit) => rule::min(value, *limit),
        Test::Max(limit) => rule::max(value, *limit),
        Test::ExclusiveMin(limit) => rule::exclusive_min(value, *limit),
        Test::ExclusiveMax(limit) => rule::exclusive_max(value, *limit),
        Test::MultipleOf(_, divisor) => rule::multiple_of(value, *divisor),
        Test::OneOfNumbers(allowed) => rule::one_of_numbers(value, allowed),
        Test::EqualsNumber(limit) => rule::equals_number(value, *limit),
        _ => false,
    }
}

/// `None` for a test that needs code of its own: a pattern, or a format of the user's.
pub fn for_string(test: &Test, text: &str) -> Option<bool> {
    for_measured_string(test, text, &mut Length::of(text))
}

/// `length` keeps what earlier rules have counted of `text`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn for_measured_string(test: &Test, text: &str, length: &mut Length<'_>) -> Option<bool> {
    Some(match test {
        Test::MinLength(count) => length.at_least(*count),
        Test::MaxLength(count) => length.at_most(*count),
        Test::StartsWith(start) => rule::starts_with(text, start),
        Test::EndsWith(end) => rule::ends_with(text, end),
        Test::Includes(part) => rule::includes(text, part),
        Test::NotContains(part) => rule::not_contains(text, part),
        Test::OneOfStrings(allowed) => rule::one_of_strings(text, allowed),
        Test::EqualsString(allowed) => rule::equals_string(text, allowed),
        Test::Format(format) => format.holds(text),
        Test::Email => rule::email(text),
        _ => return None,
    })
}
