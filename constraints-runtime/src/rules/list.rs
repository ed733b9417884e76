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
    let entries = items.iter().map(|item| (Walk::digest(item, &compare), item));
    if items.len() > ON_STACK {
        return unique(&mut entries.collect::<Vec<_>>());
    }
    let mut buffer = [(0, &items[0]); ON_STACK];
    buffer.iter_mut().zip(entries).for_each(|(slot, entry)| *slot = entry);
    unique(&mut buffer[..items.len()])
}
