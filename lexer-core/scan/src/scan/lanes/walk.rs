//! From a window of text to the state after each of its bytes.
//!
//! The window is cut into 64 or 128 *lanes* of equal length, and each lane into *rows* of 16 bytes.
//! One row of every lane is loaded and transposed, so that a vector holds one byte of each lane. A
//! few table look-ups in registers then step all lanes at once.
//!
//! A lane does not know its first state, so it first runs over the 48 bytes before it. In `x = 1;
//! y`, any start before the `;` leads to the right state after it. Inside a long string the guess
//! may be wrong, which shows at the end: the lane before has ended in another state, and their
//! *seam* is bad.

// Before Rust 1.89 there is no engine, and the kernel is left out.
#![cfg_attr(not(since_rust_1_89), allow(dead_code, unused_imports))]
#![allow(clippy::incompatible_msrv)]

use alloc::vec::Vec;
use core::ops::Range;

use super::tables::LaneTables;
use crate::machine::format::lanes::{CONTINUATION, STARTS_TOKEN, UNDECIDED};
use crate::machine::ClassMap;
use crate::scan::vector::engine::Kernel;
use crate::scan::vector::simd::{Row, Simd};
use crate::text::meter;

const ROW: usize = size_of::<Row>();
/// A lane guesses its first state from so many rows before it.
const WARM_UP: usize = 3;
/// The bytes before the first lane: room for its warm-up, and a whole cache line.
const MARGIN: usize = 64;
// `step` knows a byte that continues a character by its class's high bit.
const _: () = assert!(CONTINUATION == 0x80);

/// A piece of the text, in lanes.
#[derive(Default)]
pub struct Window {
    /// The window's place in the text.
    pub span: Range<usize>,
    /// The rows of each lane.
    rows: usize,
    /// How many vectors of lanes there are: one or two.
    vectors: usize,
    /// A bit for each lane that guessed wrong.
    bad_seams: u128,
    /// For each byte first its class, and then the state after it.
    buffer: Vec<u8>,
}

impl Window {
    /// Prepares for `span`, in twice as many lanes if each would still have `least_rows`.
    pub fn cover(&mut self, span: Range<usize>, least_rows: usize) {
        self.vectors = if span.len() >= 128 * least_rows * ROW { 2 } else { 1 };
        self.rows = span.len().div_ceil(64 * self.vectors * ROW);
        // Rows a power of two apart would crowd into a few sets of the cache.
        self.rows += usize::from(self.rows % 16 == 0);
        let size = 4 * MARGIN + (64 * self.vectors + 1) * self.rows * ROW;
        self.buffer.resize(size.max(self.buffer.len()), 0);
        self.span = span;
    }

    /// Where the first lane starts in `buffer`.
    fn origin(&self) -> usize {
        MARGIN + self.buffer.as_ptr().addr().wrapping_neg() % MARGIN
    }

    /// The state after each byte from `pos` on, and then at least 64 of no meaning.
    pub fn states_from(&self, pos: usize) -> &[u8] {
        &self.buffer[self.origin() + pos - self.span.start..]
    }

    /// The first bad seam from `pos` on, or else the window's end.
    pub fn sound_until(&self, pos: usize) -> usize {
        let length = self.rows * ROW;
        let lane = (pos - self.span.start).div_ceil(length);
        let later = self.bad_seams.checked_shr(lane as u32).filter(|&seams| seams != 0);
        let seam =
            |later: u128| self.span.start + (lane + later.trailing_zeros() as usize) * length;
        later.map_or(usize::MAX, seam).min(self.span.end)
    }
}

pub(super) struct Walk<'a, T> {
    pub tables: &'a T,
    pub window: &'a mut Window,
    pub bytes: &'a [u8],
    pub classes: &'a ClassMap,
    pub mode: u8,
}

