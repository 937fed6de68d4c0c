//! Whether a text can be cut, and its parts lexed apart: into lines, or after any token.
//!
//! Both answers come from the patterns' positions and trees, so they hold for the lazy back end too.

use super::byte_set::ByteSet;
use super::direct::Answers;
use crate::automaton::{Automaton, Forest, Leaf, Positions};
use crate::fault::Site;
use crate::ids::PositionId;
use crate::lean::{Collect, PushAll};
use crate::pattern::{Direction, Node, Test};

/// A rule that can be unfinished at a line's end, or has a context that reads across one.
///
/// A run such as `\s+` is finished there, and goes on just as it would start. Cutting it changes only where
/// its tokens end, unless its rule `changes_mode`.
pub fn rule_across_lines(
    automaton: &Automaton,
    answers: &Answers,
    changes_mode: impl Fn(usize) -> bool,
) -> Option<usize> {
    let Automaton { alphabet, forest, positions, .. } = automaton;
    let (feed, leaf) = (alphabet.class_of(b'\n'.into()), |at: &PositionId| positions[*at].leaf);
    let crosses = |&at: &PositionId| {
        let tree = positions[at].tree.index();
        if !matches!(leaf(&at), Leaf::Set(set) if alphabet.classes_in(set).contains(&feed)) {
            return false;
        }
        let is_rule = tree < forest.rule_count();
        // The step of an `until` reads no line end that its delimiter matches.
        if let (true, Some(Leaf::Test(test))) = (
            is_rule && forest.has_tails[tree],
            at.index().checked_sub(1).map(|before| positions.all[before].leaf),
        ) {
            if test.forbids() && answers.decide(test, ByteSet::ALL, b'\n') == Some(false) {
                return false;
            }
        }
        let mut next = past_forks(positions, positions.followers(at).collect_vec());
        let count = next.len();
        next.retain(|at| leaf(at) != Leaf::End);
        let may_cut = || {
            let first = past_forks(positions, positions.first[tree].clone());
            next.len() < count && !changes_mode(tree) && next.iter().all(|at| first.contains(at))
        };
        !(next.is_empty() || is_rule && may_cut())
    };
    let is_lexed = |at: &PositionId| {
        let tree = positions[*at].tree;
        tree.index() < forest.rule_count()
            || forest.tested.iter().any(|tested| forest.entries[tested.entry.index()] == [tree])
    };
    let found = (0..positions.all.len()).map(PositionId::new).filter(crosses).find(is_lexed)?;
    forest.trees[positions[found].tree.index()].site.rule()
}

/// `pending`, with each fork replaced by what it stands for.
fn past_forks(positions: &Positions, mut pending: Vec<PositionId>) -> Vec<PositionId> {
    let (mut leaves, mut forks) = (Vec::new(), Vec::new());
    while let Some(at) = pending.pop() {
        if positions[at].leaf != Leaf::Fork {
            leaves.push(at);
        } else if !forks.contains(&at) {
            forks.push(at);
            pending.push_all(positions.followers(at));
        }
    }
    leaves
}

/// A rule with a test that can look before the start of its token.
pub fn rule_looking_back(automaton: &Automaton) -> Option<usize> {
    automaton.has_test(Test::looks_back).then_some(())?;
    let forest = &automaton.forest;
    let looks_back = |&index: &usize| match forest.trees[index].site {
        _ if index < forest.rule_count() => reach(forest, &forest.trees[index].node).0 > 0,
        // A closer and a nested opener stand after an opener of at least one symbol.
        Site::Closer(_) | Site::Nested(_) => reach(forest, &forest.trees[index].node).0 > 1,
        _ => false,
    };
    forest.trees[(0..forest.trees.len()).find(looks_back)?].site.rule()
}

/// The most symbols before `node` that its tests can read, and the symbols in its shortest match.
fn reach(forest: &Forest, node: &Node) -> (usize, usize) {
    match node {
        Node::Set(_) => (0, 1),
        &Node::Test(Test::Context { entry, direction, .. }) => {
            let context = &forest.part(entry).node;
            let inner = context.tests().into_iter().map(|test| reach(forest, &Node::Test(test)).0);
            match direction {
                Direction::Ahead => (reach(forest, context).0, 0),
                Direction::Behind if context.is_unbounded() => (usize::MAX, 0),
                Direction::Behind => (inner.max().unwrap_or(0).saturating_add(context.leaves()), 0),
            }
        }
        Node::Test(test) => (test.looks_back().into(), 0),
        Node::Concat(parts) => parts.iter().fold((0, 0), |(before, length), part| {
            let own = reach(forest, part);
            (before.max(own.0.saturating_sub(length)), own.1.saturating_add(length))
        }),
        Node::Choice(parts) => parts.iter().fold((0, usize::MAX), |(before, length), part| {
            let own = reach(forest, part);
            (before.max(own.0), length.min(own.1))
        }),
        Node::Repeat { body, min, .. } => {
            let (before, length) = reach(forest, body);
            (before, length.saturating_mul(*min as usize))
        }
    }
}
