//! Which rules can leave the fast path, and why. The report lists them, and the random grammars
//! check that no other rule does.

use super::captures::Extraction;
use super::direct::{Exit, Mark, Step, Target};
use super::shortcuts::{Direct, Shortcuts};
use crate::automaton::{closure, rollbacks, Automaton, Dfa, Distance, Role, Split};
use crate::format::LONGEST_ROLLBACK;
use crate::ids::{ActionId, StateId};
use crate::lean::{sort_distinct, Collect, PushAll};
use crate::pattern::Test;

/// A reason for which a rule's text is read again.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum SlowPath {
    /// The back end has no direct-coded states.
    Tables,
    /// Some of its states are not direct-coded, or it meets a keyword that the hash cannot find.
    FarStates,
    /// The direct-coded states stop at the horizon.
    LongScan,
    /// A longer match can fail more than `LONGEST_ROLLBACK` bytes after it.
    LongRollback,
    /// It meets a test for a delimiter that can read without bound.
    LongDelimiter,
    /// It can fail after a loop whose tests leave open where the last match was.
    TestInLoop,
    /// Its head and its context are told apart by reading the match again.
    Context,
    /// Its groups are found by reading the match again.
    Groups,
}

impl Shortcuts {
    /// By rule: the ways in which it can leave the fast path.
    pub fn slow_paths(
        &self,
        automaton: &Automaton,
        extractions: &[Option<Extraction>],
    ) -> Vec<Vec<SlowPath>> {
        let rule_count = extractions.len();
        let Some(direct) = &self.direct else { return vec![vec![SlowPath::Tables]; rule_count] };
        let dfa = self.without_keywords.as_ref().unwrap_or(&automaton.minimal);
        let mut paths =
            vec![Vec::from_iter(direct.has_horizon.then_some(SlowPath::LongScan)); rule_count];
        for (path, states) in exits(dfa, direct, automaton) {
            for rule in rules_around(dfa, states) {
                paths[rule].push(path);
            }
        }
        // A distance counts characters, and one may take several bytes.
        let widest = if automaton.alphabet.utf8 { 4 } else { 1 };
        for (paths, distance) in paths.iter_mut().zip(rollbacks(dfa, rule_count)) {
            if !matches!(distance, Distance::Bounded(length) if length * widest <= LONGEST_ROLLBACK)
            {
                paths.push(SlowPath::LongRollback);
            }
        }
        // A keyword is read as a word, so it goes the ways of the word rules.
        for keywords in &self.hashed {
            let words = keywords.word_rules.iter().flat_map(|rule| &paths[rule.index()]);
            let mut inherited = words.copied().collect_vec();
            inherited.push_all(keywords.has_undecided_words.then_some(SlowPath::FarStates));
            sort_distinct(&mut inherited);
            for rule in &keywords.rules {
                paths[rule.index()].extend_from_slice(&inherited);
            }
            for rule in keywords.word_rules.iter().filter(|_| keywords.has_undecided_words) {
                paths[rule.index()].push(SlowPath::FarStates);
            }
        }
        for (rule, paths) in paths.iter_mut().enumerate() {
            let searches = matches!(automaton.forest.splits[rule], Split::Search(_));
            let extracts = matches!(extractions[rule], Some(Extraction::Positions(..)));
            paths.push_all(searches.then_some(SlowPath::Context));
            paths.push_all(extracts.then_some(SlowPath::Groups));
            sort_distinct(paths);
        }
        paths
    }
}

/// The states at which the code can give a token up, for each of three reasons.
fn exits(
    dfa: &Dfa,
    Direct { graph, too_deep, .. }: &Direct,
    automaton: &Automaton,
) -> [(SlowPath, Vec<StateId>); 3] {
    let mut far = too_deep.iter().map(|node| graph.states[node.index()]).collect_vec();
    let (mut open, mut probing) = (Vec::new(), Vec::new());
    for (node, &state) in graph.nodes.iter().zip(&graph.states) {
        if node.targets.contains(&Target::Exit(Exit::Interpret)) {
            let is_far = |next: &&StateId| {
                !graph.states.contains(next) && !dfa.successors(**next).is_empty()
            };
            let beyond = dfa.successors(state).iter().filter(is_far).copied().collect_vec();
            far.push_all(if beyond.is_empty() { vec![state] } else { beyond });
        }
        if matches!(node.mark, Some(Mark::Here(ActionId::INTERPRET))) {
            open.push(state);
        }
        if let Step::Test(Test::Context { entry, .. }) = node.step {
            probing.push_all(automaton.witnesses.long_delimiters.contains(&entry).then_some(state));
        }
    }
    [(SlowPath::FarStates, far), (SlowPath::TestInLoop, open), (SlowPath::LongDelimiter, probing)]
}

/// The rules that a scan through one of `states` can give: those that it can still match, and those
/// to which it can roll back. Some come more than once.
fn rules_around(dfa: &Dfa, states: Vec<StateId>) -> Vec<usize> {
    if states.is_empty() {
        return Vec::new();
    }
    let mut since_match = dfa.predecessors();
    for at in dfa.live_states().filter(|&at| dfa.accepts(at)) {
        since_match[at.index()].clear();
    }
    let (before, after) = (closure(&since_match, states.clone()), dfa.reachable(states));
    let around = dfa.live_states().filter(|state| before[state.index()] || after[state.index()]);
    let rule =
        |state| if let Role::Accept(tree) = dfa.role(state) { Some(tree.index()) } else { None };
    around.filter_map(rule).collect_vec()
}
