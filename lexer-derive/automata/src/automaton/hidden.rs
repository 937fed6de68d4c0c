//! Rules that can never win, each with an example of a text that another rule takes from it.

use std::collections::VecDeque;

use super::walker::Walker;
use super::{Automaton, Role};
use crate::ids::{StateId, TreeId};
use crate::lean::{sort_by_key, Collect, PushAll};

/// A rule that no state accepts.
pub struct Hidden {
    pub rule: TreeId,
    /// The rule that wins in its place, and the symbols of a text where it does. `None` if the
    /// hidden rule matches nothing at all.
    pub by: Option<(TreeId, Vec<u32>)>,
    /// The rule in `by` takes only the start of the text, and stops this one.
    pub is_stopped: bool,
}

pub fn hidden_rules(automaton: &Automaton) -> Vec<Hidden> {
    let dfa = &automaton.subsets.dfa;
    let mut wins = vec![false; automaton.forest.trees.len()];
    for role in &dfa.roles {
        if let Role::Accept(tree) = role {
            wins[tree.index()] = true;
        }
    }
    let mut hidden = (0..automaton.forest.rule_count())
        .filter(|&rule| !wins[rule])
        .map(|rule| Hidden { rule: TreeId::new(rule), by: None, is_stopped: false })
        .collect_vec();
    if hidden.is_empty() {
        return hidden;
    }

    // Breadth first, so that each example is among the shortest.
    let samples = automaton.alphabet.samples();
    let mut came_from: Vec<Option<(StateId, Option<u32>)>> = vec![None; dfa.state_count()];
    let mut pending: VecDeque<StateId> = dfa.entries.iter().copied().collect();
    for entry in &pending {
        came_from[entry.index()] = Some((StateId::DEAD, None));
    }
    while let Some(state) = pending.pop_front() {
        if let Role::Accept(winner) = dfa.role(state) {
            for tree in automaton.subsets.matches(state, &automaton.positions) {
                if let Ok(at) = hidden.binary_search_by_key(&tree, |hidden| hidden.rule) {
                    hidden[at].by.get_or_insert_with(|| (winner, example(&came_from, state)));
                }
            }
        }
        let reads = !matches!(dfa.role(state), Role::Test(_));
        let mut edges = dfa.row(state).iter().zip(&samples).collect_vec();
        sort_by_key(&mut edges, |(_, sample)| !sample.is_some_and(|s| (0x21..0x7F).contains(&s)));
        for (&next, &sample) in edges {
            if next != StateId::DEAD && came_from[next.index()].is_none() {
                came_from[next.index()] = Some((state, sample.filter(|_| reads)));
                pending.push_back(next);
            }
        }
    }
    let walker = Walker::new(&automaton.positions);
    for lost in hidden.iter_mut().filter(|lost| lost.by.is_none()) {
        let stopped = |text: Vec<u32>| Some((stopper(automaton, lost.rule, &text)?, text));
        (lost.by, lost.is_stopped) = (walker.texts(lost.rule).into_iter().find_map(stopped), true);
    }
    hidden
}

/// The rule that has matched where `rule` is lost on the way through `text`.
fn stopper(
    Automaton { subsets, forest, alphabet, positions, .. }: &Automaton,
    rule: TreeId,
    text: &[u32],
) -> Option<TreeId> {
    let (dfa, mut states) = (&subsets.dfa, Vec::new());
    dfa.settle(
        dfa.entries[forest.entries.iter().position(|rules| rules.contains(&rule))?],
        &mut states,
    );
    let has_rule = |state: &StateId| {
        subsets.positions[state.index()].iter().any(|at| positions[*at].tree == rule)
    };
    for &symbol in text {
        for state in std::mem::take(&mut states).into_iter().filter(has_rule) {
            dfa.settle(dfa.next(state, alphabet.class_of(symbol)), &mut states);
        }
        let stops = |&tree: &TreeId| {
            forest.first_wins || forest[tree].is_opener || subsets.stops_heads[tree.index()]
        };
        let lost = states.iter().filter(|state| !has_rule(state));
        if let Some(stopper) = lost.flat_map(|&state| subsets.matches(state, positions)).find(stops)
        {
            return Some(stopper);
        }
    }
    None
}

/// The symbols on the way to `state`. `came_from` has each state's predecessor and the symbol read
/// there.
fn example(came_from: &[Option<(StateId, Option<u32>)>], mut state: StateId) -> Vec<u32> {
    let mut symbols = Vec::new();
    while let Some((earlier, symbol)) = came_from[state.index()].filter(|_| state != StateId::DEAD)
    {
        symbols.push_all(symbol);
        state = earlier;
    }
    symbols.reverse();
    symbols
}
