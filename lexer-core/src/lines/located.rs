//! Tokens with their lines and columns, counted on the way.

use core::fmt;
use core::ops::{Deref, DerefMut, Range};

use super::counter::Counter;
use super::position::Position;
use crate::lexer::api::{GrammarOf, Lex, Lexer};
use crate::lexer::driver::cycle::lex_in_loop;
use crate::lexer::grammar::Grammar;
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

impl<'s, T: Lex<'s>> Iterator for Located<'s, T> {
    type Item = (Result<T, T::Error>, Span, Range<Position>);

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        let item = lex_in_loop::<T::__Actions>(&mut self.lexer)?;
        let span = self.lexer.span();
        let place = self.counter.place(&span, !GrammarOf::<T>::tables().classes.utf8);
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
