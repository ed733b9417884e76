//! One hash table for every type of key. Each instance of the standard library's maps adds up to a
//! percent to the time that users wait for the generator to build, and it needs some thirty.

use std::borrow::Borrow;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::ops::Deref;

/// It derefs to its entries, in the order in which their keys first came.
#[derive(Debug, Clone)]
pub(crate) struct Map<K, V> {
    entries: Vec<(K, V)>,
    index: Index,
}

pub(crate) type Set<K> = Map<K, ()>;

/// The positions of entries by their hashes, with linear probing.
#[derive(Debug, Clone, Default)]
struct Index {
    hashes: Vec<usize>,
    /// At most half of them are taken, so every search ends.
    cells: Vec<Option<usize>>,
}

impl Index {
    fn find(&self, hash: usize, has_key: &dyn Fn(usize) -> bool) -> Option<usize> {
        let mut cell = hash.checked_rem(self.cells.len())?;
        loop {
            let position = self.cells[cell]?;
            if self.hashes[position] == hash && has_key(position) {
                return Some(position);
            }
            cell = (cell + 1) % self.cells.len();
        }
    }

    fn push(&mut self, hash: usize) {
        let mut first_unplaced = self.hashes.len();
        self.hashes.push(hash);
        if self.cells.len() < 2 * self.hashes.len() {
            (self.cells, first_unplaced) = (vec![None; 4 * self.hashes.len()], 0);
        }
        for position in first_unplaced..self.hashes.len() {
            let mut cell = self.hashes[position] % self.cells.len();
            while self.cells[cell].is_some() {
                cell = (cell + 1) % self.cells.len();
            }
            self.cells[cell] = Some(position);
        }
    }
}

#[allow(clippy::cast_possible_truncation, reason = "any part of a hash will do")]
fn hash_of(key: &(impl Hash + ?Sized)) -> usize {
    let mut hasher = DefaultHasher::new();
    key.hash(&mut hasher);
    hasher.finish() as usize
}

impl<K: Hash + Eq, V> Map<K, V> {
    fn find<Q: Hash + Eq + ?Sized>(&self, key: &Q, hash: usize) -> Option<usize>
    where
        K: Borrow<Q>,
    {
        self.index.find(hash, &|position| self.entries[position].0.borrow() == key)
    }

    pub fn get<Q: Hash + Eq + ?Sized>(&self, key: &Q) -> Option<&V>
    where
        K: Borrow<Q>,
    {
        // Most maps hold what an option names, and so are empty.
        if self.entries.is_empty() {
            return None;
        }
        Some(&self.entries[self.find(key, hash_of(key))?].1)
    }

    pub fn contains_key<Q: Hash + Eq + ?Sized>(&self, key: &Q) -> bool
    where
        K: Borrow<Q>,
    {
        self.get(key).is_some()
    }

    /// The position of `key`, which gets an entry if it has none.
    fn place(&mut self, key: K, value: impl FnOnce() -> V) -> usize {
        let hash = hash_of(&key);
        if let Some(position) = self.find(&key, hash) {
            return position;
        }
        self.entries.push((key, value()));
        self.index.push(hash);
        self.entries.len() - 1
    }

    pub fn get_or_insert_with(&mut self, key: K, value: impl FnOnce() -> V) -> &mut V {
        let position = self.place(key, value);
        &mut self.entries[position].1
    }

    /// Gives the value that `key` had before.
    pub fn insert(&mut self, key: K, value: V) -> Option<V> {
        let hash = hash_of(&key);
        if let Some(position) = self.find(&key, hash) {
            return Some(std::mem::replace(&mut self.entries[position].1, value));
        }
        self.entries.push((key, value));
        self.index.push(hash);
        None
    }

    pub fn into_entries(self) -> Vec<(K, V)> {
        self.entries
    }
}

impl<K: Hash + Eq> Set<K> {
    /// Whether `key` is new.
    pub fn add(&mut self, key: K) -> bool {
        self.insert(key, ()).is_none()
    }

    /// The position of `key`, which is added if it is new.
    pub fn number(&mut self, key: K) -> usize {
        self.place(key, || ())
    }
}

impl<K, V> Default for Map<K, V> {
    fn default() -> Self {
        Self { entries: Vec::new(), index: Index::default() }
    }
}

impl<K, V> Deref for Map<K, V> {
    type Target = [(K, V)];

    fn deref(&self) -> &[(K, V)] {
        &self.entries
    }
}

/// Order does not count.
impl<K: Hash + Eq, V: PartialEq> PartialEq for Map<K, V> {
    fn eq(&self, other: &Self) -> bool {
        self.len() == other.len() && self.iter().all(|(key, value)| other.get(key) == Some(value))
    }
}

impl<K: Hash + Eq, V> FromIterator<(K, V)> for Map<K, V> {
    fn from_iter<I: IntoIterator<Item = (K, V)>>(entries: I) -> Self {
        let mut map = Self::default();
        for (key, value) in entries {
            map.insert(key, value);
        }
        map
    }
}

#[cfg(test)]
mod tests {
    use std::collections::HashMap;

    use super::Map;

    #[test]
    fn it_holds_what_the_standard_map_does_in_the_order_of_first_use() {
        let (mut ours, mut theirs, mut order) = (Map::default(), HashMap::new(), Vec::new());
        for step in 0..5000_usize {
            let key = step * step % 1999;
            assert_eq!(ours.get(&key), theirs.get(&key));
            order.extend((!theirs.contains_key(&key)).then_some(key));
            if step % 3 == 0 {
                assert_eq!(ours.get_or_insert_with(key, || step), theirs.entry(key).or_insert(step));
            } else {
                assert_eq!(ours.insert(key, step), theirs.insert(key, step));
            }
        }
        assert_eq!(*ours, order.iter().map(|key| (*key, theirs[key])).collect::<Vec<_>>());
        assert_eq!(ours, theirs.iter().map(|(key, value)| (*key, *value)).collect());
        assert_ne!(ours, theirs.keys().map(|key| (*key, 0)).collect());
    }
}
