//! Keywords by perfect hash, without a branch that depends on the word.
//!
//! The macro's `plan::hash` builds the table, and makes keys and slots as this file does.

use super::ahead;
use super::front::BLOCK;
use super::short;
use super::vector::WIDTH;

/// Read from `length` bytes before its ones, this pads a word of that length with ones.
const PADDING: &[u8; BLOCK + WIDTH] = &{
    let (mut padding, mut at) = ([0; BLOCK + WIDTH], BLOCK);
    while at < padding.len() {
        padding[at] = 0xFF;
        at += 1;
    }
    padding
};

/// The bit that tells an ASCII letter's cases apart, in each byte.
const CASE_BITS: u64 = 0x2020_2020_2020_2020;

/// A table of words. A word's key is its first 16 bytes, padded with `0xFF`, which no word holds.
pub struct Keywords {
    /// One for each half of the key. The second is zero if the first halves all differ.
    pub multipliers: [u64; 2],
    /// There are two to this power slots.
    pub slot_bits: u32,
    /// There are two to this power buckets. With none, slots are not displaced.
    pub bucket_bits: u32,
    /// Whether any word ignores case.
    pub folds: bool,
    /// By bucket: two bytes to xor into the slot.
    pub displacements: &'static [u8],
    /// By slot: the key and, if `folds`, the bits to set in a candidate before comparing.
    pub keys: &'static [u8],
    /// By slot: the action, in two bytes.
    pub actions: &'static [u8],
}

impl Keywords {
    /// The action of the word at `start..end`, or `otherwise` if it is no keyword.
    #[inline(always)]
    pub fn action(&self, bytes: &[u8], start: usize, end: usize, otherwise: u32) -> u32 {
        match ahead(bytes, start) {
            Some(text) => self.look_up(text, (end - start).min(WIDTH), otherwise),
            None => self.look_up_near_end(bytes, start, end, otherwise),
        }
    }

    #[inline(never)]
    fn look_up_near_end(&self, bytes: &[u8], start: usize, end: usize, otherwise: u32) -> u32 {
        let rest = &bytes[start..];
        let text = match bytes.last_chunk() {
            Some(last) => u128::from_le_bytes(*last) >> (8 * (WIDTH - rest.len())),
            None => rest.iter().rev().fold(0, |text, &byte| text << 8 | u128::from(byte)),
        };
        self.look_up(&text.to_le_bytes(), (end - start).min(WIDTH), otherwise)
    }

    /// [`action`](Self::action) for the word of `length` bytes that starts with `text`.
    #[inline(always)]
    pub(super) fn look_up(&self, text: &[u8; WIDTH], length: usize, otherwise: u32) -> u32 {
        let padding = PADDING[BLOCK - length..].first_chunk().unwrap_or(&[0; WIDTH]);
        let ([low, high], [low_padding, high_padding]) = (halves(text), halves(padding));
        let (low, high) = (low | low_padding, high | high_padding);
        let ignored = if self.folds { CASE_BITS } else { 0 };
        let hash = (low | ignored)
            .wrapping_mul(self.multipliers[0])
            .wrapping_add((high | ignored).wrapping_mul(self.multipliers[1]));
        let mut slot = (hash >> (64 - self.slot_bits)) as usize;
        if self.bucket_bits > 0 {
            let bucket = (hash >> (64 - self.slot_bits - self.bucket_bits)) as usize;
            let displacement = short(self.displacements, bucket & ((1 << self.bucket_bits) - 1));
            slot = (slot ^ displacement as usize) & ((1 << self.slot_bits) - 1);
        }
        let keys = self.keys.as_chunks().0;
        let (key, fold) = if self.folds {
            (&keys[2 * slot], halves(&keys[2 * slot + 1]))
        } else {
            (&keys[slot], [0; 2])
        };
        let key = halves(key);
        let difference = (low | fold[0]) ^ key[0] | (high | fold[1]) ^ key[1];
        core::hint::select_unpredictable(difference == 0, short(self.actions, slot), otherwise)
    }
}

#[inline(always)]
fn halves(bytes: &[u8; WIDTH]) -> [u64; 2] {
    let halves = bytes.as_chunks().0;
    [u64::from_le_bytes(halves[0]), u64::from_le_bytes(halves[1])]
}
