//! Tokens with their lines and columns, counted on the way.

use core::fmt;
use core::ops::{Deref, DerefMut, Range};

use super::masks::{self, before, BLOCK};
use super::position::{character_start, first_line_start, is_inside_character, Position};
use crate::lexer::{driver, Lex, Lexer};
use crate::scan::Vector;
use crate::text::Span;

impl<'s, T: Lex<'s>> Lexer<'s, T> {
    /// Gives each token or error with its span, and the [`Position`]s of its start and its end.
    /// They are those that `LineIndex::position` gives, and nothing is allocated.
    ///
    /// ```
    /// use lexer_core::{Lexer, Position};
    ///
    /// #[derive(Lexer, Debug, PartialEq)]
    /// #[lexer(skip r"\s+")]
    /// enum Token {
    ///     #[regex(r"\w+")]
    ///     Word,
    /// }
    ///
    /// let (token, span, place) = Token::lexer("one\n été").located().nth(1).unwrap();
    /// assert_eq!((token, span), (Ok(Token::Word), 5..10));
    /// assert_eq!(place, Position { line: 2, column: 2 }..Position { line: 2, column: 5 });
    /// ```
    #[inline]
    pub fn located(self) -> Located<'s, T> {
        Located { counter: Counter::new(self.bytes(), false), lexer: self }
    }

    /// [`located`](Self::located), with the columns in UTF-16 units.
    #[inline]
    pub fn located_utf16(self) -> Located<'s, T> {
        Located { counter: Counter::new(self.bytes(), true), lexer: self }
    }
}

/// The iterator of [`Lexer::located`]. It dereferences to its lexer.
pub struct Located<'s, T: Lex<'s>> {
    lexer: Lexer<'s, T>,
    counter: Counter<'s>,
}

/// Counts lines and columns at offsets that mostly grow. Between two *events*, which are line ends
/// and the bytes of longer characters, a column is a subtraction.
#[derive(Clone)]
struct Counter<'s> {
    bytes: &'s [u8],
    is_utf16: bool,
    line: usize,
    /// The offset that would have column 0. It may wrap.
    origin: usize,
    /// The offset after the last event that has been counted, or after a byte-order mark.
    plain_from: usize,
    /// The offset of the next event, or of the next block.
    plain_to: usize,
    /// The start of the current block, and its events that are still to count.
    base: usize,
    events: u64,
    line_ends: u64,
}

impl<'s> Counter<'s> {
    fn new(bytes: &'s [u8], is_utf16: bool) -> Self {
        let start = first_line_start(bytes);
        let (origin, plain_from, plain_to) = (start.wrapping_sub(1), start, start);
        let mut counter = Self {
            bytes,
            is_utf16,
            line: 1,
            origin,
            plain_from,
            plain_to,
            base: 0,
            events: 0,
            line_ends: 0,
        };
        counter.load(0);
        counter.events &= !before(start);
        counter
    }

    #[inline(always)]
    fn load(&mut self, base: usize) {
        self.base = base;
        self.line_ends = masks::mask(self.bytes, base, |v| v.is(b'\n'));
        self.events = self.line_ends;
        if masks::mask(self.bytes, base, |v| v.is(b'\r').or(v.within(0x80, 0xFF))) != 0 {
            self.load_rare_events();
        }
    }

    #[inline(never)]
    fn load_rare_events(&mut self) {
        let Self { bytes, base, .. } = *self;
        self.line_ends = masks::line_ends(bytes, base);
        let pairs = if self.is_utf16 { masks::pairs(bytes, base) } else { 0 };
        self.events = self.line_ends | masks::continuations(bytes, base) | pairs;
    }

    #[inline(always)]
    fn plain(&self, offset: usize) -> Position {
        Position { line: self.line, column: offset.wrapping_sub(self.origin) }
    }

    /// With `may_split`, an offset may lie inside a character.
    #[inline(always)]
    fn place(&mut self, span: &Span, may_split: bool) -> Range<Position> {
        let splits = |offset| may_split && is_inside_character(self.bytes, offset);
        if span.start < self.plain_from || splits(span.start) || splits(span.end) {
            return self.any_position(span.start)..self.any_position(span.end);
        }
        if span.end > self.plain_to {
            self.count_to(span.start);
            let start = self.plain(span.start);
            self.count_to(span.end);
            return start..self.plain(span.end);
        }
        self.plain(span.start)..self.plain(span.end)
    }

    #[inline(always)]
    fn count_to(&mut self, offset: usize) {
        loop {
            self.plain_to = self.base + self.events.trailing_zeros() as usize;
            if offset <= self.plain_to {
                return;
            }
            if self.events == 0 {
                self.load(self.base + BLOCK);
                continue;
            }
            if self.line_ends & self.events & self.events.wrapping_neg() != 0 {
                (self.line, self.origin) = (self.line + 1, self.plain_to);
            } else if self.bytes[self.plain_to] < 0xF0 {
                self.origin = self.origin.wrapping_add(1);
            } else {
                self.origin = self.origin.wrapping_sub(1);
            }
            (self.plain_from, self.events) = (self.plain_to + 1, self.events & (self.events - 1));
        }
    }

    #[cold]
    fn any_position(&mut self, offset: usize) -> Position {
        let first = first_line_start(self.bytes);
        let offset = offset.clamp(first, self.bytes.len());
        let start = character_start(self.bytes, first, offset);
        // A stray byte after a line end belongs to no character before that.
        let is_stray = start < offset && matches!(self.bytes[start], b'\n' | b'\r');
        let offset = if is_stray { offset } else { start };
        if offset < self.plain_from {
            *self = Self::new(self.bytes, self.is_utf16);
        }
        self.count_to(offset);
        self.plain(offset)
    }
}

impl<'s, T: Lex<'s>> Iterator for Located<'s, T> {
    type Item = (Result<T, T::Error>, Span, Range<Position>);

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        let item = driver::lex::<T, true>(&mut self.lexer)?;
        let span = self.lexer.span();
        let place = self.counter.place(&span, !T::__tables().classes.utf8);
        Some((item, span, place))
    }
}

impl<'s, T: Lex<'s>> Deref for Located<'s, T> {
    type Target = Lexer<'s, T>;

    fn deref(&self) -> &Lexer<'s, T> {
        &self.lexer
    }
}

impl<'s, T: Lex<'s>> DerefMut for Located<'s, T> {
    fn deref_mut(&mut self) -> &mut Lexer<'s, T> {
        &mut self.lexer
    }
}

impl<'s, T: Lex<'s, Extras: Clone>> Clone for Located<'s, T> {
    fn clone(&self) -> Self {
        Self { lexer: self.lexer.clone(), counter: self.counter.clone() }
    }
}

impl<'s, T: Lex<'s, Source: fmt::Debug, Extras: fmt::Debug>> fmt::Debug for Located<'s, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Located").field(&self.lexer).finish()
    }
}
