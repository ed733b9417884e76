use alloc::vec::Vec;
use core::cmp::Ordering;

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

/// Sorts and does not hash, so that no choice of values makes it worse than O(n log n).
#[inline]
pub fn unique_items<T>(items: &[T], compare: impl Fn(&T, &T) -> Ordering) -> bool {
    if items.len() > PAIRWISE {
        return unique_by_sorting(items, compare);
    }
    (1..items.len()).all(|later| items[..later].iter().all(|item| compare(item, &items[later]).is_ne()))
}

#[inline(never)]
fn unique_by_sorting<T>(items: &[T], compare: impl Fn(&T, &T) -> Ordering) -> bool {
    let unique = |order: &mut [&T]| {
        order.sort_unstable_by(|a, b| compare(a, b));
        order.windows(2).all(|pair| compare(pair[0], pair[1]).is_ne())
    };
    if items.len() > ON_STACK {
        return unique(&mut items.iter().collect::<Vec<_>>());
    }
    let mut order: [&T; ON_STACK] = core::array::from_fn(|index| items.get(index).unwrap_or(&items[0]));
    unique(&mut order[..items.len()])
}
