//! From the characters of the input to the classes that the automaton reads.
//!
//! A *class* is a set of characters that no pattern tells apart. A *narrow* character takes one
//! byte, and its class takes one look-up. A *wide* one takes two: `é` is U+00E9, so its class is
//! entry `0xE9 % 64` of the leaf that `blocks[0xE9 / 64]` names. Most leaves are shared. Rare
//! characters are found by a binary search of ranges.

use super::column::Column;
use crate::text::meter;

/// The class of each character or, in a lexer of bytes, of each byte.
pub struct ClassMap {
    /// Whether the input is a `str`.
    pub utf8: bool,
    /// The class of each one-byte character.
    pub narrow: Column,
    /// The characters below this one are in `blocks`, and the others in `range_starts`.
    pub block_limit: u32,
    /// For each 64 characters: which 64 entries of `leaves` hold their classes.
    pub blocks: Column,
    /// The classes of characters, in leaves of 64.
    pub leaves: Column,
    /// Whether `leaves` starts with the classes of all characters of up to two bytes, in order.
    pub starts_flat: bool,
    /// The first character of each range that has one class, in order.
    pub range_starts: Column,
    /// The class of each range in `range_starts`.
    pub range_classes: Column,
}

impl ClassMap {
    /// The class and the width of the character at `pos`.
    #[cfg_attr(not(for_size), inline(always))]
    pub fn at(&self, bytes: &[u8], pos: usize) -> (u32, usize) {
        let byte = bytes[pos];
        let found = if byte < 0x80 || !self.utf8 {
            (self.narrow.get(byte as u32), 1)
        } else {
            self.wide(bytes, pos)
        };
        meter::read(found.1);
        found
    }

    /// The class of `byte`, if that is a whole character.
    #[inline(always)]
    pub(crate) fn of_narrow(&self, byte: u8) -> Option<u32> {
        meter::read(1);
        (byte < 0x80 || !self.utf8).then(|| self.narrow.get(byte.into()))
    }

    /// The class and the width of the non-ASCII character at `pos` in valid UTF-8.
    #[cfg_attr(not(for_size), inline(always))]
    pub fn wide(&self, bytes: &[u8], pos: usize) -> (u32, usize) {
        match bytes[pos..] {
            [lead @ ..0xE0, last, ..] => (self.of_two(lead, last), 2),
            [lead @ ..0xF0, second, last, ..] => (self.of_three(lead, second, last), 3),
            [lead, second, third, last, ..] => {
                (self.of(block_of(lead & 0x07, second) << 6 | third as u32 & 0x3F, last), 4)
            }
            _ => panic!("a `str` ends with a whole character"),
        }
    }

    /// The class of a character of two bytes.
    #[inline(always)]
    pub(crate) fn of_two(&self, lead: u8, last: u8) -> u32 {
        if self.starts_flat {
            self.leaves.get(block_of(lead & 0x1F, last))
        } else {
            self.of(lead as u32 & 0x1F, last)
        }
    }

    /// The class of a character of three bytes.
    #[inline(always)]
    pub(crate) fn of_three(&self, lead: u8, second: u8, last: u8) -> u32 {
        self.of(block_of(lead & 0x0F, second), last)
    }

    /// The class of the character that has the byte `last` in the `block`th 64 characters.
    #[inline(always)]
    fn of(&self, block: u32, last: u8) -> u32 {
        let last = last as u32 & 0x3F;
        if block < self.block_limit >> 6 {
            self.leaves.get(self.blocks.get(block) << 6 | last)
        } else {
            self.in_ranges(block << 6 | last)
        }
    }

    fn in_ranges(&self, code: u32) -> u32 {
        self.range_classes.get(self.range_starts.rank(code) - 1)
    }

    /// The end of the character that has the byte at `pos`.
    #[inline(always)]
    pub fn after(&self, bytes: &[u8], mut pos: usize) -> usize {
        pos += 1;
        while self.continues(bytes, pos) {
            pos += 1;
        }
        pos
    }

    /// The offset `count` characters after `pos`, or the end of `bytes`.
    #[inline]
    pub fn forward(&self, bytes: &[u8], mut pos: usize, mut count: usize) -> usize {
        while count > 0 && pos < bytes.len() {
            (pos, count) = (self.after(bytes, pos), count - 1);
        }
        pos
    }

    /// The start of the character that ends at `pos`.
    #[inline(always)]
    pub fn before(&self, bytes: &[u8], mut pos: usize) -> usize {
        pos -= 1;
        while self.continues(bytes, pos) {
            pos -= 1;
        }
        pos
    }

    /// The offset `count` characters before `pos`, or zero.
    #[inline]
    pub fn backward(&self, bytes: &[u8], mut pos: usize, mut count: usize) -> usize {
        while count > 0 && pos > 0 {
            (pos, count) = (self.before(bytes, pos), count - 1);
        }
        pos
    }

    /// Whether the byte at `pos` continues a character.
    #[inline]
    fn continues(&self, bytes: &[u8], pos: usize) -> bool {
        self.utf8 && matches!(bytes.get(pos), Some(0x80..=0xBF))
    }
}

/// The bits of `high`, followed by the six bits that a continuation byte carries.
#[inline(always)]
fn block_of(high: u8, continuation: u8) -> u32 {
    (high as u32) << 6 | continuation as u32 & 0x3F
}
