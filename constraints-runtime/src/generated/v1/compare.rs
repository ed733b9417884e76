//! Format 1 has only an order for `uniqueItems`, in which two values are equal exactly when they are the
//! same coerced value.

use alloc::boxed::Box;
use core::cmp::Ordering;
use core::marker::PhantomData;

use crate::rule::{Identity, unique};
use crate::{Instance, Json, MAX_DEPTH, Maybe, Scalar};

/// How much deeper a comparison may go. Values past that are `depth` violations anyway.
#[derive(Clone, Copy)]
pub struct Walk<'a>(usize, PhantomData<&'a ()>);

pub fn unique_items<T>(items: &[T], compare: impl Fn(&T, &T, Walk<'_>) -> Ordering) -> bool {
    let order = |a: &&T, b: &&T| compare(a, b, Walk(MAX_DEPTH, PhantomData));
    unique::with_buffer(items.iter(), |items| {
        items.sort_unstable_by(order);
        items.windows(2).all(|pair| order(&pair[0], &pair[1]).is_ne())
    })
}

pub trait Compare {
    fn compare(&self, other: &Self, walk: Walk<'_>) -> Ordering;
}

/// For a derived struct that holds such inputs. An order cannot give a key, so they give what they write.
#[cfg(feature = "json")]
#[diagnostic::do_not_recommend]
impl<T: Compare + super::Object + serde_core::Serialize> crate::rule::Identify for T {
    fn identify(&self, key: &mut Identity) {
        key.instance(crate::json::decode::written(self).instance());
    }
}

pub fn inputs<T: Compare + ?Sized>(a: &T, b: &T, walk: Walk<'_>) -> Ordering {
    walk.0.checked_sub(1).map_or(Ordering::Equal, |room| a.compare(b, Walk(room, PhantomData)))
}

pub fn lists<T>(a: Maybe<&[T]>, b: Maybe<&[T]>, compare: impl Fn(&T, &T) -> Ordering) -> Ordering {
    maybe(a, b, |a, b| {
        let mut orders = a.iter().zip(b).map(|(a, b)| compare(a, b));
        a.len().cmp(&b.len()).then_with(|| orders.find(|order| order.is_ne()).unwrap_or(Ordering::Equal))
    })
}

pub fn scalars(a: &(impl Scalar + ?Sized), b: &(impl Scalar + ?Sized), _: Walk<'_>) -> Ordering {
    match (a.instance(), b.instance()) {
        (Instance::Boolean(a), Instance::Boolean(b)) => a.cmp(&b),
        (Instance::Number(a), Instance::Number(b)) => {
            a.partial_cmp(&b).unwrap_or_else(|| a.to_f64().is_nan().cmp(&b.to_f64().is_nan()))
        }
        (Instance::String(a), Instance::String(b)) => a.cmp(b),
        (Instance::Json(a), Instance::Json(b)) => json(a, b),
        (a, b) => rank(a).cmp(&rank(b)),
    }
}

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

/// Any order will do, so that of the digests comes first. It needs no allocation.
fn json(a: &Json, b: &Json) -> Ordering {
    let digest = |json| Identity::digest_of(|key| key.scalar(json));
    let words = |json| Identity::words_of(|key| key.scalar(json));
    digest(a).cmp(&digest(b)).then_with(|| words(a).cmp(&words(b)))
}

fn maybe<T>(a: Maybe<T>, b: Maybe<T>, compare: impl FnOnce(T, T) -> Ordering) -> Ordering {
    match (a, b) {
        (Maybe::Value(a), Maybe::Value(b)) => compare(a, b),
        (a, b) => a.map(drop).cmp(&b.map(drop)),
    }
}

impl<T: Compare> Compare for Option<T> {
    fn compare(&self, other: &Self, walk: Walk<'_>) -> Ordering {
        maybe::<&T>(self.as_ref().into(), other.as_ref().into(), |a, b| a.compare(b, walk))
    }
}

impl<T: Compare> Compare for Maybe<T> {
    fn compare(&self, other: &Self, walk: Walk<'_>) -> Ordering {
        maybe(self.as_ref(), other.as_ref(), |a, b| a.compare(b, walk))
    }
}

impl<T: Compare> Compare for Box<T> {
    fn compare(&self, other: &Self, walk: Walk<'_>) -> Ordering {
        T::compare(self, other, walk)
    }
}
