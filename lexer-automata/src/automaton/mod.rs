//! From syntax trees to a minimal deterministic automaton, by positions and followpos.

mod compatible;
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

pub use dfa::{closure, Dfa, Role};
pub use forest::{CloserEntries, Forest, Split, Tree};
pub use hidden::{hidden_rules, Hidden};
pub use positions::{Leaf, Positions};
pub use rollback::{memo_states, rollbacks, Distance};
pub use subsets::Subsets;

use crate::fault::{Fault, Site};
use crate::format::{LONGEST_ROLLBACK, MAX_DELIMITER_LOOPS};
use crate::ids::{EntryId, StateId, TreeId};
use crate::lean::{Collect, MapBoth, PushAll};
use crate::pattern::{Alphabet, Direction, Patterns, Test};
use compatible::Compatibility;
use forest::{Tested, Use};
use subsets::Purpose;

/// The default limit on states, beyond one for each position.
const SPARE_STATES: usize = 20_000;
/// The default limit on positions, with all repeats written out.
const MAX_POSITIONS: usize = 200_000;
/// The most states of a `followed_by` context where both it and its head vary in length. To divide
/// such a match takes stack for each.
const MAX_CONTEXT_STATES: usize = 256;

/// A grammar's automaton, with the stages that led to it.
pub struct Automaton {
    pub alphabet: Alphabet,
    pub forest: Forest,
    pub positions: Positions,
    /// The automaton as first built, with each state's positions.
    pub subsets: Subsets,
    pub minimal: Dfa,
    /// The state of `minimal` that each state of `subsets` became.
    pub merged_into: Vec<StateId>,
    /// The delimiters that can read without bound, each with the number of states on its loops.
    pub long_delimiters: Vec<(EntryId, usize)>,
    compatibility: Compatibility,
    max_states: usize,
}

