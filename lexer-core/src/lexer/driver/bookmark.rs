//! A place between two tokens, to which a `Cursor` can put its lexer back.

use super::progress::Progress;
use crate::lexer::grammar::{Grammar, StateOf, Storage};
use crate::machine::{Array, Element, ModeStack, State};

/// A lexer's offset and state, without its extras.
pub(crate) struct Bookmark<S: Storage> {
    /// Where the next search starts.
    pub offset: usize,
    state: StateOf<S>,
    openers: S::Openers,
}

impl<S: Storage> Bookmark<S> {
    /// A bookmark that has yet to be set.
    pub const BLANK: Self =
        Self { offset: 0, state: State::NEW, openers: <S::Openers as Element>::EMPTY };

    /// A bookmark where `progress` stands.
    pub fn of(progress: &Progress<S>) -> Self {
        Self { offset: progress.end, state: progress.state.clone(), openers: progress.openers }
    }

    /// Moves this bookmark to where `progress` stands. It copies only the open modes and levels, and in a
    /// grammar whose tokens do not bear on each other only the offset.
    #[inline(always)]
    pub fn set<G: Grammar>(&mut self, progress: &Progress<S>) {
        self.offset = progress.end;
        if const { !G::FEATURES.ends_plainly } {
            self.state.copy_from(&progress.state);
            if !progress.state.stack.entries().is_empty() {
                self.openers.slice_mut().copy_from_slice(progress.openers.slice());
            }
        }
    }

    /// Puts `progress` back here, with a span that starts at `start` if that lies before.
    pub fn restore(&self, progress: &mut Progress<S>, start: usize) {
        progress.state.copy_from(&self.state);
        progress.openers = self.openers;
        progress.return_to(start.min(self.offset)..self.offset);
    }
}

impl<S: Storage> Clone for Bookmark<S> {
    fn clone(&self) -> Self {
        Self { state: self.state.clone(), ..*self }
    }
}
