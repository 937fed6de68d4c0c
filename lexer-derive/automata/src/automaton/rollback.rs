//! How far a scan can read past its last match before it fails.
//!
//! With the rules `.` and `...`, a scan can read one symbol past the first match and then fail.
//! With `/` and a block comment it can read without bound, and only there does the runtime need its
//! failure memo.

use super::{Dfa, Role};
use crate::ids::{StateId, TreeId};
use crate::lean::Collect;

/// A number of symbols.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Distance {
    Bounded(usize),
    Unbounded,
}

/// By state: the most symbols that a scan can read from it and be in no accepting state yet.
/// Lengths are settled from the ends back; a state that is never settled leads to a cycle.
pub fn distances(dfa: &Dfa) -> Vec<Distance> {
    let failing = |state: &&StateId| !dfa.accepts(**state);
    let failing_successors = |state| dfa.successors(state).iter().filter(failing);
    let states = || (0..dfa.state_count()).map(StateId::new);
    let mut waiting = states().map(|state| failing_successors(state).count()).collect_vec();
    let mut ready = states().filter(|state| waiting[state.index()] == 0).collect_vec();
    let mut distances = vec![Distance::Unbounded; dfa.state_count()];
    let predecessors = dfa.predecessors();
    while let Some(state) = ready.pop() {
        let step = usize::from(!matches!(dfa.role(state), Role::Test(_)));
        distances[state.index()] =
            match failing_successors(state).map(|s| distances[s.index()]).max() {
                Some(Distance::Bounded(length)) => Distance::Bounded(length + step),
                _ => Distance::Bounded(0),
            };
        for &earlier in predecessors[state.index()].iter().filter(|_| !dfa.accepts(state)) {
            waiting[earlier.index()] -= 1;
            if waiting[earlier.index()] == 0 {
                ready.push(earlier);
            }
        }
    }
    distances
}

/// By state: whether it does not accept, and a scan from it can read without bound and never
/// accept.
pub fn can_fail_late(dfa: &Dfa) -> Vec<bool> {
    let states = distances(dfa).into_iter().enumerate();
    states
        .map(|(state, distance)| {
            distance == Distance::Unbounded && !dfa.accepts(StateId::new(state))
        })
        .collect_vec()
}

/// By state: whether the runtime's failure memo must track it. Text is read again only after a
/// match or, if `errors_roll_back`, after any failure.
pub fn memo_states(dfa: &Dfa, condition_count: usize, errors_roll_back: bool) -> Vec<bool> {
    let in_modes = dfa.reachable(dfa.entries[..condition_count].iter().copied());
    let is_origin =
        |&state: &StateId| in_modes[state.index()] && (errors_roll_back || dfa.accepts(state));
    let after = dfa.reachable(dfa.live_states().filter(is_origin));
    can_fail_late(dfa)
        .into_iter()
        .zip(after)
        .map(|(fails_late, after)| fails_late && after)
        .collect_vec()
}

/// By rule: the most symbols that can be read past its match and then given back.
pub fn rollbacks(dfa: &Dfa, rule_count: usize) -> Vec<Distance> {
    let mut longest = vec![Distance::Bounded(0); rule_count];
    for (role, distance) in dfa.roles.iter().zip(distances(dfa)) {
        if let Role::Accept(TreeId(tree)) = *role {
            if let Some(longest) = longest.get_mut(tree as usize) {
                *longest = distance.max(*longest);
            }
        }
    }
    longest
}

#[cfg(test)]
mod tests {
    use super::{rollbacks, Distance};
    use crate::fixtures::automaton;

    #[test]
    fn roll_back_is_measured_from_the_last_match() {
        let distance = |regex| rollbacks(&automaton(&[regex]).minimal, 1)[0];
        assert_eq!(
            ["a+", "a|abbc", "a|ab*c"].map(distance),
            [Distance::Bounded(0), Distance::Bounded(2), Distance::Unbounded]
        );
    }
}
