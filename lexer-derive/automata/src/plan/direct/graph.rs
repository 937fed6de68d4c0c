//! The direct-coded states as a graph, and the passes over it. `builder.rs`
//! makes one from the automaton, and `nesting.rs` turns it into loops and blocks.

use std::fmt;

use super::node::{Exit, Node, Step, Target};
use crate::ids::{NodeId, StateId};
use crate::lean::Collect;
use crate::plan::ByteSet;

/// The direct-coded states of all start conditions, which share those that are equal.
pub struct Graph {
    /// The states, in breadth-first order from the start.
    pub nodes: Vec<Node>,
    /// By start condition: its first node.
    pub starts: Vec<NodeId>,
    /// By node: its state in the automaton.
    pub(in crate::plan) states: Vec<StateId>,
}

impl Graph {
    /// Every way out of the states.
    pub fn exits(&self) -> impl Iterator<Item = Exit> + '_ {
        let targets = self
            .nodes
            .iter()
            .flat_map(|node| node.targets.iter().copied().chain([Target::Exit(node.otherwise)]));
        targets.filter_map(|target| if let Target::Exit(exit) = target { Some(exit) } else { None })
    }

    /// By node: a shortest text that leads to it, for a reader of the generated code. A wide character
    /// is shown as `…`.
    pub fn examples(&self) -> Vec<String> {
        let mut examples = vec![None; self.nodes.len()];
        examples[0] = Some(String::new());
        // The nodes are in breadth-first order, so each comes after one that leads to it.
        for (index, node) in self.nodes.iter().enumerate() {
            let before = examples[index].clone().unwrap_or("…".into());
            for (number, target) in node.targets.iter().enumerate() {
                let Target::Node(next) = target else { continue };
                examples[next.index()].get_or_insert_with(|| {
                    let Step::Read { arms, .. } = &node.step else { return before.clone() };
                    let bytes = arms.iter().find(|arm| arm.1 == number).map(|arm| arm.0);
                    let readable = bytes.and_then(|bytes| {
                        (b'a'..=b'z')
                            .chain(b'!'..=b'~')
                            .chain(0..=255)
                            .find(|&byte| bytes.contains(byte))
                    });
                    match readable {
                        Some(byte @ b' '..=b'~') => format!("{before}{}", char::from(byte)),
                        Some(byte) => format!("{before}{}", byte.escape_ascii()),
                        None => format!("{before}…"),
                    }
                });
            }
        }
        examples.into_iter().map(|example| example.unwrap_or("…".into())).collect_vec()
    }

    /// Sets `asks_memo` on a node of each loop that lies among the `memo_states`. Every loop has a run,
    /// or an edge that goes back in the order of the nodes.
    pub fn ask_memo_in_loops(&mut self, memo_states: &[bool]) {
        let is_tracked = |node: usize| memo_states[self.states[node].index()];
        for index in (0..self.nodes.len()).filter(|&index| is_tracked(index)) {
            let node = &mut self.nodes[index];
            node.asks_memo |=
                !node.run.is_empty() || !node.wide_run.is_empty() || node.pair.is_some();
            for target in node.targets.clone() {
                match target {
                    Target::Node(next) if next.index() <= index && is_tracked(next.index()) => {
                        self.nodes[next.index()].asks_memo = true
                    }
                    _ => {}
                }
            }
        }
    }

    /// Drops the arms of `start` for `bytes`, which the prefilter has settled, unless a token can come back to it.
    pub fn drop_first_bytes(&mut self, start: NodeId, bytes: ByteSet) {
        let leads_back = |node: &Node| {
            !matches!(node.step, Step::Choose(_)) && node.targets.contains(&Target::Node(start))
        };
        if self.nodes.iter().any(leads_back) {
            return;
        }
        let Node { run, wide_run, step, .. } = &mut self.nodes[start.index()];
        if let (true, Step::Read { arms, .. }) = (run.is_empty() && wide_run.is_empty(), step) {
            arms.retain(|(first, _)| !first.without(bytes).is_empty());
        }
    }

    /// Asserts that each target is a node, that a test has two, and that no byte has two arms.
    #[cfg(any(test, feature = "__testing"))]
    pub fn check_invariants(&self) {
        assert_eq!(self.nodes.len(), self.states.len());
        for node in &self.nodes {
            let is_known = |target: &Target| !matches!(target, Target::Node(next) if next.index() >= self.nodes.len());
            assert!(node.targets.iter().all(is_known));
            match &node.step {
                Step::Choose(targets) => assert_eq!(targets.len(), self.starts.len()),
                Step::Test(_) => assert_eq!(node.targets.len(), 2),
                Step::Read { arms, .. } => {
                    let all = arms.iter().fold(ByteSet::default(), |all, arm| all.union(arm.0));
                    assert_eq!(all.len(), arms.iter().map(|arm| arm.0.len()).sum::<u32>());
                    assert!(arms.iter().all(|arm| arm.1 < node.targets.len()));
                }
            }
        }
    }
}

/// Each node under its number. One that nothing leads to any more is left out.
impl fmt::Debug for Graph {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (mut is_reached, mut pending) =
            (vec![false; self.nodes.len()], vec![Target::Node(NodeId(0))]);
        while let Some(target) = pending.pop() {
            match target {
                Target::Node(id) if !std::mem::replace(&mut is_reached[id.index()], true) => {
                    pending.extend_from_slice(&self.nodes[id.index()].targets)
                }
                _ => {}
            }
        }
        let mut nodes = self.nodes.iter().enumerate().filter(|(index, _)| is_reached[*index]);
        nodes.try_for_each(|(index, node)| write!(f, "{index}:\n{node:?}"))
    }
}

#[cfg(test)]
mod tests {
    use crate::fixtures::{assert_picture, shortcuts};

    #[test]
    fn a_fixed_roll_back_needs_no_mark() {
        assert_picture(
            &shortcuts(&["[0-9]+", r"[0-9]+\.[0-9]+"]).direct.unwrap().graph,
            r"
            0:
              [0-9] → 1
              else → fail
            1:
              run [0-9]
              \. → 2
              else → action 0
            2:
              [0-9] → 3
              else → action 0, 1 back
            3:
              run [0-9]
              else → action 1
        ",
        );
    }

    #[test]
    fn a_comment_skips_to_its_pair_and_leaves_a_mark() {
        assert_picture(
            &shortcuts(&["/", r"/\*([^*]|\*+[^*/])*\*+/"]).direct.unwrap().graph,
            r"
            0:
              / → 1
              else → fail
            1:
              mark action 0
              \* → 2
              else → action 0
            2:
              ask the memo
              skip to \* before /
              run [^*]
              \* → 3
              else → the mark
            3:
              ask the memo
              run \*
              [\x00-)+-.0-\x7F] → 2
              / → action 1
              wide → 2
              else → the mark
        ",
        );
    }

    #[test]
    fn keywords_leave_no_states() {
        assert_picture(
            &shortcuts(&["[a-z]+", "if", "else"]).direct.unwrap().graph,
            r"
            0:
              [a-z] → 1
              else → fail
            1:
              run [a-z]
              else → action 0 or a keyword
        ",
        );
    }
}
