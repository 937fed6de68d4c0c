//! The leaves of the syntax trees, and which can follow which.

use crate::ids::{PositionId, SetId, TreeId};
use crate::lean::Collect;
use crate::pattern::Test;

/// What stands at a position.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Leaf {
    Set(SetId),
    Test(Test),
    /// A choice in an ordered tree. It reads nothing, and stands for its followers, in order.
    Fork,
    /// The end marker `#`.
    End,
}

#[derive(Clone)]
pub struct Position {
    pub leaf: Leaf,
    pub tree: TreeId,
    /// followpos, as indices into `Positions::groups`.
    pub follow: Vec<usize>,
    /// A more preferred match of its tree ends the ways that are here.
    pub yields: bool,
    /// It comes after the mark `HeadEnd`.
    pub is_context: bool,
    /// The priority of the matches that pass here. Only in a list of fixed texts does it differ within a tree.
    pub priority: usize,
}

#[derive(Clone, Default)]
pub struct Positions {
    pub all: Vec<Position>,
    /// Lists of followers. They are shared, so that a loop over n choices costs n and not n
    /// squared.
    pub groups: Vec<Vec<PositionId>>,
    /// By tree: its firstpos.
    pub first: Vec<Vec<PositionId>>,
    /// By tree: its leftmost leaf. The others follow in order, then its end markers, then its forks and copies.
    pub leftmost: Vec<PositionId>,
    /// The work that linking may still take. At zero the grammar is too large.
    pub(super) work_left: usize,
}

impl Positions {
    pub fn followers(
        &self,
        position: PositionId,
    ) -> impl DoubleEndedIterator<Item = PositionId> + '_ {
        self.all[position.index()].follow.iter().flat_map(|&group| &self.groups[group]).copied()
    }

    /// Adds a fork that stands for the starts of `trees`.
    pub fn add_entry(&mut self, trees: &[TreeId]) {
        let first = trees.iter().flat_map(|tree| &self.first[tree.index()]).copied().collect_vec();
        let fork = self.add(Leaf::Fork, TreeId(0));
        self.all[fork.index()].follow.push(self.groups.len());
        self.groups.push(first);
    }

    pub(super) fn add(&mut self, leaf: Leaf, tree: TreeId) -> PositionId {
        self.all.push(Position {
            leaf,
            tree,
            follow: Vec::new(),
            yields: false,
            is_context: false,
            priority: 0,
        });
        PositionId::new(self.all.len() - 1)
    }

    /// Lets each of `to` follow each of `from`.
    pub(super) fn link(&mut self, from: &[PositionId], to: &[PositionId]) {
        self.work_left = self.work_left.saturating_sub(from.len() + to.len());
        if self.work_left == 0 || from.is_empty() || to.is_empty() {
            return;
        }
        for position in from {
            self.all[position.index()].follow.push(self.groups.len());
        }
        self.groups.push(to.to_vec());
    }
}
