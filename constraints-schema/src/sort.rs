//! One sort for every type. Each instance of the standard library's adds about a percent to the time that
//! users wait for the generator to build.

use std::cmp::Ordering;

/// A stable sort.
pub fn sort_by_key<T, K: Ord>(items: &mut [T], key: impl Fn(&T) -> K) {
    // The guard sorts the fields of every object, which are mostly few and not worth an allocation.
    if items.len() <= 12 {
        for next in 1..items.len() {
            let mut place = next;
            while place > 0 && key(&items[place]) < key(&items[place - 1]) {
                items.swap(place, place - 1);
                place -= 1;
            }
        }
        return;
    }
    let mut sources = sorted_positions(items.len(), &|a, b| key(&items[a]).cmp(&key(&items[b])));
    // Each cycle of the permutation is followed once, and a position that is settled is its own source.
    for start in 0..items.len() {
        let mut place = start;
        while sources[place] != start {
            let source = std::mem::replace(&mut sources[place], place);
            items.swap(place, source);
            place = source;
        }
        sources[place] = place;
    }
}

fn sorted_positions(count: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<usize> {
    let mut positions: Vec<usize> = (0..count).collect();
    positions.sort_by(|&a, &b| compare(a, b));
    positions
}

#[cfg(test)]
mod tests {
    #[test]
    fn it_sorts_as_the_standard_library_does() {
        for seed in 0..500_usize {
            let mut ours: Vec<(usize, usize)> =
                (0..seed % 23).map(|at| ((at * at * seed + seed / 3) % 7, at)).collect();
            let mut theirs = ours.clone();
            super::sort_by_key(&mut ours, |&(key, _)| key);
            theirs.sort_by_key(|&(key, _)| key);
            assert_eq!(ours, theirs);
        }
    }
}