#[cfg(since_rust_1_89)]
impl<
        const STATES: usize,
        const CLASSES: usize,
        const SLOTS: usize,
        const STARTS: usize,
        const MODAL: bool,
    > Kernel for Walk<'_, LaneTables<STATES, CLASSES, SLOTS, STARTS, MODAL>>
{
    #[inline(always)]
    fn run<S: Simd>(self, simd: S) {
        // A copy of the tables can stay in registers.
        let Self { tables: &tables, window, bytes, classes, mode } = self;
        let (origin, span, rows) = (window.origin(), window.span.clone(), window.rows);
        meter::read(span.len());
        let next_window = bytes.as_ptr().wrapping_add(span.end);
        let is_wide = tables.classify(simd, &mut window.buffer[origin..], bytes, span, classes);
        let text = window.buffer[origin - WARM_UP * ROW..].as_chunks_mut().0;
        window.bad_seams = match window.vectors {
            1 => tables.walk_lanes::<S, 1>(simd, text, rows, mode, is_wide, next_window),
            _ => tables.walk_lanes::<S, 2>(simd, text, rows, mode, is_wide, next_window),
        };
    }
}

#[cfg(since_rust_1_89)]
impl<
        const STATES: usize,
        const CLASSES: usize,
        const SLOTS: usize,
        const STARTS: usize,
        const MODAL: bool,
    > LaneTables<STATES, CLASSES, SLOTS, STARTS, MODAL>
{
    /// Writes the class of each byte in `span`, and says whether any is not ASCII.
    #[inline(always)]
    fn classify<S: Simd>(
        &self,
        simd: S,
        out: &mut [u8],
        bytes: &[u8],
        span: Range<usize>,
        classes: &ClassMap,
    ) -> bool {
        let ((chunks, rest), mut last) = (bytes[span.clone()].as_chunks(), [0; 64]);
        last[..rest.len()].copy_from_slice(rest);
        let mut is_wide = false;
        for (index, out) in out.as_chunks_mut().0[..=chunks.len()].iter_mut().enumerate() {
            let text = simd.load(chunks.get(index).unwrap_or(&last));
            let (narrow, high) = (simd.look_up(&self.classes[0], text), simd.high_bits(text));
            if high == 0 {
                *out = simd.unload(narrow);
                continue;
            }
            is_wide = true;
            let all = simd.select(high, simd.look_up(&self.classes[1], text), narrow);
            *out = simd.unload(all);
            let mut undecided = simd.equal(all, simd.splat(UNDECIDED));
            while undecided != 0 {
                let at = undecided.trailing_zeros() as usize;
                let (class, _) = classes.wide(bytes, span.start + 64 * index + at);
                out[at] = self.wide_classes[class as usize];
                undecided &= undecided - 1;
            }
        }
        is_wide
    }

    /// Replaces the classes in `text` by states, and gives the bad seams.
    #[inline(always)]
    fn walk_lanes<S: Simd, const VECTORS: usize>(
        &self,
        simd: S,
        text: &mut [Row],
        rows: usize,
        mode: u8,
        is_wide: bool,
        next_window: *const u8,
    ) -> u128 {
        // Known bounds let the compiler drop the checks of each row.
        let rows = rows.clamp(1, 1 << 16);
        let mut states = [simd.splat(mode); VECTORS];
        let (mut guesses, mut columns) = (states, [[states[0]; ROW]; VECTORS]);
        for row in 0..WARM_UP + rows {
            if row == WARM_UP {
                states[0] = simd.select(1, simd.splat(mode), states[0]);
                guesses = states;
            }
            for (vector, columns) in columns.iter_mut().enumerate() {
                *columns = load_columns(simd, &text[64 * vector * rows + row..], rows);
            }
            for column in 0..ROW {
                for (vector, (state, columns)) in states.iter_mut().zip(&mut columns).enumerate() {
                    simd.prefetch(
                        next_window.wrapping_add(64 * ((row * ROW + column) * VECTORS + vector)),
                    );
                    *state = self.step(simd, *state, columns[column], is_wide);
                    columns[column] = *state;
                }
            }
            if row >= WARM_UP {
                for (vector, columns) in columns.iter().enumerate() {
                    store_columns(simd, *columns, &mut text[64 * vector * rows + row..], rows);
                }
            }
        }
        let (mut bad_seams, mut before) = (0, mode);
        for (vector, (&guesses, &states)) in guesses.iter().zip(&states).enumerate() {
            let (ends, mut truths) = (simd.unload(states), [before; 64]);
            truths[1..].copy_from_slice(&ends[..63]);
            let plain = simd.splat(!STARTS_TOKEN);
            let agree = simd.equal(simd.and(simd.load(&truths), plain), simd.and(guesses, plain));
            (bad_seams, before) = (bad_seams | u128::from(!agree) << (64 * vector), ends[63]);
        }
        bad_seams
    }

    #[inline(always)]
    fn step<S: Simd>(&self, simd: S, state: S::Bytes, class: S::Bytes, is_wide: bool) -> S::Bytes {
        let start = if MODAL { simd.add(simd.look_up(&self.restart, state), class) } else { class };
        let in_set = simd.overlap(simd.look_up(&self.set, state), simd.look_up(&self.sets, class));
        let usual = simd.select(
            in_set,
            simd.look_up(&self.target, state),
            simd.look_up(&self.starts, start),
        );
        let slot = simd.add(simd.look_up(&self.base, state), class);
        let in_row = simd.equal(simd.look_up(&self.check, slot), class);
        let next = simd.select(in_row, simd.look_up(&self.next, slot), usual);
        if !is_wide {
            return next;
        }
        simd.select(simd.high_bits(class), simd.and(state, simd.splat(!STARTS_TOKEN)), next)
    }
}

