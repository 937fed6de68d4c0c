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
    /// than `depth` modes.
    #[inline(always)]
    #[must_use]
    pub fn change(&mut self, change: Then, depth: usize, span: Span) -> bool {
        match change {
            Then::Stay => {}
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

    /// The mode after `count + 1` fallbacks in a row, if the modes on the way have so many.
    /// `fallback` gives each mode's change.
    pub fn after_fallbacks(&self, count: usize, fallback: impl Fn(u8) -> Then) -> Option<u8> {
        let mut saved = self.stack.entries().iter().rev();
        (0..=count).try_fold(self.current, |mode, _| match fallback(mode) {
            Then::Begin(next) => Some(next),
            Then::Pop => saved.next().copied(),
            Then::Stay | Then::Push(_) => None,
        })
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
