//! A line and a column.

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

/// Where the first line starts: a byte-order mark takes no column.
pub(super) fn first_line_start(bytes: &[u8]) -> usize {
    let mark = crate::text::BYTE_ORDER_MARK;
    if bytes.starts_with(mark) {
        mark.len()
    } else {
        0
    }
}

#[inline(always)]
pub(super) fn is_inside_character(bytes: &[u8], offset: usize) -> bool {
    matches!(bytes.get(offset), Some(0x80..=0xBF))
}

/// The offset whose position is that of `offset`, in a text that starts at `first`. A stray byte after a line end belongs
/// to no character before that.
pub(super) fn counted_offset(bytes: &[u8], first: usize, offset: usize) -> usize {
    let start = character_start(bytes, first, offset);
    if matches!(bytes.get(start), Some(b'\n' | b'\r')) {
        offset
    } else {
        start
    }
}

/// The start of the character that holds `offset`, on the line from `line_start`.
#[inline]
pub(super) fn character_start(bytes: &[u8], line_start: usize, offset: usize) -> usize {
    if !is_inside_character(bytes, offset) {
        return offset;
    }
    let mut candidates = (line_start..offset).rev().take(3);
    candidates.find(|&at| !is_inside_character(bytes, at)).unwrap_or(offset)
}