/// Four equal parts of 64 lanes, each from its first lane's row to its last lane's.
macro_rules! quarters {
    ($text:ident, $stride:ident, $split:ident, $($borrow:tt)+) => {{
        let (first, rest) = $text.$split(ROW * $stride);
        let (second, rest) = rest.$split(ROW * $stride);
        let (third, fourth) = rest.$split(ROW * $stride);
        [first, second, third, $($borrow)+ fourth[..ROW * $stride]]
    }};
}

/// Repeats `$body` for the sixteen lanes of a quarter. A loop would keep the vectors in memory.
macro_rules! each_lane {
    ($lane:ident => $body:block) => {
        each_lane!($lane $body 0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15)
    };
    ($lane:ident $body:block $($number:literal)*) => {$({
        let $lane: usize = $number;
        $body
    })*};
}

/// One row of each of 64 lanes that are `stride` rows apart, as a vector for each column.
#[inline(always)]
fn load_columns<S: Simd>(simd: S, text: &[Row], stride: usize) -> [S::Bytes; ROW] {
    let [a, b, c, d] = quarters!(text, stride, split_at, &);
    let mut rows = [simd.splat(0); ROW];
    each_lane!(lane => {
        let at = lane * stride;
        rows[lane] = simd.load_rows([&a[at], &b[at], &c[at], &d[at]]);
    });
    transpose(simd, rows)
}

#[inline(always)]
fn store_columns<S: Simd>(simd: S, columns: [S::Bytes; ROW], text: &mut [Row], stride: usize) {
    let [a, b, c, d] = quarters!(text, stride, split_at_mut, &mut);
    let rows = transpose(simd, columns);
    each_lane!(lane => {
        let at = lane * stride;
        [a[at], b[at], c[at], d[at]] = simd.unload_rows(rows[lane]);
    });
}

/// Transposes four squares of 16 by 16 bytes, by four perfect shuffles.
#[inline(always)]
fn transpose<S: Simd>(simd: S, mut rows: [S::Bytes; ROW]) -> [S::Bytes; ROW] {
    for _ in 0..4 {
        let before = rows;
        for at in 0..ROW / 2 {
            [rows[2 * at], rows[2 * at + 1]] = simd.interleave(before[at], before[at + ROW / 2]);
        }
    }
    rows
}
