//! A sequence of chunks in a B-tree that stores lengths, not offsets, so that an edit moves
//! nothing.
//!
//! Each node has a summary of each child. To find the chunk at offset 250 among children of 100
//! bytes each, a search adds up the summaries before the third child, and goes on inside that one.

use alloc::vec::Vec;
use core::ops::Range;

/// A node has at most so many children. One that edits have emptied is dropped.
const FANOUT: usize = if crate::text::meter::IS_ON { 4 } else { 16 };

/// What some chunks in a row add up to.
#[derive(Clone, Copy, Default)]
pub(super) struct Summary {
    pub chunks: usize,
    pub bytes: usize,
    pub items: usize,
    pub errors: usize,
    /// How many know their first extras, so that lexing can start there.
    pub restarts: usize,
    /// How many have had a callback ask for its offset, and so must be lexed again when they move.
    pub pinned: usize,
    /// The chunks depend on no text from this offset on, counted from their start. The end of the
    /// text counts as a character.
    pub extent: usize,
}

impl Summary {
    #[inline]
    pub fn then(self, next: &Self) -> Self {
        Self {
            chunks: self.chunks + next.chunks,
            bytes: self.bytes + next.bytes,
            items: self.items + next.items,
            errors: self.errors + next.errors,
            restarts: self.restarts + next.restarts,
            pinned: self.pinned + next.pinned,
            extent: self.extent.max(self.bytes + next.extent),
        }
    }
}

/// A B-tree.
#[derive(Clone)]
pub(super) struct Tree<C> {
    /// The summary of each child.
    summaries: Vec<Summary>,
    children: Children<C>,
}

#[derive(Clone)]
enum Children<C> {
    Chunks(Vec<C>),
    Trees(Vec<Tree<C>>),
}

/// A chunk, with what comes before it.
pub(super) struct Found<'t, C> {
    pub before: Summary,
    pub own: Summary,
    pub chunk: &'t C,
}

impl<C> Tree<C> {
    pub fn new() -> Self {
        Self { summaries: Vec::new(), children: Children::Chunks(Vec::new()) }
    }

    pub fn summary(&self) -> Summary {
        self.summaries.iter().fold(Summary::default(), Summary::then)
    }

    /// The first chunk with which the sum of summaries `is_enough`. A larger sum must then be
    /// enough too.
    pub fn seek(&self, is_enough: impl Fn(&Summary) -> bool) -> Option<Found<'_, C>> {
        let (mut tree, mut before) = (self, Summary::default());
        loop {
            let index = tree.summaries.iter().position(|summary| {
                let sum = before.then(summary);
                is_enough(&sum) || {
                    before = sum;
                    false
                }
            })?;
            match &tree.children {
                Children::Trees(trees) => tree = &trees[index],
                Children::Chunks(chunks) => {
                    return Some(Found {
                        before,
                        own: tree.summaries[index],
                        chunk: &chunks[index],
                    })
                }
            }
        }
    }

    /// The last chunk up to `found` at which lexing can start.
    pub fn restart_for(&self, found: Found<'_, C>) -> Found<'_, C> {
        let count = found.before.restarts + found.own.restarts;
        self.seek(|sum| sum.restarts >= count).expect("the first chunk knows its extras")
    }

    /// Puts `new` in the place of the chunks at `indices`. That range is empty only for a new tree.
    pub fn splice(&mut self, indices: Range<usize>, new: Run<C>) {
        self.replace(indices, new);
        while self.summaries.len() > FANOUT {
            let trees = core::mem::replace(self, Self::new()).split();
            *self = Self {
                summaries: trees.iter().map(Self::summary).collect(),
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
                (self.summaries, *chunks) = (new.summaries, new.chunks);
                return;
            }
            Children::Chunks(chunks) => {
                self.summaries.splice(indices.clone(), new.summaries);
                chunks.splice(indices, new.chunks);
                return;
            }
            Children::Trees(trees) => trees,
        };
        let (mut index, mut start) = (0, 0);
        while start < indices.end {
            let end = start + self.summaries[index].chunks;
            let mut count = 1;
            if end > indices.start {
                let within = indices.start.max(start) - start..indices.end.min(end) - start;
                trees[index].replace(within, core::mem::take(&mut new));
                if (1..=FANOUT).contains(&trees[index].summaries.len()) {
                    self.summaries[index] = trees[index].summary();
                } else {
                    let parts = trees.remove(index).split();
                    count = parts.len();
                    self.summaries.splice(index..=index, parts.iter().map(Self::summary));
                    trees.splice(index..index, parts);
                }
            }
            (index, start) = (index + count, end);
        }
    }

    /// This node's children, shared evenly among as few nodes as can hold them.
    fn split(self) -> Vec<Self> {
        fn share<X, C>(
            summaries: &[Summary],
            all: Vec<X>,
            wrap: fn(Vec<X>) -> Children<C>,
        ) -> Vec<Tree<C>> {
            let size = summaries.len().div_ceil(summaries.len().div_ceil(FANOUT).max(1)).max(1);
            let mut all = all.into_iter();
            let tree = |part: &[Summary]| Tree {
                summaries: part.to_vec(),
                children: wrap(all.by_ref().take(part.len()).collect()),
            };
            summaries.chunks(size).map(tree).collect()
        }
        match self.children {
            Children::Chunks(chunks) => share(&self.summaries, chunks, Children::Chunks),
            Children::Trees(trees) => share(&self.summaries, trees, Children::Trees),
        }
    }
}

/// Chunks in a row, each with its summary.
pub(super) struct Run<C> {
    pub summaries: Vec<Summary>,
    pub chunks: Vec<C>,
}

impl<C> Default for Run<C> {
    fn default() -> Self {
        Self { summaries: Vec::new(), chunks: Vec::new() }
    }
}
