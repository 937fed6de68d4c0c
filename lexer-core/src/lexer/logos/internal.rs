//! The part of logos's hidden interface that published crates call all the same.

use crate::lexer::api::{Lex, Lexer};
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
        self.progress.empty_span();
    }

    #[track_caller]
    fn end(&mut self, offset: usize) {
        assert!(
            T::Source::is_boundary(self.source, offset),
            "Invalid Lexer end: the token would end past the source or inside a character"
        );
        self.note_extent(self.progress.end);
        self.progress.move_end(offset);
    }
}
