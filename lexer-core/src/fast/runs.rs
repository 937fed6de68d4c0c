//! Scans over the bytes on which a state loops, sixteen at a time.

use super::vector::{Lanes, Vector, WIDTH};

/// The offset of the first byte from `pos` on that `member` does not select, or the end.
/// `member` must not select `stop`.
#[inline(always)]
pub fn run_while(bytes: &[u8], pos: usize, stop: u8, member: impl Fn(Lanes) -> Lanes) -> usize {
    run(bytes, pos, stop, |lanes| member(lanes).first_clear())
}

/// The offset of the first byte from `pos` on that `exit` selects, or the end.
/// `exit` must select `stop`.
#[inline(always)]
pub fn run_until(bytes: &[u8], pos: usize, stop: u8, exit: impl Fn(Lanes) -> Lanes) -> usize {
    run(bytes, pos, stop, |lanes| exit(lanes).first_set())
}

#[inline(always)]
fn run(bytes: &[u8], mut pos: usize, stop: u8, exit: impl Fn(Lanes) -> Option<usize>) -> usize {
    loop {
        if let Some(lane) = exit(Lanes::load(&padded(bytes, pos, stop))) {
            return pos + lane;
        }
        pos += WIDTH;
    }
}

/// Skips text in which `first` is never followed by `second`. It stops at such a pair, or at any
/// byte near the end, so the caller goes on with a plain scan for `first`.
#[inline]
pub fn run_until_pair(bytes: &[u8], mut pos: usize, first: u8, second: u8) -> usize {
    while let (Some(here), Some(next)) = (chunk(bytes, pos), chunk(bytes, pos + 1)) {
        let pairs = Lanes::load(here).is(first).and(Lanes::load(next).is(second));
        if let Some(lane) = pairs.first_set() {
            return pos + lane;
        }
        pos += WIDTH;
    }
    pos
}

/// The width of the non-ASCII character that starts with `lead`.
#[inline(always)]
pub fn char_width(lead: u8) -> usize {
    2 + (lead >= 0xE0) as usize + (lead >= 0xF0) as usize
}

#[inline(always)]
fn chunk(bytes: &[u8], pos: usize) -> Option<&[u8; WIDTH]> {
    crate::reads::count(WIDTH);
    bytes.get(pos..pos.wrapping_add(WIDTH))?.first_chunk()
}

/// The sixteen bytes at `pos`, with `padding` in place of those past the end.
#[inline(always)]
pub(super) fn padded(bytes: &[u8], pos: usize, padding: u8) -> [u8; WIDTH] {
    match chunk(bytes, pos) {
        Some(chunk) => *chunk,
        None => tail(bytes, pos, padding).to_le_bytes(),
    }
}

#[cold]
fn tail(bytes: &[u8], pos: usize, padding: u8) -> u128 {
    let rest = bytes.get(pos..).unwrap_or_default();
    let text = match bytes.last_chunk() {
        Some(last) if !rest.is_empty() => u128::from_le_bytes(*last) >> (8 * (WIDTH - rest.len())),
        _ => rest.iter().rev().fold(0, |text, &byte| text << 8 | u128::from(byte)),
    };
    text | u128::from_le_bytes([padding; WIDTH]) << (8 * rest.len())
}
