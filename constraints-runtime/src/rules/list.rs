use alloc::vec;
use alloc::vec::Vec;
use core::cmp::Ordering;

use crate::compare::Walk;

/// Up to this many items, comparing every pair is quicker than sorting.
const PAIRWISE: usize = 12;
/// Up to this many items, the sort needs no allocation.
const ON_STACK: usize = 128;

#[inline]
pub fn min_items<T>(items: &[T], limit: u64) -> bool {
    items.len() as u64 >= limit
}

#[inline]
pub fn max_items<T>(items: &[T], limit: u64) -> bool {
    items.len() as u64 <= limit
}

/// Sorts and uses no hash table, so that no choice of values makes it worse than O(n log n).
#[inline]
pub fn unique_items<T>(items: &[T], compare: impl Fn(&T, &T, Walk<'_>) -> Ordering) -> bool {
    if items.len() > PAIRWISE {
        return unique_by_sorting(items, compare);
    }
    let differ = |a, b| compare(a, b, Walk::ORDER).is_ne();
    (1..items.len()).all(|later| items[..later].iter().all(|item| differ(item, &items[later])))
}

/// Sorting by digests reads each item once, in order. Only items that share one are compared.
#[inline(never)]
fn unique_by_sorting<T>(items: &[T], compare: impl Fn(&T, &T, Walk<'_>) -> Ordering) -> bool {
    let unique = |entries: &mut [(u64, &T)]| {
        entries.sort_unstable_by_key(|entry| entry.0);
        entries.chunk_by_mut(|a, b| a.0 == b.0).all(|alike| {
            alike.sort_unstable_by(|a, b| compare(a.1, b.1, Walk::ORDER));
            alike.windows(2).all(|pair| compare(pair[0].1, pair[1].1, Walk::ORDER).is_ne())
        })
    };
    let digests = items.iter().map(|item| Walk::digest(item, &compare));
    if items.len() > ON_STACK {
        return unique(&mut possible_repeats(items, &digests.collect::<Vec<_>>()));
    }
    let mut buffer = [(0, &items[0]); ON_STACK];
    buffer.iter_mut().zip(digests.zip(items)).for_each(|(slot, entry)| *slot = entry);
    unique(&mut buffer[..items.len()])
}

/// The items whose digests start as another's does. With about 16 to 32 bits for each item,
/// that is a small share of distinct items, and the sort is spared the rest.
fn possible_repeats<'a, T>(items: &'a [T], digests: &[u64]) -> Vec<(u64, &'a T)> {
    let words = (items.len() / 4).next_power_of_two();
    #[allow(clippy::cast_possible_truncation, reason = "the word's index is below `words`")]
    let place = |digest: u64| {
        let start = digest >> (58 - words.ilog2());
        ((start / 64) as usize, 1_u64 << (start % 64))
    };
    let (mut once, mut twice) = (vec![0; words], vec![0; words]);
    for (word, bit) in digests.iter().copied().map(place) {
        twice[word] |= once[word] & bit;
        once[word] |= bit;
    }
    let is_shared = |(word, bit): (usize, u64)| twice[word] & bit != 0;
    digests.iter().copied().zip(items).filter(|entry| is_shared(place(entry.0))).collect()
}
