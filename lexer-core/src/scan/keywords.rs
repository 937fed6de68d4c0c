//! Keywords by perfect hash, without a branch that depends on the word.
//!
//! The macro's `plan::hash` builds the table, and makes keys and slots as this file does.

use super::block::BLOCK;
use super::bytes::{ahead, padded, short};
use super::vector::WIDTH;

/// The bytes of the padding. Read from `BLOCK - length`, it pads a word of that length with ones.
/// Half of it is there to spare a bounds check.
const PADDING: usize = 2 * BLOCK + WIDTH;

/// The bytes in half a key.
const HALF: usize = WIDTH / 2;
/// The bit that tells an ASCII letter's cases apart, in each byte.
const CASE_BITS: u64 = 0x2020_2020_2020_2020;

/// A table of words. A word's key is its first bytes, padded with `0xFF`, which no word holds.
pub struct Keywords {
    /// One for each half of the key. The second is zero if the first halves all differ.
    pub multipliers: [u64; 2],
    /// There are two to this power slots.
    pub slot_bits: u32,
    /// There are two to this power buckets. With none, slots are not displaced.
    pub bucket_bits: u32,
    /// Whether any word ignores case.
    pub folds: bool,
    /// Whether each key says which of its bytes do. If not, `folds` goes for them all.
    pub has_masks: bool,
    /// Whether keys have two halves. If not, no word is longer than one, and the padding spoils
    /// the key of any text that is.
    pub long: bool,
    /// In one piece, so that one register reaches it all:
    /// 1. the padding;
    /// 2. by slot, the key and, if `has_masks`, the bits to set in a candidate before comparing;
    /// 3. by slot, the action in two bytes;
    /// 4. by bucket, two bytes to xor into the slot.
    pub table: &'static [u8],
}

impl Keywords {
    /// The action of the word at `start..end`, or `otherwise` if it is no keyword.
    #[inline(always)]
    pub fn action<const FAST: bool>(
        &self,
        bytes: &[u8],
        start: usize,
        end: usize,
        otherwise: u32,
    ) -> u32 {
        match ahead(bytes, start) {
            Some(text) => self.look_up::<FAST>(text, BLOCK - (end - start).min(WIDTH), otherwise),
            None => self.look_up_near_end(bytes, start, end, otherwise),
        }
    }

    #[inline(never)]
    fn look_up_near_end(&self, bytes: &[u8], start: usize, end: usize, otherwise: u32) -> u32 {
        let text = padded(&bytes[start..]);
        self.look_up::<true>(&text.to_le_bytes(), BLOCK - (end - start).min(WIDTH), otherwise)
    }

    /// [`action`](Self::action) for the word that starts with `text` and has `BLOCK - spare` bytes.
    #[inline(always)]
    pub(super) fn look_up<const FAST: bool>(
        &self,
        text: &[u8; WIDTH],
        spare: usize,
        otherwise: u32,
    ) -> u32 {
        let low = half(text, 0) | half(self.table, spare);
        let high = if self.long { half(text, HALF) | half(self.table, spare + HALF) } else { 0 };
        let ignored = if self.folds { CASE_BITS } else { 0 };
        let hash = (low | ignored)
            .wrapping_mul(self.multipliers[0])
            .wrapping_add((high | ignored).wrapping_mul(self.multipliers[1]));

        let (key_size, slots) = (HALF << self.long as u32, 1 << self.slot_bits);
        let slot_size = key_size << self.has_masks as u32;
        let actions = (PADDING + slots * slot_size) / 2;
        let mut slot = (hash >> (64 - self.slot_bits)) as usize;
        if self.bucket_bits > 0 {
            let bucket = (hash >> (64 - self.slot_bits - self.bucket_bits)) as usize;
            let bucket = bucket & ((1 << self.bucket_bits) - 1);
            slot =
                (slot ^ short::<FAST>(self.table, actions + slots + bucket) as usize) & (slots - 1);
        }

        let key = PADDING + slot * slot_size;
        let mut difference = self.compare(low, ignored, key, key_size);
        if self.long {
            difference |= self.compare(high, ignored, key + HALF, key_size);
        }
        let action = short::<FAST>(self.table, actions + slot);
        crate::text::select_unpredictable(difference == 0, action, otherwise)
    }

    /// The bits in which `text` differs from the half of a key at `at`.
    #[inline(always)]
    fn compare(&self, text: u64, ignored: u64, at: usize, key_size: usize) -> u64 {
        let fold = if self.has_masks { half(self.table, at + key_size) } else { ignored };
        (text | fold) ^ half(self.table, at)
    }
}

#[inline(always)]
fn half(bytes: &[u8], at: usize) -> u64 {
    match bytes[at..at + HALF].first_chunk() {
        Some(half) => u64::from_le_bytes(*half),
        None => unreachable!(),
    }
}
