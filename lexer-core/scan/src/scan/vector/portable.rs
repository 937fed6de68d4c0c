//! Vectors in plain integers, for any target. A selected lane has its top bit set.

use super::{Vector, WIDTH};

/// The target's vector.
#[derive(Clone, Copy)]
pub struct NativeVector([u64; 2]);

const TOP_BITS: u64 = splat(0x80);

#[inline(always)]
const fn splat(byte: u8) -> u64 {
    u64::from_le_bytes([byte; 8])
}

/// Selects the bytes of `word` that are `limit` or more.
#[inline(always)]
fn at_least(word: u64, limit: u8) -> u64 {
    // With its top bit set, no lane borrows from the next.
    let by_low_bits = (word | TOP_BITS) - splat(limit & 0x7F);
    if limit < 0x80 {
        by_low_bits | word
    } else {
        by_low_bits & word
    }
}

impl NativeVector {
    #[inline(always)]
    fn map(self, change: impl Fn(u64) -> u64) -> Self {
        Self([change(self.0[0]), change(self.0[1])])
    }
}

impl Vector for NativeVector {
    #[inline(always)]
    fn load(bytes: &[u8; WIDTH]) -> Self {
        let both = u128::from_le_bytes(*bytes);
        Self([both as u64, (both >> 64) as u64])
    }

    #[inline(always)]
    fn with_bits(self, bits: u8) -> Self {
        self.map(
            #[inline(always)]
            |word| word | splat(bits),
        )
    }

    #[inline(always)]
    fn is(self, byte: u8) -> Self {
        self.map(
            #[inline(always)]
            |word| !at_least(word ^ splat(byte), 1),
        )
    }

    #[inline(always)]
    fn within(self, low: u8, high: u8) -> Self {
        self.map(
            #[inline(always)]
            |word| match high.checked_add(1) {
                Some(above) => at_least(word, low) & !at_least(word, above),
                None => at_least(word, low),
            },
        )
    }

    #[inline(always)]
    fn or(self, other: Self) -> Self {
        Self([self.0[0] | other.0[0], self.0[1] | other.0[1]])
    }

    #[inline(always)]
    fn and(self, other: Self) -> Self {
        Self([self.0[0] & other.0[0], self.0[1] & other.0[1]])
    }

    #[inline(always)]
    fn bits(self) -> u16 {
        // The product has each lane's top bit in its highest byte.
        let [low, high] = self
            .map(
                #[inline(always)]
                |word| (word & TOP_BITS).wrapping_mul(0x0002_0408_1020_4081) >> 56,
            )
            .0;
        (low | high << 8) as u16
    }
}
