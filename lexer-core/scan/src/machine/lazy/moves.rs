//! Moving a set of positions, as the macro does when it builds states ahead.
//!
//! A *kernel* is the positions that follow the last character. Its *readers* are what is left once
//! its forks and tests are passed.

use alloc::{vec, vec::Vec};

use crate::machine::format::lazy::{BITS, HAS_CONTEXT, IS_CONTEXT, IS_OPENER, YIELDS};
use crate::machine::positions::{LazyTables, Leaf};

/// Moves sets of positions, and keeps the scratch space for that.
pub(super) struct Mover {
    pub tables: &'static LazyTables,
    /// A position or list has been seen in the current pass if its mark equals `pass`.
    position_marks: Vec<u64>,
    list_marks: Vec<u64>,
    pass: u64,
    pending: Vec<u32>,
    /// The rules that have ended a head in the current pass.
    heads: Vec<u32>,
}

impl Mover {
    pub fn new(tables: &'static LazyTables) -> Self {
        Self {
            tables,
            position_marks: vec![0; tables.positions.leaves.len() as usize],
            list_marks: vec![0; tables.positions.list_starts.len() as usize],
            pass: 0,
            pending: Vec::new(),
            heads: Vec::new(),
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
        let LazyTables { positions, rules, flags, .. } = self.tables;
        self.pass += 1;
        readers.clear();
        self.pending.clear();
        self.pending.extend(kernel.iter().rev());
        self.heads.clear();
        let mut finished = None;
        while let Some(position) = self.pending.pop() {
            if !self.mark(position)
                || flags.get(position) & YIELDS != 0 && finished == Some(rules.get(position))
            {
                continue;
            }
            match positions.leaf(position) {
                Leaf::Set(_) => readers.push(position),
                Leaf::End(_) => {
                    readers.push(position);
                    finished = Some(rules.get(position));
                }
                Leaf::Test(test) if !answer(test).ok_or(test)? => {}
                leaf => {
                    self.heads.extend(
                        matches!(leaf, Leaf::Fork(Some(_))).then(|| rules.get(position) >> 1),
                    );
                    let lists = positions.lists(position).flat_map(|list| positions.list(list));
                    self.pending.extend(lists.rev().map(|at| positions.followers.get(at)));
                }
            }
        }
        stop(self.tables, readers, &self.heads);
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

/// The number and the rule of each end among `readers`.
pub(super) fn ends<'a>(
    tables: &'a LazyTables,
    readers: &'a [u32],
) -> impl Iterator<Item = (u32, u32)> + Clone + 'a {
    readers.iter().filter_map(|&reader| match tables.positions.leaf(reader) {
        Leaf::End(number) => Some((number, tables.rules.get(reader) >> 1)),
        _ => None,
    })
}

/// The number of the end that wins among `readers`. See the macro's `automaton/ties.rs`.
pub(super) fn winner(tables: &LazyTables, readers: &[u32]) -> Option<u32> {
    let (numbers, narrower) = (ends(tables, readers).map(|end| end.0), &tables.narrower);
    let pairs =
        (0..narrower.len() / 2).map(|pair| (narrower.get(2 * pair), narrower.get(2 * pair + 1)));
    let next = |&winner: &u32| {
        numbers.clone().filter(|&other| pairs.clone().any(|pair| pair == (winner, other))).max()
    };
    core::iter::successors(numbers.clone().max(), next).last()
}

/// Drops the `readers` that the matches among them stop, as `ties::stop` does in the macro.
fn stop(tables: &LazyTables, readers: &mut Vec<u32>, heads: &[u32]) {
    let LazyTables { positions, rules, flags, ranks, stoppers, .. } = tables;
    let rule = |reader: &u32| rules.get(*reader) >> 1;
    if ranks.len() > 0 {
        let least = ends(tables, readers).map(|(_, rule)| ranks.get(rule)).max();
        readers.retain(|reader| Some(ranks.get(rule(reader))) >= least);
    } else if stoppers.len() > 0 {
        let priority = |reader: &u32| flags.get(*reader) >> BITS;
        let has = |reader: &u32, bit: u32| stoppers.get(rule(reader)) & bit != 0;
        let ends = readers.iter().filter(|&&reader| matches!(positions.leaf(reader), Leaf::End(_)));
        let opened = ends.clone().filter(|end| has(end, IS_OPENER)).map(priority).max();
        let matched = ends.filter(|end| !has(end, HAS_CONTEXT)).map(priority).max();
        readers.retain(|reader| {
            let (own, follows_head) = (
                Some(priority(reader)),
                flags.get(*reader) & IS_CONTEXT != 0 && heads.contains(&rule(reader)),
            );
            (has(reader, IS_OPENER) || own > opened) && !(follows_head && matched > own)
        });
    }
}
