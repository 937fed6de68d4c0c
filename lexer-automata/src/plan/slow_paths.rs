//! Which rules can leave the direct-coded states for the tables, and why.

use super::{Direct, Division, Exit, Mark, Shortcuts, Splitting, Target, LONGEST_RETREAT};
use crate::automaton::{rollbacks, Automaton, Dfa, Reach, Role};
use crate::ids::{ActionId, StateId};

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum SlowPath {
    /// The back end has no direct-coded states.
    Tables,
    /// Some of its states are not direct-coded, or it meets a keyword that the hash cannot find.
    FarStates,
    /// A longer match can fail more than `LONGEST_RETREAT` bytes after it.
    LongRollback,
    /// It can fail after a loop whose tests leave open where the last match was.
    TestInLoop,
    /// Its head and its context are told apart by reading the match again.
    Context,
    /// Its groups are found by reading the match again.
    Groups,
}

impl Shortcuts {
    /// By rule.
    pub fn slow_paths(
        &self,
        automaton: &Automaton,
        splittings: &[Option<Splitting>],
        divisions: &[Option<Division>],
    ) -> Vec<Vec<SlowPath>> {
        if self.direct.is_empty() {
            return vec![vec![SlowPath::Tables]; splittings.len()];
        }
        let dfa = self.without_keywords.as_ref().unwrap_or(&automaton.minimal);
        let mut paths = vec![Vec::new(); splittings.len()];
        for direct in &self.direct {
            for (path, states) in exits(dfa, direct) {
                rules_from(dfa, states).into_iter().for_each(|rule| paths[rule].push(path));
            }
        }
        for (rule, (paths, reach)) in
            paths.iter_mut().zip(rollbacks(dfa, splittings.len())).enumerate()
        {
            let facts = [
                (
                    SlowPath::LongRollback,
                    !matches!(reach, Reach::Bounded(length) if length <= LONGEST_RETREAT),
                ),
                (SlowPath::Context, matches!(splittings[rule], Some(Splitting::Search { .. }))),
                (SlowPath::Groups, matches!(divisions[rule], Some(Division::Positions(..)))),
            ];
            paths.extend(facts.into_iter().filter(|fact| fact.1).map(|fact| fact.0));
            paths.sort();
            paths.dedup();
        }
        paths
    }
}

/// The states at which the code can give a token up, for each of two reasons.
fn exits(dfa: &Dfa, Direct { graph, too_deep, .. }: &Direct) -> [(SlowPath, Vec<StateId>); 2] {
    let mut far: Vec<StateId> = too_deep.iter().map(|node| graph.states[node.index()]).collect();
    let mut open = Vec::new();
    for (node, &state) in graph.nodes.iter().zip(&graph.states) {
        if node.targets.contains(&Target::Exit(Exit::Exact)) {
            let is_far = |next: &&StateId| !graph.states.contains(next);
            let beyond: Vec<StateId> =
                dfa.successors(state).iter().filter(is_far).copied().collect();
            far.extend(if beyond.is_empty() { vec![state] } else { beyond });
        }
        if matches!(node.mark, Some(Mark::Here(ActionId::EXACT))) {
            open.push(state);
        }
    }
    [(SlowPath::FarStates, far), (SlowPath::TestInLoop, open)]
}

/// The rules that can match from any of `pending`, some of them more than once.
fn rules_from(dfa: &Dfa, mut pending: Vec<StateId>) -> Vec<usize> {
    let (mut is_seen, mut rules) = (vec![false; dfa.state_count()], Vec::new());
    while let Some(state) = pending.pop() {
        if !std::mem::replace(&mut is_seen[state.index()], true) {
            pending.extend(dfa.successors(state));
            if let Role::Accept(tree) = dfa.role(state) {
                rules.push(tree.index());
            }
        }
    }
    rules
}
