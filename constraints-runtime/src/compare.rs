//! The order that `uniqueItems` sorts by. It is total, and two values are equal in it exactly when
//! they are the same coerced value.
//!
//! `room` is how much deeper a comparison may go. Values past it are `depth` violations anyway.

use core::cmp::Ordering;

use crate::{Instance, Json, Maybe, Scalar};

#[diagnostic::on_unimplemented(
    message = "`uniqueItems` cannot compare values of type `{Self}`",
    note = "use a type that is generated or derived from this same schema"
)]
pub trait Compare {
    fn compare(&self, other: &Self, room: usize) -> Ordering;
}

#[inline]
pub fn inputs<T: Compare + ?Sized>(a: &T, b: &T, room: usize) -> Ordering {
    room.checked_sub(1).map_or(Ordering::Equal, |room| a.compare(b, room))
}

#[inline]
pub fn lists<T>(a: Maybe<&[T]>, b: Maybe<&[T]>, compare: impl Fn(&T, &T) -> Ordering) -> Ordering {
    maybe(a, b, |a, b| sequences(a.iter(), b.iter(), compare))
}

#[inline]
pub fn scalars(a: &(impl Scalar + ?Sized), b: &(impl Scalar + ?Sized), room: usize) -> Ordering {
    match (a.instance(), b.instance()) {
        (Instance::Boolean(a), Instance::Boolean(b)) => a.cmp(&b),
        (Instance::Number(a), Instance::Number(b)) => a.total_order(b),
        (Instance::String(a), Instance::String(b)) => texts(a, b),
        (Instance::Json(a), Instance::Json(b)) => json(a, b, room),
        (a, b) => rank(a).cmp(&rank(b)),
    }
}

/// Length and first byte tell most texts apart, with no call to `memcmp`.
#[inline]
fn texts(a: &str, b: &str) -> Ordering {
    let start = |text: &str| (text.len() as u64) << 8 | u64::from(text.bytes().next().unwrap_or(0));
    start(a).cmp(&start(b)).then_with(|| a.cmp(b))
}

#[inline]
fn rank(instance: Instance<'_>) -> u8 {
    match instance {
        Instance::Absent => 0,
        Instance::Null => 1,
        Instance::Boolean(_) => 2,
        Instance::Number(_) => 3,
        Instance::String(_) => 4,
        Instance::Json(_) => 5,
    }
}

fn json(a: &Json, b: &Json, room: usize) -> Ordering {
    let Some(room) = room.checked_sub(1) else { return Ordering::Equal };
    match (a, b) {
        (Json::List(a), Json::List(b)) => sequences(a.iter(), b.iter(), |a, b| scalars(a, b, room)),
        (Json::Object(a), Json::Object(b)) => {
            sequences(a.sorted(), b.sorted(), |a, b| a.0.cmp(&b.0).then_with(|| scalars(&a.1, &b.1, room)))
        }
        (Json::List(_), Json::Object(_)) => Ordering::Less,
        (Json::Object(_), Json::List(_)) => Ordering::Greater,
        _ => scalars(a, b, room),
    }
}

#[inline]
fn sequences<I: ExactSizeIterator>(a: I, b: I, compare: impl Fn(I::Item, I::Item) -> Ordering) -> Ordering {
    a.len().cmp(&b.len()).then_with(|| {
        a.zip(b).map(|(a, b)| compare(a, b)).find(|order| order.is_ne()).unwrap_or(Ordering::Equal)
    })
}

#[inline]
fn maybe<T>(a: Maybe<T>, b: Maybe<T>, compare: impl FnOnce(T, T) -> Ordering) -> Ordering {
    match (a, b) {
        (Maybe::Value(a), Maybe::Value(b)) => compare(a, b),
        (a, b) => a.map(drop).cmp(&b.map(drop)),
    }
}

impl<T: Compare> Compare for Option<T> {
    fn compare(&self, other: &Self, room: usize) -> Ordering {
        maybe::<&T>(self.as_ref().into(), other.as_ref().into(), |a, b| a.compare(b, room))
    }
}

impl<T: Compare> Compare for Maybe<T> {
    fn compare(&self, other: &Self, room: usize) -> Ordering {
        maybe(self.as_ref(), other.as_ref(), |a, b| a.compare(b, room))
    }
}

macro_rules! pointer {
    ($type:ty) => {
        impl<T: Compare + ?Sized> Compare for $type {
            fn compare(&self, other: &Self, room: usize) -> Ordering {
                T::compare(self, other, room)
            }
        }
    };
}

crate::macros::for_pointers!(pointer);
