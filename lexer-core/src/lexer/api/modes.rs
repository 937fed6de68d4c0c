//! Start conditions and their stack.

use super::lexer::{GrammarOf, Lex, Lexer};
use crate::machine::Then;

/// A token enum with start conditions. The derive implements it under `#[lexer(modes(..))]`.
pub trait Modal {
    /// The generated enum of modes: `TokenMode` for `enum Token`.
    type Mode: Copy + 'static;

    #[doc(hidden)]
    const __MODES: &'static [Self::Mode];

    #[doc(hidden)]
    fn __index(mode: Self::Mode) -> u8;
}

impl<'s, T: Lex<'s> + Modal, S: ?Sized> Lexer<'s, T, S> {
    /// The mode whose rules will read the next token.
    ///
    /// ```
    /// # use lexer_core::Lexer;
    /// #[derive(Lexer, Debug, PartialEq)]
    /// #[lexer(modes(Code, Text))]
    /// enum Token {
    ///     #[token("<", |lex| lex.push_mode(TokenMode::Text))]
    ///     Open,
    ///     #[token(">", mode = Text, then = pop)]
    ///     Close,
    /// }
    ///
    /// let mut lexer = Token::lexer("<>");
    /// lexer.next();
    /// assert_eq!(lexer.mode(), TokenMode::Text);
    /// lexer.next();
    /// assert_eq!(lexer.mode(), TokenMode::Code);
    /// ```
    #[inline]
    pub fn mode(&self) -> T::Mode {
        T::__MODES[usize::from(self.progress.state.modes.current)]
    }

    /// Replaces the current mode and leaves the stack alone.
    #[inline]
    pub fn begin(&mut self, mode: T::Mode) {
        self.progress.change_mode::<GrammarOf<T>>(Then::Begin(T::__index(mode)));
    }

    /// Saves the current mode on the stack and enters `mode`.
    ///
    /// If the stack is full the mode stays, and a [`TooDeep`](crate::LexError::TooDeep) error
    /// takes the place of the callback's token or, outside a callback, comes next.
    #[inline]
    pub fn push_mode(&mut self, mode: T::Mode) {
        self.progress.change_mode::<GrammarOf<T>>(Then::Push(T::__index(mode)));
    }

    /// Returns to the mode saved last. With none saved it does nothing.
    #[inline]
    pub fn pop_mode(&mut self) {
        self.progress.change_mode::<GrammarOf<T>>(Then::Pop);
    }
}
