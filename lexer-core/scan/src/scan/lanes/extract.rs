//! From the state after each byte to a list of matches.
//!
//! A state's high bit says that its byte starts a token, so one instruction gives the ends of all
//! tokens in 64 bytes. The state before each end says what the token is. For `ab c`, with `*` for
//! that bit, the states are `*name name *blank *name`: tokens end at 2 and 3, in `name` and in
//! `blank`. A first pass compresses those ends and states into arrays. A second drops the skips,
//! and looks up the action and the mode of the others.

// Before Rust 1.89 there is no engine, and the kernel is left out.
#![cfg_attr(not(since_rust_1_89), allow(dead_code, unused_imports))]
#![allow(clippy::incompatible_msrv)]

use alloc::vec::Vec;

use super::matches::{base_of, Matches};
use super::tables::LaneTables;
use crate::machine::format::lanes::{IS_LISTED, MAY_BE_KEYWORD, STARTS_TOKEN};
use crate::scan::vector::engine::Kernel;
use crate::scan::vector::simd::Simd;
use crate::text::{meter, Span};

/// The most bytes in a stretch.
pub const LONGEST_STRETCH: usize = 4096;
/// Storage for a vector's worth past the end of each array.
const SLACK: usize = 96;
// The kernel reads these two flags as a byte's high bit.
const _: () = assert!(STARTS_TOKEN == 0x80 && IS_LISTED == 0x80);

/// The numbers from 0 to 63.
const PLACES: [u8; 64] = {
    let (mut places, mut at) = ([0; 64], 0);
    while at < 64 {
        places[at] = at as u8;
        at += 1;
    }
    places
};

/// Storage for all tokens of a stretch, the skipped ones too.
#[derive(Default)]
pub struct Scratch {
    /// Where the first token starts, and then where each token ends.
    edges: Vec<u32>,
    /// The state in which each token ends.
    kinds: Vec<u8>,
    /// The indices of the matches that may be keywords.
    words: Vec<u32>,
    word_count: usize,
}

impl Scratch {
    pub fn words(&self) -> &[u32] {
        &self.words[..self.word_count]
    }
}

/// A part of a window that starts with a token and has no bad seam.
pub struct Stretch<'a> {
    pub span: Span,
    /// The state after each byte of the stretch, and 64 more of no meaning.
    pub states: &'a [u8],
    pub scratch: &'a mut Scratch,
}

pub(super) struct Extract<'a, T> {
    pub tables: &'a T,
    pub stretch: Stretch<'a>,
    pub matches: &'a mut Matches,
}

/// `array`, grown if need be to hold `count` entries and the slack.
fn with_room<E: Copy + Default>(array: &mut Vec<E>, count: usize) -> &mut [E] {
    if array.len() < count + SLACK {
        array.resize(count + SLACK, E::default());
    }
    array
}

fn whole<E: Copy + Default, const N: usize>(array: &mut Vec<E>) -> &mut [E; N] {
    with_room(array, N - SLACK).try_into().expect("the length is N")
}

#[inline(always)]
fn at<E, const N: usize>(array: &[E], index: usize) -> &[E; N] {
    array[index..index + N].try_into().expect("the length is N")
}

#[inline(always)]
fn put<E: Copy, const N: usize>(array: &mut [E], index: usize, values: [E; N]) {
    array[index..index + N].copy_from_slice(&values);
}

/// A mask of the lowest `count` bits, or of all 64.
#[inline(always)]
fn first_bits(count: usize) -> u64 {
    if count >= 64 {
        u64::MAX
    } else {
        (1 << count) - 1
    }
}

/// Writes `base` plus the place of each bit of `mask`, and gives their count.
#[inline(always)]
fn put_places<S: Simd>(simd: S, out: &mut [u32], mask: u64, base: u32) -> usize {
    let (count, out) = (mask.count_ones() as usize, &mut out[..64]);
    let rows = simd.unload_rows(simd.compress(mask, simd.load(&PLACES)));
    put(out, 0, simd.widen(rows[0], base));
    put(out, 16, simd.widen(rows[1], base));
    if count > 32 {
        put(out, 32, simd.widen(rows[2], base));
        put(out, 48, simd.widen(rows[3], base));
    }
    count
}

#[cfg(since_rust_1_89)]
impl<
        const STATES: usize,
        const CLASSES: usize,
        const SLOTS: usize,
        const STARTS: usize,
        const MODAL: bool,
    > Kernel for Extract<'_, LaneTables<STATES, CLASSES, SLOTS, STARTS, MODAL>>
{
    #[inline(always)]
    fn run<S: Simd>(self, simd: S) {
        let Self { tables, stretch: Stretch { span, states, scratch }, matches } = self;
        meter::read(span.len());
        let base = base_of(span.start);
        let (first, length) = ((span.start - base) as u32, span.len() - 1);
        let edges: &mut [u32; LONGEST_STRETCH + SLACK] = whole(&mut scratch.edges);
        let kinds: &mut [u8; LONGEST_STRETCH + SLACK] = whole(&mut scratch.kinds);
        let destination = core::ptr::without_provenance::<u8>(matches.destination);

        // A token ends where the next byte starts one.
        let chunks = |from: usize| &states[from..].as_chunks().0[..length.div_ceil(64)];
        let (mut count, mut ends) = (0, 0);
        edges[0] = first;
        for (index, (states, later)) in chunks(0).iter().zip(chunks(1)).enumerate() {
            simd.prefetch(destination.wrapping_add(128 * index));
            simd.prefetch(destination.wrapping_add(128 * index + 64));
            // `count` is less than this already. Saying so lets the optimiser drop the bounds
            // checks.
            count %= LONGEST_STRETCH;
            ends = simd.high_bits(simd.load(later));
            put(kinds, count, simd.unload(simd.compress(ends, simd.load(states))));
            count += put_places(simd, &mut edges[count + 1..], ends, first + 64 * index as u32 + 1);
        }
        count -= (ends & !first_bits(length.wrapping_sub(1) % 64 + 1)).count_ones() as usize;

        let (spans, actions) =
            (with_room(&mut matches.spans, count), with_room(&mut matches.actions, count));
        let (modes, words) =
            (with_room(&mut matches.modes, count), with_room(&mut scratch.words, count));
        let (mut listed, mut word_count) = (0, 0);
        for index in (0..count).step_by(64) {
            let all = simd.load(at(kinds, index));
            let kept = simd.high_bits(simd.look_up(&tables.flags, all)) & first_bits(count - index);
            let kinds = simd.compress(kept, all);
            let [low, high] = &tables.actions;
            put(actions, listed, simd.join(simd.look_up(low, kinds), simd.look_up(high, kinds)));
            put(modes, listed, simd.unload(simd.look_up(&tables.modes, kinds)));
            let words_to_check =
                simd.overlap(simd.look_up(&tables.flags, kinds), simd.splat(MAY_BE_KEYWORD));
            let words_to_check = words_to_check & first_bits(kept.count_ones() as usize);
            if words_to_check != 0 {
                word_count +=
                    put_places(simd, &mut words[word_count..], words_to_check, listed as u32);
            }
            let (edges, spans): (&[u32; 72], _) =
                (at(edges, index), &mut spans[listed..listed + 72]);
            for eighth in 0..8 {
                let before = (kept & first_bits(8 * eighth)).count_ones() as usize;
                put(spans, before, simd.pairs((kept >> (8 * eighth)) as u8, at(edges, 8 * eighth)));
            }
            listed += kept.count_ones() as usize;
        }
        (matches.base, matches.len, matches.next) = (base, listed, 0);
        scratch.word_count = word_count;
    }
}
