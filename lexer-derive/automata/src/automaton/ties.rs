//! Which rule wins where several match, and which rules a match stops.
//!
//! The greatest [`Rank`] wins, and then the rule declared first. But the winner gives way to a *narrower* rule,
//! all of whose texts it matches too, if that has lost only by its place or for being an error rule. So
//! `[a-f]+` takes `add` from an earlier `[a-z]+`, and the error rule `0[0-9]+` takes `07` from `[0-9]+`.
//! `lazy/moves.rs` in the runtime does the same from tables.

use std::cmp::Reverse;
use std::collections::HashSet;

use super::walker::Walker;
use super::{Forest, Leaf, Positions};
use crate::ids::{PositionId, TreeId};
use crate::lean::{sort, sort_by_key, Collect, PushAll};
use crate::pattern::{Patterns, Rank, Ranking};

/// The most pairs of a position and a set that one comparison of two rules visits. Beyond that neither is narrower.
const MAX_PAIRS: usize = 50_000;

/// The end markers in `set`.
pub fn ends<'a>(
    set: &'a [PositionId],
    positions: &'a Positions,
) -> impl Iterator<Item = PositionId> + 'a {
    set.iter().copied().filter(|at| matches!(positions[*at].leaf, Leaf::End))
}

/// A key by which the greatest end marker wins, unless it gives way.
pub fn precedence(
    forest: &Forest,
    positions: &Positions,
    end: PositionId,
) -> (Rank, Reverse<TreeId>) {
    let position = &positions[end];
    (Rank { priority: position.priority, ..forest[position.tree].rank }, Reverse(position.tree))
}

/// Whether the end marker `winner` gives way to `other`.
pub fn gives_way(
    forest: &Forest,
    positions: &Positions,
    winner: PositionId,
    other: PositionId,
) -> bool {
    let ((wide, Reverse(wider)), (narrow, Reverse(narrower))) =
        (precedence(forest, positions, winner), precedence(forest, positions, other));
    Rank { is_preferred: wide.is_preferred, ..narrow } >= wide
        && forest.narrower.binary_search(&(narrower, wider)).is_ok()
}

/// The tree that wins in `set`, if any has matched.
pub fn winner(forest: &Forest, positions: &Positions, set: &[PositionId]) -> Option<TreeId> {
    let key = |&end: &PositionId| precedence(forest, positions, end);
    let mut winner = ends(set, positions).max_by_key(key)?;
    while let Some(narrower) = ends(set, positions)
        .filter(|&other| gives_way(forest, positions, winner, other))
        .max_by_key(key)
    {
        winner = narrower;
    }
    Some(positions[winner].tree)
}

/// Drops the `readers` that the matches among them stop. The rules in `heads` have just ended a head, and the
/// rules that stop one of those are given.
///
/// Under `matching = first` a match stops all later rules. Otherwise an opener stops each other kind of rule that
/// has no higher priority, and any match stops the context of a rule of lower priority whose head ends with it.
pub fn stop(
    forest: &Forest,
    positions: &Positions,
    readers: &mut Vec<PositionId>,
    heads: &[TreeId],
) -> Vec<TreeId> {
    let position = |at: &PositionId| &positions[*at];
    let tree = |at: &PositionId| &forest[position(at).tree];
    let matched = ends(readers, positions).collect_vec();
    if forest.first_wins {
        let key = |at: &PositionId| (tree(at).rank, Reverse(position(at).tree));
        let least = matched.iter().map(key).max();
        readers.retain(|at| Some(key(at)) >= least);
        return Vec::new();
    }
    if let Some(opened) =
        matched.iter().filter(|end| tree(end).is_opener).map(|end| position(end).priority).max()
    {
        readers.retain(|at| tree(at).is_opener || position(at).priority > opened);
    }
    let mut stoppers = Vec::new();
    for &head in heads {
        let stops = |end: &&PositionId| {
            forest.splits[position(end).tree.index()] == super::Split::None
                && position(end).priority > forest[head].rank.priority
        };
        if matched.iter().any(|end| stops(&end)) {
            stoppers.push_all(matched.iter().filter(stops).map(|end| position(end).tree));
            readers.retain(|at| position(at).tree != head || !position(at).is_context);
        }
    }
    stoppers
}

