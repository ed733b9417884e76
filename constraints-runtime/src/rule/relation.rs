//! What the constraints of `@crossField` mean.

#![allow(clippy::missing_errors_doc, reason = "the error is the caller's own")]

use core::cmp::Ordering;

use super::Identity;
use crate::Instance;

/// `exactlyOne` is two rules: `AtLeastOne` and `AtMostOne`.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Relation {
    Required,
    Forbidden,
    AtLeastOne,
    AtMostOne,
    AllOrNone,
    Same,
    Different,
    Ascending,
    StrictlyAscending,
}

impl Relation {
    /// Calls `refuse` with each field that breaks the rule, and with the one to name in its message.
    /// `value` gives those of the `count` fields that are given.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn check<T: PartialOrd, E>(
        self,
        count: usize,
        value: impl Fn(usize) -> Option<T>,
        mut refuse: impl FnMut(usize, usize) -> Result<(), E>,
    ) -> Result<(), E> {
        let first_given = (0..count).find(|&at| value(at).is_some());
        for at in 0..count {
            let own = value(at);
            let first_before = first_given.filter(|&first| own.is_some() && first < at);
            let mut earlier = (first_before.unwrap_or(at)..at).filter(|&other| value(other).is_some());
            let other = match self {
                Self::Required => own.is_none().then_some(at),
                Self::Forbidden => own.is_some().then_some(at),
                Self::AtLeastOne => (at == 0 && first_given.is_none()).then_some(at),
                Self::AtMostOne => first_before,
                Self::AllOrNone => first_given.filter(|_| own.is_none()),
                Self::Same => first_before.filter(|&first| value(first) != own),
                Self::Different => earlier.find(|&other| value(other) == own),
                Self::Ascending => earlier.next_back().filter(|&before| value(before) > own),
                Self::StrictlyAscending => earlier.next_back().filter(|&before| value(before) >= own),
            };
            if let Some(other) = other {
                refuse(at, other)?;
            }
        }
        Ok(())
    }
}

/// A scalar that is given. Two are equal exactly when `uniqueItems` finds them so.
pub struct Compared<'a>(Instance<'a>);

impl PartialEq for Compared<'_> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn eq(&self, other: &Self) -> bool {
        let words = |json| Identity::words_of(|key| key.instance(Instance::Json(json)));
        match (self.0, other.0) {
            (Instance::Boolean(own), Instance::Boolean(other)) => own == other,
            (Instance::String(own), Instance::String(other)) => own == other,
            (Instance::Json(own), Instance::Json(other)) => words(own) == words(other),
            _ => self.partial_cmp(other) == Some(Ordering::Equal),
        }
    }
}

impl PartialOrd for Compared<'_> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        match (self.0, other.0) {
            (Instance::Number(own), Instance::Number(other)) => own.partial_cmp(&other),
            (Instance::String(own), Instance::String(other)) => own.partial_cmp(other),
            _ => None,
        }
    }
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub fn compared(instance: Instance<'_>) -> Option<Compared<'_>> {
    (!matches!(instance, Instance::Absent | Instance::Null)).then_some(Compared(instance))
}
