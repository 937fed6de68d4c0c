//! A block of 64 bytes of input, cut into *pieces* by masks alone.
//!
//! A piece is a run within one set of bytes, such as a name, or else a single byte. A vector gives
//! a mask for each set. A byte is *open* if it and the next are in one set, and every other byte
//! but a blank ends a piece:
//!
//! ```text
//! text      ab 12+c
//! blanks    ..1....
//! letters   11....1    open: 1......
//! digits    ...11..    open: ...1...
//! ends      .1..111
//! ```
//!
//! So a token's place does not wait for the previous token's kind.

use super::bytes::{ahead, padded};
use super::vector::{Avx2, NativeVector, Nibbles, Vector, WIDTH};
use crate::machine::format::prefilter::BLOCK;
use crate::machine::Element;
use crate::text::{array, meter};

/// A block's bytes, and enough after them to load a word that starts at any of them. A zero follows
/// the end of the input.
type BlockBytes = [u8; BLOCK + WIDTH];

/// The index in [`BlockBytes`] that holds the byte before the block. No word reaches so far.
const BEFORE: usize = BLOCK + WIDTH - 1;

/// Where tokens can start and end in 64 bytes of input, as a bit for each.
#[derive(Clone, Copy)]
pub struct Block {
    /// The offset of the block in the source.
    pub(super) base: usize,
    /// The bytes that are not skipped blanks.
    pub(super) solid: u64,
    /// The last byte of each piece.
    pub(super) ends: u64,
    /// A copy of the bytes, so that most tokens need not load the source.
    pub(super) text: BlockBytes,
}

impl Element for Block {
    /// The block that describes nothing.
    const EMPTY: Self = Self { base: 0, solid: 0, ends: 0, text: [0; BLOCK + WIDTH] };
}

impl Block {
    /// Empties the block, so that the next token describes a new one.
    #[inline(always)]
    pub fn forget(&mut self) {
        self.ends = 0;
    }

    /// Whether no piece is left in the block.
    #[inline(always)]
    pub fn is_empty(&self) -> bool {
        self.ends == 0
    }

    /// Describes the text at `pos`. The first of the sets is the skipped blanks, and the others
    /// make runs. They come twice: as `nibbles` for AVX2, if they have that form, and as `select`
    /// for sixteen bytes.
    #[inline(always)]
    pub(super) fn describe<const SETS: usize>(
        &mut self,
        bytes: &[u8],
        pos: usize,
        partial: bool,
        nibbles: Option<&[Nibbles; SETS]>,
        select: impl Fn(NativeVector) -> [u16; SETS],
    ) {
        debug_assert!(pos < bytes.len(), "a block describes at least one byte");
        meter::read(BLOCK);
        self.base = pos;
        if bytes.len() - pos < WIDTH {
            return self.describe_few(&bytes[pos..], partial, select);
        }
        match (ahead(bytes, pos), Avx2::detected(), nibbles) {
            (Some(text), Some(avx2), Some(nibbles)) => self.describe_with_avx2(text, avx2, nibbles),
            _ => self.describe_any(&bytes[pos..], partial, nibbles, select),
        }
    }

    /// Saves the byte before the block, which left contexts test. Call it after `describe`.
    #[inline(always)]
    pub(super) fn save_byte_before(&mut self, bytes: &[u8]) {
        // At the start of the source, 0xFF stands in, since it decides no test.
        self.text[BEFORE] = bytes.get(self.base.wrapping_sub(1)).copied().unwrap_or(0xFF);
    }

    /// The byte before the one at `offset` in the block.
    #[inline(always)]
    pub(super) fn byte_before(&self, offset: usize) -> u8 {
        self.text[offset.wrapping_sub(1).min(BEFORE)]
    }

    /// Describes fewer than sixteen bytes, with one vector. A lexer is often made for just a word
    /// or two.
    #[inline(never)]
    fn describe_few<const SETS: usize>(
        &mut self,
        rest: &[u8],
        partial: bool,
        select: impl Fn(NativeVector) -> [u16; SETS],
    ) {
        let text = padded(rest).to_le_bytes();
        self.text[..WIDTH].copy_from_slice(&text);
        self.cut(select(NativeVector::load(&text)).map(u64::from));
        self.end_after(rest.len(), partial);
    }

    /// Describes a block in the general way: near the end of the input, without AVX2, or before the
    /// processor has been asked for it.
    #[inline(never)]
    fn describe_any<const SETS: usize>(
        &mut self,
        rest: &[u8],
        partial: bool,
        nibbles: Option<&[Nibbles; SETS]>,
        select: impl Fn(NativeVector) -> [u16; SETS],
    ) {
        let mut padded;
        let text = match rest.first_chunk() {
            Some(text) => text,
            None => {
                padded = Self::EMPTY.text;
                padded[..rest.len()].copy_from_slice(rest);
                &padded
            }
        };
        match (Avx2::detect(), nibbles) {
            (Some(avx2), Some(nibbles)) => self.describe_with_avx2(text, avx2, nibbles),
            _ => self.describe_by_vectors(text, select),
        }
        if rest.len() <= BLOCK {
            self.end_after(rest.len(), partial);
        }
    }

    /// Corrects the masks for an input that ends after `length` bytes. The padding has no pieces,
    /// and the last byte ends one unless more input may follow.
    #[inline(always)]
    fn end_after(&mut self, length: usize, partial: bool) {
        debug_assert!((1..=BLOCK).contains(&length));
        let last = 1 << (length - 1);
        self.ends = self.ends & (last - 1) | if partial { 0 } else { self.solid & last };
        self.solid |= !(last | (last - 1));
    }

    #[inline(always)]
    fn describe_with_avx2<const SETS: usize>(
        &mut self,
        text: &BlockBytes,
        avx2: Avx2,
        sets: &[Nibbles; SETS],
    ) {
        avx2.select(
            array(text, 0),
            sets,
            #[inline(always)]
            move |masks| {
                self.text = *text;
                self.cut(masks);
            },
        );
    }

    #[inline(always)]
    fn describe_by_vectors<const SETS: usize>(
        &mut self,
        text: &BlockBytes,
        select: impl Fn(NativeVector) -> [u16; SETS],
    ) {
        let (mut masks, mut part) = ([0; SETS], 0);
        while part < BLOCK / WIDTH {
            let (bits, mut set) = (select(NativeVector::load(array(text, part))), 0);
            while set < SETS {
                masks[set] |= (bits[set] as u64) << (WIDTH * part);
                set += 1;
            }
            part += 1;
        }
        self.text = *text;
        self.cut(masks);
    }

    /// Makes `solid` and `ends` from the mask of each set.
    #[inline(always)]
    fn cut<const SETS: usize>(&mut self, masks: [u64; SETS]) {
        // The last byte's run may go on in the next block, so it ends nothing.
        let (mut open, mut set) = (masks[0] | 1 << (BLOCK - 1), 1);
        while set < SETS {
            open |= masks[set] & masks[set] >> 1;
            set += 1;
        }
        (self.solid, self.ends) = (!masks[0], !open);
    }
}
