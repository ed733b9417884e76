//! What the constraints of `@crossField` mean.

use alloc::vec::Vec;

use super::Identity;
use crate::{Instance, Number};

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
    pub(crate) fn breach<T: PartialOrd>(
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
#[derive(PartialEq, PartialOrd)]
pub enum Compared<'a> {
    Boolean(bool),
    Number(Number),
    Text(&'a str),
    /// The [`Identity`] of a list or an object.
    Json(Vec<u64>),
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub fn compared(instance: Instance<'_>) -> Option<Compared<'_>> {
    match instance {
        Instance::Absent | Instance::Null => None,
        Instance::Boolean(boolean) => Some(Compared::Boolean(boolean)),
        Instance::Number(number) => Some(Compared::Number(number)),
        Instance::String(text) => Some(Compared::Text(text)),
        Instance::Json(_) => Some(Compared::Json(Identity::words_of(|key| key.instance(instance)))),
    }
}
