//! Counted repeats as runs of bounded length.
//!
//! `[0-9a-f]{64}` is a *chain* of 64 states. Beside a rule for `[0-9a-z]+`, each of the first 63 goes
//! to the next on a hex digit, goes to the state of words on another letter, and otherwise gives a
//! word. Since they differ in nothing else, the first can skip up to 62 digits with vectors, and then
//! take the step of the 63rd.

use super::graph::Graph;
use super::node::{Mark, Node, Step, Target, Wide};
use super::selector::Selector;
use crate::plan::ByteSet;

/// A shorter chain is as quick a state at a time.
const MIN_SKIPPED: usize = 5;

/// Gives the first node of each long chain a bounded run, and the targets of the chain's last.
pub fn collapse(graph: &mut Graph) {
    // The nodes are in breadth-first order, so a chain's first comes before its others.
    for first in 0..graph.nodes.len() {
        let nodes = &graph.nodes;
        let Step::Read { arms, .. } = &nodes[first].step else { continue };
        let chain = |&(bytes, arm): &(ByteSet, usize)| {
            let (mut last, mut skipped) = (first, 0);
            while let Target::Node(next) = nodes[last].targets[arm] {
                if next.index() <= last || !are_alike(&nodes[first], &nodes[next.index()], arm) {
                    break;
                }
                (last, skipped) = (next.index(), skipped + 1);
            }
            (skipped >= MIN_SKIPPED && Selector::of(bytes).is_some())
                .then_some((bytes, skipped, last))
        };
        if let Some((bytes, skipped, last)) = arms.iter().find_map(chain) {
            graph.nodes[first].targets = graph.nodes[last].targets.clone();
            graph.nodes[first].bounded_run = Some((bytes, skipped));
        }
    }
}

/// Whether two nodes have no runs, and do the same on all but the bytes of the arm to the target `arm`.
fn are_alike(first: &Node, other: &Node, arm: usize) -> bool {
    let is_simple = |node: &Node| {
        !node.asks_memo
            && node.run.is_empty()
            && node.wide_run.is_empty()
            && !matches!(node.mark, Some(Mark::InRun(_)))
    };
    let same_steps = match (&first.step, &other.step) {
        (Step::Read { arms, wide }, Step::Read { arms: other_arms, wide: other_wide }) => {
            arms == other_arms && wide == other_wide && !leads_to(wide, arm)
        }
        _ => false,
    };
    let mut targets = first.targets.iter().zip(&other.targets).enumerate();
    is_simple(first)
        && is_simple(other)
        && same_steps
        && (first.mark, first.otherwise) == (other.mark, other.otherwise)
        && targets.all(|(index, (own, others))| index == arm || own == others)
}

fn leads_to(wide: &Wide, target: usize) -> bool {
    match wide {
        Wide::None => false,
        Wide::All(all) => *all == target,
        Wide::ByClass { arms, .. } => arms.iter().any(|arm| arm.1 == target),
    }
}
