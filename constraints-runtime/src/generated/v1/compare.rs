//! Format 1 has only an order for `uniqueItems`, in which two values are equal exactly when they are the
//! same coerced value. Comparing a value with itself visits all of it, which gives a digest too.

use alloc::boxed::Box;
use core::cell::Cell;
use core::cmp::Ordering;

use crate::rule::{Identity, unique};
use crate::{Instance, Json, MAX_DEPTH, Maybe, Scalar};

#[derive(Clone, Copy)]
pub struct Walk<'a> {
    /// How much deeper it may go. Values past that are `depth` violations anyway.
    room: usize,
    digest: Option<&'a Cell<u64>>,
}

impl Walk<'_> {
    const ORDER: Self = Self { room: MAX_DEPTH, digest: None };

    #[inline]
    fn deeper(self) -> Option<Self> {
        Some(Self { room: self.room.checked_sub(1)?, ..self })
    }
}

pub fn unique_items<T>(items: &[T], compare: impl Fn(&T, &T, Walk<'_>) -> Ordering) -> bool {
    let digest = |item: &T| {
        let digest = Cell::new(0);
        compare(item, item, Walk { room: MAX_DEPTH, digest: Some(&digest) });
        digest.get()
    };
    unique::by_digests(items.iter(), digest, |alike| {
        alike.sort_unstable_by(|a, b| compare(a.1, b.1, Walk::ORDER));
        alike.windows(2).all(|pair| compare(pair[0].1, pair[1].1, Walk::ORDER).is_ne())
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

#[inline]
pub fn inputs<T: Compare + ?Sized>(a: &T, b: &T, walk: Walk<'_>) -> Ordering {
    walk.deeper().map_or(Ordering::Equal, |walk| a.compare(b, walk))
}

#[inline]
pub fn lists<T>(a: Maybe<&[T]>, b: Maybe<&[T]>, compare: impl Fn(&T, &T) -> Ordering) -> Ordering {
    maybe(a, b, |a, b| sequences(a.iter(), b.iter(), compare))
}

#[inline]
pub fn scalars(a: &(impl Scalar + ?Sized), b: &(impl Scalar + ?Sized), walk: Walk<'_>) -> Ordering {
    let (a, b) = (a.instance(), b.instance());
    if let Some(digest) = walk.digest {
        digest.set(digest.get().rotate_left(5) ^ Identity::digest_of(|key| key.instance(a)));
        return Ordering::Equal;
    }
    match (a, b) {
        (Instance::Boolean(a), Instance::Boolean(b)) => a.cmp(&b),
        (Instance::Number(a), Instance::Number(b)) => {
            a.partial_cmp(&b).unwrap_or_else(|| a.to_f64().is_nan().cmp(&b.to_f64().is_nan()))
        }
        (Instance::String(a), Instance::String(b)) => a.cmp(b),
        (Instance::Json(a), Instance::Json(b)) => json(a, b, walk),
        (a, b) => rank(a).cmp(&rank(b)),
    }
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

fn json(a: &Json, b: &Json, walk: Walk<'_>) -> Ordering {
    let Some(walk) = walk.deeper() else { return Ordering::Equal };
    match (a, b) {
        (Json::List(a), Json::List(b)) => sequences(a.iter(), b.iter(), |a, b| scalars(a, b, walk)),
        (Json::Object(a), Json::Object(b)) => {
            sequences(a.sorted(), b.sorted(), |a, b| a.0.cmp(&b.0).then_with(|| scalars(&a.1, &b.1, walk)))
        }
        (Json::List(_), Json::Object(_)) => Ordering::Less,
        (Json::Object(_), Json::List(_)) => Ordering::Greater,
        _ => scalars(a, b, walk),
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
