//! A hash map that is quick to compile, quick in an unoptimised macro, and the same from run to run.
//!
//! The standard map costs about eighty instances of generic functions for each type of key. Here the
//! table knows only hashes and the numbers of entries, so that all maps share its code.

use std::borrow::Borrow;
use std::hash::{Hash, Hasher};

/// A map from which nothing is removed.
pub struct Map<K, V> {
    /// In the order of insertion.
    entries: Vec<(K, V)>,
    table: Table,
}

impl<K, V> Default for Map<K, V> {
    fn default() -> Self {
        Self { entries: Vec::new(), table: Table::default() }
    }
}

impl<K: Hash + Eq, V> Map<K, V> {
    /// The keys and their values, in the order of insertion.
    pub fn entries(&self) -> &[(K, V)] {
        &self.entries
    }

    pub fn get<Q: Hash + Eq + ?Sized>(&self, key: &Q) -> Option<&V>
    where
        K: Borrow<Q>,
    {
        Some(&self.entries[self.find(hash(key), key)?].1)
    }

    /// Gives `key` the value, and returns whether the key is new.
    pub fn insert(&mut self, key: K, value: V) -> bool {
        let hash = hash(&key);
        let known = self.find(hash, &key);
        match known {
            Some(entry) => self.entries[entry].1 = value,
            None => _ = self.push(hash, key, value),
        }
        known.is_none()
    }

    /// The value of `key`, which `value` makes if the key is new.
    pub fn get_or_insert_with(&mut self, key: K, value: impl FnOnce() -> V) -> &mut V {
        let hash = hash(&key);
        let entry = match self.find(hash, &key) {
            Some(entry) => entry,
            None => self.push(hash, key, value()),
        };
        &mut self.entries[entry].1
    }

    /// The entry of `key`, whose hash is `hash`.
    fn find<Q: Eq + ?Sized>(&self, hash: usize, key: &Q) -> Option<usize>
    where
        K: Borrow<Q>,
    {
        self.table.find(hash, &|entry| self.entries[entry].0.borrow() == key)
    }

    /// Adds an entry for a key that has none, and gives its number.
    fn push(&mut self, hash: usize, key: K, value: V) -> usize {
        debug_assert_eq!(self.entries.len(), self.table.hashes.len());
        self.table.push(hash);
        self.entries.push((key, value));
        self.entries.len() - 1
    }
}

impl<K: Hash + Eq, V> std::ops::Index<&K> for Map<K, V> {
    type Output = V;

    fn index(&self, key: &K) -> &V {
        self.get(key).expect("the key was inserted")
    }
}

/// Open addressing with linear probing.
#[derive(Default)]
struct Table {
    /// By entry.
    hashes: Vec<usize>,
    /// Entries. The length is zero or a power of two, and at least half are `None`, so a probe ends.
    slots: Vec<Option<usize>>,
}

impl Table {
    fn find(&self, hash: usize, has_key: &dyn Fn(usize) -> bool) -> Option<usize> {
        let (slots, hashes) = (&self.slots[..], &self.hashes[..]);
        let mask = slots.len().checked_sub(1)?;
        let mut slot = hash & mask;
        while let Some(entry) = slots[slot] {
            if hashes[entry] == hash && has_key(entry) {
                return Some(entry);
            }
            slot = (slot + 1) & mask;
        }
        None
    }

    fn push(&mut self, hash: usize) {
        let mut first_unplaced = self.hashes.len();
        self.hashes.push(hash);
        if 2 * self.hashes.len() > self.slots.len() {
            self.slots = vec![None; (4 * self.slots.len()).max(16)];
            first_unplaced = 0;
        }
        let (slots, hashes) = (&mut self.slots[..], &self.hashes[..]);
        let mask = slots.len() - 1;
        for (entry, hash) in (first_unplaced..).zip(&hashes[first_unplaced..]) {
            let mut slot = hash & mask;
            while slots[slot].is_some() {
                slot = (slot + 1) & mask;
            }
            slots[slot] = Some(entry);
        }
    }
}

fn hash<K: Hash + ?Sized>(key: &K) -> usize {
    let mut hasher = Multiplicative::default();
    key.hash(&mut hasher);
    hasher.finish() as usize
}

#[derive(Default)]
struct Multiplicative(u64);

impl Hasher for Multiplicative {
    fn write(&mut self, bytes: &[u8]) {
        let (mut hash, mut at, length) = (self.0, 0, bytes.len());
        while at < length {
            // Forty bits times a 24-bit prime cannot overflow, so this needs no call.
            hash = ((hash & 0xFF_FFFF_FFFF) ^ (hash >> 40) ^ bytes[at] as u64) * 0xF4_2405;
            at += 1;
        }
        self.0 = hash;
    }

    fn finish(&self) -> u64 {
        self.0 ^ self.0 >> 29
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// A key with few hashes, so that probes are long and wrap around.
    #[derive(PartialEq, Eq)]
    struct Colliding(usize);

    impl Hash for Colliding {
        fn hash<H: Hasher>(&self, hasher: &mut H) {
            (self.0 % 23).hash(hasher);
        }
    }

    #[test]
    fn agrees_with_the_standard_map() {
        let (mut map, mut expected) = (Map::default(), std::collections::HashMap::new());
        for step in 0..3000 {
            let key = step * step % 701;
            assert_eq!(map.get(&Colliding(key)), expected.get(&key));
            if step % 2 == 0 {
                assert_eq!(map.insert(Colliding(key), step), expected.insert(key, step).is_none());
            } else {
                let value = map.get_or_insert_with(Colliding(key), || step);
                assert_eq!(value, expected.entry(key).or_insert(step));
            }
            assert_eq!(map.entries().len(), expected.len());
        }
    }
}
