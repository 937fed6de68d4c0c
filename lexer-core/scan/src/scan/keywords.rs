//! Keywords by perfect hash, without a branch that depends on the word.
//!
//! The first 16 bytes of a word are loaded as two numbers, and what lies beyond the word is
//! overwritten with `0xFF`. That *key* is multiplied, and the top bits of the product pick a slot.
//! If the slot's key is the same, its action is taken in place of the word rule's. So `if` is one
//! multiplication and one comparison, however many keywords there are.
//!
//! A key cannot tell apart words of 15 bytes or more, nor `If` from `if` where others ignore case.
//! Such a key has the action `INTERPRET`, and the word is then compared in full with a short list.
//!
//! The macro's `plan/keywords/hash.rs` builds the table, and makes keys and slots as this file
//! does.

use super::bytes::{ahead, padded, short};
use super::vector::WIDTH;
use crate::machine::format::keywords::{KEY_BYTES, PADDING_BYTES};
use crate::machine::Action;

// A key is loaded as one vector's worth of bytes.
const _: () = assert!(KEY_BYTES == WIDTH);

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
    /// The words that their keys cannot settle, sorted by length and then by their last byte with
    /// the case bit set. Of two that match the same text, the first counts.
    pub long_words: &'static [LongWord],
}

/// A keyword that is compared in full.
pub struct LongWord {
    /// Its bytes, with the bits of `folds` set.
    pub text: &'static [u8],
    /// By byte: the case bit if that letter may have either case. Empty if none may.
    pub folds: &'static [u8],
    /// Its action.
    pub action: Action,
}

impl LongWord {
    fn matches(&self, word: &[u8]) -> bool {
        if self.folds.is_empty() {
            return self.text == word;
        }
        word.iter().zip(self.folds).map(|(byte, fold)| byte | fold).eq(self.text.iter().copied())
    }
}

/// The action of the first of `long_words` that matches `word`, or `otherwise`.
#[inline(never)]
fn compare_in_full(long_words: &[LongWord], word: &[u8], otherwise: Action) -> Action {
    let order = |text: &[u8]| (text.len(), text.last().map(|last| last | 0x20));
    let first = long_words.partition_point(|known| order(known.text) < order(word));
    let mut alike = long_words[first..].iter().take_while(|known| order(known.text) == order(word));
    alike.find(|known| known.matches(word)).map_or(otherwise, |known| known.action)
}

impl Keywords {
    /// The action of the word at `start..end`, or `otherwise` if it is no keyword.
    #[inline(always)]
    pub fn action<const FAST: bool>(
        &self,
        bytes: &[u8],
        start: usize,
        end: usize,
        otherwise: Action,
    ) -> Action {
        let text = match ahead::<WIDTH>(bytes, start) {
            Some(text) => (half(text, 0), half(text, HALF)),
            None => halves_near_end(bytes, start),
        };
        let hashed = self.look_up::<FAST>(text, WIDTH - (end - start).min(WIDTH), otherwise);
        self.confirm(hashed, || &bytes[start..end], otherwise)
    }

    /// The action of `word`, for which [`look_up`](Self::look_up) has given `hashed`.
    #[inline(always)]
    fn confirm<'w>(
        &self,
        hashed: Action,
        word: impl FnOnce() -> &'w [u8],
        otherwise: Action,
    ) -> Action {
        if !self.long_words.is_empty() && matches!(hashed, Action::INTERPRET) {
            return compare_in_full(self.long_words, word(), otherwise);
        }
        hashed
    }

    /// The action that the key gives for the word that starts with `text` and has `WIDTH - spare` bytes.
    #[inline(always)]
    fn look_up<const FAST: bool>(
        &self,
        text: (u64, u64),
        spare: usize,
        otherwise: Action,
    ) -> Action {
        let low = text.0 | half(self.table, spare);
        let high = if self.long { text.1 | half(self.table, spare + HALF) } else { 0 };
        let ignored = if self.folds { CASE_BITS } else { 0 };
        let hash = (low | ignored)
            .wrapping_mul(self.multipliers[0])
            .wrapping_add((high | ignored).wrapping_mul(self.multipliers[1]));

        let (key_size, slots) = (HALF << self.long as u32, 1 << self.slot_bits);
        let slot_size = key_size << self.has_masks as u32;
        let actions = (PADDING_BYTES + slots * slot_size) / 2;
        let mut slot = (hash >> (64 - self.slot_bits)) as usize;
        if self.bucket_bits > 0 {
            let bucket = (hash >> (64 - self.slot_bits - self.bucket_bits)) as usize;
            let bucket = bucket & ((1 << self.bucket_bits) - 1);
            slot =
                (slot ^ short::<FAST>(self.table, actions + slots + bucket) as usize) & (slots - 1);
        }

        let key = PADDING_BYTES + slot * slot_size;
        let mut difference = self.compare(low, ignored, key, key_size);
        if self.long {
            difference |= self.compare(high, ignored, key + HALF, key_size);
        }
        let action = short::<FAST>(self.table, actions + slot);
        Action(crate::text::select_unpredictable(difference == 0, action, otherwise.0))
    }

    /// The bits in which `text` differs from the half of a key at `at`.
    #[inline(always)]
    fn compare(&self, text: u64, ignored: u64, at: usize, key_size: usize) -> u64 {
        let fold = if self.has_masks { half(self.table, at + key_size) } else { ignored };
        (text | fold) ^ half(self.table, at)
    }
}

/// The last bytes of the source, from `start` on, as the two halves of a key.
#[inline(never)]
fn halves_near_end(bytes: &[u8], start: usize) -> (u64, u64) {
    let text = padded(&bytes[start..]);
    (text as u64, (text >> 64) as u64)
}

#[inline(always)]
fn half(bytes: &[u8], at: usize) -> u64 {
    match bytes[at..at + HALF].first_chunk() {
        Some(half) => u64::from_le_bytes(*half),
        None => unreachable!(),
    }
}
