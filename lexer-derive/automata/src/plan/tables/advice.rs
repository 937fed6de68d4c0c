//! What diagnostics need to know of each state: which token it is reading, and what would finish
//! that.
//!
//! After `/* a *`, the nearest match is the comment, one step away, and only `/` takes that step.

use std::collections::VecDeque;

use crate::automaton::{Dfa, Role};
use crate::ids::{StateId, TreeId};
use crate::lean::Collect;

/// By state: the tree that accepts in the fewest steps from it, and their number.
pub fn nearest_trees(dfa: &Dfa) -> Vec<Option<(TreeId, usize)>> {
    let accepted =
        |role: &Role| if let Role::Accept(tree) = role { Some((*tree, 0)) } else { None };
    let mut nearest = dfa.roles.iter().map(accepted).collect_vec();
    let mut pending: VecDeque<StateId> = dfa.live_states().filter(|&s| dfa.accepts(s)).collect();
    let predecessors = dfa.predecessors();
    while let Some(state) = pending.pop_front() {
        for &earlier in &predecessors[state.index()] {
            if nearest[earlier.index()].is_none() {
                nearest[earlier.index()] =
                    nearest[state.index()].map(|(tree, steps)| (tree, steps + 1));
                pending.push_back(earlier);
            }
        }
    }
    nearest
}

/// The one symbol that brings `state` nearer to a match. `singles` has, by class, its only symbol.
pub fn closing_symbol(
    dfa: &Dfa,
    state: StateId,
    nearest: &[Option<(TreeId, usize)>],
    singles: &[Option<u32>],
) -> Option<u32> {
    let steps = |state: StateId| nearest[state.index()].map(|(_, steps)| steps);
    let nearer = steps(state).filter(|_| dfa.role(state) == Role::Plain)? - 1;
    let mut moves =
        dfa.row(state).iter().zip(singles).filter(|(&next, _)| steps(next) == Some(nearer));
    let (_, symbol) = moves.next()?;
    symbol.filter(|_| moves.next().is_none())
}
