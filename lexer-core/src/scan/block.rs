//! A block of input cut into *pieces*: runs within one set of bytes, such as a name, and single
//! bytes. That takes only masks, so a token's place does not wait for the previous one's kind.

use super::bytes::{ahead, padded};
use super::vector::{Lanes, Nibbles, Vector, Wide, WIDTH};
use crate::machine::Element;
use crate::text::{array, meter};

/// The bytes that one [`Block`] describes.
pub(super) const BLOCK: usize = 64;

/// A block's bytes, and enough after them to load a word that starts at any. The byte after the input is zero.
type Text = [u8; BLOCK + WIDTH];

/// No word reaches the last byte of that, so it holds the one before the block.
const BEFORE: usize = BLOCK + WIDTH - 1;

/// Where tokens can start and end in 64 bytes of input, as a bit for each.
#[derive(Clone, Copy)]
pub struct Block {
    pub(super) base: usize,
    /// The bytes that are not skipped blanks.
    pub(super) solid: u64,
    /// The last byte of each piece.
    pub(super) ends: u64,
    pub(super) text: Text,
}

impl Element for Block {
    /// Describes nothing.
    const EMPTY: Self = Self { base: 0, solid: 0, ends: 0, text: [0; BLOCK + WIDTH] };
}

impl Block {
    /// Call when the source changes.
    #[inline(always)]
    pub(crate) fn forget(&mut self) {
        self.ends = 0;
    }

    /// Describes the text at `pos`. The first of the sets is the skipped blanks, and the others
    /// make runs. They come twice: as `nibbles` if they have that form, and as `select`.
    #[inline(always)]
    pub(super) fn describe<const SETS: usize>(
        &mut self,
        bytes: &[u8],
        pos: usize,
        partial: bool,
        nibbles: Option<&[Nibbles; SETS]>,
        select: impl Fn(Lanes) -> [u16; SETS],
    ) {
        meter::read(BLOCK);
        self.base = pos;
        if bytes.len() - pos < WIDTH {
            return self.describe_few(&bytes[pos..], partial, select);
        }
        match (ahead(bytes, pos), Wide::detected(), nibbles) {
            (Some(text), Some(wide), Some(nibbles)) => self.describe_widely(text, wide, nibbles),
            _ => self.describe_any(&bytes[pos..], partial, nibbles, select),
        }
    }

    /// Call after that, for `byte_before`.
    #[inline(always)]
    pub(super) fn look_behind(&mut self, bytes: &[u8]) {
        // At the start, a byte that decides no test.
        self.text[BEFORE] = bytes.get(self.base.wrapping_sub(1)).copied().unwrap_or(0xFF);
    }

    #[inline(always)]
    pub(super) fn byte_before(&self, offset: usize) -> u8 {
        self.text[offset.wrapping_sub(1).min(BEFORE)]
    }

    /// A lexer is often made for a word or two.
    #[inline(never)]
    fn describe_few<const SETS: usize>(
        &mut self,
        rest: &[u8],
        partial: bool,
        select: impl Fn(Lanes) -> [u16; SETS],
    ) {
        let text = padded(rest).to_le_bytes();
        self.text[..WIDTH].copy_from_slice(&text);
        self.cut(select(Lanes::load(&text)).map(u64::from));
        self.end_after(rest.len(), partial);
    }

    #[inline(never)]
    fn describe_any<const SETS: usize>(
        &mut self,
        rest: &[u8],
        partial: bool,
        nibbles: Option<&[Nibbles; SETS]>,
        select: impl Fn(Lanes) -> [u16; SETS],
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
        match (Wide::detect(), nibbles) {
            (Some(wide), Some(nibbles)) => self.describe_widely(text, wide, nibbles),
            _ => self.describe_by_lanes(text, select),
        }
        if rest.len() <= BLOCK {
            self.end_after(rest.len(), partial);
        }
    }

    /// The padding has no pieces, and the last byte ends one unless more input may follow.
    #[inline(always)]
    fn end_after(&mut self, length: usize, partial: bool) {
        let last = 1 << (length - 1);
        self.ends = self.ends & (last - 1) | if partial { 0 } else { self.solid & last };
        self.solid |= !(last | (last - 1));
    }

    #[inline(always)]
    fn describe_widely<const SETS: usize>(
        &mut self,
        text: &Text,
        wide: Wide,
        sets: &[Nibbles; SETS],
    ) {
        wide.select(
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
    fn describe_by_lanes<const SETS: usize>(
        &mut self,
        text: &Text,
        select: impl Fn(Lanes) -> [u16; SETS],
    ) {
        let (mut masks, mut part) = ([0; SETS], 0);
        while part < BLOCK / WIDTH {
            let (bits, mut set) = (select(Lanes::load(array(text, part))), 0);
            while set < SETS {
                masks[set] |= (bits[set] as u64) << (WIDTH * part);
                set += 1;
            }
            part += 1;
        }
        self.text = *text;
        self.cut(masks);
    }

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