impl Automaton {
    /// Builds the automaton. If it `is_lazy`, only the contexts get states.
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
        let compatibility = Compatibility::new(&alphabet, &forest, &positions);
        let purpose = Purpose::Lexing(&compatibility);
        let subsets = Subsets::build(&alphabet, &forest, &positions, &entries, max_states, purpose)
            .map_err(|tree| too_large(tree, max_states))?;
        let (minimal, merged_into) = minimise::minimise(&subsets.dfa, forest.condition_count);
        let long_delimiters = long_delimiters(&forest, &minimal);
        let automaton = Self {
            alphabet,
            forest,
            positions,
            subsets,
            minimal,
            merged_into,
            long_delimiters,
            compatibility,
            max_states,
        };
        automaton.check_contexts()?;
        Ok(automaton)
    }

    /// The minimal automaton with other start states: for each start condition, some of its rules.
    pub fn restricted_to(&self, entries: &[Vec<TreeId>]) -> Option<Dfa> {
        let (alphabet, forest) = (&self.alphabet, &self.forest);
        let (limit, purpose) = (self.max_states, Purpose::Lexing(&self.compatibility));
        let subsets = Subsets::build(alphabet, forest, &self.positions, entries, limit, purpose);
        Some(minimise::minimise(&subsets.ok()?.dfa, entries.len()).0)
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

    /// The most symbols that a test of a context reads: ahead, and behind. For an unbounded delimiter
    /// it counts what the fast path may read; the interpreter tells how far it has read itself.
    pub fn context_lengths(&self) -> [usize; 2] {
        let mut lengths = [0; 2];
        if self.forest.tested.is_empty() {
            return lengths;
        }
        let distances = rollback::distances(&self.minimal);
        // By start state: what its test reads on either side. Inner contexts come first.
        let mut reaches = vec![[0; 2]; self.forest.entries.len()];
        for &Tested { entry, direction, .. } in &self.forest.tested {
            let mut reach = [0; 2];
            for test in
                self.forest.trees[self.forest.entries[entry.index()][0].index()].node.tests()
            {
                if let Test::Context { entry: inner, .. } = test {
                    reach = [0, 1].map_both(|side| reach[side].max(reaches[inner.index()][side]));
                }
            }
            reach[usize::from(direction == Direction::Behind)] +=
                match distances[self.minimal.entries[entry.index()].index()] {
                    Distance::Bounded(length) => length + 1,
                    Distance::Unbounded => LONGEST_ROLLBACK,
                };
            reaches[entry.index()] = reach;
            lengths = [0, 1].map_both(|side| lengths[side].max(reach[side]));
        }
        lengths
    }

    /// Whether `entry` starts a delimiter that can read without bound.
    pub fn is_long_delimiter(&self, entry: EntryId) -> bool {
        self.loops_of(entry) > 0
    }

    /// The number of states on the loops of the delimiter at `entry`, where it is not decided yet.
    pub fn loops_of(&self, entry: EntryId) -> usize {
        self.long_delimiters.iter().find(|long| long.0 == entry).map_or(0, |long| long.1)
    }

    /// Refuses the contexts that would take more than linear time, or too much stack.
    fn check_contexts(&self) -> Result<(), Vec<Fault>> {
        let mut faults = Vec::new();
        let unbounded = rollback::can_fail_late(&self.minimal);
        for &Tested { entry, site, used_as, .. } in &self.forest.tested {
            let is_allowed =
                |&(long, loops): &(EntryId, usize)| long == entry && loops <= MAX_DELIMITER_LOOPS;
            if unbounded[self.minimal.entries[entry.index()].index()]
                && !self.long_delimiters.iter().any(is_allowed)
            {
                let message = "this context can read without bound before it matches, which could \
                               take quadratic time; bound its repeats, as in ` {0,8}`, or give the \
                               opposite case a rule with `followed_by`";
                let behind = "this context can read back without bound, which could take quadratic \
                              time; bound its repeats, as in ` {0,8}`, or use `after(..)` for a token";
                let delimiter = "the repeats of this delimiter are too intricate to search for in \
                                 linear time; shorten what they repeat, or bound them, as in ` {0,8}`";
                let look_around = "a look-around here can read without bound before it is decided, \
                                   which could take quadratic time; bound its repeats, as in \
                                   ` {0,8}`, or use `followed_by` for what comes after the whole match";
                let message = match (used_as, site) {
                    (Use::LookAround, _) => look_around,
                    (Use::Delimiter, _) => delimiter,
                    (Use::Context, Site::PrecededBy(..)) => behind,
                    (Use::Context, _) => message,
                };
                faults.push_all(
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

/// The delimiters that can read without bound before they match or fail, each with the number of
/// states on its loops. The count stops once it is over the limit.
fn long_delimiters(forest: &Forest, dfa: &Dfa) -> Vec<(EntryId, usize)> {
    let mut delimiters = forest.tested.iter().filter(|at| at.used_as == Use::Delimiter).peekable();
    let fails_late = delimiters.peek().map_or(Vec::new(), |_| rollback::can_fail_late(dfa));
    let long = delimiters.filter(|at| fails_late[dfa.entries[at.entry.index()].index()]);
    long.map(|&Tested { entry, .. }| {
        let reached = dfa.reachable([dfa.entries[entry.index()]]);
        let is_on_loop = |&state: &StateId| {
            reached[state.index()]
                && fails_late[state.index()]
                && dfa.reachable(dfa.successors(state).iter().copied())[state.index()]
        };
        (entry, dfa.live_states().filter(is_on_loop).take(MAX_DELIMITER_LOOPS + 1).count())
    })
    .collect_vec()
}

fn check_positions(patterns: &Patterns, limit: usize) -> Result<(), Vec<Fault>> {
    let weights = patterns.rules.iter().enumerate().map(|(index, rule)| {
        let mut parts = vec![&rule.head];
        for optional in [&rule.followed_by, &rule.not_followed_by] {
            parts.push_all(optional);
        }
        parts.push_all(rule.preceded_by.iter().flatten());
        parts.push_all(rule.until.iter().flatten());
        let looks = patterns.look_arounds.iter().filter(|look| look.site.rule() == Some(index));
        parts.push_all(looks.map(|look| &look.node));
        if let Some(closer) = &rule.closer {
            parts.push_all([&closer.search, &closer.after]);
        }
        parts.push_all(rule.nesting.iter().map(|nesting| &nesting.nodes[0]));
        parts.iter().map(|part| part.weight()).fold(0, usize::saturating_add)
    });
    let weights: Vec<usize> = weights.collect_vec();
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
