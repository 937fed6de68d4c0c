//! A hash map that is quick in an unoptimised macro, and the same from run to run.

use std::hash::{BuildHasherDefault, Hasher};

pub type Map<K, V> = std::collections::HashMap<K, V, BuildHasherDefault<Multiplicative>>;

#[derive(Default)]
pub struct Multiplicative(u64);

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
