//! The stack of saved modes.

#[cfg(feature = "alloc")]
use alloc::vec::Vec;
use core::fmt;
use core::hash::{Hash, Hasher};
use core::panic::{RefUnwindSafe, UnwindSafe};

use super::array::Array;
use super::openers::Openers;

/// A [`Stack`], or `()` in a grammar without modes.
pub trait ModeStack: Clone + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + 'static {
    /// The room that a lexer with this stack has for the tokens of its pushes.
    type Openers: Array<Openers>;

    /// The stack without entries.
    const EMPTY: Self;

    /// The saved modes, from the bottom up.
    fn entries(&self) -> &[u8] {
        &[]
    }

    /// Saves `entry`. False if the stack has `limit` entries already, or its room in place is full.
    fn push(&mut self, _entry: u8, _limit: usize) -> bool {
        false
    }

    /// Takes the top entry.
    fn pop(&mut self) -> Option<u8> {
        None
    }

    /// Takes the entries of `other`, at a cost in their number and not in the room for them.
    #[inline(always)]
    fn copy_from(&mut self, _other: &Self) {}

    /// Takes the entries out of `other`, and keeps them on the heap.
    #[cfg(feature = "alloc")]
    #[inline(always)]
    fn move_from(&mut self, _other: &mut Self) {}
}

impl ModeStack for () {
    type Openers = [Openers; 0];

    const EMPTY: Self = ();
}

/// A stack of bytes, with room for an `A` in place. Two are equal if their entries are.
#[derive(Clone)]
#[allow(missing_docs)]
pub enum Stack<A> {
    Inline {
        len: u16,
        entries: A,
    },
    /// A stream's stack, which it lends to a callback in constant time, however deep it is.
    #[cfg(feature = "alloc")]
    Heap(Vec<u8>),
}

#[cfg(feature = "alloc")]
impl<A: Array<u8>> Stack<A> {
    /// A copy of `entries`, in place if they fit.
    pub fn of(entries: &[u8]) -> Self {
        let mut room = A::EMPTY;
        match room.slice_mut().get_mut(..entries.len()) {
            Some(used) => {
                used.copy_from_slice(entries);
                Self::Inline { len: entries.len() as u16, entries: room }
            }
            None => Self::Heap(entries.to_vec()),
        }
    }
}

impl<A: Array<u8>> ModeStack for Stack<A> {
    type Openers = [Openers; 1];

    const EMPTY: Self = Self::Inline { len: 0, entries: A::EMPTY };

    #[inline(always)]
    fn copy_from(&mut self, other: &Self) {
        match (self, other.entries()) {
            (Self::Inline { len, .. }, []) => *len = 0,
            (Self::Inline { len, entries }, open) if open.len() <= entries.slice().len() => {
                entries.slice_mut()[..open.len()].copy_from_slice(open);
                *len = open.len() as u16;
            }
            (this, _) => this.clone_from(other),
        }
    }

    #[cfg(feature = "alloc")]
    #[inline(always)]
    fn move_from(&mut self, other: &mut Self) {
        *self = Self::Heap(match other {
            Self::Heap(entries) => core::mem::take(entries),
            Self::Inline { .. } => other.entries().to_vec(),
        });
    }

    #[inline]
    fn entries(&self) -> &[u8] {
        match self {
            Self::Inline { len, entries } => &entries.slice()[..usize::from(*len)],
            #[cfg(feature = "alloc")]
            Self::Heap(entries) => entries,
        }
    }

    #[inline(always)]
    fn push(&mut self, entry: u8, limit: usize) -> bool {
        match self {
            Self::Inline { len, entries } => match entries.slice_mut().get_mut(usize::from(*len)) {
                Some(slot) if usize::from(*len) < limit => (*slot, *len) = (entry, *len + 1),
                _ => return false,
            },
            #[cfg(feature = "alloc")]
            Self::Heap(entries) if entries.len() >= limit => return false,
            #[cfg(feature = "alloc")]
            Self::Heap(entries) => entries.push(entry),
        }
        true
    }

    #[inline(always)]
    fn pop(&mut self) -> Option<u8> {
        match self {
            Self::Inline { len, entries } => {
                *len = len.checked_sub(1)?;
                entries.slice().get(usize::from(*len)).copied()
            }
            #[cfg(feature = "alloc")]
            Self::Heap(entries) => entries.pop(),
        }
    }
}

impl<A: Array<u8>> PartialEq for Stack<A> {
    fn eq(&self, other: &Self) -> bool {
        self.entries() == other.entries()
    }
}

impl<A: Array<u8>> Eq for Stack<A> {}

impl<A: Array<u8>> Hash for Stack<A> {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        self.entries().hash(hasher);
    }
}

impl<A: Array<u8>> fmt::Debug for Stack<A> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.entries().fmt(f)
    }
}
