//! Textbook values, on trees built by hand.

use super::*;
use crate::ids::PositionId;
use crate::pattern::{Node, Ranking, Rule, Sets};

/// The sets `a`, `b` and `c`, and a leaf for each.
fn letters() -> (Sets, [Node; 3]) {
    let mut sets = Sets::default();
    let leaves = ['a', 'b', 'c'].map(|c| Node::Set(sets.intern(&[(c.into(), c.into())])));
    (sets, leaves)
}

fn automaton(tree: impl Fn(&Node, &Node, &Node) -> Node) -> Automaton {
    let (sets, [a, b, c]) = letters();
    let rule = Rule { head: tree(&a, &b, &c), conditions: vec![0], ..Rule::default() };
    let patterns = Patterns {
        rules: vec![rule],
        look_arounds: Vec::new(),
        sets,
        utf8: true,
        condition_count: 1,
        first_wins: false,
        ranking: Ranking::Score,
    };
    Automaton::build(&patterns, None, false).unwrap()
}

fn cat(parts: &[&Node]) -> Node {
    Node::Concat(parts.iter().copied().cloned().collect())
}

fn or(left: &Node, right: &Node) -> Node {
    Node::Choice(vec![left.clone(), right.clone()])
}

fn at_least(min: u32, body: &Node) -> Node {
    Node::Repeat { body: Box::new(body.clone()), min, max: None, greedy: true }
}

fn star(body: &Node) -> Node {
    at_least(0, body)
}

/// Numbered from 1, as the books do.
fn numbers(positions: impl IntoIterator<Item = PositionId>) -> Vec<u32> {
    let mut numbers: Vec<u32> = positions.into_iter().map(|position| position.0 + 1).collect();
    numbers.sort_unstable();
    numbers
}

fn followpos(automaton: &Automaton) -> Vec<Vec<u32>> {
    let positions = (0..automaton.positions.all.len()).map(PositionId::new);
    positions.map(|position| numbers(automaton.positions.followers(position))).collect()
}

#[test]
fn a_or_ab_star() {
    let automaton = automaton(|a, b, _| or(a, &star(&cat(&[a, b]))));
    assert_eq!(followpos(&automaton), [vec![4], vec![3], vec![2, 4], vec![]]);
    let states: Vec<_> = automaton.subsets.positions[1..].iter().cloned().map(numbers).collect();
    assert_eq!(states, [vec![1, 2, 4], vec![3, 4], vec![2, 4], vec![3]]);
}

#[test]
fn bba_or_cs() {
    let automaton = automaton(|a, b, c| or(&cat(&[&star(&or(a, b)), b, b, a]), &at_least(1, c)));
    let expected = [vec![1, 2, 3], vec![1, 2, 3], vec![4], vec![5], vec![7], vec![6, 7], vec![]];
    assert_eq!(followpos(&automaton), expected);
}

#[test]
fn minimal_live_states() {
    let live = |tree: fn(&Node, &Node, &Node) -> Node| automaton(tree).minimal.state_count() - 1;
    assert_eq!(live(|a, b, _| cat(&[&star(&or(a, b)), a, b, b])), 4);
    assert_eq!(live(|a, b, c| cat(&[a, &star(&or(b, c))])), 2);
    assert_eq!(live(|a, b, _| star(&or(a, b))), 1);
    assert_eq!(live(|a, b, _| star(&or(&star(a), &star(b)))), 1);
    assert_eq!(live(|a, b, _| star(&cat(&[&or(&cat(&[]), a), &star(b)]))), 1);
    assert_eq!(live(|a, b, c| or(&cat(&[a, b, c]), &cat(&[b, b, c]))), 4);
}

#[test]
fn roll_back_is_measured_from_the_last_match() {
    let distance =
        |tree: fn(&Node, &Node, &Node) -> Node| rollbacks(&automaton(tree).minimal, 1)[0];
    assert_eq!(distance(|a, _, _| at_least(1, a)), Distance::Bounded(0));
    assert_eq!(distance(|a, b, c| or(a, &cat(&[a, b, b, c]))), Distance::Bounded(2));
    assert_eq!(distance(|a, b, c| or(a, &cat(&[a, &star(b), c]))), Distance::Unbounded);
}
