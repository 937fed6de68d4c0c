//! Start conditions and their stack.

use crate::state::{Memory, Signal};
use crate::{Lex, Lexer, Modal};

/// A change of mode, with modes as indices.
#[derive(Clone, Copy)]
pub enum Then {
    /// No change.
    Stay,
    /// `begin(M)`.
    Begin(u8),
    /// `push(M)`.
    Push(u8),
    /// `pop`.
    Pop,
}

impl<'s, T: Lex<'s> + Modal> Lexer<'s, T> {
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
        T::__MODES[usize::from(self.state.mode)]
    }

    /// Replaces the current mode and leaves the stack alone.
    #[inline]
    pub fn begin(&mut self, mode: T::Mode) {
        self.change_mode(Then::Begin(T::__index(mode)));
    }

    /// Saves the current mode on the stack and enters `mode`.
    ///
    /// If the stack is full the mode stays, and a [`TooDeep`](crate::LexError::TooDeep) error
    /// takes the place of the callback's token or, outside a callback, comes next.
    #[inline]
    pub fn push_mode(&mut self, mode: T::Mode) {
        self.change_mode(Then::Push(T::__index(mode)));
    }

    /// Returns to the mode saved last. With none saved it does nothing.
    #[inline]
    pub fn pop_mode(&mut self) {
        self.change_mode(Then::Pop);
    }
}

impl<'s, T: Lex<'s>> Lexer<'s, T> {
    #[inline(always)]
    pub(crate) fn change_mode(&mut self, change: Then) {
        let (state, stack) = (&mut self.state, self.memory.stack());
        match change {
            Then::Stay => {}
            Then::Begin(mode) => state.mode = mode,
            Then::Push(mode) => match stack.get_mut(usize::from(state.depth)) {
                Some(saved) => {
                    *saved = core::mem::replace(&mut state.mode, mode);
                    state.depth += 1;
                }
                None => {
                    state.signal = Signal::TooDeep;
                    self.refresh_window();
                }
            },
            Then::Pop => {
                if let Some(depth) = state.depth.checked_sub(1) {
                    state.depth = depth;
                    state.mode = stack[usize::from(depth)];
                }
            }
        }
    }
}
