//! followpos for an *ordered* tree: a rule with a lazy repeat, or any rule under `matching =
//! first`.
//!
//! In such a rule the order of the choices matters. Here each leaf has one follower, and each choice is a
//! [`Leaf::Fork`] whose followers are in order of preference. A state then lists its positions in that order,
//! and drops those after the end marker that *yield*. Under `matching = first` all do, and otherwise those on a
//! way that has entered a lazy repeat. A position that lies on both kinds of way gets a copy.
//!
//! In `a.*?b` the fork's followers are `b` and then `.`. After `ab` the list is the end marker, `b`
//! and `.`; the last two are dropped, so the match ends at the first `b`.
//!
//! A fork is taken at most once at an offset, so a loop over the empty string ends as it does in the
//! regex crate.

use std::collections::HashMap;

use super::forest::{Order, Tree};
use super::positions::{Leaf, Positions};
use crate::ids::{PositionId, TreeId};
use crate::lean::{Collect, PushAll};
use crate::pattern::Node;

/// Adds the positions of `tree` and its end marker, and gives the one to start from.
pub fn link(positions: &mut Positions, tree: &Tree, id: TreeId) -> PositionId {
    let leftmost = positions.all.len();
    for _ in 0..tree.node.leaves() {
        positions.add(Leaf::Fork, id);
    }
    let end = positions.add(Leaf::End, id);
    let start = Linker { positions, tree: id, cursor: end.index() }.before(&tree.node, end);
    match tree.order {
        Order::Lazy => yield_after_lazy_forks(positions, leftmost, start),
        _ => positions.all[leftmost..].iter_mut().for_each(|position| position.yields = true),
    }
    start
}

/// Spreads `yields` from the forks of lazy repeats, in the latest tree, whose positions begin at `leftmost`.
fn yield_after_lazy_forks(positions: &mut Positions, leftmost: usize, start: PositionId) {
    let (mut is_greedy, mut pending) = (vec![false; positions.all.len() - leftmost], vec![start]);
    while let Some(at) = pending.pop() {
        if !positions[at].yields && !std::mem::replace(&mut is_greedy[at.index() - leftmost], true)
        {
            pending.push_all(positions.followers(at));
        }
    }
    let mut copies = HashMap::new();
    pending.push_all(
        (leftmost..positions.all.len()).filter(|&at| positions.all[at].yields).map(PositionId::new),
    );
    while let Some(at) = pending.pop() {
        let Some(&group) = positions[at].follow.first() else { continue };
        for index in 0..positions.groups[group].len() {
            let mut next = positions.groups[group][index];
            let (leaf, tree) = (positions[next].leaf, positions[next].tree);
            if leaf == Leaf::End {
                continue;
            }
            if is_greedy[next.index() - leftmost] {
                next = *copies.entry(next).or_insert_with(|| {
                    let (copy, followers) =
                        (positions.add(leaf, tree), positions.followers(next).collect_vec());
                    positions.link(&[copy], &followers);
                    copy
                });
                positions.groups[group][index] = next;
            }
            pending
                .push_all((!std::mem::replace(&mut positions[next].yields, true)).then_some(next));
        }
    }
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
            Node::Test(test) => self.leaf(Leaf::Test(*test), next),
            Node::Concat(parts) => parts.iter().rfold(next, |next, part| self.before(part, next)),
            Node::Choice(parts) => {
                let mut starts = parts.iter().rev().map(|p| self.before(p, next)).collect_vec();
                starts.reverse();
                self.fork(&starts)
            }
            Node::Repeat { body, min, max, greedy } => {
                let choose = |linker: &mut Self, fork: PositionId, more| {
                    linker
                        .positions
                        .link(&[fork], &if *greedy { [more, next] } else { [next, more] });
                    linker.positions[fork].yields = !greedy;
                    fork
                };
                let optional = |linker: &mut Self, more| {
                    let fork = linker.positions.add(Leaf::Fork, linker.tree);
                    choose(linker, fork, more)
                };
                let (start, required) = if let Some(max) = max {
                    let further = (*min..*max).fold(next, |rest, _| {
                        let more = self.before(body, rest);
                        optional(self, more)
                    });
                    (further, *min)
                } else {
                    let again = self.positions.add(Leaf::Fork, self.tree);
                    let more = self.before(body, again);
                    choose(self, again, more);
                    match min {
                        0 if body.is_nullable() => (optional(self, more), 0),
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

#[cfg(test)]
mod tests {
    use crate::fixtures::{assert_picture, automaton};

    #[test]
    fn a_lazy_repeat_prefers_to_leave_and_its_ways_yield() {
        assert_picture(
            &automaton(&["a[ab]*?b"]).positions,
            r"
            tree 0 → 1
              1: a → 5
              2~: [ab] → 5
              3~: b → 4
              4: #
              5~: fork → 3 2
        ",
        );
    }

    #[test]
    fn a_lazy_match_ends_at_its_first_chance() {
        assert_picture(
            &automaton(&["a[ab]*?b"]).minimal,
            r"
            @0 → 1
            1: a → 2
            2: a → 2, b → 3
            3 accepts 0:
        ",
        );
    }
}
