//! followpos for an *ordered* tree: a rule with a lazy repeat, or any rule under `matching =
//! first`.
//!
//! Such a rule matches what the `regex` crate would, so the order of its choices matters. Here each
//! leaf has one follower, and each choice is a [`Leaf::Fork`] whose followers are in order of
//! preference. A state then lists its positions in that order, and drops those that come after the
//! end marker.
//!
//! In `a.*?b` the fork's followers are `b` and then `.`. After `ab` the list is the end marker, `b`
//! and `.`; the last two are dropped, so the match ends at the first `b`.
//!
//! A fork is taken at most once at an offset, so a loop over the empty string ends as it does in the
//! regex crate.

use super::positions::{Leaf, Positions};
use crate::ids::{PositionId, TreeId};
use crate::lean::Collect;
use crate::pattern::{Node, Test};

/// Adds the positions of `node` and its end marker, and gives the one to start from.
pub fn link(positions: &mut Positions, node: &Node, tree: TreeId) -> PositionId {
    for _ in 0..node.leaves() {
        positions.add(Leaf::Fork, tree);
    }
    let end = positions.add(Leaf::End, tree);
    Linker { positions, tree, cursor: end.index() }.before(node, end)
}

/// Works from right to left, filling in the leaves that `link` reserved.
struct Linker<'p> {
    positions: &'p mut Positions,
    tree: TreeId,
    /// The leaves from this position on have been filled in.
    cursor: usize,
}

impl Linker<'_> {
    /// The position that matches `node` and then goes on at `next`.
    fn before(&mut self, node: &Node, next: PositionId) -> PositionId {
        match node {
            Node::Set(set) => self.leaf(Leaf::Set(*set), next),
            // The mark stays in a state beside the context's positions, and does not lead to them.
            Node::Test(Test::HeadEnd) => {
                let mark = self.leaf(Leaf::Test(Test::HeadEnd), next);
                self.fork(&[mark, next])
            }
            Node::Test(test) => self.leaf(Leaf::Test(*test), next),
            Node::Concat(parts) => parts.iter().rfold(next, |next, part| self.before(part, next)),
            Node::Choice(parts) => {
                let mut starts = parts.iter().rev().map(|p| self.before(p, next)).collect_vec();
                starts.reverse();
                self.fork(&starts)
            }
            Node::Repeat { body, min, max, greedy } => {
                let either = |more, done| if *greedy { [more, done] } else { [done, more] };
                let (start, required) = if let Some(max) = max {
                    let optional = (*min..*max).fold(next, |rest, _| {
                        let more = self.before(body, rest);
                        self.fork(&either(more, next))
                    });
                    (optional, *min)
                } else {
                    let again = self.positions.add(Leaf::Fork, self.tree);
                    let more = self.before(body, again);
                    self.positions.link(&[again], &either(more, next));
                    match min {
                        0 if body.is_nullable() => (self.fork(&either(more, next)), 0),
                        0 => (again, 0),
                        _ => (more, min - 1),
                    }
                };
                (0..required).fold(start, |next, _| self.before(body, next))
            }
        }
    }

    fn leaf(&mut self, leaf: Leaf, next: PositionId) -> PositionId {
        self.cursor -= 1;
        self.positions.all[self.cursor].leaf = leaf;
        let position = PositionId::new(self.cursor);
        self.positions.link(&[position], &[next]);
        position
    }

    fn fork(&mut self, choices: &[PositionId]) -> PositionId {
        let fork = self.positions.add(Leaf::Fork, self.tree);
        self.positions.link(&[fork], choices);
        fork
    }
}
