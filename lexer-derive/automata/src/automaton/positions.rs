//! The leaves of the syntax trees, and which can follow which.

use std::fmt;
use std::ops::{Index, IndexMut};
use std::rc::Rc;

use crate::ids::{PositionId, SetId, TreeId};
use crate::lean::Collect;
use crate::pattern::{Alphabet, Test};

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

#[derive(Clone)]
pub struct Positions {
    pub alphabet: Rc<Alphabet>,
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

impl Index<PositionId> for Positions {
    type Output = Position;

    fn index(&self, position: PositionId) -> &Position {
        &self.all[position.index()]
    }
}

impl IndexMut<PositionId> for Positions {
    fn index_mut(&mut self, position: PositionId) -> &mut Position {
        &mut self.all[position.index()]
    }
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

    /// Asserts that followpos stays within each tree, that it is empty for an end marker and not for a set, and that a leaf of an ordered
    /// tree has one list.
    #[cfg(any(test, feature = "__testing"))]
    pub(super) fn check_invariants(&self, trees: &[super::Tree]) {
        for (index, position) in self.all.iter().enumerate() {
            let tree = &trees[position.tree.index()];
            let mut followers = self.followers(PositionId::new(index));
            assert!(followers.all(|next| self.all[next.index()].tree == position.tree));
            assert!(position.leaf != Leaf::End || position.follow.is_empty());
            assert!(tree.order == super::Order::Longest || position.follow.len() <= 1);
            assert!(!matches!(position.leaf, Leaf::Set(_)) || !position.follow.is_empty());
        }
    }
}

/// A line for each position, with its leaf and its followpos, under each tree's firstpos. Positions count from one, as in the
/// books. A `~` marks one that yields.
impl fmt::Debug for Positions {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let numbers = |list: &[PositionId]| {
            list.iter().map(|at| format!(" {}", at.0 + 1)).collect::<String>()
        };
        for (index, position) in self.all.iter().enumerate() {
            let (id, tree) = (PositionId::new(index), position.tree.index());
            if self.leftmost[tree] == id {
                writeln!(f, "tree {tree} →{}", numbers(&self.first[tree]))?;
            }
            let leaf = match position.leaf {
                Leaf::Set(set) => self.alphabet.spelling_of_set(set),
                Leaf::Test(test) => test.to_string(),
                Leaf::Fork => "fork".into(),
                Leaf::End => "#".into(),
            };
            let (mark, followers) =
                (if position.yields { "~" } else { "" }, self.followers(id).collect_vec());
            let arrow = if followers.is_empty() { "" } else { " →" };
            writeln!(f, "  {}{mark}: {leaf}{arrow}{}", index + 1, numbers(&followers))?;
        }
        Ok(())
    }
}
