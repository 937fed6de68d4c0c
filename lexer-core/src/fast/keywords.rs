//! Keywords by perfect hash, without a branch that depends on the word.
//!
//! The macro's `plan::hash` builds the table, and makes keys and slots as this file does.

use super::ahead;
use super::front::BLOCK;
use super::short;
use super::vector::{Lanes, Vector, WIDTH};

/// For each length up to a front's longest piece: the mask that keeps that many bytes but never
/// the last, and then the length up to 16 in the last byte. Clamping the index would cost a branch.
static SHAPES: [[[u8; WIDTH]; 2]; BLOCK + 1] = {
    let mut shapes = [[[0; WIDTH]; 2]; BLOCK + 1];
    let mut length = 1;
    while length <= BLOCK {
        shapes[length] = shapes[length - 1];
        if length < WIDTH {
            shapes[length][0][length - 1] = 0xFF;
        }
        shapes[length][1][WIDTH - 1] = if length < WIDTH { length } else { WIDTH } as u8;
        length += 1;
    }
    shapes
};

/// The bit that tells an ASCII letter's cases apart, in each byte.
const CASE_BITS: u64 = 0x2020_2020_2020_2020;

/// A table of words. A word's key is its first 15 bytes, and then its length up to 16.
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
        let [keep, length] = &SHAPES[length];
        let key = Lanes::load(text).and(Lanes::load(keep)).or(Lanes::load(length));
        let ([low, high], ignored) = (key.halves(), if self.folds { CASE_BITS } else { 0 });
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
        let same = if self.folds {
            key.or(Lanes::load(&keys[2 * slot + 1])).same_as(Lanes::load(&keys[2 * slot]))
        } else {
            key.same_as(Lanes::load(&keys[slot]))
        };
        // All ones on a hit. Written as a choice, this would be compiled to a branch.
        let hit = 0xFFFE_u32.wrapping_sub(same.bits() as u32) >> 16;
        otherwise ^ (otherwise ^ short(self.actions, slot)) & hit
    }
}
