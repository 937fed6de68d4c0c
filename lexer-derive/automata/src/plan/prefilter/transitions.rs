//! What the direct-coded states do with each byte, as far as the bytes alone decide. Tests are
//! looked through: for `[a-z]+\b`, a letter loops, a blank stops with a match, and a digit stops
//! without one.

use std::borrow::Cow;

use crate::ids::NodeId;
use crate::lean::Collect;
use crate::plan::direct::{group, Answers, Exit, Graph, Node, Step, Target, Wide};
use crate::plan::ByteSet;

/// What a state does with one byte.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Transition {
    /// The byte is not read, and the scan leaves by this exit.
    Stop(Exit),
    /// The byte is read.
    To(Target),
    /// The answer depends on a test that the bytes leave open, or on the rest of a wide character.
    Unknown,
}

/// The transitions of one graph.
pub struct Transitions<'g> {
    graph: &'g Graph,
    answers: &'g Answers,
    /// By node, then byte. Empty for a node that tests.
    reads: Vec<Vec<Transition>>,
}

impl<'g> Transitions<'g> {
    pub fn new(graph: &'g Graph, answers: &'g Answers) -> Self {
        let reads = graph.nodes.iter().enumerate().map(|(id, node)| reads(node, NodeId::new(id)));
        Self { graph, answers, reads: reads.collect_vec() }
    }

    pub fn node(&self, id: NodeId) -> &'g Node {
        &self.graph.nodes[id.index()]
    }

    /// By byte: the transition from the node `id`, where one of `before` was the last byte.
    pub fn from(&self, id: NodeId, before: ByteSet) -> Cow<'_, [Transition]> {
        let node = self.node(id);
        let Step::Test(test) = node.step else { return Cow::Borrowed(&self.reads[id.index()]) };
        let [no, yes] = [0, 1].map(|answer| self.at_target(node.targets[answer], before));
        let step = |byte: u8| {
            let (no, yes) = (no[usize::from(byte)], yes[usize::from(byte)]);
            if node.run.contains(byte) {
                return Transition::To(Target::Node(id));
            }
            match (no != yes).then(|| self.answers.decide(test, before, byte)) {
                None | Some(Some(true)) => yes,
                Some(Some(false)) => no,
                Some(None) => Transition::Unknown,
            }
        };
        (0..=255).map(step).collect()
    }

    /// [`from`](Self::from) for any target.
    pub fn at_target(&self, target: Target, before: ByteSet) -> Cow<'_, [Transition]> {
        match target {
            Target::Node(id) => self.from(id, before),
            Target::Exit(exit) => vec![Transition::Stop(exit); 256].into(),
        }
    }

    /// Each target of `start`, with the first bytes that lead there.
    pub fn first(&self, start: NodeId) -> Vec<(ByteSet, Target)> {
        let mut groups = Vec::new();
        for (byte, step) in (0..=255).zip(self.from(start, ByteSet::ALL).iter()) {
            if let Transition::To(target) = *step {
                group::<ByteSet, _>(&mut groups, target).insert(byte);
            }
        }
        groups
    }

    /// The *strays*: bytes with which no token starts.
    pub fn strays(&self, start: NodeId) -> ByteSet {
        let steps = self.from(start, ByteSet::ALL);
        (0..=255)
            .filter(|&byte| steps[usize::from(byte)] == Transition::Stop(Exit::Failed))
            .collect()
    }

    /// The nodes that the start's tests lead through, and those that then read.
    pub fn openers(&self, start: NodeId) -> Vec<&'g Node> {
        let (mut ids, mut visited) = (vec![start], 0);
        while let Some(node) = ids.get(visited).map(|&id| self.node(id)) {
            for target in node.targets.iter().filter(|_| matches!(node.step, Step::Test(_))) {
                match *target {
                    Target::Node(id) if !ids.contains(&id) => ids.push(id),
                    _ => {}
                }
            }
            visited += 1;
        }
        ids.into_iter().map(|id| self.node(id)).collect_vec()
    }
}

/// By byte: the transition from `node`, whose id is `id`. Empty if the node tests.
fn reads(node: &Node, id: NodeId) -> Vec<Transition> {
    let Step::Read { arms, wide } = &node.step else { return Vec::new() };
    let mut transitions = vec![Transition::Stop(node.otherwise); 256];
    if !matches!(wide, Wide::None) || !node.wide_run.is_empty() {
        transitions[0x80..].fill(Transition::Unknown);
    }
    let edges = arms.iter().map(|&(bytes, target)| (bytes, node.targets[target]));
    for (bytes, target) in edges.chain([(node.run, Target::Node(id))]) {
        for (low, high) in bytes.ranges() {
            transitions[low.into()..=high.into()].fill(Transition::To(target));
        }
    }
    transitions
}
