//! What a lexer remembers between tokens.

use super::action::{Match, END, MODE_FAULT, STOP};
use super::array::Array;
use super::error::LexError;
use super::layout::Layout;
use super::stack::ModeStack;

/// All that later tokens depend on, but for the text, the place in it and the extras. Saving,
/// resuming and undoing a callback are copies of this value. `K` is the stack,
/// and `L` has one layout if the grammar has indentation.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct State<K, L = [Layout; 0]> {
    pub mode: u8,
    /// The kind of the previous token, as far as `after` tells them apart.
    pub previous: u8,
    pub layout: L,
    pub stack: K,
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

impl<K: ModeStack, L: Array<Layout>> State<K, L> {
    pub const NEW: Self = Self {
        mode: 0,
        previous: 0,
        layout: L::EMPTY,
        stack: K::EMPTY,
        too_deep: false,
        ending: Ending::NotReached,
    };

    /// This state with another stack.
    #[cfg(feature = "alloc")]
    #[inline(always)]
    pub fn with_stack<B>(&self, stack: B) -> State<B, L> {
        self.with(stack, self.layout)
    }

    /// This state with another stack and another layout.
    #[cfg(feature = "alloc")]
    #[inline(always)]
    pub fn with<B, M>(&self, stack: B, layout: M) -> State<B, M> {
        let Self { mode, previous, too_deep, ending, stack: _, layout: _ } = *self;
        State { mode, previous, layout, stack, too_deep, ending }
    }

    #[inline(always)]
    pub fn layout(&mut self) -> Option<&mut Layout> {
        self.layout.slice_mut().first_mut()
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

    /// The match that must come at `pos` before any text is read, if there is one.
    #[inline]
    pub fn due(&mut self, pos: usize, is_at_end: bool) -> Option<Match> {
        if core::mem::take(&mut self.too_deep) {
            return Some(Match::bad(MODE_FAULT, pos, LexError::TooDeep));
        }
        if let Some(owed) = self.layout().and_then(|layout| layout.owed(pos)) {
            return Some(owed);
        }
        is_at_end.then(|| match self.ending {
            Ending::Done => Match::good(STOP, pos),
            Ending::NotReached if !self.stack.entries().is_empty() => {
                self.ending = Ending::ModesChecked;
                Match::bad(MODE_FAULT, pos, LexError::Incomplete)
            }
            _ => self.layout().and_then(|layout| layout.finish(pos)).unwrap_or_else(|| {
                self.ending = Ending::Done;
                Match::good(END, pos)
            }),
        })
    }
}