/// The value of `Forest::narrower`, as far as it can decide a tie.
pub fn narrower(patterns: &Patterns, forest: &Forest, walker: &Walker) -> Vec<(TreeId, TreeId)> {
    let rule = |tree: TreeId| &patterns.rules[tree.index()];
    let may_tie = |narrow: TreeId, wide: TreeId| {
        let (one, other) = (rule(narrow), rule(wide));
        let is_list = !one.priorities.is_empty() || !other.priorities.is_empty();
        let is_level = wide < narrow
            && patterns.ranking == Ranking::Score
            && (is_list || one.rank == other.rank);
        narrow != wide
            && (is_level || !one.rank.is_preferred)
            && one.conditions.iter().any(|mode| other.conditions.contains(mode))
    };
    let rules = (0..forest.rule_count()).map(TreeId::new);
    if patterns.ranking != Ranking::Score && rules.clone().all(|tree| rule(tree).rank.is_preferred)
    {
        return Vec::new();
    }
    // A wider rule matches any one text of the narrower. In order, these texts share the work on their starts.
    let class = |symbol: &u32| walker.alphabet.class_of(*symbol);
    let sample = |tree| Some((walker.texts(tree).first()?.iter().map(class).collect_vec(), tree));
    let mut samples = rules.clone().filter_map(sample).collect_vec();
    sort_by_key(&mut samples, |sample| sample.0.clone());
    let (mut sets, mut before, mut pairs) =
        (vec![walker.close(walker.start(rules), &|_| true)], &[][..], Vec::new());
    for (text, narrow) in &samples {
        sets.truncate(1 + text.iter().zip(before).take_while(|(a, b)| a == b).count());
        for &class in &text[sets.len() - 1..] {
            sets.push(walker.close(walker.step(&sets[sets.len() - 1], class), &|_| true));
        }
        before = text;
        let covers = |wide: TreeId, narrow: TreeId| {
            rule(wide).after.as_ref().is_none_or(|after| Some(after) == rule(narrow).after.as_ref())
                && includes(walker, wide, narrow)
        };
        let matched =
            ends(&sets[text.len()], walker.positions).map(|end| walker.positions[end].tree);
        let wider = matched.filter(|&wide| {
            may_tie(*narrow, wide) && covers(wide, *narrow) && !covers(*narrow, wide)
        });
        pairs.push_all(wider.map(|wide| (*narrow, wide)));
    }
    sort(&mut pairs);
    pairs
}

/// Whether `wide` matches all that `narrow` does. It may make only the tests that `narrow` makes at that place.
fn includes(walker: &Walker, wide: TreeId, narrow: TreeId) -> bool {
    let (mut seen, start) = (HashSet::new(), walker.close(walker.start([wide]), &|_| false));
    let mut pending =
        walker.start([narrow]).into_iter().map(|at| (at, start.clone())).collect_vec();
    while let Some((at, set)) = pending.pop() {
        if !seen.insert((at, set.clone())) {
            continue;
        }
        let mut sets = match walker.leaf(at) {
            _ if seen.len() > MAX_PAIRS => return false,
            Leaf::End if ends(&set, walker.positions).next().is_none() => return false,
            Leaf::End | Leaf::Fork => vec![set],
            Leaf::Test(test) => vec![walker.close(set, &|other| other == test)],
            Leaf::Set(symbols) => walker
                .alphabet
                .classes_in(symbols)
                .iter()
                .map(|&class| walker.step(&set, class))
                .collect_vec(),
        };
        sets.sort_unstable();
        sets.dedup();
        for set in sets.into_iter().map(|set| walker.close(set, &|_| false)) {
            pending.push_all(walker.positions.followers(at).map(|next| (next, set.clone())));
        }
    }
    true
}

#[cfg(test)]
mod tests {
    use crate::fixtures::{assert_picture, automaton};

    #[test]
    fn the_narrower_rule_wins_a_tie() {
        assert_picture(
            &automaton(&["[a-z]+", "[a-f]+"]).minimal,
            r"
            @0 → 1
            1: [a-f] → 2, [g-z] → 3
            2 accepts 1: [a-f] → 2, [g-z] → 3
            3 accepts 0: [a-z] → 3
        ",
        );
    }
}
