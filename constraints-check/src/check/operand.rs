//! A rule's argument, for the code that treats all rules with one kind of argument alike.

use constraints_runtime::__private::v2::{Divisor, Format, Test, Text};
use constraints_runtime::{Constraint, Number};

/// What a [`Test`] holds.
#[derive(Clone, Copy)]
pub enum Operand<'t> {
    /// It has no argument.
    None,
    /// A length, or a number of items.
    Count(u64),
    /// A number.
    Number(Number),
    /// A number, with its factors.
    Divisor(Number, Divisor),
    /// Text that is compared.
    Text(&'t str),
    /// The allowed numbers.
    Numbers(&'t [Number]),
    /// The allowed texts.
    Texts(&'t [Text]),
    /// A constraint across the fields with these names.
    Fields(Constraint, &'t [Text]),
    /// A format of ours.
    Format(Format),
    /// The source of a pattern, which has to be compiled.
    Pattern(&'t str),
    /// The name of a format whose function the user gives.
    CustomFormat(&'t str),
}

impl<'t> Operand<'t> {
    /// The argument of `test`.
    pub fn of(test: &'t Test) -> Self {
        Self::with_variant(test).1
    }

    /// The name of the variant too, as generated code spells it.
    pub fn with_variant(test: &'t Test) -> (&'static str, Self) {
        match test {
            Test::Min(limit) => ("Min", Self::Number(*limit)),
            Test::Max(limit) => ("Max", Self::Number(*limit)),
            Test::ExclusiveMin(limit) => ("ExclusiveMin", Self::Number(*limit)),
            Test::ExclusiveMax(limit) => ("ExclusiveMax", Self::Number(*limit)),
            Test::MultipleOf(number, factors) => ("MultipleOf", Self::Divisor(*number, *factors)),
            Test::OneOfNumbers(allowed) => ("OneOfNumbers", Self::Numbers(allowed)),
            Test::EqualsNumber(only) => ("EqualsNumber", Self::Number(*only)),
            Test::MinLength(count) => ("MinLength", Self::Count(*count)),
            Test::MaxLength(count) => ("MaxLength", Self::Count(*count)),
            Test::StartsWith(text) => ("StartsWith", Self::Text(text)),
            Test::EndsWith(text) => ("EndsWith", Self::Text(text)),
            Test::Includes(text) => ("Includes", Self::Text(text)),
            Test::NotContains(text) => ("NotContains", Self::Text(text)),
            Test::OneOfStrings(allowed) => ("OneOfStrings", Self::Texts(allowed)),
            Test::EqualsString(only) => ("EqualsString", Self::Text(only)),
            Test::Regex(source) => ("Regex", Self::Pattern(source)),
            Test::Format(format) => ("Format", Self::Format(*format)),
            Test::CustomFormat(name) => ("CustomFormat", Self::CustomFormat(name)),
            Test::Email => ("Email", Self::None),
            Test::MinItems(count) => ("MinItems", Self::Count(*count)),
            Test::MaxItems(count) => ("MaxItems", Self::Count(*count)),
            Test::UniqueItems => ("UniqueItems", Self::None),
            Test::CrossField(constraint, names) => ("CrossField", Self::Fields(*constraint, names)),
        }
    }

    /// The code that the rule needs beside the runtime's, if any.
    pub fn engine(self) -> Option<Engine<'t>> {
        match self {
            Self::Pattern(source) => Some(Engine::Pattern(source)),
            Self::CustomFormat(name) => Some(Engine::Format(name)),
            Self::None
            | Self::Count(_)
            | Self::Number(_)
            | Self::Divisor(..)
            | Self::Text(_)
            | Self::Numbers(_)
            | Self::Texts(_)
            | Self::Fields(..)
            | Self::Format(_) => None,
        }
    }
}

/// Code that runs one rule.
#[derive(Clone, Copy)]
pub enum Engine<'t> {
    /// The compiled form of this source.
    Pattern(&'t str),
    /// The user's function of this name.
    Format(&'t str),
}
