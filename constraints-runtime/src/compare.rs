//! The order that `uniqueItems` sorts by. It is total, and two values are equal in it exactly when
//! they are the same coerced value.
//!
//! A comparison of a value with itself visits all of it, so the same generated code also gives a digest.

use core::cell::Cell;
use core::cmp::Ordering;

use crate::{Instance, Json, MAX_DEPTH, Maybe, Scalar};

#[derive(Clone, Copy)]
pub struct Walk<'a> {
    /// How much deeper it may go. Values past that are `depth` violations anyway.
    room: usize,
    digest: Option<&'a Cell<u64>>,
}

impl Walk<'_> {
    pub(crate) const ORDER: Self = Self { room: MAX_DEPTH, digest: None };

    /// A number that equal values share.
    #[inline]
    pub(crate) fn digest<T>(value: &T, compare: impl Fn(&T, &T, Walk<'_>) -> Ordering) -> u64 {
        let digest = Cell::new(0);
        compare(value, value, Walk { room: MAX_DEPTH, digest: Some(&digest) });
        digest.get()
    }

    #[inline]
    fn deeper(self) -> Option<Self> {
        Some(Self { room: self.room.checked_sub(1)?, ..self })
    }
}

/// It need not resist collisions: those only cost the comparisons that a digest saves.
#[inline]
fn absorb(digest: &Cell<u64>, instance: Instance<'_>) {
    let mix =
        |word: u64| digest.set((digest.get().rotate_left(23) ^ word).wrapping_mul(0x9e37_79b9_7f4a_7c15));
    mix(rank(instance).into());
    match instance {
        Instance::Boolean(boolean) => mix(boolean.into()),
        // Adding zero makes `-0` into `0`.
        Instance::Number(number) if number.is_finite() => mix((number.to_f64() + 0.0).to_bits()),
        Instance::String(text) => {
            let (words, rest) = text.as_bytes().as_chunks::<8>();
            words.iter().copied().map(u64::from_le_bytes).for_each(mix);
            mix(rest.iter().fold(1, |word, &byte| word << 8 | u64::from(byte)));
        }
        _ => {}
    }
}

#[diagnostic::on_unimplemented(
    message = "`uniqueItems` cannot compare values of type `{Self}`",
    note = "use a type that is generated or derived from this same schema"
)]
pub trait Compare {
    fn compare(&self, other: &Self, walk: Walk<'_>) -> Ordering;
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
        absorb(digest, a);
    }
    match (a, b) {
        (Instance::Boolean(a), Instance::Boolean(b)) => a.cmp(&b),
        (Instance::Number(a), Instance::Number(b)) => a.total_order(b),
        (Instance::String(a), Instance::String(b)) => texts(a, b),
        (Instance::Json(a), Instance::Json(b)) => json(a, b, walk),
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

macro_rules! pointer {
    ($type:ty) => {
        impl<T: Compare + ?Sized> Compare for $type {
            fn compare(&self, other: &Self, walk: Walk<'_>) -> Ordering {
                T::compare(self, other, walk)
            }
        }
    };
}

crate::macros::for_pointers!(pointer);
