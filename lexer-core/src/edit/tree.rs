//! A sequence of chunks that stores lengths, not offsets, so that an edit moves nothing.

use alloc::vec::Vec;
use core::ops::Range;

/// A node has at most so many children. One that edits have emptied is dropped.
const FANOUT: usize = if crate::text::meter::IS_ON { 4 } else { 16 };

/// What some chunks in a row add up to.
#[derive(Clone, Copy, Default)]
pub(super) struct Extent {
    pub chunks: usize,
    pub bytes: usize,
    pub items: usize,
    pub errors: usize,
    /// They depend on no text from here on, counted from their start. The end of the text counts
    /// as a character.
    pub reach: usize,
}

impl Extent {
    #[inline]
    pub fn then(self, next: &Self) -> Self {
        Self {
            chunks: self.chunks + next.chunks,
            bytes: self.bytes + next.bytes,
            items: self.items + next.items,
            errors: self.errors + next.errors,
            reach: self.reach.max(self.bytes + next.reach),
        }
    }
}

/// A B-tree.
#[derive(Clone)]
pub(super) struct Tree<C> {
    /// By child.
    extents: Vec<Extent>,
    children: Children<C>,
}

#[derive(Clone)]
enum Children<C> {
    Chunks(Vec<C>),
    Trees(Vec<Tree<C>>),
}

/// A chunk, with what comes before it.
pub(super) struct Found<'t, C> {
    pub before: Extent,
    pub own: Extent,
    pub chunk: &'t C,
}

impl<C> Tree<C> {
    pub fn new() -> Self {
        Self { extents: Vec::new(), children: Children::Chunks(Vec::new()) }
    }

    pub fn extent(&self) -> Extent {
        self.extents.iter().fold(Extent::default(), Extent::then)
    }

    /// The first chunk with which the sum `is_enough`. More must always be enough too.
    pub fn seek(&self, is_enough: impl Fn(&Extent) -> bool) -> Option<Found<'_, C>> {
        let (mut tree, mut before) = (self, Extent::default());
        loop {
            let index = tree.extents.iter().position(|extent| {
                let sum = before.then(extent);
                is_enough(&sum) || {
                    before = sum;
                    false
                }
            })?;
            match &tree.children {
                Children::Trees(trees) => tree = &trees[index],
                Children::Chunks(chunks) => {
                    return Some(Found { before, own: tree.extents[index], chunk: &chunks[index] })
                }
            }
        }
    }

    /// Puts `new` in the place of the chunks at `indices`, which are some unless the tree is new.
    pub fn splice(&mut self, indices: Range<usize>, new: Run<C>) {
        self.replace(indices, new);
        while self.extents.len() > FANOUT {
            let trees = core::mem::replace(self, Self::new()).split();
            *self = Self {
                extents: trees.iter().map(Self::extent).collect(),
                children: Children::Trees(trees),
            };
        }
        while let Children::Trees(trees) = &mut self.children {
            let [only] = &mut trees[..] else { break };
            *self = core::mem::replace(only, Self::new());
        }
    }

    fn replace(&mut self, indices: Range<usize>, mut new: Run<C>) {
        let trees = match &mut self.children {
            Children::Chunks(chunks) if chunks.is_empty() => {
                (self.extents, *chunks) = (new.extents, new.chunks);
                return;
            }
            Children::Chunks(chunks) => {
                self.extents.splice(indices.clone(), new.extents);
                chunks.splice(indices, new.chunks);
                return;
            }
            Children::Trees(trees) => trees,
        };
        let (mut index, mut start) = (0, 0);
        while start < indices.end {
            let end = start + self.extents[index].chunks;
            let mut count = 1;
            if end > indices.start {
                let within = indices.start.max(start) - start..indices.end.min(end) - start;
                trees[index].replace(within, core::mem::take(&mut new));
                if (1..=FANOUT).contains(&trees[index].extents.len()) {
                    self.extents[index] = trees[index].extent();
                } else {
                    let parts = trees.remove(index).split();
                    count = parts.len();
                    self.extents.splice(index..=index, parts.iter().map(Self::extent));
                    trees.splice(index..index, parts);
                }
            }
            (index, start) = (index + count, end);
        }
    }

    /// Its children, shared evenly among as few trees as can hold them.
    fn split(self) -> Vec<Self> {
        fn share<X, C>(
            extents: &[Extent],
            all: Vec<X>,
            wrap: fn(Vec<X>) -> Children<C>,
        ) -> Vec<Tree<C>> {
            let size = extents.len().div_ceil(extents.len().div_ceil(FANOUT).max(1)).max(1);
            let mut all = all.into_iter();
            let tree = |part: &[Extent]| Tree {
                extents: part.to_vec(),
                children: wrap(all.by_ref().take(part.len()).collect()),
            };
            extents.chunks(size).map(tree).collect()
        }
        match self.children {
            Children::Chunks(chunks) => share(&self.extents, chunks, Children::Chunks),
            Children::Trees(trees) => share(&self.extents, trees, Children::Trees),
        }
    }
}

/// Chunks in a row, each with its extent.
pub(super) struct Run<C> {
    pub extents: Vec<Extent>,
    pub chunks: Vec<C>,
}

impl<C> Default for Run<C> {
    fn default() -> Self {
        Self { extents: Vec::new(), chunks: Vec::new() }
    }
}
