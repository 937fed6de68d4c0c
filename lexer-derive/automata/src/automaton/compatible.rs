//! Which contexts can match at the same offset.
//!
//! A state that makes `k` tests has a successor for each of the 2^k lists of answers. But no text
//! ends in both `class ` and `def `, so once one of those contexts has matched, the other need not be
//! asked. One automaton that runs all the contexts of a direction at once gives their *outcomes*: the
//! sets of them that some text matches.

use std::collections::{HashMap, HashSet};

use super::implications::Implications;
use super::subsets::{Purpose, Subsets};
use super::{Forest, Positions};
use crate::fault::Site;
use crate::ids::{StateId, TreeId};
use crate::lean::{sort_distinct, Collect, PushAll};
use crate::pattern::{Direction, Use};

/// With fewer contexts than this in one direction, all their answers are cheap to try.
const MIN_CONTEXTS: usize = 3;
/// The most states of the joint automaton, and the most pairs of a state and an outcome.
const MAX_WORK: usize = 20_000;

/// What the contexts of `forest` imply for each other.
pub fn implications(forest: &Forest, positions: &Positions) -> Implications {
    let mut masks = HashMap::new();
    for direction in [Direction::Ahead, Direction::Behind] {
        let contexts = forest.tested.iter().filter(|context| {
            context.direction == direction
                && !matches!((context.site, context.used_as), (Site::Closer(_), Use::Delimiter))
        });
        let entries = contexts.map(|context| context.entry).collect_vec();
        let trees = entries.iter().map(|e| forest.entries[e.index()][0]).collect_vec();
        if trees.len() < MIN_CONTEXTS {
            continue;
        }
        let starts = std::slice::from_ref(&trees);
        let joint = Subsets::build(forest, positions, starts, MAX_WORK, Purpose::AllMatches);
        let Some(outcomes) = joint.ok().and_then(|joint| outcomes(&joint, positions)) else {
            continue;
        };
        for (entry, tree) in entries.into_iter().zip(&trees) {
            let mut mask = vec![0; outcomes.len().div_ceil(64)];
            for (index, outcome) in outcomes.iter().enumerate() {
                mask[index / 64] |= u64::from(outcome.contains(tree)) << (index % 64);
            }
            masks.insert((entry, direction), mask);
        }
    }
    Implications(masks)
}

/// Each set of trees that match on the way to some state. `None` if there are too many.
fn outcomes(joint: &Subsets, positions: &Positions) -> Option<Vec<Vec<TreeId>>> {
    let mut seen: HashSet<(StateId, Vec<TreeId>)> = HashSet::new();
    let mut pending = vec![(joint.dfa.entries[0], Vec::new())];
    while let Some((state, mut matched)) = pending.pop() {
        matched.push_all(joint.matches(state, positions));
        sort_distinct(&mut matched);
        if seen.insert((state, matched.clone())) {
            pending
                .push_all(joint.dfa.successors(state).iter().map(|&next| (next, matched.clone())));
        }
        if seen.len() > MAX_WORK {
            return None;
        }
    }
    let mut outcomes = seen.into_iter().map(|(_, matched)| matched).collect_vec();
    sort_distinct(&mut outcomes);
    Some(outcomes)
}
