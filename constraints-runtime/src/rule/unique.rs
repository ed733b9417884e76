use super::Identity;
use crate::{Instance, Scalar};
use alloc::vec;
use alloc::vec::Vec;

/// Up to this many scalars, comparing every pair is quickest.
const PAIRWISE: usize = 12;
/// Up to these many items, the sort needs no allocation.
const SHORT: usize = 16;
const ON_STACK: usize = 128;

/// For scalars that are never a list or an object.
#[inline]
pub fn unique_scalars<T: Scalar>(items: &[T]) -> bool {
    if items.len() > PAIRWISE {
        return unique_items(items.iter(), Identity::scalar);
    }
    let start = |text: &str| (text.len() as u64) << 8 | u64::from(text.bytes().next().unwrap_or(0));
    let differ = |a: &T, b: &T| match (a.instance(), b.instance()) {
        // Length and first byte tell most texts apart, with no call to `memcmp`.
        (Instance::String(a), Instance::String(b)) => start(a) != start(b) || a != b,
        (Instance::Number(a), Instance::Number(b)) => a != b,
        (Instance::Boolean(a), Instance::Boolean(b)) => a != b,
        (a, b) => core::mem::discriminant(&a) != core::mem::discriminant(&b),
    };
    (1..items.len()).all(|later| items[..later].iter().all(|item| differ(item, &items[later])))
}

/// `identify` reads each item once, and once more if its digest is another's too.
#[inline(never)]
pub fn unique_items<T: Copy>(
    items: impl ExactSizeIterator<Item = T> + Clone,
    identify: impl Fn(&mut Identity, T),
) -> bool {
    let are_distinct = |alike: &mut [(u64, T)]| {
        let mut keys: Vec<_> =
            alike.iter().map(|&(_, item)| Identity::words_of(|key| identify(key, item))).collect();
        keys.sort_unstable();
        keys.windows(2).all(|pair| pair[0] != pair[1])
    };
    by_digests(items, |item| Identity::digest_of(|key| identify(key, item)), are_distinct)
}

/// Sorts and uses no hash table, so that no choice of values makes it worse than O(n log n).
/// `are_distinct` settles each group of items that share a digest.
pub fn by_digests<T: Copy>(
    items: impl ExactSizeIterator<Item = T> + Clone,
    digest: impl Fn(T) -> u64,
    are_distinct: impl Fn(&mut [(u64, T)]) -> bool,
) -> bool {
    let unique = |entries: &mut [(u64, T)]| {
        entries.sort_unstable_by_key(|entry| entry.0);
        entries.chunk_by_mut(|a, b| a.0 == b.0).all(|alike| alike.len() == 1 || are_distinct(alike))
    };
    let on_stack = |buffer: &mut [(u64, T)]| {
        buffer.iter_mut().zip(items.clone()).for_each(|(slot, item)| *slot = (digest(item), item));
        unique(&mut buffer[..items.len()])
    };
    match (items.len(), items.clone().next()) {
        (2..=SHORT, Some(first)) => on_stack(&mut [(0, first); SHORT]),
        (2..=ON_STACK, Some(first)) => on_stack(&mut [(0, first); ON_STACK]),
        (..2, _) => true,
        _ => {
            let digests: Vec<u64> = items.clone().map(&digest).collect();
            unique(&mut possible_repeats(items, &digests))
        }
    }
}

/// The items whose digests start as another's does. With about 16 to 32 bits for each item,
/// that is a small share of distinct items, and the sort is spared the rest.
fn possible_repeats<T>(items: impl Iterator<Item = T>, digests: &[u64]) -> Vec<(u64, T)> {
    let words = (digests.len() / 4).next_power_of_two();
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
