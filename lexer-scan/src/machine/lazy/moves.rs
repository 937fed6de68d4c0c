//! Moving a set of positions, as the macro does when it builds states ahead.
//!
//! A *kernel* is the positions that follow the last character. Its *readers* are what is left once
//! its forks and tests are passed.

use alloc::{vec, vec::Vec};

use crate::machine::positions::{LazyTables, Leaf};

/// Moves sets of positions, and keeps the scratch space for that.
pub(super) struct Mover {
    pub tables: &'static LazyTables,
    /// A position or list has been seen in the current pass if its mark equals `pass`.
    position_marks: Vec<u64>,
    list_marks: Vec<u64>,
    pass: u64,
    pending: Vec<u32>,
}

impl Mover {
    pub fn new(tables: &'static LazyTables) -> Self {
        Self {
            tables,
            position_marks: vec![0; tables.positions.leaves.len() as usize],
            list_marks: vec![0; tables.positions.list_starts.len() as usize],
            pass: 0,
            pending: Vec::new(),
        }
    }

    /// Marks `position` as seen in this pass. True if it had not been.
    fn mark(&mut self, position: u32) -> bool {
        core::mem::replace(&mut self.position_marks[position as usize], self.pass) != self.pass
    }

    /// Fills `readers` from `kernel`, by passing its forks and tests. Fails with the number of a
    /// test that `answer` could not answer.
    pub fn close(
        &mut self,
        kernel: &[u32],
        mut answer: impl FnMut(u32) -> Option<bool>,
        readers: &mut Vec<u32>,
    ) -> Result<(), u32> {
        let LazyTables { positions, rules, ranks, .. } = self.tables;
        self.pass += 1;
        readers.clear();
        self.pending.clear();
        self.pending.extend(kernel.iter().rev());
        // In a rule whose choices are in order, a match drops the later ones.
        let mut finished = None;
        // The place in `readers` of the latest mark at which a head has ended.
        let mut latest_mark = None;
        while let Some(position) = self.pending.pop() {
            let leaf = positions.leaf(position);
            let is_new = self.mark(position) || is_head_mark(leaf);
            if !is_new || finished.is_some_and(|rule| rule == rules.get(position)) {
                continue;
            }
            match leaf {
                Leaf::Set(_) => readers.push(position),
                Leaf::Fork(Some(_)) => {
                    latest_mark = Some(readers.len());
                    readers.push(position);
                }
                Leaf::End(_) => {
                    // One match of a context confirms its head, so further ways through it are dropped.
                    if let Some(at) = latest_mark
                        .take()
                        .filter(|&at| rules.get(readers[at]) == rules.get(position))
                    {
                        readers.truncate(at);
                    }
                    readers.push(position);
                    finished = Some(rules.get(position)).filter(|rule| rule & 1 == 1);
                }
                Leaf::Test(test) if !answer(test).ok_or(test)? => {}
                Leaf::Test(_) | Leaf::Fork(_) => {
                    let lists = positions.lists(position).flat_map(|list| positions.list(list));
                    self.pending.extend(lists.rev().map(|at| positions.followers.get(at)));
                }
            }
        }
        drop_idle_marks(self.tables, readers);
        // Under `matching = first`, or if it has a closer, a rule that has matched drops all rules of lower
        // rank.
        let rank = |reader: &u32| ranks.get(rules.get(*reader) >> 1);
        let ends = readers
            .iter()
            .filter(|&&at| ranks.len() > 0 && matches!(positions.leaf(at), Leaf::End(_)));
        if let Some(least) = ends.map(rank).max() {
            readers.retain(|reader| rank(reader) >= least);
        }
        Ok(())
    }

    /// Fills `kernel` with the positions that follow `readers` after a character of `class`. They
    /// are sorted, so that equal sets are equal lists, but those of an ordered rule keep their
    /// order.
    pub fn step(&mut self, readers: &[u32], class: u32, kernel: &mut Vec<u32>) {
        let LazyTables { positions, rules, .. } = self.tables;
        self.pass += 1;
        kernel.clear();
        for &reader in readers {
            if is_head_mark(positions.leaf(reader)) {
                kernel.push(reader);
            }
            if !matches!(positions.leaf(reader), Leaf::Set(set) if positions.holds(set, class)) {
                continue;
            }
            for list in positions.lists(reader) {
                if core::mem::replace(&mut self.list_marks[list as usize], self.pass) != self.pass {
                    let followers = positions.list(list).map(|at| positions.followers.get(at));
                    kernel.extend(followers.filter(|&follower| self.mark(follower)));
                }
            }
        }
        kernel.sort_by_key(|&position| match rules.get(position) {
            rule if rule & 1 == 1 => (rule, 0),
            rule => (rule, position),
        });
    }

    /// The members of `positions` that `known` lacks.
    pub fn beyond<'a>(
        &'a mut self,
        known: &[u32],
        positions: &'a [u32],
    ) -> impl Iterator<Item = u32> + 'a {
        self.pass += 1;
        known.iter().for_each(|&position| _ = self.mark(position));
        positions.iter().copied().filter(|&position| self.mark(position))
    }
}

/// Whether `leaf` stands before the positions in a context that follow one end of the head. See the
/// macro's `automaton/subsets.rs`.
fn is_head_mark(leaf: Leaf) -> bool {
    matches!(leaf, Leaf::Fork(Some(_)))
}

/// Drops each head's mark after which no position of the context is left.
fn drop_idle_marks(LazyTables { positions, rules, .. }: &LazyTables, readers: &mut Vec<u32>) {
    let mut kept = 0;
    for at in 0..readers.len() {
        let reader = readers[at];
        let is_in_context = |&next: &u32| next > reader && rules.get(next) == rules.get(reader);
        if !is_head_mark(positions.leaf(reader)) || readers.get(at + 1).is_some_and(is_in_context) {
            (readers[kept], kept) = (reader, kept + 1);
        }
    }
    readers.truncate(kept);
}
