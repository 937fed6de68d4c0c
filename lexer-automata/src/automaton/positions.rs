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
}

#[derive(Clone, Default)]
pub struct Positions {
    pub all: Vec<Position>,
    /// Lists of followers. They are shared, so that a loop over n choices costs n and not n
    /// squared.
    pub groups: Vec<Vec<PositionId>>,
    /// By tree: its firstpos.
    pub first: Vec<Vec<PositionId>>,
    /// By tree: its leftmost leaf. The others follow in order, then its end marker, then its forks.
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
        self.all.push(Position {
            leaf: Leaf::Fork,
            tree: TreeId(0),
            follow: vec![self.groups.len()],
        });
        self.groups.push(first);
    }

    pub(super) fn add(&mut self, leaf: Leaf, tree: TreeId) -> PositionId {
        self.all.push(Position { leaf, tree, follow: Vec::new() });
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
