//! One sort for every type. Each instance of the standard library's adds about a percent to the time that
//! users wait for the generator to build.

use std::cmp::Ordering;

/// A stable sort.
pub fn sort_by_key<T, K: Ord>(items: &mut [T], key: impl Fn(&T) -> K) {
    sort(items.len(), &mut Keyed { items, key: &key });
}

/// As [`sort_by_key`], for where the guard sorts the fields of every object. They are mostly few, and
/// not worth an allocation or a call for each step.
pub(crate) fn sort_few_by_key<T, K: Ord>(items: &mut [T], key: impl Fn(&T) -> K) {
    if items.len() > 12 {
        return sort_by_key(items, key);
    }
    for next in 1..items.len() {
        let mut place = next;
        while place > 0 && key(&items[place]) < key(&items[place - 1]) {
            items.swap(place, place - 1);
            place -= 1;
        }
    }
}

/// All that sorting needs of a slice.
trait Sortable {
    fn compare(&self, a: usize, b: usize) -> Ordering;
    fn swap(&mut self, a: usize, b: usize);
}

struct Keyed<'a, T, K> {
    items: &'a mut [T],
    key: &'a dyn Fn(&T) -> K,
}

impl<T, K: Ord> Sortable for Keyed<'_, T, K> {
    fn compare(&self, a: usize, b: usize) -> Ordering {
        (self.key)(&self.items[a]).cmp(&(self.key)(&self.items[b]))
    }

    fn swap(&mut self, a: usize, b: usize) {
        self.items.swap(a, b);
    }
}

fn sort(count: usize, items: &mut dyn Sortable) {
    if count < 2 {
        return;
    }
    let mut sources: Vec<usize> = (0..count).collect();
    sources.sort_by(|&a, &b| items.compare(a, b));
    // Each cycle of the permutation is followed once, and a position that is settled is its own source.
    for start in 0..count {
        let mut place = start;
        while sources[place] != start {
            let source = std::mem::replace(&mut sources[place], place);
            items.swap(place, source);
            place = source;
        }
        sources[place] = place;
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn it_sorts_as_the_standard_library_does() {
        for seed in 0..500_usize {
            let mut ours: Vec<(usize, usize)> =
                (0..seed % 23).map(|at| ((at * at * seed + seed / 3) % 7, at)).collect();
            let (mut few, mut theirs) = (ours.clone(), ours.clone());
            super::sort_few_by_key(&mut few, |&(key, _)| key);
            super::sort_by_key(&mut ours, |&(key, _)| key);
            theirs.sort_by_key(|&(key, _)| key);
            assert_eq!([&ours, &few], [&theirs; 2]);
        }
    }
}
