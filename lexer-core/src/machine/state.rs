//! What a lexer remembers between tokens.

use super::action::{Match, END, MODE_FAULT, STOP};
use super::array::Array;
use super::error::LexError;
use super::stack::Stack;

/// All that later tokens depend on, but for the text, the place in it and the extras. Saving,
/// resuming and undoing a callback are copies of this value. `A` is the stack's room in place.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct State<A: Array<u8>> {
    pub mode: u8,
    pub stack: Stack<A>,
    /// A push has failed, and its error is still to come.
    pub too_deep: bool,
    pub ending: Ending,
}

/// How much of what follows the last token has been given out.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Ending {
    NotReached,
    ModesChecked,
    Done,
}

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

impl<A: Array<u8>> State<A> {
    pub const NEW: Self =
        Self { mode: 0, stack: Stack::EMPTY, too_deep: false, ending: Ending::NotReached };

    /// This state with another stack.
    #[cfg(feature = "alloc")]
    #[inline(always)]
    pub fn with_stack<B: Array<u8>>(&self, stack: Stack<B>) -> State<B> {
        let Self { mode, too_deep, ending, stack: _ } = *self;
        State { mode, stack, too_deep, ending }
    }

    /// Makes the end of the input something still to come.
    #[cfg(feature = "alloc")]
    pub fn reopen(&mut self) {
        self.ending = Ending::NotReached;
    }

    /// False, with nothing changed, if that would save more than `depth` modes.
    #[inline(always)]
    #[must_use]
    pub fn change_mode(&mut self, change: Then, depth: usize) -> bool {
        match change {
            Then::Stay => {}
            Then::Begin(mode) => self.mode = mode,
            Then::Push(mode) if self.stack.push(self.mode, depth) => self.mode = mode,
            Then::Push(_) => return false,
            Then::Pop => self.mode = self.stack.pop().unwrap_or(self.mode),
        }
        true
    }

    /// The empty match that must come at `pos` before any text is read, if there is one.
    #[inline]
    pub fn due(&mut self, pos: usize, is_at_end: bool) -> Option<Match> {
        if core::mem::take(&mut self.too_deep) {
            return Some(Match::bad(MODE_FAULT, pos, LexError::TooDeep));
        }
        is_at_end.then(|| match self.ending {
            Ending::Done => Match::good(STOP, pos),
            Ending::NotReached if !self.stack.entries().is_empty() => {
                self.ending = Ending::ModesChecked;
                Match::bad(MODE_FAULT, pos, LexError::Incomplete)
            }
            _ => {
                self.ending = Ending::Done;
                Match::good(END, pos)
            }
        })
    }
}
