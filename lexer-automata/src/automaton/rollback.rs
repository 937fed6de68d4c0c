//! How far a scan can read past its last match before it fails.

use super::{Dfa, Role};
use crate::ids::{StateId, TreeId};

/// A number of symbols.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Reach {
    Bounded(usize),
    Unbounded,
}

/// By state: the most symbols that a scan can read from it and be in no accepting state yet.
/// Lengths are settled from the ends back; a state that is never settled leads to a cycle.
pub fn reaches(dfa: &Dfa) -> Vec<Reach> {
    let failing = |state: &&StateId| !dfa.accepts(**state);
    let failing_successors = |state| dfa.successors(state).iter().filter(failing);
    let states = || (0..dfa.state_count()).map(StateId::new);
    let mut waiting: Vec<usize> = states().map(|state| failing_successors(state).count()).collect();
    let mut ready: Vec<StateId> = states().filter(|state| waiting[state.index()] == 0).collect();
    let mut reaches = vec![Reach::Unbounded; dfa.state_count()];
    let predecessors = dfa.predecessors();
    while let Some(state) = ready.pop() {
        let step = usize::from(!matches!(dfa.role(state), Role::Test(_)));
        reaches[state.index()] = match failing_successors(state).map(|s| reaches[s.index()]).max() {
            Some(Reach::Bounded(length)) => Reach::Bounded(length + step),
            _ => Reach::Bounded(0),
        };
        for &earlier in predecessors[state.index()].iter().filter(|_| !dfa.accepts(state)) {
            waiting[earlier.index()] -= 1;
            if waiting[earlier.index()] == 0 {
                ready.push(earlier);
            }
        }
    }
    reaches
}

/// By state: whether it does not accept, and can read without bound while no state does.
pub fn can_linger(dfa: &Dfa) -> Vec<bool> {
    let states = reaches(dfa).into_iter().enumerate();
    states
        .map(|(state, reach)| reach == Reach::Unbounded && !dfa.accepts(StateId::new(state)))
        .collect()
}

/// By state: whether the runtime's guard must track it. Text is read again only after a match,
/// or, if `errors_roll_back`, after any failure.
pub fn lingering_after(dfa: &Dfa, condition_count: usize, errors_roll_back: bool) -> Vec<bool> {
    let in_modes = dfa.reachable(dfa.entries[..condition_count].iter().copied());
    let is_origin =
        |&state: &StateId| in_modes[state.index()] && (errors_roll_back || dfa.accepts(state));
    let after = dfa.reachable(dfa.live_states().filter(is_origin));
    can_linger(dfa).into_iter().zip(after).map(|(lingers, after)| lingers && after).collect()
}

/// By rule: the most symbols that can be read past its match and then given back.
pub fn rollbacks(dfa: &Dfa, rule_count: usize) -> Vec<Reach> {
    let mut longest = vec![Reach::Bounded(0); rule_count];
    for (role, reach) in dfa.roles.iter().zip(reaches(dfa)) {
        if let Role::Accept(TreeId(tree)) = *role {
            if let Some(longest) = longest.get_mut(tree as usize) {
                *longest = reach.max(*longest);
            }
        }
    }
    longest
}
