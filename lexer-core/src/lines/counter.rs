//! Lines and columns at offsets that mostly grow.
//!
//! The starts of the next few lines are listed ahead, up to the first character that is not ASCII.
//! A token's line then takes no branch, and its columns are subtractions. For `ab\ncd` the list is
//! 0 and 3, so offset 4 is on the second line, in column 4 - 3 + 1. After a wide character the
//! first start is moved to make up for its extra bytes.

use core::ops::Range;

use super::masks::{self, BLOCK};
use super::position::{counted_offset, first_line_start, is_inside_character, Position};
use crate::scan::Vector;
use crate::text::Span;

/// A power of two, with room for a block of line ends after [`ENOUGH`] lines.
const SLOTS: usize = 128;
const ENOUGH: usize = 56;
/// The most blocks that are looked through at once.
const BLOCKS: usize = 32;

#[derive(Clone)]
pub(super) struct Counter<'s> {
    bytes: &'s [u8],
    is_utf16: bool,
    /// The starts of lines, and then `usize::MAX` twice. The first is where column 1 would be if its
    /// characters so far were ASCII, and may wrap.
    starts: [usize; SLOTS],
    /// The number of the first listed line.
    first_line: usize,
    /// The index in `starts` of the current line.
    index: usize,
    /// The list holds up to this offset.
    listed_to: usize,
    /// The latest offset that was asked for.
    latest: usize,
}

impl<'s> Counter<'s> {
    pub fn new(bytes: &'s [u8], is_utf16: bool) -> Self {
        let (start, mut starts) = (first_line_start(bytes), [usize::MAX; SLOTS]);
        starts[0] = start;
        Self { bytes, is_utf16, starts, first_line: 1, index: 0, listed_to: start, latest: start }
    }

    /// The positions of both ends of `span`. With `may_split`, an end may lie inside a character.
    #[inline(always)]
    pub fn place(&mut self, span: &Span, may_split: bool) -> Range<Position> {
        let splits = |offset| may_split && is_inside_character(self.bytes, offset);
        if span.start < self.latest
            || span.end > self.listed_to
            || splits(span.start)
            || splits(span.end)
        {
            return self.any_place(span.start, span.end);
        }
        self.latest = span.end;
        let is_passed = |ahead| usize::from(self.start(self.index + ahead) <= span.start);
        let mut index = self.index + is_passed(1) + is_passed(2);
        if self.start(index + 1) > span.end {
            self.index = index;
            return self.listed(index, span.start)..self.listed(index, span.end);
        }
        index = self.line_at(index, span.start);
        self.index = self.line_at(index, span.end);
        self.listed(index, span.start)..self.listed(self.index, span.end)
    }

    #[inline(always)]
    fn start(&self, index: usize) -> usize {
        self.starts[index % SLOTS]
    }

    #[inline(always)]
    fn line_at(&self, mut index: usize, offset: usize) -> usize {
        while self.start(index + 1) <= offset {
            index += 1;
        }
        index
    }

    #[inline(always)]
    fn listed(&self, index: usize, offset: usize) -> Position {
        Position {
            line: self.first_line + index,
            column: offset.wrapping_sub(self.start(index)) + 1,
        }
    }

    /// `place`, for a span that the list does not cover.
    #[inline(never)]
    fn any_place(&mut self, start: usize, end: usize) -> Range<Position> {
        self.any_position(start)..self.any_position(end)
    }

    fn any_position(&mut self, offset: usize) -> Position {
        let first = first_line_start(self.bytes);
        let offset = counted_offset(self.bytes, first, offset.clamp(first, self.bytes.len()));
        if offset < self.latest {
            *self = Self::new(self.bytes, self.is_utf16);
        }
        while offset > self.listed_to {
            self.list(offset);
        }
        (self.index, self.latest) = (self.line_at(self.index, offset), offset);
        self.listed(self.index, offset)
    }

    /// Starts a new list where the last one ends. It passes longer characters only before `offset`.
    fn list(&mut self, offset: usize) {
        let (bytes, mut pos, last) =
            (self.bytes, self.listed_to, self.line_at(self.index, self.listed_to));
        let mut start = self.start(last);
        while pos < offset && bytes[pos] >= 0x80 {
            let is_pair = self.is_utf16 && bytes[pos] >= 0xF0;
            start = start.wrapping_add((bytes[pos] < 0xC0).into()).wrapping_sub(is_pair.into());
            pos += 1;
        }
        (self.first_line, self.index, self.starts[0]) = (self.first_line + last, 0, start);
        let mut count = 1;
        for _ in 0..BLOCKS {
            let (mut ends, mut plain) = (masks::mask(bytes, pos, |v| v.is(b'\n')), BLOCK);
            if masks::mask(bytes, pos, |v| v.is(b'\r').or(v.within(0x80, 0xFF))) != 0 {
                let wide = masks::mask(bytes, pos, |v| v.within(0x80, 0xFF));
                ends = masks::line_ends(bytes, pos) & wide.wrapping_sub(1) & !wide;
                plain = wide.trailing_zeros() as usize;
            }
            // Four at a time, wanted or not, since a loop of their true number would be mispredicted.
            loop {
                for _ in 0..4 {
                    self.starts[count % SLOTS] = pos + ends.trailing_zeros() as usize + 1;
                    (count, ends) = (count + usize::from(ends != 0), ends & ends.wrapping_sub(1));
                }
                if ends == 0 {
                    break;
                }
            }
            pos += plain;
            if plain < BLOCK || count > ENOUGH || pos >= bytes.len() {
                break;
            }
        }
        self.starts[count..count + 2].fill(usize::MAX);
        self.listed_to = pos;
    }
}
