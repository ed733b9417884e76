//! Rules as data, for the tables of generated code, for the checker and for the guard.

use alloc::borrow::Cow;
use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec::Vec;

use super::{Constraint, Divisor, Format, Limit};
use crate::Number;

/// Text from the schema. Generated code borrows it, and the checker owns it.
pub type SchemaText = Cow<'static, str>;

/// A constraint with its argument, and what the schema says about breaking it.
#[derive(Debug, Clone, PartialEq)]
pub struct Rule {
    pub test: Test,
    /// A custom message, split at each `${value}`. Empty for the default message.
    pub message: Cow<'static, [SchemaText]>,
    pub code: Option<SchemaText>,
}

impl Rule {
    pub const fn new(test: Test) -> Self {
        Self { test, message: Cow::Borrowed(&[]), code: None }
    }

    /// The message for `value`, which is `None` if it is secret.
    pub fn message_for(&self, value: Option<&str>) -> String {
        if self.message.is_empty() {
            self.test.message()
        } else {
            self.message.join(value.unwrap_or("[hidden]"))
        }
    }

    pub fn quotes_value(&self) -> bool {
        self.message.len() > 1
    }
}

/// A constraint with its argument: what a rule asks of a value, such as `MinLength(3)`.
///
/// Generated checks call each rule's function directly, and use its `Test` only to word a violation. The guard and
/// the checker have no generated code, and pick the same functions by it, in `constraints_schema::holds`.
#[derive(Debug, Clone, PartialEq)]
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
    StartsWith(SchemaText),
    EndsWith(SchemaText),
    Includes(SchemaText),
    NotContains(SchemaText),
    OneOfStrings(Cow<'static, [SchemaText]>),
    EqualsString(SchemaText),
    Regex(SchemaText),
    Format(Format),
    CustomFormat(SchemaText),
    Email,
    MinItems(u64),
    MaxItems(u64),
    UniqueItems,
    /// With the names of its fields. Its rule always has a message, in which another field stands for the value.
    CrossField(Constraint, Cow<'static, [SchemaText]>),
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
            Self::CrossField(constraint, _) => *constraint,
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
            Self::OneOfStrings(texts) | Self::CrossField(_, texts) => {
                Limit::Strings(texts.iter().map(ToString::to_string).collect())
            }
            Self::Email | Self::UniqueItems => return None,
        })
    }

    /// The default message. It never holds the rejected value, which may be a password.
    pub fn message(&self) -> String {
        let counted = |count: u64, noun: &str| format!("{count} {noun}{}", if count == 1 { "" } else { "s" });
        match self {
            Self::Min(limit) => format!("must be at least {limit}"),
            Self::Max(limit) => format!("must be at most {limit}"),
            Self::ExclusiveMin(limit) => format!("must be greater than {limit}"),
            Self::ExclusiveMax(limit) => format!("must be less than {limit}"),
            Self::MultipleOf(limit, _) => format!("must be a multiple of {limit}"),
            Self::OneOfNumbers(allowed) => format!("must be one of {}", Limit::Numbers(allowed.to_vec())),
            Self::EqualsNumber(limit) => format!("must be {limit}"),
            Self::MinLength(count) => format!("must be at least {} long", counted(*count, "character")),
            Self::MaxLength(count) => format!("must be at most {} long", counted(*count, "character")),
            Self::StartsWith(text) => format!("must start with {text:?}"),
            Self::EndsWith(text) => format!("must end with {text:?}"),
            Self::Includes(text) => format!("must include {text:?}"),
            Self::NotContains(text) => format!("must not contain {text:?}"),
            Self::OneOfStrings(allowed) => {
                let quoted: Vec<String> = allowed.iter().map(|text| format!("{text:?}")).collect();
                format!("must be one of {}", quoted.join(", "))
            }
            Self::EqualsString(text) => format!("must be {text:?}"),
            Self::Regex(source) => format!("must match the pattern {source}"),
            Self::Format(format) => format!("must be {}", format.words().1),
            Self::CustomFormat(name) => format!("must have the format {name}"),
            Self::Email => "must be an email address".into(),
            Self::MinItems(count) => format!("must have at least {}", counted(*count, "item")),
            Self::MaxItems(count) => format!("must have at most {}", counted(*count, "item")),
            Self::UniqueItems => "must not have duplicate items".into(),
            Self::CrossField(constraint, _) => format!("must meet the rule {constraint}"),
        }
    }
}
