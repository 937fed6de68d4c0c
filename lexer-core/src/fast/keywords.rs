//! Keywords by perfect hash, without a branch that depends on the word.
//!
//! The macro's `plan::hash` builds the table, and makes keys and slots as this file does.

use super::runs::padded;

/// For each length up to 16: the mask that keeps that many bytes, but never the last.
static KEEP: [u128; 17] = {
    let mut masks = [u128::MAX >> 8; 17];
    let mut length = 0;
    while length < 16 {
        masks[length] = (1 << (8 * length)) - 1;
        length += 1;
    }
    masks
};

/// The bit that tells an ASCII letter's cases apart, in each byte of a key's text.
const CASE_BITS: u128 = u128::from_le_bytes([0x20; 16]) >> 8;

/// A table of words. A word's key is its first 15 bytes, and then its length up to 16.
pub struct Keywords {
    /// One for each half of the key.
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
        let length = if end - start < 16 { end - start } else { 16 };
        let text = u128::from_le_bytes(padded(bytes, start, 0));
        let key = text & KEEP[length] | (length as u128) << 120;
        let hashed = if self.folds { key | CASE_BITS } else { key };
        let hash = (hashed as u64)
            .wrapping_mul(self.multipliers[0])
            .wrapping_add(((hashed >> 64) as u64).wrapping_mul(self.multipliers[1]));
        let mut slot = (hash >> (64 - self.slot_bits)) as usize;
        if self.bucket_bits > 0 {
            let bucket = (hash >> (64 - self.slot_bits - self.bucket_bits)) as usize;
            let displacement = pair(self.displacements, bucket & ((1 << self.bucket_bits) - 1));
            slot = (slot ^ displacement as usize) & ((1 << self.slot_bits) - 1);
        }
        let found = if self.folds {
            key | wide(self.keys, 2 * slot + 1) == wide(self.keys, 2 * slot)
        } else {
            key == wide(self.keys, slot)
        };
        core::hint::select_unpredictable(found, pair(self.actions, slot), otherwise)
    }
}

#[inline(always)]
fn pair(bytes: &[u8], index: usize) -> u32 {
    bytes[2 * index] as u32 | (bytes[2 * index + 1] as u32) << 8
}

#[inline(always)]
fn wide(bytes: &[u8], index: usize) -> u128 {
    u128::from_le_bytes(bytes.as_chunks().0[index])
}
