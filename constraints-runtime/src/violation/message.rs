use crate::rule::{Limit, Rule, Test};
use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

pub(super) fn of(rule: &Rule, value: Option<&str>) -> String {
    if rule.message.is_empty() { default(&rule.test) } else { rule.message.join(value.unwrap_or("[hidden]")) }
}

/// It never holds the rejected value, which may be a password.
pub(super) fn default(test: &Test) -> String {
    let counted = |count: u64, noun: &str| format!("{count} {noun}{}", if count == 1 { "" } else { "s" });
    match test {
        Test::Min(limit) => format!("must be at least {limit}"),
        Test::Max(limit) => format!("must be at most {limit}"),
        Test::ExclusiveMin(limit) => format!("must be greater than {limit}"),
        Test::ExclusiveMax(limit) => format!("must be less than {limit}"),
        Test::MultipleOf(limit, _) => format!("must be a multiple of {limit}"),
        Test::OneOfNumbers(allowed) => format!("must be one of {}", Limit::Numbers(allowed.to_vec())),
        Test::EqualsNumber(limit) => format!("must be {limit}"),
        Test::MinLength(count) => format!("must be at least {} long", counted(*count, "character")),
        Test::MaxLength(count) => format!("must be at most {} long", counted(*count, "character")),
        Test::StartsWith(text) => format!("must start with {text:?}"),
        Test::EndsWith(text) => format!("must end with {text:?}"),
        Test::Includes(text) => format!("must include {text:?}"),
        Test::NotContains(text) => format!("must not contain {text:?}"),
        Test::OneOfStrings(allowed) => {
            let quoted: Vec<String> = allowed.iter().map(|text| format!("{text:?}")).collect();
            format!("must be one of {}", quoted.join(", "))
        }
        Test::EqualsString(text) => format!("must be {text:?}"),
        Test::Regex(source) => format!("must match the pattern {source}"),
        Test::Format(format) => format!("must be {}", format.description()),
        Test::CustomFormat(name) => format!("must have the format {name}"),
        Test::Email => "must be an email address".into(),
        Test::MinItems(count) => format!("must have at least {}", counted(*count, "item")),
        Test::MaxItems(count) => format!("must have at most {}", counted(*count, "item")),
        Test::UniqueItems => "must not have duplicate items".into(),
    }
}
