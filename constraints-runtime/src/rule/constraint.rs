use alloc::string::String;
use alloc::vec::Vec;
use core::fmt;

use crate::Number;

macro_rules! constraints {
    ($($(#[$doc:meta])* $variant:ident = $name:literal,)*) => {
        /// The kind of rule that a value breaks. It displays as the directive's argument is spelled.
        #[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum Constraint {
            $(#[doc = concat!("`", $name, "`")] $(#[$doc])* $variant,)*
            /// A rule written in Rust, with its name.
            Custom(&'static str),
        }

        impl Constraint {
            pub(crate) fn named(name: &str) -> Option<Self> {
                [$(Self::$variant,)* Self::Custom("custom"), Self::Custom("limit")].into_iter().find(|known| known.name() == name)
            }

            /// The name that stands in a GraphQL error's `extensions`.
            pub const fn name(self) -> &'static str {
                match self {
                    $(Self::$variant => $name,)*
                    Self::Custom(name) => name,
                }
            }
        }
    };
}

constraints! {
    Min = "min",
    Max = "max",
    ExclusiveMin = "exclusiveMin",
    ExclusiveMax = "exclusiveMax",
    MultipleOf = "multipleOf",
    OneOf = "oneOf",
    Equals = "equals",
    MinLength = "minLength",
    MaxLength = "maxLength",
    StartsWith = "startsWith",
    EndsWith = "endsWith",
    Includes = "includes",
    NotContains = "notContains",
    Regex = "regex",
    Format = "format",
    Email = "email",
    MinItems = "minItems",
    MaxItems = "maxItems",
    UniqueItems = "uniqueItems",
    /// for a value that cannot be coerced to its type, or a number that is not finite.
    Type = "type",
    /// for malformed JSON.
    Syntax = "syntax",
    /// for a value that is nested past [`MAX_DEPTH`](crate::MAX_DEPTH).
    Depth = "depth",
    Required = "required",
    Forbidden = "forbidden",
    AtLeastOne = "atLeastOne",
    AtMostOne = "atMostOne",
    ExactlyOne = "exactlyOne",
    AllOrNone = "allOrNone",
    Same = "same",
    Different = "different",
    Ascending = "ascending",
    StrictlyAscending = "strictlyAscending",
    NotNull = "notNull",
}

impl Constraint {
    /// Whether its limit is a [`Limit::Count`], which JSON cannot tell from any other number.
    pub(crate) fn counts(self) -> bool {
        matches!(self, Self::MinLength | Self::MaxLength | Self::MinItems | Self::MaxItems | Self::Depth)
    }
}

impl fmt::Display for Constraint {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

/// A constraint's argument.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub enum Limit {
    /// A length, a number of items, or a depth.
    Count(u64),
    /// A bound, a divisor, or the one allowed number.
    Number(Number),
    /// The allowed numbers.
    Numbers(Vec<Number>),
    /// A substring, a pattern, a format's name, or the one allowed string.
    String(String),
    /// The allowed strings, or the fields of a rule across them.
    Strings(Vec<String>),
}

/// As a `${min}`-style placeholder shows it: no quotes, and lists joined with commas.
impl fmt::Display for Limit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fn join(items: &[impl fmt::Display], f: &mut fmt::Formatter<'_>) -> fmt::Result {
            let separator = |index| if index == 0 { "" } else { ", " };
            items.iter().enumerate().try_for_each(|(index, item)| write!(f, "{}{item}", separator(index)))
        }
        match self {
            Self::Count(count) => count.fmt(f),
            Self::Number(number) => number.fmt(f),
            Self::Numbers(numbers) => join(numbers, f),
            Self::String(text) => text.fmt(f),
            Self::Strings(texts) => join(texts, f),
        }
    }
}
