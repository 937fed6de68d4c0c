//! Between byte offsets and lines and columns.

use alloc::{vec, vec::Vec};

use crate::scan::{run_until, Vector};
use crate::text::Source;

/// A look-up counts characters over at most this many bytes.
const BLOCK: usize = 128;

/// A place in a text. Both numbers count from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Position {
    /// The line.
    pub line: usize,
    /// The column: in characters, or in UTF-16 units for the methods that say so.
    pub column: usize,
}

impl core::fmt::Display for Position {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        write!(f, "{}:{}", self.line, self.column)
    }
}

/// Converts between byte offsets and [`Position`]s in logarithmic time, however long the lines.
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
    bytes: &'s [u8],
    line_starts: Vec<usize>,
    /// For each block: the count of each [`Unit`] before it.
    totals: Vec<[usize; 2]>,
}

#[derive(Clone, Copy)]
enum Unit {
    Char,
    Utf16,
}

impl Unit {
    /// The units in the characters that start in `bytes`.
    fn count(self, bytes: &[u8]) -> usize {
        let starts = bytes.iter().filter(|&&byte| !is_continuation(byte)).count();
        match self {
            Self::Char => starts,
            Self::Utf16 => starts + bytes.iter().filter(|&&byte| byte >= 0xF0).count(),
        }
    }
}

fn is_continuation(byte: u8) -> bool {
    matches!(byte, 0x80..=0xBF)
}

impl<'s> LineIndex<'s> {
    /// Indexes `source`. Bytes are read as UTF-8.
    pub fn new<S: Source + ?Sized>(source: &'s S) -> Self {
        let bytes = S::__bytes(source);
        let mut pos = if bytes.starts_with("\u{FEFF}".as_bytes()) { 3 } else { 0 };
        let mut line_starts = vec![pos];
        loop {
            pos = run_until::<true, true>(
                bytes,
                pos,
                |v| v.is(b'\n').or(v.is(b'\r')),
                |b| !matches!(b, b'\n' | b'\r'),
            );
            pos += match bytes[pos..] {
                [] => break,
                [b'\r', b'\n', ..] => 2,
                _ => 1,
            };
            line_starts.push(pos);
        }
        let mut total = [0; 2];
        let mut totals = vec![total];
        for block in bytes.chunks_exact(BLOCK) {
            total = [Unit::Char, Unit::Utf16].map(|unit| total[unit as usize] + unit.count(block));
            totals.push(total);
        }
        Self { bytes, line_starts, totals }
    }

    /// The position of the character that holds `offset`. Any offset past the end is the end.
    pub fn position(&self, offset: usize) -> Position {
        self.position_in(Unit::Char, offset)
    }

    /// [`position`](Self::position), with the column in UTF-16 units. The Language Server Protocol
    /// counts both numbers from 0.
    pub fn position_utf16(&self, offset: usize) -> Position {
        self.position_in(Unit::Utf16, offset)
    }

    /// The offset at `position`, or `None` if the text has no such place.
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

    fn units_before(&self, unit: Unit, offset: usize) -> usize {
        let block = offset / BLOCK;
        self.totals[block][unit as usize] + unit.count(&self.bytes[block * BLOCK..offset])
    }

    fn is_inside_character(&self, offset: usize) -> bool {
        self.bytes.get(offset).is_some_and(|&byte| is_continuation(byte))
    }

    fn position_in(&self, unit: Unit, offset: usize) -> Position {
        let offset = offset.clamp(self.line_starts[0], self.bytes.len());
        let line = self.line_starts.partition_point(|&start| start <= offset);
        let line_start = self.line_starts[line - 1];
        let mut candidates = (line_start..=offset).rev().take(4);
        let offset = candidates.find(|&at| !self.is_inside_character(at)).unwrap_or(offset);
        let column = self.units_before(unit, offset) - self.units_before(unit, line_start) + 1;
        Position { line, column }
    }

    fn offset_in(&self, unit: Unit, position: Position) -> Option<usize> {
        let line_start = *self.line_starts.get(position.line.checked_sub(1)?)?;
        let last = self.line_starts.get(position.line).map_or(self.bytes.len(), |next| next - 1);
        let wanted =
            self.units_before(unit, line_start).checked_add(position.column.checked_sub(1)?)?;
        let block = self.totals.partition_point(|total| total[unit as usize] <= wanted) - 1;
        let mut offset = line_start.max(block * BLOCK);
        let mut units = self.units_before(unit, offset);
        while offset < last && (units < wanted || self.is_inside_character(offset)) {
            units += unit.count(&self.bytes[offset..=offset]);
            offset += 1;
        }
        (units == wanted && offset <= last).then_some(offset)
    }
}
