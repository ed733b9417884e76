//! What only generated code of format 1 calls.

use constraints_runtime::__private::sibling::{decode_with, not_coerced, wording};
use constraints_runtime::__private::v2::{Flow, Report, Rule, Verdict, codec::Codec};
use constraints_runtime::Reason;

use crate::Rules;
use crate::rules::{Book, Hook, Matcher};

#[doc(hidden)]
pub const fn rules(
    text: &'static str,
    rules: &'static [Rule],
    matcher: fn(usize, &str) -> Verdict,
    hooks: &'static [Hook],
) -> Rules {
    Rules::of(text, Book { rules, matcher: Matcher::Alone(matcher), hooks, readers: &[] })
}

/// Checks that a type from `types(…)` takes `json`.
#[doc(hidden)]
pub fn decodes<C: Codec<T>, T>(json: &str, report: &mut Report) -> Flow {
    let refusal = || not_coerced(Reason::Mistyped, wording::NOT_OF_ITS_TYPE);
    report.merge(decode_with::<C, T>(json).map(drop).ok_or_else(refusal))
}
