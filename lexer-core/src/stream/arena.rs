//! A list that grows through a shared reference, so that what it has lent out stays valid.

use std::boxed::Box;
use std::cell::{Cell, OnceCell};

/// The list, as a binary tree whose nodes never move. Item `n`, counted from 1, is in the node that
/// the bits of `n` lead to.
pub(super) struct Arena<T> {
    root: Node<T>,
    count: Cell<usize>,
}

struct Node<T> {
    item: OnceCell<T>,
    children: OnceCell<Box<[Node<T>; 2]>>,
}

impl<T> Node<T> {
    fn new() -> Self {
        Self { item: OnceCell::new(), children: OnceCell::new() }
    }
}

fn path(number: usize) -> impl Iterator<Item = usize> {
    (0..number.ilog2()).map(move |bit| number >> bit & 1)
}

impl<T> Arena<T> {
    pub fn new() -> Self {
        Self { root: Node::new(), count: Cell::new(0) }
    }

    #[inline]
    pub fn is_empty(&self) -> bool {
        self.count.get() == 0
    }

    pub fn push(&self, item: T) -> &T {
        self.count.set(self.count.get() + 1);
        self.last_cell().get_or_init(|| item)
    }

    pub fn last(&self) -> Option<&T> {
        (!self.is_empty()).then(|| self.last_cell().get())?
    }

    /// Empties the arena, and gives the item pushed last.
    pub fn take_last(&mut self) -> Option<T> {
        let Self { mut root, count } = core::mem::replace(self, Self::new());
        let mut node = &mut root;
        for side in path(count.get().max(1)) {
            node = &mut node.children.get_mut()?[side];
        }
        node.item.take()
    }

    fn last_cell(&self) -> &OnceCell<T> {
        let mut node = &self.root;
        for side in path(self.count.get()) {
            node = &node.children.get_or_init(|| Box::new([Node::new(), Node::new()]))[side];
        }
        &node.item
    }
}
