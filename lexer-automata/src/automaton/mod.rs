//! From syntax trees to a minimal deterministic automaton, by positions and followpos.

mod dfa;
mod followpos;
mod forest;
mod hidden;
mod minimise;
mod ordered;
mod positions;
mod rollback;
mod subsets;
#[cfg(test)]
mod tests;

pub use dfa::{Dfa, Role};
pub use forest::{Forest, Split, Tree};
pub use hidden::{hidden_rules, Hidden};
pub use positions::{Leaf, Positions};
pub use rollback::{lingering_after, rollbacks, Reach};
pub use subsets::Subsets;

use crate::fault::{Fault, Site};
use crate::ids::{EntryId, StateId, TreeId};
use crate::pattern::{Alphabet, Patterns, Test};

/// The default limit on states, beyond one for each position.
const SPARE_STATES: usize = 20_000;
const MAX_POSITIONS: usize = 200_000;
/// A context of varying length after such a head takes this many words of stack at most.
const MAX_CONTEXT_STATES: usize = 256;

pub struct Automaton {
    pub alphabet: Alphabet,
    pub forest: Forest,
    pub positions: Positions,
    /// The automaton as first built, with each state's positions.
    pub subsets: Subsets,
    pub minimal: Dfa,
    /// The state of `minimal` that each state of `subsets` became.
    pub merged_into: Vec<StateId>,
    max_states: usize,
}

impl Automaton {
    /// If it `is_lazy`, only the contexts get states.
    pub fn build(
        patterns: &Patterns,
        max_states: Option<usize>,
        is_lazy: bool,
    ) -> Result<Self, Vec<Fault>> {
        check_positions(patterns, max_states.unwrap_or(0).max(MAX_POSITIONS))?;
        let alphabet = Alphabet::new(&patterns.sets, patterns.utf8);
        let forest = Forest::new(patterns);
        let too_large = |tree: TreeId, limit: usize| {
            let lazily = if is_lazy || tree.index() >= forest.rule_count() {
                ""
            } else {
                "build the states while lexing with `#[lexer(backend = lazy)]`, "
            };
            let message = format!(
                "this rule makes the automaton too large (the limit is {limit} states, and work \
                 in proportion); {lazily}simplify it and check the rest in a callback, or raise \
                 the limit with `#[lexer(max_states = N)]`"
            );
            vec![Fault::new(forest.trees[tree.index()].site, message)]
        };
        let leaves: usize = forest.trees.iter().map(|tree| tree.node.leaves()).sum();
        let max_states = max_states.unwrap_or(SPARE_STATES + leaves);
        let positions = Positions::new(&forest.trees, subsets::work_limit(max_states))
            .map_err(|tree| too_large(tree, max_states))?;
        let mut entries = forest.entries.clone();
        entries[..forest.condition_count].iter_mut().filter(|_| is_lazy).for_each(Vec::clear);
        let subsets = Subsets::build(&alphabet, &forest, &positions, &entries, max_states)
            .map_err(|tree| too_large(tree, max_states))?;
        let (minimal, merged_into) = minimise::minimise(&subsets.dfa);
        let automaton =
            Self { alphabet, forest, positions, subsets, minimal, merged_into, max_states };
        automaton.check_contexts()?;
        Ok(automaton)
    }

    /// The minimal automaton with other start states, each a subset of one of `forest.entries`.
    pub fn restricted_to(&self, entries: &[Vec<TreeId>]) -> Option<Dfa> {
        let (alphabet, forest) = (&self.alphabet, &self.forest);
        let subsets = Subsets::build(alphabet, forest, &self.positions, entries, self.max_states);
        Some(minimise::minimise(&subsets.ok()?.dfa).0)
    }

    /// Whether some rule or context has a test that `is_wanted`.
    pub fn has_test(&self, is_wanted: fn(Test) -> bool) -> bool {
        self.positions.all.iter().any(|at| matches!(at.leaf, Leaf::Test(test) if is_wanted(test)))
    }

    /// The number of states that `entry` can lead to.
    pub fn states_from(&self, entry: EntryId) -> usize {
        let reached = self.minimal.reachable([self.minimal.entries[entry.index()]]);
        reached.into_iter().filter(|&reached| reached).count()
    }

    /// The most symbols that a test of a context reads: ahead, and behind.
    pub fn context_lengths(&self) -> [usize; 2] {
        let mut lengths = [0; 2];
        let reaches = (!self.forest.tested.is_empty()).then(|| rollback::reaches(&self.minimal));
        for (entry, site) in &self.forest.tested {
            let start = self.minimal.entries[entry.index()];
            if let Some(Reach::Bounded(length)) = reaches.as_ref().map(|all| all[start.index()]) {
                let longest = &mut lengths[usize::from(matches!(site, Site::PrecededBy(..)))];
                *longest = (length + 1).max(*longest);
            }
        }
        lengths
    }

    fn check_contexts(&self) -> Result<(), Vec<Fault>> {
        let mut faults = Vec::new();
        let unbounded = rollback::can_linger(&self.minimal);
        for &(entry, site) in &self.forest.tested {
            if unbounded[self.minimal.entries[entry.index()].index()] {
                let message = "this context can read without bound before it matches, which could \
                               take quadratic time; bound its repeats, as in ` {0,8}`, or give the \
                               opposite case a rule with `followed_by`";
                let behind = "this context can read back without bound, which could take quadratic \
                              time; bound its repeats, as in ` {0,8}`, or use `after(..)` for a token";
                let delimiter =
                    "this delimiter can read without bound before it matches, which could \
                                 take quadratic time; bound its repeats, as in ` {0,8}`";
                let message = match site {
                    Site::PrecededBy(..) => behind,
                    Site::Until(_) => delimiter,
                    _ => message,
                };
                faults.extend(
                    faults
                        .iter()
                        .all(|known: &Fault| known.site != site)
                        .then(|| Fault::new(site, message)),
                );
            }
        }
        for (rule, split) in self.forest.splits.iter().enumerate() {
            if matches!(*split, Split::Search { context, .. } if self.states_from(context) > MAX_CONTEXT_STATES)
            {
                let message = format!(
                    "this context has more than {MAX_CONTEXT_STATES} states, and the pattern \
                     before it varies in length too; simplify it, or give either a fixed length"
                );
                faults.push(Fault::new(Site::FollowedBy(rule), message));
            }
        }
        if faults.is_empty() {
            Ok(())
        } else {
            Err(faults)
        }
    }
}

fn check_positions(patterns: &Patterns, limit: usize) -> Result<(), Vec<Fault>> {
    let weights = patterns.rules.iter().map(|rule| {
        let parts = [&rule.head].into_iter().chain(&rule.followed_by).chain(&rule.not_followed_by);
        let parts =
            parts.chain(rule.preceded_by.iter().flatten()).chain(rule.until.iter().flatten());
        parts.map(|part| part.weight()).fold(0, usize::saturating_add)
    });
    let weights: Vec<usize> = weights.collect();
    if weights.iter().copied().fold(0, usize::saturating_add) <= limit {
        return Ok(());
    }
    let heaviest = (0..weights.len()).max_by_key(|&rule| weights[rule]).unwrap_or(0);
    let message = format!(
        "with their repeats written out, the patterns hold more than {limit} characters and \
         classes, and this one the most; use `+` with `max_len = N` in place of a large count, \
         or raise the limit with `#[lexer(max_states = N)]`"
    );
    Err(vec![Fault::new(Site::Pattern(heaviest), message)])
}
