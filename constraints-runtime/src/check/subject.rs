//! A scalar at its place, with a method for each rule.
//!
//! `text` and `integer` take a value whose Rust type settles what it is. The `expect_…` methods first check
//! that it is of its GraphQL type; if it is not, or is null or absent, its rules say nothing.

#![allow(clippy::missing_errors_doc, reason = "`Err` only ever means that the check should stop")]

use super::place::rarely;
use super::{Flow, Goal, Place, Route, Stop};
use crate::rule::pattern::{Pattern, Verdict};
use crate::rule::{self, Divisor, Format, Length, Rule};
use crate::value::Reading;
use crate::violation::{not_coerced, wording};
use crate::{Constraint, Instance, Number, Reason, Violation};

pub struct TextSubject<'r, 'v, G, T> {
    place: Place<'r, G, T>,
    value: &'v str,
    length: Length<'v>,
}

pub struct NumberSubject<'r, G, T> {
    place: Place<'r, G, T>,
    number: Number,
    has_failed: bool,
}

impl<'r, G: Goal, T: Route> Place<'r, G, T> {
    /// Refuses `instance` unless it is null or absent, and silences the place.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn refuse_type(mut self, instance: Instance<'_>, message: &'static str) -> Result<Self, Stop> {
        if !matches!(instance, Instance::Absent | Instance::Null) {
            rarely();
            self.refuse(|| not_coerced(Reason::Mistyped, message))?;
        }
        self.is_silent = true;
        Ok(self)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn text<'v>(self, text: &'v str) -> TextSubject<'r, 'v, G, T> {
        TextSubject { place: self, value: text, length: Length::of(text) }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn expect_text<'v>(self, instance: Instance<'v>) -> Result<TextSubject<'r, 'v, G, T>, Stop> {
        match instance {
            Instance::String(text) => Ok(self.text(text)),
            other => Ok(self.refuse_type(other, wording::STRING)?.text("")),
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn expect_id<'v>(self, instance: Instance<'v>) -> Result<TextSubject<'r, 'v, G, T>, Stop> {
        match instance {
            Instance::Number(_) => Ok(self.refuse_type(instance, wording::ID)?.text("")),
            other => self.expect_text(other),
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn integer(self, integer: impl Into<Number>) -> NumberSubject<'r, G, T> {
        NumberSubject { place: self, number: integer.into(), has_failed: false }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn number(self, number: impl Into<Number>) -> Result<NumberSubject<'r, G, T>, Stop> {
        self.expect_number(Instance::Number(number.into()))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn expect_number(self, instance: Instance<'_>) -> Result<NumberSubject<'r, G, T>, Stop> {
        match instance {
            Instance::Number(number) if number.is_finite() => Ok(self.integer(number)),
            Instance::Number(number) => Ok(self.refuse_type(instance, wording::FINITE)?.integer(number)),
            other => Ok(self.refuse_type(other, wording::FINITE)?.integer(0)),
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn expect_boolean(self, instance: Instance<'_>) -> Flow {
        if matches!(instance, Instance::Boolean(_)) {
            Ok(())
        } else {
            self.refuse_type(instance, wording::BOOLEAN).map(drop)
        }
    }

    /// For a scalar with no rule, in a type that the user chose.
    pub fn expect_finite(mut self, reading: &Reading<'_>) -> Flow {
        match reading {
            Reading::Held(Instance::Number(_) | Instance::Json(_)) => self.json(reading),
            _ => Ok(()),
        }
    }

    /// A Rust enum of the user's own is read only as present, since it has no value to check.
    pub fn expect_enum(self, reading: &Reading<'_>, values: &[&str]) -> Flow {
        match (reading, reading.instance()) {
            (Reading::Present, _) => Ok(()),
            (_, Instance::String(text)) if values.contains(&text) => Ok(()),
            (_, other) => self.refuse_type(other, "must be a value of its enum").map(drop),
        }
    }
}

macro_rules! text_rules {
    ($($method:ident($argument:ty) = $holds:path;)*) => {$(
        #[cfg_attr(not(debug_assertions), inline(always))]
        pub fn $method(&mut self, argument: $argument, rule: &'static Rule) -> Flow {
            self.require($holds(self.value, argument), rule)
        }
    )*};
}

impl<G: Goal, T: Route> TextSubject<'_, '_, G, T> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn require(&mut self, holds: bool, rule: &'static Rule) -> Flow {
        self.place.require(holds, rule, self.value)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn min_length(&mut self, limit: u64, rule: &'static Rule) -> Flow {
        let holds = self.length.at_least(limit);
        self.require(holds, rule)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn max_length(&mut self, limit: u64, rule: &'static Rule) -> Flow {
        let holds = self.length.at_most(limit);
        self.require(holds, rule)
    }

    text_rules! {
        starts_with(&str) = rule::starts_with;
        ends_with(&str) = rule::ends_with;
        includes(&str) = rule::includes;
        not_contains(&str) = rule::not_contains;
        equals(&str) = rule::equals_string;
        one_of(&[rule::SchemaText]) = rule::one_of_strings;
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn email(&mut self, rule: &'static Rule) -> Flow {
        self.require(rule::email(self.value), rule)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn format(&mut self, format: Format, rule: &'static Rule) -> Flow {
        self.require(format.holds(self.value), rule)
    }

    /// A format of the user's, or any test that the caller runs itself.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn satisfies(&mut self, test: impl FnOnce(&str) -> bool, rule: &'static Rule) -> Flow {
        self.require(self.place.is_silent || test(self.value), rule)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn matches(&mut self, pattern: &impl Pattern, rule: &'static Rule) -> Flow {
        let verdict = pattern.test_within(self.value, &mut self.place.report.steps);
        self.place.verdict(verdict, rule, self.value)
    }
}

impl<G: Goal, T: Route> Place<'_, G, T> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn verdict(&mut self, verdict: Verdict, rule: &'static Rule, text: &str) -> Flow {
        match verdict {
            Verdict::TooCostly => self.too_costly(),
            _ => self.require(verdict == Verdict::Match, rule, text),
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn too_costly(&mut self) -> Flow {
        self.refuse(|| Violation::fault(Constraint::Regex, "takes too long to match against its pattern"))
    }
}

macro_rules! number_rules {
    ($($method:ident = $holds:path;)*) => {$(
        #[cfg_attr(not(debug_assertions), inline(always))]
        pub fn $method(&mut self, limit: impl Into<Number>, rule: &'static Rule) -> Flow {
            self.require($holds(self.number, limit.into()), rule)
        }
    )*};
}

impl<G: Goal, T: Route> NumberSubject<'_, G, T> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn require(&mut self, holds: bool, rule: &'static Rule) -> Flow {
        self.has_failed |= !holds;
        self.place.require(holds, rule, self.number)
    }

    number_rules! {
        min = rule::min;
        max = rule::max;
        exclusive_min = rule::exclusive_min;
        exclusive_max = rule::exclusive_max;
        equals = rule::equals_number;
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn multiple_of(&mut self, divisor: Divisor, rule: &'static Rule) -> Flow {
        self.require(rule::multiple_of(self.number, divisor), rule)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn one_of(&mut self, allowed: &[Number], rule: &'static Rule) -> Flow {
        self.require(rule::one_of_numbers(self.number, allowed), rule)
    }

    /// For an integer held in a type that may be wider. A broken rule says more than the range does,
    /// so the range speaks only if no rule did.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn within(&mut self, range: core::ops::RangeInclusive<i128>, message: &'static str) -> Flow {
        let fits = self.number.to_integer().is_some_and(|integer| range.contains(&integer));
        if fits || self.has_failed {
            Ok(())
        } else {
            self.place.refuse(|| not_coerced(Reason::Mistyped, message))
        }
    }
}
