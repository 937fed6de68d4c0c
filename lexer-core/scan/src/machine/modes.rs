//! The current mode, and the modes that have been saved.

use super::array::{Array, Element};
use super::stack::ModeStack;
use crate::text::Span;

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
    /// `push`, of the current mode.
    PushCurrent,
    /// `then(..)`, of the rule with this index. The grammar has the list.
    Several(u16),
}

/// Where some changes of mode would lead, which have not been made.
#[derive(Clone, Copy, Default)]
pub struct Trial {
    pub mode: u8,
    /// How many saved modes they would take off the stack.
    popped: usize,
}

/// A lexer's modes, with the stack `K`.
#[derive(Clone)]
pub struct Modes<K: ModeStack> {
    pub current: u8,
    /// A push has failed, and its error is still to come.
    pub too_deep: bool,
    pub stack: K,
    /// The tokens that have pushed modes, for a diagnostic.
    pub openers: K::Openers,
}

impl<K: ModeStack> Modes<K> {
    pub const NEW: Self =
        Self { current: 0, too_deep: false, stack: K::EMPTY, openers: Element::EMPTY };

    /// Makes `change` for the token at `span`. False, with nothing changed, if that would save more
    /// than `depth` modes. `Several` is left to [`change_all`](Self::change_all).
    #[inline(always)]
    #[must_use]
    pub fn change(&mut self, change: Then, depth: usize, span: Span) -> bool {
        let change = if let Then::PushCurrent = change { Then::Push(self.current) } else { change };
        match change {
            Then::Stay | Then::PushCurrent | Then::Several(_) => {}
            Then::Begin(mode) => self.current = mode,
            Then::Push(mode) if self.stack.push(self.current, depth) => {
                self.current = mode;
                if let [openers] = self.openers.slice_mut() {
                    openers.note(self.stack.entries().len(), span);
                }
            }
            Then::Push(_) => return false,
            Then::Pop => self.current = self.stack.pop().unwrap_or(self.current),
        }
        true
    }

    /// Makes all of `changes` in order, or none if one of them would fail.
    #[must_use]
    pub fn change_all(&mut self, changes: &[Then], depth: usize, span: Span) -> bool {
        let saved_after = |saved: usize, change: &Then| match change {
            Then::Push(_) | Then::PushCurrent => (saved < depth).then_some(saved + 1),
            Then::Pop => Some(saved.saturating_sub(1)),
            _ => Some(saved),
        };
        changes.iter().try_fold(self.stack.entries().len(), saved_after).is_some()
            && changes.iter().all(|&change| self.change(change, depth, span.clone()))
    }

    /// Whether `change` is a `pop` with no mode to go back to.
    #[inline(always)]
    pub fn is_idle(&self, change: Then) -> bool {
        matches!(change, Then::Pop) && self.stack.entries().is_empty()
    }

    /// `trial` with one more `change`, if that is a `begin`, or a `pop` that has a mode to go back to.
    pub fn try_out(&self, trial: Trial, change: Then) -> Option<Trial> {
        let (mode, popped) = match change {
            Then::Begin(next) => (next, trial.popped),
            Then::Pop => (*self.stack.entries().iter().nth_back(trial.popped)?, trial.popped + 1),
            _ => return None,
        };
        Some(Trial { mode, popped })
    }

    /// A token whose push is still open: the innermost one that is known.
    pub fn opener(&self) -> Option<Span> {
        self.openers.slice().first()?.innermost(self.stack.entries().len())
    }

    /// Becomes equal to `other`, at a cost in the open modes and not in the room for them.
    #[inline(always)]
    pub fn copy_from(&mut self, other: &Self) {
        (self.current, self.too_deep) = (other.current, other.too_deep);
        self.stack.copy_from(&other.stack);
        if !other.stack.entries().is_empty() {
            self.openers = other.openers;
        }
    }

    /// Takes over the modes of `other`, and leaves them on the heap. If they are there already, that
    /// takes constant time.
    #[cfg(feature = "alloc")]
    #[inline(always)]
    pub fn move_from(&mut self, other: &mut Self) {
        (self.current, self.too_deep, self.openers) =
            (other.current, other.too_deep, other.openers);
        self.stack.move_from(&mut other.stack);
    }
}
