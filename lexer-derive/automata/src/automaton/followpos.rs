//! Numbering the leaves of the syntax trees, and followpos: which leaf can come after which.
//!
//! Each subtree has a *firstpos*, the leaves that can start its match, and a *lastpos*, those that
//! can end it. In a concatenation, the right part's firstpos follows the left part's lastpos. In a
//! loop, the body's firstpos follows its own lastpos. For `a(b|c)*#`, with the leaves 1 to 4, each
//! of 1, 2 and 3 is followed by {2, 3, 4}.

use std::collections::HashMap;
use std::rc::Rc;

use super::forest::{Order, Tree};
use super::ordered;
use super::positions::{Leaf, Position, Positions};
use crate::ids::{PositionId, TreeId};
use crate::lean::{Collect, PushAll};
use crate::pattern::{Alphabet, Node, Test};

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
    pub fn new(trees: &[Tree], alphabet: Rc<Alphabet>, work_limit: usize) -> Result<Self, TreeId> {
        let (all, groups, first, leftmost) = Default::default();
        let mut positions = Self { alphabet, all, groups, first, leftmost, work_left: work_limit };
        for (index, tree) in trees.iter().enumerate() {
            let id = TreeId::new(index);
            positions.leftmost.push(PositionId::new(positions.all.len()));
            let mut first = match tree.order {
                Order::Longest => positions.link_unordered(tree, id),
                _ => vec![ordered::link(&mut positions, tree, id)],
            };
            if tree.drops_empty && tree.node.is_nullable() {
                first = positions.without_empty_ways(&first);
            }
            if tree.priorities.is_empty() {
                let own = &mut positions.all[positions.leftmost[index].index()..];
                own.iter_mut().for_each(|position| position.priority = tree.rank.priority);
            }
            positions.note_context(id);
            positions.first.push(first);
            if positions.work_left == 0 {
                return Err(id);
            }
        }
        #[cfg(any(test, feature = "__testing"))]
        positions.check_invariants(trees);
        Ok(positions)
    }

    /// Adds the positions of `tree`, with an end marker for each of its priorities, and gives its firstpos.
    fn link_unordered(&mut self, tree: &Tree, id: TreeId) -> Vec<PositionId> {
        let (parts, priorities) = match &tree.node {
            Node::Choice(parts) if !tree.priorities.is_empty() => {
                (&parts[..], &tree.priorities[..])
            }
            node => (std::slice::from_ref(node), std::slice::from_ref(&tree.rank.priority)),
        };
        let summarise = |(part, &priority)| {
            let (from, body) = (self.all.len(), self.summarise(part, id));
            self.all[from..].iter_mut().for_each(|position| position.priority = priority);
            body
        };
        let (bodies, mut first) =
            (parts.iter().zip(priorities).map(summarise).collect_vec(), Vec::new());
        for (body, &priority) in bodies.into_iter().zip(priorities) {
            let end = self.leaf(Leaf::End, id);
            self.all[end.first[0].index()].priority = priority;
            first.push_all(self.concat(body, end).first);
        }
        first
    }

    /// A firstpos with all the ways of `first`, in their order, but for those that end before they have read. The forks
    /// and tests at the start get copies, from which no end marker follows.
    fn without_empty_ways(&mut self, first: &[PositionId]) -> Vec<PositionId> {
        let (mut copies, mut pending) = (HashMap::new(), Vec::new());
        let mut start_of = |this: &mut Self, ways: &[PositionId], pending: &mut Vec<_>| {
            let way = |&at: &PositionId| match this.all[at.index()].leaf {
                Leaf::End => None,
                Leaf::Set(_) => Some(at),
                Leaf::Fork | Leaf::Test(_) => Some(*copies.entry(at).or_insert_with(|| {
                    let copy = PositionId::new(this.all.len());
                    this.all.push(Position { follow: Vec::new(), ..this.all[at.index()] });
                    pending.push((at, copy));
                    copy
                })),
            };
            ways.iter().filter_map(way).collect_vec()
        };
        let first = start_of(self, first, &mut pending);
        while let Some((original, copy)) = pending.pop() {
            let followers = self.followers(original).collect_vec();
            let followers = start_of(self, &followers, &mut pending);
            self.link(&[copy], &followers);
        }
        first
    }

    /// Sets `is_context` in the latest tree.
    fn note_context(&mut self, tree: TreeId) {
        let own = (self.leftmost[tree.index()].index()..self.all.len()).map(PositionId::new);
        let mut pending =
            own.filter(|at| self.all[at.index()].leaf == Leaf::Test(Test::HeadEnd)).collect_vec();
        while let Some(at) = pending.pop() {
            if !std::mem::replace(&mut self.all[at.index()].is_context, true) {
                pending.push_all(self.followers(at));
            }
        }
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
                let copies = (0..count).map(|_| self.summarise(body, tree)).collect_vec();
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

#[cfg(test)]
mod tests {
    use crate::fixtures::{assert_picture, automaton};

    #[test]
    fn a_loops_firstpos_follows_its_lastpos() {
        assert_picture(
            &automaton(&["a(bc|d)*e"]).positions,
            r"
            tree 0 → 1
              1: a → 2 4 5
              2: b → 3
              3: c → 2 4 5
              4: d → 2 4 5
              5: e → 6
              6: #
        ",
        );
    }

    #[test]
    fn a_counted_repeat_is_written_out() {
        assert_picture(
            &automaton(&["a{1,3}"]).positions,
            r"
            tree 0 → 1
              1: a → 2 4
              2: a → 3 4
              3: a → 4
              4: #
        ",
        );
    }

    #[test]
    fn a_rule_that_can_match_nothing_starts_with_no_end_marker() {
        assert_picture(
            &automaton(&["a|(ab)*"]).positions,
            r"
            tree 0 → 1 2
              1: a → 4
              2: a → 3
              3: b → 2 4
              4: #
        ",
        );
    }
}
