//! What a lexer remembers between tokens.

use super::action::{Action, Match};
use super::array::Array;
use super::error::LexError;
use super::layout::Layout;
use super::stack::ModeStack;

/// All that later tokens depend on, but for the text, the place in it and the extras. To save a
/// lexer, to resume it and to undo a callback are copies of this value. `K` is the mode stack, and
/// `L` has one layout if the grammar has indentation.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct State<K, L = [Layout; 0]> {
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
pub enum Ending {
    NotReached,
    /// The error for a mode that is still pushed has been given.
    ModesChecked,
    /// The `end` variant has had its turn, and nothing is left.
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

    /// Becomes equal to `other`, at a cost in the open modes and levels and not in the room for them.
    #[cfg(feature = "alloc")]
    #[inline(always)]
    pub fn copy_from(&mut self, other: &Self) {
        let Self { mode, previous, ref layout, ref stack, too_deep, ending } = *other;
        (self.mode, self.previous, self.too_deep, self.ending) = (mode, previous, too_deep, ending);
        self.stack.copy_from(stack);
        self.layout
            .slice_mut()
            .iter_mut()
            .zip(layout.slice())
            .for_each(|(own, other)| own.copy_from(other));
    }

    /// Makes the end of the input something still to come.
    #[cfg(feature = "alloc")]
    pub fn reopen(&mut self) {
        self.ending = Ending::NotReached;
    }

    /// The mode after `count + 1` fallbacks in a row, if the modes on the way have so many.
    /// `fallback` gives each mode's change.
    pub fn mode_after_fallbacks(&self, count: usize, fallback: impl Fn(u8) -> Then) -> Option<u8> {
        let mut saved = self.stack.entries().iter().rev();
        (0..=count).try_fold(self.mode, |mode, _| match fallback(mode) {
            Then::Begin(next) => Some(next),
            Then::Pop => saved.next().copied(),
            Then::Stay | Then::Push(_) => None,
        })
    }

    /// Makes `change`. False, with nothing changed, if that would save more than `depth` modes.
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

    /// The match that must come at `pos` before any text is read, if there is one. At the end of
    /// the input those are, in order: the error of a pushed mode, the last `newline`, the dedents,
    /// `END` and then `STOP`.
    #[inline]
    pub fn take_queued(&mut self, pos: usize, is_at_end: bool) -> Option<Match> {
        if core::mem::take(&mut self.too_deep) {
            return Some(Match::bad(Action::MODE_ERROR, pos, LexError::TooDeep));
        }
        if let Some(queued) = self.layout().and_then(|layout| layout.take_queued(pos)) {
            return Some(queued);
        }
        is_at_end.then(|| match self.ending {
            Ending::Done => Match::good(Action::STOP, pos),
            Ending::NotReached if !self.stack.entries().is_empty() => {
                self.ending = Ending::ModesChecked;
                Match::bad(Action::MODE_ERROR, pos, LexError::Incomplete)
            }
            _ => self.layout().and_then(|layout| layout.finish(pos)).unwrap_or_else(|| {
                self.ending = Ending::Done;
                Match::good(Action::END, pos)
            }),
        })
    }
}
