//! Finds repeated items, for `uniqueItems`. It sorts and uses no hash table, so that no choice of values makes it
//! worse than O(n log n).

use alloc::{vec, vec::Vec};

use super::Identity;
use crate::{Instance, Scalar};

/// Up to this many scalars, every pair is compared. With a sort, the benchmark's `Signup` takes 2.6 times as long.
const PAIRWISE: usize = 12;
/// Up to this many items, the sort needs no allocation.
const ON_STACK: usize = 128;

/// For scalars that are never a list or an object.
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

/// `identify` reads each item once, and again if its digest is another's too.
#[inline(never)]
pub fn unique_items<T: Copy>(
    items: impl ExactSizeIterator<Item = T>,
    identify: impl Fn(&mut Identity, T),
) -> bool {
    let words_of = |&(_, item): &(u64, T)| Identity::words_of(|key| identify(key, item));
    let are_distinct = |alike: &[(u64, T)]| {
        let mut words: Vec<_> = alike.iter().map(words_of).collect();
        words.sort_unstable();
        words.windows(2).all(|pair| pair[0] != pair[1])
    };
    let are_unique = |entries: &mut [(u64, T)]| {
        entries.sort_unstable_by_key(|entry| entry.0);
        // Equal digests nearly always mean equal items, so the first two are tried before all are copied.
        let mut groups = entries.chunk_by(|a, b| a.0 == b.0);
        groups.all(|alike| alike.len() == 1 || (are_distinct(&alike[..2]) && are_distinct(alike)))
    };
    let entries = items.map(|item| (Identity::digest_of(|key| identify(key, item)), item));
    if entries.len() > ON_STACK {
        are_unique(&mut possible_repeats(entries.collect()))
    } else {
        with_buffer(entries, are_unique)
    }
}

/// The items whose digests start as another's does, found with a bitmap of 16 to 32 bits for each item. The sort is
/// spared the others: without this, 10,000 strings take twice as long.
fn possible_repeats<T>(mut entries: Vec<(u64, T)>) -> Vec<(u64, T)> {
    let words = (entries.len() / 4).next_power_of_two();
    #[allow(clippy::cast_possible_truncation, reason = "the word's index is below `words`")]
    let place = |digest: u64| {
        let start = digest >> (58 - words.ilog2());
        ((start / 64) as usize, 1_u64 << (start % 64))
    };
    let (mut once, mut twice) = (vec![0; words], vec![0; words]);
    for (word, bit) in entries.iter().map(|entry| place(entry.0)) {
        twice[word] |= once[word] & bit;
        once[word] |= bit;
    }
    let is_shared = |(word, bit): (usize, u64)| twice[word] & bit != 0;
    entries.retain(|entry| is_shared(place(entry.0)));
    entries
}

/// Gives `are_unique` the items in a slice that it may sort.
pub fn with_buffer<T: Copy>(
    mut items: impl ExactSizeIterator<Item = T>,
    are_unique: impl FnOnce(&mut [T]) -> bool,
) -> bool {
    let count = items.len();
    if count > ON_STACK {
        return are_unique(&mut items.collect::<Vec<T>>());
    }
    let Some(first) = items.next() else { return true };
    let mut buffer = [first; ON_STACK];
    buffer[1..].iter_mut().zip(items).for_each(|(slot, item)| *slot = item);
    are_unique(&mut buffer[..count])
}
