//! The bytes that bear on lines and columns, as a bit for each of 64.

use crate::scan::{NativeVector, Vector};

pub(super) const BLOCK: usize = 64;

/// The bytes from `base` on that `select` picks. It must not pick zero, which pads the end.
#[inline(always)]
pub(super) fn mask(
    bytes: &[u8],
    base: usize,
    select: impl Fn(NativeVector) -> NativeVector,
) -> u64 {
    let rest = bytes.get(base..).unwrap_or_default();
    let mut padded;
    let block: &[u8; BLOCK] = match rest.first_chunk() {
        Some(block) => block,
        None => {
            padded = [0; BLOCK];
            padded[..rest.len()].copy_from_slice(rest);
            &padded
        }
    };
    let bits = |at: usize| {
        let part = block[at..].first_chunk().expect("a block is four vectors");
        u64::from(select(NativeVector::load(part)).bits()) << at
    };
    bits(0) | bits(16) | bits(32) | bits(48)
}

/// The last byte of each line end.
#[inline(always)]
pub(super) fn line_ends(bytes: &[u8], base: usize) -> u64 {
    let feeds = mask(bytes, base, |v| v.is(b'\n'));
    let returns = mask(bytes, base, |v| v.is(b'\r'));
    let is_feed_next = returns != 0 && bytes.get(base + BLOCK) == Some(&b'\n');
    feeds | returns & !(feeds >> 1 | u64::from(is_feed_next) << 63)
}

/// The bytes that start no character.
#[cfg(feature = "alloc")]
#[inline(always)]
pub(super) fn continuations(bytes: &[u8], base: usize) -> u64 {
    mask(bytes, base, |v| v.within(0x80, 0xBF))
}

/// The first bytes of the characters that take two units of UTF-16.
#[cfg(feature = "alloc")]
#[inline(always)]
pub(super) fn pairs(bytes: &[u8], base: usize) -> u64 {
    mask(bytes, base, |v| v.within(0xF0, 0xFF))
}

/// The bits before that of `offset`, in a block that starts at a multiple of 64.
#[cfg(feature = "alloc")]
#[inline(always)]
pub(super) fn before(offset: usize) -> u64 {
    (1 << (offset % BLOCK)) - 1
}
