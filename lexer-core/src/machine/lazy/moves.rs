//! Moving a set of positions, as the macro does when it builds states ahead.
//!
//! A *kernel* is the positions that follow the last character. Its *readers* are what is left once
//! its forks and tests are passed.

use alloc::{vec, vec::Vec};

use crate::machine::positions::{LazyTables, Leaf};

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

    /// True the first time in a pass.
    fn mark(&mut self, position: u32) -> bool {
        core::mem::replace(&mut self.position_marks[position as usize], self.pass) != self.pass
    }

    /// Fills `readers`, or gives a test that `answer` could not.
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
        while let Some(position) = self.pending.pop() {
            if !self.mark(position) || finished.is_some_and(|rule| rule == rules.get(position)) {
                continue;
            }
            match positions.leaf(position) {
                Leaf::Set(_) => readers.push(position),
                Leaf::End(_) => {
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
        // A rule that has matched puts an end to those below it.
        let rank = |reader: &u32| ranks.get(rules.get(*reader) >> 1);
        let ends = readers
            .iter()
            .filter(|&&at| ranks.len() > 0 && matches!(positions.leaf(at), Leaf::End(_)));
        if let Some(least) = ends.map(rank).max() {
            readers.retain(|reader| rank(reader) >= least);
        }
        Ok(())
    }

    /// Fills `kernel` with what follows `readers` after a character of `class`, in its one spelling.
    pub fn step(&mut self, readers: &[u32], class: u32, kernel: &mut Vec<u32>) {
        let LazyTables { positions, rules, .. } = self.tables;
        self.pass += 1;
        kernel.clear();
        for &reader in readers {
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

    /// Those of `positions` that `known` lacks.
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
