//! Positions as the Language Server Protocol counts them.

use super::index::{LineIndex, Unit};
use super::position::character_start;

/// What the Language Server Protocol's `character` counts, as client and server have agreed.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Encoding {
    /// Bytes.
    Utf8,
    /// Units of UTF-16, which every client knows.
    #[default]
    Utf16,
    /// Characters.
    Utf32,
}

impl Encoding {
    fn unit(self) -> Unit {
        match self {
            Self::Utf8 => Unit::Byte,
            Self::Utf16 => Unit::Utf16,
            Self::Utf32 => Unit::Char,
        }
    }
}

impl LineIndex<'_> {
    /// The `line` and the `character` of `offset`, both from 0. An offset inside a character or a
    /// line's end, or past the text, is the last place before it. A byte-order mark counts.
    ///
    /// ```
    /// use lexer_core::edit::Encoding;
    /// use lexer_core::LineIndex;
    ///
    /// let index = LineIndex::new("ab\r\n🦀d");
    /// assert_eq!(index.lsp_position(8, Encoding::Utf16), (1, 2));
    /// assert_eq!(index.lsp_position(8, Encoding::Utf8), (1, 4));
    /// assert_eq!(index.lsp_offset(0, 99, Encoding::Utf16), 2);
    /// ```
    pub fn lsp_position(&self, offset: usize, encoding: Encoding) -> (u32, u32) {
        let line = self.line_at(offset.min(self.bytes.len()));
        let start = self.lsp_line_start(line);
        let offset = character_start(self.bytes, start, offset.min(self.line_end(line)));
        let narrow = |number: usize| u32::try_from(number).unwrap_or(u32::MAX);
        (narrow(line), narrow(self.units(encoding.unit(), start, offset)))
    }

    /// The offset at `line` and `character`, both from 0. A column past the line's end is that end,
    /// one inside a character is its start, and a line past the last is the end of the text.
    pub fn lsp_offset(&self, line: u32, character: u32, encoding: Encoding) -> usize {
        let line = line as usize;
        if line >= self.line_count() {
            return self.bytes.len();
        }
        let (start, end) = (self.lsp_line_start(line), self.line_end(line));
        self.advance(encoding.unit(), start, end, character as usize)
    }

    fn lsp_line_start(&self, line: usize) -> usize {
        if line == 0 {
            0
        } else {
            self.line_starts[line]
        }
    }
}
