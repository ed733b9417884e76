//! What the constraints of `@crossField` mean.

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
    /// If the field at `at` breaks the rule, the one to name in its message. `value` gives those that are given.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn breach<T: PartialOrd>(
        self,
        at: usize,
        count: usize,
        value: impl Fn(usize) -> Option<T>,
    ) -> Option<usize> {
        let (own, first_given) = (value(at), || (0..count).find(|&other| value(other).is_some()));
        let mut earlier = (0..at).filter(|&other| own.is_some() && value(other).is_some());
        match self {
            Self::Required => own.is_none().then_some(at),
            Self::Forbidden => own.is_some().then_some(at),
            Self::AtLeastOne => (at == 0 && first_given().is_none()).then_some(at),
            Self::AtMostOne => earlier.next(),
            Self::AllOrNone => first_given().filter(|_| own.is_none()),
            Self::Same => earlier.next().filter(|&first| value(first) != own),
            Self::Different => earlier.find(|&other| value(other) == own),
            Self::Ascending => earlier.next_back().filter(|&before| value(before) > own),
            Self::StrictlyAscending => earlier.next_back().filter(|&before| value(before) >= own),
        }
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
