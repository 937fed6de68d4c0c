//! Sets of bytes.

use std::fmt;

use crate::lean::Collect;
use crate::pattern::{notation, Alphabet};

/// A bit for each letter of one case.
const LETTERS: u128 = (1 << 26) - 1;

/// A set of bytes, as a bit for each.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct ByteSet([u128; 2]);

impl ByteSet {
    pub const ALL: Self = Self([u128::MAX; 2]);
    pub const ASCII: Self = Self([u128::MAX, 0]);
    pub const NON_ASCII: Self = Self([0, u128::MAX]);
    /// ASCII's digits, `_` and letters of either case.
    pub const WORD: Self = Self([0x3FF << b'0' | 1 << b'_' | LETTERS << b'A' | LETTERS << b'a', 0]);
    /// In UTF-8, the bytes after a character's first.
    pub const CONTINUATIONS: Self = Self([0, u64::MAX as u128]);

    pub fn insert(&mut self, byte: u8) {
        self.0[byte as usize >> 7] |= 1 << (byte & 0x7F);
    }

    pub fn contains(self, byte: u8) -> bool {
        self.0[byte as usize >> 7] >> (byte & 0x7F) & 1 != 0
    }

    pub fn len(self) -> u32 {
        self.0[0].count_ones() + self.0[1].count_ones()
    }

    pub fn is_empty(self) -> bool {
        self.0[0] | self.0[1] == 0
    }

    pub fn union(self, other: Self) -> Self {
        Self([self.0[0] | other.0[0], self.0[1] | other.0[1]])
    }

    pub fn without(self, other: Self) -> Self {
        Self([self.0[0] & !other.0[0], self.0[1] & !other.0[1]])
    }

    pub fn complement(self) -> Self {
        Self([!self.0[0], !self.0[1]])
    }

    /// The part of this set whose runs end between characters, if the text is `utf8`.
    pub fn in_whole_characters(self, utf8: bool) -> Self {
        match utf8 && !Self::NON_ASCII.without(self).is_empty() {
            true => self.without(Self::NON_ASCII),
            false => self,
        }
    }

    pub fn first(self) -> Option<u8> {
        match self.0 {
            [0, 0] => None,
            [0, high] => Some(128 + high.trailing_zeros() as u8),
            [low, _] => Some(low.trailing_zeros() as u8),
        }
    }

    pub fn bytes(mut self) -> impl Iterator<Item = u8> {
        std::iter::from_fn(move || {
            let byte = self.first()?;
            self.0[byte as usize >> 7] ^= 1 << (byte & 0x7F);
            Some(byte)
        })
    }

    /// The set as inclusive ranges, in order.
    pub fn ranges(self) -> Vec<(u8, u8)> {
        let mut ranges: Vec<(u8, u8)> = Vec::new();
        for byte in self.bytes() {
            match ranges.last_mut() {
                Some((_, high)) if *high + 1 == byte => *high = byte,
                _ => ranges.push((byte, byte)),
            }
        }
        ranges
    }
}

/// The set as a regex over bytes.
impl fmt::Debug for ByteSet {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let ranges = self.ranges().into_iter().map(|(low, high)| (low.into(), high.into()));
        f.write_str(&notation::set(ranges.collect_vec(), false))
    }
}

impl FromIterator<u8> for ByteSet {
    fn from_iter<I: IntoIterator<Item = u8>>(bytes: I) -> Self {
        let mut set = Self::default();
        for byte in bytes {
            set.insert(byte);
        }
        set
    }
}

/// By class: the first bytes in UTF-8 of its wide characters.
pub fn leads(alphabet: &Alphabet) -> Vec<ByteSet> {
    // `char::encode_utf8` will not do, since a range may start or end at a surrogate.
    let lead = |symbol: u32| match symbol {
        ..0x800 => 0xC0 | (symbol >> 6) as u8,
        0x800..0x1_0000 => 0xE0 | (symbol >> 12) as u8,
        _ => 0xF0 | (symbol >> 18) as u8,
    };
    let mut leads = vec![ByteSet::default(); alphabet.class_count];
    for ((low, high), class) in alphabet.ranges().filter(|&((_, high), _)| high >= 0x80) {
        for byte in lead(low.max(0x80))..=lead(high) {
            leads[class.index()].insert(byte);
        }
    }
    leads
}
