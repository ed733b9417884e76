//! Format 1 checks a value in closures, one inside another.

use alloc::vec::Vec;
use core::fmt::Display;
use core::marker::PhantomData;

use super::Presence;
use crate::check::{Flow, Goal, Report};
use crate::rule::Rule;
use crate::rule::pattern::Verdict;
use crate::value::Reading;
use crate::{Instance, Maybe, Number, Segment, Validate, holder};

pub trait Input<const NAME: u64>: Validate {}

/// The fingerprint of a `T`, which has no hash of its rules and so is taken for its name alone.
pub struct NameOnly<T>(PhantomData<T>);

impl<T: Input<NAME>, const NAME: u64> holder::Claims<NAME> for NameOnly<T> {
    type Rules = holder::AnyRules;
}

pub trait AsList {
    type Item;

    fn as_list(&self) -> Maybe<&[Self::Item]>;
}

impl<T> AsList for Vec<T> {
    type Item = T;

    fn as_list(&self) -> Maybe<&[T]> {
        Maybe::Value(self)
    }
}

impl<T> AsList for Option<Vec<T>> {
    type Item = T;

    fn as_list(&self) -> Maybe<&[T]> {
        self.as_deref().into()
    }
}

impl<T> AsList for Maybe<Vec<T>> {
    type Item = T;

    fn as_list(&self) -> Maybe<&[T]> {
        self.as_deref()
    }
}

pub fn as_list<T: AsList>(value: &T) -> Maybe<&[T::Item]> {
    value.as_list()
}

impl<G: Goal> Report<G> {
    pub fn field<T: ?Sized>(
        &mut self,
        name: &'static str,
        value: &T,
        check: impl FnOnce(&mut Self, &T) -> Flow,
    ) -> Flow {
        self.within(move || Segment::Field(name.into()), |report| check(report, value))
    }

    pub fn list<T>(&mut self, list: Maybe<&[T]>, check: impl FnOnce(&mut Self, &[T]) -> Flow) -> Flow {
        list.map_or(Ok(()), |items| check(self, items))
    }

    pub fn items<T>(&mut self, items: &[T], mut check: impl FnMut(&mut Self, &T) -> Flow) -> Flow {
        self.nested(|report| {
            let mut each = items.iter().enumerate();
            each.try_for_each(|(index, item)| {
                report.within(move || Segment::Index(index), |report| check(report, item))
            })
        })
    }

    pub fn value<T: Validate + ?Sized>(&mut self, value: &T) -> Flow {
        G::check(value, self)
    }

    pub fn require(&mut self, holds: bool, rule: &'static Rule) -> Flow {
        self.here().require(holds, rule, "")
    }

    pub fn require_quoting(&mut self, holds: bool, rule: &'static Rule, value: impl Display) -> Flow {
        self.here().require(holds, rule, value)
    }

    pub fn require_match(&mut self, verdict: Verdict, rule: &'static Rule, text: &str) -> Flow {
        self.here().verdict(verdict, rule, text)
    }

    pub fn not_null(&mut self, presence: Presence) -> Flow {
        self.here().not_null(if presence == Presence::Null { Maybe::Null } else { Maybe::Value(()) })
    }

    pub fn string(&mut self, instance: Instance<'_>, rules: impl FnOnce(&mut Self, &str) -> Flow) -> Flow {
        match instance {
            Instance::String(text) => rules(self, text),
            other => self.here().expect_text(other).map(drop),
        }
    }

    pub fn id(&mut self, instance: Instance<'_>, rules: impl FnOnce(&mut Self, &str) -> Flow) -> Flow {
        match Reading::Held(instance).id().instance() {
            Instance::String(text) => rules(self, text),
            other => self.here().expect_id(other).map(drop),
        }
    }

    pub fn number(&mut self, instance: Instance<'_>, rules: impl FnOnce(&mut Self, Number) -> Flow) -> Flow {
        match instance {
            Instance::Number(number) if number.is_finite() => rules(self, number),
            other => self.here().expect_number(other).map(drop),
        }
    }

    pub fn decimal(&mut self, instance: Instance<'_>, rules: impl FnOnce(&mut Self, Number) -> Flow) -> Flow {
        self.number(Reading::Held(instance).decimal().instance(), rules)
    }

    pub fn enum_value(&mut self, instance: Instance<'_>, values: &[&str]) -> Flow {
        self.here().expect_enum(&Reading::Held(instance), values)
    }

    pub fn json(&mut self, instance: Instance<'_>) -> Flow {
        self.here().json(&Reading::Held(instance))
    }

    pub fn non_null_json(&mut self, instance: Instance<'_>) -> Flow {
        self.here().non_null_json(&Reading::Held(instance))
    }
}
