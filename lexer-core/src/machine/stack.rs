//! The stack of saved modes.

#[cfg(feature = "alloc")]
use alloc::vec::Vec;
use core::fmt;
use core::hash::{Hash, Hasher};

use super::array::Array;

/// A stack of bytes, with room for an `A` in place. Two are equal if their entries are.
#[derive(Clone)]
pub(crate) enum Stack<A> {
    Inline {
        len: u16,
        entries: A,
    },
    /// It changes hands in constant time, however large `A` is.
    #[cfg(feature = "alloc")]
    Heap {
        entries: Vec<u8>,
        /// So many entries at the bottom have never been popped.
        untouched: usize,
    },
}

impl<A: Array<u8>> Stack<A> {
    pub const EMPTY: Self = Self::Inline { len: 0, entries: A::EMPTY };

    /// A copy of `entries`, in place if they fit.
    #[cfg(feature = "alloc")]
    pub fn of(entries: &[u8]) -> Self {
        let mut room = A::EMPTY;
        match room.slice_mut().get_mut(..entries.len()) {
            Some(used) => {
                used.copy_from_slice(entries);
                Self::Inline { len: entries.len() as u16, entries: room }
            }
            None => Self::on_heap(entries.to_vec()),
        }
    }

    #[cfg(feature = "alloc")]
    #[inline]
    pub fn on_heap(entries: Vec<u8>) -> Self {
        Self::Heap { untouched: entries.len(), entries }
    }

    /// Takes the entries, with the count of those that are as [`on_heap`](Self::on_heap) got them.
    #[cfg(feature = "alloc")]
    #[inline]
    pub fn take(&mut self) -> (Vec<u8>, usize) {
        match self {
            Self::Heap { entries, untouched } => (core::mem::take(entries), *untouched),
            Self::Inline { .. } => (self.entries().to_vec(), 0),
        }
    }

    #[inline]
    pub fn entries(&self) -> &[u8] {
        match self {
            Self::Inline { len, entries } => &entries.slice()[..usize::from(*len)],
            #[cfg(feature = "alloc")]
            Self::Heap { entries, .. } => entries,
        }
    }

    /// False if it has `limit` entries already, or its room in place is full.
    #[inline(always)]
    pub fn push(&mut self, entry: u8, limit: usize) -> bool {
        match self {
            Self::Inline { len, entries } => match entries.slice_mut().get_mut(usize::from(*len)) {
                Some(slot) if usize::from(*len) < limit => (*slot, *len) = (entry, *len + 1),
                _ => return false,
            },
            #[cfg(feature = "alloc")]
            Self::Heap { entries, .. } if entries.len() >= limit => return false,
            #[cfg(feature = "alloc")]
            Self::Heap { entries, .. } => entries.push(entry),
        }
        true
    }

    #[inline(always)]
    pub fn pop(&mut self) -> Option<u8> {
        match self {
            Self::Inline { len, entries } => {
                *len = len.checked_sub(1)?;
                entries.slice().get(usize::from(*len)).copied()
            }
            #[cfg(feature = "alloc")]
            Self::Heap { entries, untouched } => {
                let entry = entries.pop();
                *untouched = entries.len().min(*untouched);
                entry
            }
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
