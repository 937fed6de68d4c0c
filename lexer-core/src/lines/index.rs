//! Between byte offsets and lines and columns.

use alloc::{vec, vec::Vec};

use super::masks::{self, before, BLOCK};
use super::position::{character_start, first_line_start, is_inside_character, Position};
use crate::text::Source;

/// Converts between byte offsets and [`Position`]s however long the lines: an offset in
/// constant time, and a position in logarithmic time.
///
/// Lines end in `\n`, `\r\n` or `\r`. A byte-order mark at the start takes no column.
///
/// ```
/// use lexer_core::{LineIndex, Position};
///
/// let index = LineIndex::new("one\r\n🦀 two");
/// assert_eq!(index.position(10), Position { line: 2, column: 3 });
/// assert_eq!(index.position_utf16(10), Position { line: 2, column: 4 });
/// assert_eq!(index.offset(Position { line: 2, column: 3 }), Some(10));
/// ```
#[derive(Clone, Debug)]
pub struct LineIndex<'s> {
    pub(super) bytes: &'s [u8],
    pub(super) line_starts: Vec<usize>,
    /// The last bytes of line ends, with a tally for each 64 bytes.
    line_ends: Vec<Tally>,
    /// The bytes that continue a character. Empty if there are none.
    continuations: Vec<Tally>,
    /// The first bytes of characters that take two units of UTF-16. Empty if there are none.
    pairs: Vec<Tally>,
}

/// The bytes of some kind in a block, and how many come before it.
#[derive(Clone, Copy, Debug)]
struct Tally {
    bits: u64,
    earlier: usize,
}

fn tallies(bytes: &[u8], mask: impl Fn(&[u8], usize) -> u64) -> Vec<Tally> {
    let mut count = 0;
    let tally = |block| {
        let (bits, earlier) = (mask(bytes, block * BLOCK), count);
        count += bits.count_ones() as usize;
        Tally { bits, earlier }
    };
    let all = (0..=bytes.len() / BLOCK).map(tally).collect();
    if count == 0 {
        Vec::new()
    } else {
        all
    }
}

/// How many of the tallied bytes come before `offset`.
#[inline(always)]
fn rank(tallies: &[Tally], offset: usize) -> usize {
    let count = |tally: &Tally| tally.earlier + (tally.bits & before(offset)).count_ones() as usize;
    tallies.get(offset / BLOCK).map_or(0, count)
}

/// How many of the tallied bytes lie from `start` to `end`. Mostly their blocks have none.
#[inline(always)]
fn count(tallies: &[Tally], start: usize, end: usize) -> usize {
    match (tallies.get(start / BLOCK), tallies.get(end / BLOCK)) {
        (Some(first), Some(last)) if first.earlier != last.earlier || last.bits != 0 => {
            rank(tallies, end) - rank(tallies, start)
        }
        _ => 0,
    }
}

/// What a column counts.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Unit {
    Byte,
    Char,
    Utf16,
}

impl<'s> LineIndex<'s> {
    /// Indexes `source`. Bytes are read as UTF-8.
    pub fn new<S: Source + ?Sized>(source: &'s S) -> Self {
        Self::of(S::__bytes(source))
    }

    fn of(bytes: &'s [u8]) -> Self {
        let line_ends = tallies(bytes, masks::line_ends);
        let mut line_starts = vec![first_line_start(bytes)];
        for (block, &Tally { mut bits, .. }) in line_ends.iter().enumerate() {
            while bits != 0 {
                line_starts.push(block * BLOCK + bits.trailing_zeros() as usize + 1);
                bits &= bits - 1;
            }
        }
        let wide = if bytes.is_ascii() { &[] } else { bytes };
        let (continuations, pairs) =
            (tallies(wide, masks::continuations), tallies(wide, masks::pairs));
        Self { bytes, line_starts, line_ends, continuations, pairs }
    }

    /// The position of the character that holds `offset`. Any offset past the end is the end.
    #[inline]
    pub fn position(&self, offset: usize) -> Position {
        self.position_in(Unit::Char, offset)
    }

    /// The line around `offset`, without its end. Any offset past the end is on the last line.
    ///
    /// ```
    /// let index = lexer_core::LineIndex::new("one\r\ntwo");
    /// assert_eq!([0, 4, 5, 99].map(|offset| index.line_span(offset)), [0..3, 0..3, 5..8, 5..8]);
    /// ```
    pub fn line_span(&self, offset: usize) -> crate::text::Span {
        let line = self.line_at(offset.min(self.bytes.len()));
        self.line_starts[line]..self.line_end(line)
    }

    /// [`position`](Self::position), with the column in UTF-16 units. For a language server, see
    /// [`lsp_position`](Self::lsp_position).
    #[inline]
    pub fn position_utf16(&self, offset: usize) -> Position {
        self.position_in(Unit::Utf16, offset)
    }

    /// The offset at `position`, or `None` if the text has no such place. The middle of `\r\n`
    /// is none.
    pub fn offset(&self, position: Position) -> Option<usize> {
        self.offset_in(Unit::Char, position)
    }

    /// [`offset`](Self::offset), with the column in UTF-16 units. The middle of a surrogate pair
    /// is no place.
    pub fn offset_utf16(&self, position: Position) -> Option<usize> {
        self.offset_in(Unit::Utf16, position)
    }

    /// The number of lines: one more than the line ends.
    pub fn line_count(&self) -> usize {
        self.line_starts.len()
    }

    /// The units in the characters that start from `start` to `end`.
    #[inline(always)]
    pub(super) fn units(&self, unit: Unit, start: usize, end: usize) -> usize {
        let characters = || end - start - count(&self.continuations, start, end);
        match unit {
            Unit::Byte => end - start,
            Unit::Char => characters(),
            Unit::Utf16 => characters() + count(&self.pairs, start, end),
        }
    }

    /// The line that holds `offset`, from 0.
    #[inline(always)]
    pub(super) fn line_at(&self, offset: usize) -> usize {
        rank(&self.line_ends, offset)
    }

    /// The offset of the end of `line`, before its `\r` or `\n`.
    pub(super) fn line_end(&self, line: usize) -> usize {
        match self.line_starts.get(line + 1) {
            Some(&next) => next - 1 - usize::from(self.bytes[..next].ends_with(b"\r\n")),
            None => self.bytes.len(),
        }
    }

    /// The last start of a character from `start` to `end` that at most `units` come before.
    pub(super) fn advance(&self, unit: Unit, start: usize, end: usize, units: usize) -> usize {
        let (mut low, mut high) = (start, end);
        while low < high {
            let middle = high - (high - low) / 2;
            let fits = self.units(unit, start, middle) <= units;
            (low, high) = if fits { (middle, high) } else { (low, middle - 1) };
        }
        character_start(self.bytes, start, low)
    }

    #[inline(always)]
    fn position_in(&self, unit: Unit, offset: usize) -> Position {
        let offset = offset.min(self.bytes.len());
        let line = self.line_at(offset);
        let start = self.line_starts[line];
        let mut offset = offset.max(start);
        if !self.continuations.is_empty() && is_inside_character(self.bytes, offset) {
            offset = character_start(self.bytes, start, offset);
        }
        Position { line: line + 1, column: self.units(unit, start, offset) + 1 }
    }

    fn offset_in(&self, unit: Unit, position: Position) -> Option<usize> {
        let (line, units) = (position.line.checked_sub(1)?, position.column.checked_sub(1)?);
        let start = *self.line_starts.get(line)?;
        let offset = self.advance(unit, start, self.line_end(line), units);
        (self.units(unit, start, offset) == units).then_some(offset)
    }
}
