//! Rules as data.

use alloc::borrow::Cow;
use alloc::string::ToString;

use super::{
    Constraint, Divisor, Format, Length, Limit, email, ends_with, equals_number, equals_string,
    exclusive_max, exclusive_min, includes, max, min, multiple_of, not_contains, one_of_numbers,
    one_of_strings, starts_with,
};
use crate::Number;

pub type Text = Cow<'static, str>;

/// A constraint with its argument, and what the schema says about breaking it.
#[derive(Debug, Clone)]
pub struct Rule {
    pub test: Test,
    /// A custom message, split at each `${value}`. Empty for the default message.
    pub message: Cow<'static, [Text]>,
    pub code: Option<Text>,
}

impl Rule {
    pub const fn new(test: Test) -> Self {
        Self { test, message: Cow::Borrowed(&[]), code: None }
    }

    #[inline]
    pub fn quotes_value(&self) -> bool {
        self.message.len() > 1
    }
}

#[derive(Debug, Clone)]
pub enum Test {
    Min(Number),
    Max(Number),
    ExclusiveMin(Number),
    ExclusiveMax(Number),
    MultipleOf(Number, Divisor),
    OneOfNumbers(Cow<'static, [Number]>),
    EqualsNumber(Number),
    MinLength(u64),
    MaxLength(u64),
    StartsWith(Text),
    EndsWith(Text),
    Includes(Text),
    NotContains(Text),
    OneOfStrings(Cow<'static, [Text]>),
    EqualsString(Text),
    Regex(Text),
    Format(Format),
    CustomFormat(Text),
    Email,
    MinItems(u64),
    MaxItems(u64),
    UniqueItems,
}

impl Test {
    pub fn constraint(&self) -> Constraint {
        match self {
            Self::Min(_) => Constraint::Min,
            Self::Max(_) => Constraint::Max,
            Self::ExclusiveMin(_) => Constraint::ExclusiveMin,
            Self::ExclusiveMax(_) => Constraint::ExclusiveMax,
            Self::MultipleOf(..) => Constraint::MultipleOf,
            Self::OneOfNumbers(_) | Self::OneOfStrings(_) => Constraint::OneOf,
            Self::EqualsNumber(_) | Self::EqualsString(_) => Constraint::Equals,
            Self::MinLength(_) => Constraint::MinLength,
            Self::MaxLength(_) => Constraint::MaxLength,
            Self::StartsWith(_) => Constraint::StartsWith,
            Self::EndsWith(_) => Constraint::EndsWith,
            Self::Includes(_) => Constraint::Includes,
            Self::NotContains(_) => Constraint::NotContains,
            Self::Regex(_) => Constraint::Regex,
            Self::Format(_) | Self::CustomFormat(_) => Constraint::Format,
            Self::Email => Constraint::Email,
            Self::MinItems(_) => Constraint::MinItems,
            Self::MaxItems(_) => Constraint::MaxItems,
            Self::UniqueItems => Constraint::UniqueItems,
        }
    }

    pub fn limit(&self) -> Option<Limit> {
        Some(match self {
            Self::Min(number)
            | Self::Max(number)
            | Self::ExclusiveMin(number)
            | Self::ExclusiveMax(number)
            | Self::MultipleOf(number, _)
            | Self::EqualsNumber(number) => Limit::Number(*number),
            Self::MinLength(count)
            | Self::MaxLength(count)
            | Self::MinItems(count)
            | Self::MaxItems(count) => Limit::Count(*count),
            Self::StartsWith(text)
            | Self::EndsWith(text)
            | Self::Includes(text)
            | Self::NotContains(text)
            | Self::EqualsString(text)
            | Self::Regex(text)
            | Self::CustomFormat(text) => Limit::String(text.to_string()),
            Self::Format(format) => Limit::String(format.name().into()),
            Self::OneOfNumbers(numbers) => Limit::Numbers(numbers.to_vec()),
            Self::OneOfStrings(texts) => Limit::Strings(texts.iter().map(ToString::to_string).collect()),
            Self::Email | Self::UniqueItems => return None,
        })
    }

    /// False for a test of anything but a number.
    pub fn holds_for_number(&self, value: Number) -> bool {
        match self {
            Self::Min(limit) => min(value, *limit),
            Self::Max(limit) => max(value, *limit),
            Self::ExclusiveMin(limit) => exclusive_min(value, *limit),
            Self::ExclusiveMax(limit) => exclusive_max(value, *limit),
            Self::MultipleOf(_, divisor) => multiple_of(value, *divisor),
            Self::OneOfNumbers(allowed) => one_of_numbers(value, allowed),
            Self::EqualsNumber(limit) => equals_number(value, *limit),
            _ => false,
        }
    }

    /// `None` for a test that needs code of its own: a pattern, or a format of the user's.
    pub fn holds_for_string(&self, text: &str) -> Option<bool> {
        Some(match self {
            Self::MinLength(count) => Length::of(text).at_least(*count),
            Self::MaxLength(count) => Length::of(text).at_most(*count),
            Self::StartsWith(start) => starts_with(text, start),
            Self::EndsWith(end) => ends_with(text, end),
            Self::Includes(part) => includes(text, part),
            Self::NotContains(part) => not_contains(text, part),
            Self::OneOfStrings(allowed) => one_of_strings(text, allowed),
            Self::EqualsString(allowed) => equals_string(text, allowed),
            Self::Format(format) => format.holds(text),
            Self::Email => email(text),
            _ => return None,
        })
    }
}
