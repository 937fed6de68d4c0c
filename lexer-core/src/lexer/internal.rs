//! The part of logos's hidden interface that published crates call all the same.

use super::lex::{Lex, Lexer};
use crate::machine::KeptScanner;
use crate::text::Source;

/// Sets the span directly.
pub trait LexerInternal<'s> {
    /// Empties the span, at its end.
    fn trivia(&mut self);

    /// Moves the end of the span to `offset`, and its start too if that lies after it.
    ///
    /// # Panics
    ///
    /// If `offset` is past the source or inside a character. The lexer is then unchanged.
    fn end(&mut self, offset: usize);
}

impl<'s, T: Lex<'s>> LexerInternal<'s> for Lexer<'s, T> {
    fn trivia(&mut self) {
        self.start = self.end;
    }

    #[track_caller]
    fn end(&mut self, offset: usize) {
        assert!(
            T::Source::is_boundary(self.source, offset),
            "Invalid Lexer end: the token would end past the source or inside a character"
        );
        self.note_reach(self.end);
        if offset < self.start {
            self.start = offset;
            self.cache.scanner.forget_text();
        }
        (self.end, self.fault) = (offset, self.fault.filter(|_| offset > self.start));
        self.refresh_window();
    }
}
