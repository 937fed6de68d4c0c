//! Scans over a *run*: the bytes on which a state loops. regex-automata calls this acceleration.
//!
//! Inside a string, `[^"\\]*` loops on all but two bytes. So sixteen bytes are compared with those
//! two at once, and the lowest bit of the result is the run's end.
//!
//! Each scan takes its set twice: as a selection from a vector, and as a test of one byte for the
//! last few of the input. So it calls nothing, and never reads past the end.

use super::bytes::{ahead, padded};
use super::vector::{NativeVector, Vector, WIDTH};
use crate::machine::ClassMap;
use crate::text::{arrays, meter};

/// The offset of the first byte from `pos` on that is not a `member`, or the end.
#[inline(always)]
pub fn run_while<const FAST: bool, const LONG: bool>(
    bytes: &[u8],
    pos: usize,
    members: impl Fn(NativeVector) -> NativeVector,
    member: impl Fn(u8) -> bool,
) -> usize {
    run::<FAST, LONG>(
        bytes,
        pos,
        #[inline(always)]
        |vector| !members(vector).bits(),
        member,
    )
}

/// [`run_while`], with a selection of the bytes that are not members.
#[inline(always)]
pub fn run_until<const FAST: bool, const LONG: bool>(
    bytes: &[u8],
    pos: usize,
    exits: impl Fn(NativeVector) -> NativeVector,
    member: impl Fn(u8) -> bool,
) -> usize {
    run::<FAST, LONG>(
        bytes,
        pos,
        #[inline(always)]
        |vector| exits(vector).bits(),
        member,
    )
}

/// The end of a run that is mostly short, as one of digits is. A vector puts about 15 cycles between one token's start
/// and the next, and a predicted branch none, so the first two bytes are tested by branches before `scan` goes on.
#[inline(always)]
pub fn run_short(
    bytes: &[u8],
    pos: usize,
    member: impl Fn(u8) -> bool,
    scan: impl Fn(usize) -> usize,
) -> usize {
    if pos >= bytes.len() || !member(bytes[pos]) {
        pos
    } else if pos + 1 >= bytes.len() || !member(bytes[pos + 1]) {
        pos + 1
    } else {
        scan(pos + 2)
    }
}

/// Returns the offset of the first exit in `chunk`, or else moves `pos` past it.
macro_rules! pass_vector {
    ($chunk:ident, $exits:ident, $pos:ident) => {
        meter::read(WIDTH);
        let found = $exits(NativeVector::load($chunk));
        if found != 0 {
            return $pos + found.trailing_zeros() as usize;
        }
        $pos += WIDTH;
    };
}

/// The end of the run at `pos`. Most runs end in their first vector, so unless this one may well be
/// `LONG`, the rest of the scan stays out of line.
#[inline(always)]
fn run<const FAST: bool, const LONG: bool>(
    bytes: &[u8],
    mut pos: usize,
    exits: impl Fn(NativeVector) -> u16,
    member: impl Fn(u8) -> bool,
) -> usize {
    if FAST {
        if let Some(chunk) = ahead(bytes, pos) {
            pass_vector!(chunk, exits, pos);
            if LONG {
                for chunk in arrays(&bytes[pos..]) {
                    pass_vector!(chunk, exits, pos);
                }
            }
        }
    }
    run_on::<FAST>(bytes, pos, exits, member)
}

/// The rest of a run, after its first vector. A build for size tests the last few bytes one at a time.
#[inline(never)]
fn run_on<const FAST: bool>(
    bytes: &[u8],
    mut pos: usize,
    exits: impl Fn(NativeVector) -> u16,
    member: impl Fn(u8) -> bool,
) -> usize {
    if FAST && pos < bytes.len() {
        for chunk in arrays(&bytes[pos..]) {
            pass_vector!(chunk, exits, pos);
        }
        if !cfg!(for_size) {
            let rest = &bytes[pos..];
            let found = exits(NativeVector::load(&padded(rest).to_le_bytes())) | 1 << rest.len();
            meter::read(rest.len());
            return pos + found.trailing_zeros() as usize;
        }
    }
    while pos < bytes.len() && member(bytes[pos]) {
        meter::read(1);
        pos += 1;
    }
    pos
}

/// Skips text in which no byte that `first` selects is followed by one that `second` does. It stops
/// at such a pair, or between two characters near the end, so the caller goes on with a plain scan.
#[inline(always)]
pub fn run_until_pair<const FAST: bool>(
    bytes: &[u8],
    start: usize,
    first: impl Fn(NativeVector) -> u16,
    second: impl Fn(NativeVector) -> u16,
) -> usize {
    if !FAST {
        return start;
    }
    let mut pos = start;
    let Some([_, later @ ..]) = bytes.get(start..) else { return start };
    for (here, next) in arrays(&bytes[start..]).zip(arrays(later)) {
        meter::read(WIDTH);
        let pairs = first(NativeVector::load(here)) & second(NativeVector::load(next));
        if pairs != 0 {
            return pos + pairs.trailing_zeros() as usize;
        }
        pos += WIDTH;
    }
    while pos > start && matches!(bytes.get(pos), Some(0x80..=0xBF)) {
        pos -= 1;
    }
    pos
}

/// The start of the padding before the offset that `skip` reaches from `start`. Inside padding it
/// skips nothing, since to find the end of a long run again from each of its bytes would be quadratic.
#[inline(always)]
pub fn run_until_padding(
    bytes: &[u8],
    start: usize,
    skip: impl Fn() -> usize,
    is_padding: impl Fn(u8) -> bool,
) -> usize {
    if bytes.get(start).is_none_or(|&byte| is_padding(byte)) {
        return start;
    }
    let mut end = skip();
    while end > start && is_padding(bytes[end - 1]) {
        meter::read(1);
        end -= 1;
    }
    end
}

/// The end of the run that `scan` finds at `pos`, but at most `most` bytes on.
#[inline(always)]
pub fn run_up_to(
    bytes: &[u8],
    pos: usize,
    most: usize,
    scan: impl Fn(&[u8], usize) -> usize,
) -> usize {
    let whole_vectors = bytes.len().min(pos + most.next_multiple_of(WIDTH));
    scan(&bytes[..whole_vectors], pos).min(pos + most)
}

/// Skips the non-ASCII characters whose class is a `member`. A script's characters have one width,
/// so each common width has a loop of its own.
#[inline(always)]
pub fn run_wide(
    classes: &ClassMap,
    bytes: &[u8],
    mut pos: usize,
    member: impl Fn(u32) -> bool,
) -> usize {
    while pos < bytes.len() && bytes[pos] >= 0x80 {
        let mut lead = bytes[pos];
        macro_rules! characters {
            ($width:literal, $leads:pat, $class:expr) => {
                loop {
                    if !member($class) {
                        return pos;
                    }
                    pos += $width;
                    if pos >= bytes.len() {
                        return pos;
                    }
                    lead = bytes[pos];
                    if !matches!(lead, $leads) {
                        break;
                    }
                }
            };
        }
        match lead {
            ..0xE0 => characters!(2, 0xC0..0xE0, classes.of_two(lead, bytes[pos + 1])),
            0xE0..0xF0 => {
                characters!(3, 0xE0..0xF0, classes.of_three(lead, bytes[pos + 1], bytes[pos + 2]));
            }
            _ => characters!(4, 0xF0.., classes.wide(bytes, pos).0),
        }
    }
    pos
}

/// The width of the non-ASCII character that starts with `lead`.
#[inline(always)]
pub fn char_width(lead: u8) -> usize {
    2 + (lead >= 0xE0) as usize + (lead >= 0xF0) as usize
}
