//! An open file: its text, its tokens, and places in it.

use lexer_core::edit::{Document, EditError, Encoding};
use lexer_core::Span;
use lsp_types::{Position, Range, TextDocumentContentChangeEvent};
use ropey::{Rope, RopeSlice};

use crate::lines::Lines;
use crate::token::Token;

pub struct File {
    pub text: Rope,
    pub tokens: Document<Token>,
    pub lines: Lines,
    /// UTF-8 or UTF-16.
    encoding: Encoding,
}

impl File {
    pub fn new(text: &str, encoding: Encoding) -> Self {
        let text = Rope::from_str(text);
        Self { tokens: Document::new(&text), lines: Lines::new(&text), text, encoding }
    }

    pub fn apply(&mut self, change: &TextDocumentContentChangeEvent) -> Result<(), EditError> {
        let old = change.range.map_or(0..self.text.len_bytes(), |range| {
            let [start, end] = [range.start, range.end].map(|position| self.offset(position));
            start.min(end)..start.max(end)
        });
        let start = self.text.byte_to_char(old.start);
        self.text.remove(start..self.text.byte_to_char(old.end));
        self.text.insert(start, &change.text);
        self.lines.edit(&self.text, old.clone(), change.text.len());
        self.tokens.edit(&self.text, old, change.text.len()).map(drop)
    }

    /// The start of `line`, and its text without its end.
    pub fn line(&self, line: usize) -> (usize, RopeSlice<'_>) {
        let [start, end] =
            [line, line + 1].map(|line| self.lines.start(line).unwrap_or(self.text.len_bytes()));
        let text = self.text.byte_slice(start..end);
        let end =
            text.bytes_at(text.len_bytes()).reversed().take_while(|byte| b"\r\n".contains(byte));
        (start, text.byte_slice(..text.len_bytes() - end.count()))
    }

    /// A column past the line's end is that end, and a line past the last is the end of the text.
    fn offset(&self, Position { line, character }: Position) -> usize {
        let ((start, text), units) = (self.line(line as usize), character as usize);
        let index = match self.encoding {
            Encoding::Utf8 => text.byte_to_char(units.min(text.len_bytes())),
            _ => text.utf16_cu_to_char(units.min(text.len_utf16_cu())),
        };
        start + text.char_to_byte(index)
    }

    pub fn position(&self, offset: usize) -> Position {
        let line = self.lines.line_at(offset);
        let before = self.text.byte_slice(self.line(line).0..offset);
        let units = if self.encoding == Encoding::Utf8 {
            before.len_bytes()
        } else {
            before.len_utf16_cu()
        };
        Position::new(line as u32, units as u32)
    }

    pub fn range(&self, span: Span) -> Range {
        Range::new(self.position(span.start), self.position(span.end))
    }
}
