//! From syntax trees to a minimal deterministic automaton, by positions and followpos.

mod compatible;
mod dfa;
mod followpos;
mod forest;
mod hidden;
mod implications;
mod minimise;
mod ordered;
mod positions;
mod rollback;
mod subsets;
pub mod ties;
mod traps;
mod walker;
mod witnesses;

pub use dfa::{closure, Dfa, Role};
pub use forest::{CloserEntries, Forest, Order, Split, Tree};
pub use hidden::{hidden_rules, Hidden};
pub use positions::{Leaf, Position, Positions};
pub use rollback::{memo_states, rollbacks, Distance};
pub use subsets::Subsets;
pub use traps::traps;
pub use witnesses::{rereading_states, Witnesses};

use std::rc::Rc;

use crate::fault::{Fault, Site};
use crate::format::LONGEST_ROLLBACK;
use crate::ids::{StateId, TreeId};
use crate::lean::{Collect, PushAll};
use crate::pattern::{Alphabet, Direction, Patterns, Test};
use forest::Tested;
use implications::Implications;
use subsets::Purpose;
use walker::Walker;

/// The default limit on states, beyond one for each position.
const SPARE_STATES: usize = 20_000;
/// The default limit on positions, with all repeats written out.
const MAX_POSITIONS: usize = 200_000;

/// A grammar's automaton, with the stages that led to it.
pub struct Automaton {
    pub alphabet: Rc<Alphabet>,
    pub forest: Forest,
    pub positions: Positions,
    /// The automaton as first built, with each state's positions.
    pub subsets: Subsets,
    pub minimal: Dfa,
    /// The state of `minimal` that each state of `subsets` became.
    pub merged_into: Vec<StateId>,
    pub witnesses: Witnesses,
    implications: Implications,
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
        let alphabet = Rc::new(Alphabet::new(&patterns.sets, patterns.utf8));
        let mut forest = Forest::new(patterns, &alphabet);
        let too_large = |forest: &Forest, tree: TreeId, limit: usize| {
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
            vec![Fault::new(forest[tree].site, message)]
        };
        let leaves: usize = forest.trees.iter().map(|tree| tree.node.leaves()).sum();
        let max_states = max_states.unwrap_or(SPARE_STATES + leaves);
        let positions =
            Positions::new(&forest.trees, alphabet.clone(), subsets::work_limit(max_states))
                .map_err(|tree| too_large(&forest, tree, max_states))?;
        forest.narrower = ties::narrower(patterns, &forest, &Walker::new(&positions));
        let mut entries = forest.entries.clone();
        entries[..forest.condition_count].iter_mut().filter(|_| is_lazy).for_each(Vec::clear);
        let implications = compatible::implications(&forest, &positions);
        let purpose = Purpose::Lexing(&implications);
        let subsets = Subsets::build(&forest, &positions, &entries, max_states, purpose)
            .map_err(|tree| too_large(&forest, tree, max_states))?;
        let (minimal, merged_into) = minimise::minimise(&subsets.dfa, forest.condition_count);
        let witnesses = Witnesses::new(&forest, &positions, &subsets, &minimal)?;
        Ok(Self {
            alphabet,
            forest,
            positions,
            subsets,
            minimal,
            merged_into,
            witnesses,
            implications,
            max_states,
        })
    }

    /// The minimal automaton with other start states: for each start condition, some of its rules.
    pub fn restricted_to(&self, entries: &[Vec<TreeId>]) -> Option<Dfa> {
        let (limit, purpose) = (self.max_states, Purpose::Lexing(&self.implications));
        let subsets = Subsets::build(&self.forest, &self.positions, entries, limit, purpose);
        Some(minimise::minimise(&subsets.ok()?.dfa, entries.len()).0)
    }

    /// Whether some rule or context has a test that `is_wanted`.
    pub fn has_test(&self, is_wanted: fn(Test) -> bool) -> bool {
        self.positions.all.iter().any(|at| matches!(at.leaf, Leaf::Test(test) if is_wanted(test)))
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
            for test in self.forest.part(entry).node.tests() {
                if let Test::Context { entry: inner, .. } = test {
                    reach = [0, 1].map(|side| reach[side].max(reaches[inner.index()][side]));
                }
            }
            reach[usize::from(direction == Direction::Behind)] +=
                match distances[self.minimal.entries[entry.index()].index()] {
                    Distance::Bounded(length) => length + 1,
                    Distance::Unbounded => LONGEST_ROLLBACK,
                };
            reaches[entry.index()] = reach;
            lengths = [0, 1].map(|side| lengths[side].max(reach[side]));
        }
        lengths
    }
}

fn check_positions(patterns: &Patterns, limit: usize) -> Result<(), Vec<Fault>> {
    let weights = patterns.rules.iter().enumerate().map(|(index, rule)| {
        let mut parts = vec![&rule.head];
        parts.push_all(&rule.followed_by);
        let looks = patterns.look_arounds.iter().filter(|look| look.site.rule() == Some(index));
        parts.push_all(looks.map(|look| &look.node));
        if let Some(closer) = &rule.closer {
            parts.push_all([&closer.search, &closer.after]);
        }
        parts.push_all(rule.nesting.iter().map(|nesting| &nesting.nodes[0]));
        parts.iter().map(|part| part.weight()).fold(0, usize::saturating_add)
    });
    let weights = weights.collect_vec();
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
