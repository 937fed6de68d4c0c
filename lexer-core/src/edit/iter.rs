//! Going through a document's items.

use core::fmt;
use core::iter::FusedIterator;
use core::ops::Range;

use super::chunk::{ChunkOf, Editable, Item};
use super::tree::Tree;

/// Some tokens and errors of a [`Document`](super::Document), each with its span. Skipping any
/// number of them takes logarithmic time.
pub struct Iter<'d, T: Editable> {
    tree: &'d Tree<ChunkOf<T>>,
    indices: Range<usize>,
    /// The latest chunk, the index of its first item, and its offset.
    current: Option<(&'d ChunkOf<T>, usize, usize)>,
}

impl<'d, T: Editable> Iter<'d, T> {
    pub(super) fn new(tree: &'d Tree<ChunkOf<T>>, indices: Range<usize>) -> Self {
        Self { tree, indices, current: None }
    }

    #[inline]
    fn item(&mut self, index: usize) -> Option<Item<'d, T>> {
        let holds = |&(chunk, first, _): &(&ChunkOf<T>, usize, usize)| {
            index.wrapping_sub(first) < chunk.entries.len()
        };
        if !self.current.as_ref().is_some_and(holds) {
            let found = self.tree.seek(|sum| sum.items > index)?;
            self.current = Some((found.chunk, found.before.items, found.before.bytes));
        }
        self.current.map(|(chunk, first, origin)| chunk.item(index - first, origin))
    }
}

impl<'d, T: Editable> Iterator for Iter<'d, T> {
    type Item = Item<'d, T>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        self.nth(0)
    }

    #[inline]
    fn nth(&mut self, n: usize) -> Option<Self::Item> {
        self.indices.nth(n).and_then(|index| self.item(index))
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.indices.size_hint()
    }
}

impl<T: Editable> DoubleEndedIterator for Iter<'_, T> {
    fn next_back(&mut self) -> Option<Self::Item> {
        self.indices.next_back().and_then(|index| self.item(index))
    }
}

impl<T: Editable> ExactSizeIterator for Iter<'_, T> {}

impl<T: Editable> FusedIterator for Iter<'_, T> {}

impl<T: Editable> Clone for Iter<'_, T> {
    fn clone(&self) -> Self {
        Self { indices: self.indices.clone(), ..*self }
    }
}

impl<T: Editable> fmt::Debug for Iter<'_, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Iter").field(&self.indices).finish()
    }
}
