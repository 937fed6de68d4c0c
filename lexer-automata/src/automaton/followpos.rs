//! Numbering the leaves of the syntax trees, and followpos: which leaf can come after which.
//!
//! Each subtree has a *firstpos*, the leaves that can start its match, and a *lastpos*, those that
//! can end it. In a concatenation, the right part's firstpos follows the left part's lastpos. In a
//! loop, the body's firstpos follows its own lastpos. For `a(b|c)*#`, with the leaves 1 to 4, each
//! of 1, 2 and 3 is followed by {2, 3, 4}.

use super::forest::Tree;
use super::ordered;
use super::positions::{Leaf, Positions};
use crate::ids::{PositionId, TreeId};
use crate::lean::{Collect, PushAll};
use crate::pattern::Node;

/// nullable, firstpos and lastpos of a subtree.
struct Summary {
    nullable: bool,
    first: Vec<PositionId>,
    last: Vec<PositionId>,
}

impl Summary {
    const EMPTY: Self = Self { nullable: true, first: Vec::new(), last: Vec::new() };
}

impl Positions {
    /// Fails with the tree at which the work passes `work_limit`.
    pub fn new(trees: &[Tree], work_limit: usize) -> Result<Self, TreeId> {
        let mut positions = Self { work_left: work_limit, ..Self::default() };
        for (index, tree) in trees.iter().enumerate() {
            let id = TreeId::new(index);
            positions.leftmost.push(PositionId::new(positions.all.len()));
            let first = if tree.ordered {
                vec![ordered::link(&mut positions, &tree.node, id)]
            } else {
                let mut body = positions.summarise(&tree.node, id);
                body.nullable &= !tree.drops_empty;
                let end = positions.leaf(Leaf::End, id);
                positions.concat(body, end).first
            };
            positions.first.push(first);
            if positions.work_left == 0 {
                return Err(id);
            }
        }
        Ok(positions)
    }

    fn leaf(&mut self, leaf: Leaf, tree: TreeId) -> Summary {
        let position = self.add(leaf, tree);
        Summary { nullable: false, first: vec![position], last: vec![position] }
    }

    /// Adds the positions of `node` and the links within it.
    fn summarise(&mut self, node: &Node, tree: TreeId) -> Summary {
        match node {
            Node::Set(set) => self.leaf(Leaf::Set(*set), tree),
            Node::Test(test) => self.leaf(Leaf::Test(*test), tree),
            Node::Concat(parts) => parts.iter().fold(Summary::EMPTY, |left, part| {
                let right = self.summarise(part, tree);
                self.concat(left, right)
            }),
            Node::Choice(parts) => {
                let mut union = Summary { nullable: false, ..Summary::EMPTY };
                for part in parts {
                    let part = self.summarise(part, tree);
                    union.nullable |= part.nullable;
                    union.first.push_all(part.first);
                    union.last.push_all(part.last);
                }
                union
            }
            Node::Repeat { body, min, max, .. } => {
                let count = Node::copies(*min, *max);
                let copies: Vec<Summary> =
                    (0..count).map(|_| self.summarise(body, tree)).collect_vec();
                if let (None, Some(looping)) = (max, copies.last()) {
                    self.link(&looping.last, &looping.first);
                }
                // `x{1,3}` is `x(x(x)?)?`, which has fewer links than `xx?x?`.
                (0..count).zip(copies).rfold(Summary::EMPTY, |rest, (index, copy)| {
                    let joined = self.concat(copy, rest);
                    Summary { nullable: joined.nullable || index >= *min, ..joined }
                })
            }
        }
    }

    fn concat(&mut self, left: Summary, right: Summary) -> Summary {
        self.link(&left.last, &right.first);
        let (mut first, mut last) = (left.first, right.last);
        // Past the limit the result is dropped, and these sets must not go on growing.
        if left.nullable && self.work_left > 0 {
            first.push_all(right.first);
        }
        if right.nullable && self.work_left > 0 {
            last.push_all(left.last);
        }
        Summary { nullable: left.nullable && right.nullable, first, last }
    }
}
