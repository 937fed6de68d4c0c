//! What the direct-coded states do with each byte, as far as the bytes alone decide. Tests are
//! looked through: for `[a-z]+\b`, a letter loops, a blank stops with a match, and a digit stops
//! without one.

use std::borrow::Cow;

use crate::ids::{ActionId, NodeId};
use crate::lean::{Collect, MapBoth};
use crate::pattern::Test;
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

pub const START: NodeId = NodeId(0);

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
        let [no, yes] = [0, 1].map_both(|answer| match node.targets[answer] {
            Target::Node(next) => self.from(next, before),
            Target::Exit(exit) => vec![Transition::Stop(exit); 256].into(),
        });
        let step = |byte: u8| {
            let (no, yes) = (no[usize::from(byte)], yes[usize::from(byte)]);
            if node.run.contains(byte) {
                return Transition::To(Target::Node(id));
            }
            // A prefilter takes the end of the input for a zero.
            match (no != yes).then(|| self.answers.decide(test, before, byte).filter(|_| byte != 0))
            {
                None | Some(Some(true)) => yes,
                Some(Some(false)) => no,
                Some(None) => Transition::Unknown,
            }
        };
        (0..=255).map(step).collect()
    }

    /// The match that ends at each of `targets` between any two bytes of `run`, if it can be no keyword.
    pub fn common_match(&self, targets: &[Target], run: ByteSet) -> Option<ActionId> {
        let mut matches = targets
            .iter()
            .flat_map(|&target| run.bytes().map(move |byte| self.match_between(target, run, byte)));
        let first = matches.next()?;
        first.filter(|_| matches.all(|other| other == first))
    }

    /// The match that ends at `target` between one of `before` and `after`, if it can be no
    /// keyword.
    fn match_between(&self, target: Target, before: ByteSet, after: u8) -> Option<ActionId> {
        let Target::Node(id) = target else { return None };
        let node = self.node(id);
        match (&node.step, node.otherwise) {
            (&Step::Test(test), _) => {
                let answer = self.answers.decide(test, before, after)?;
                self.match_between(node.targets[usize::from(answer)], before, after)
            }
            (_, Exit::Match { action, back: 0, may_be_keyword: false }) => Some(action),
            _ => None,
        }
    }

    /// Each target of the start, with the first bytes that lead there after one of `before`.
    pub fn first(&self, before: ByteSet) -> Vec<(ByteSet, Target)> {
        let mut groups = Vec::new();
        for (byte, step) in (0..=255).zip(self.from(START, before).iter()) {
            if let Transition::To(target) = *step {
                group::<ByteSet, _>(&mut groups, target).insert(byte);
            }
        }
        groups
    }

    /// The *strays*: bytes with which no token starts after one of `before`.
    pub fn strays(&self, before: ByteSet) -> ByteSet {
        let steps = self.from(START, before);
        (0..=255)
            .filter(|&byte| steps[usize::from(byte)] == Transition::Stop(Exit::Failed))
            .collect()
    }

    /// The nodes that the start's tests lead through, and those that then read.
    pub fn openers(&self) -> Vec<&'g Node> {
        let (mut ids, mut visited) = (vec![START], 0);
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

    /// The bytes, in sets that the start's tests do not tell apart when they come before a token.
    pub fn sets_behind(&self) -> Vec<ByteSet> {
        let test = |node: &Node| if let Step::Test(test) = node.step { Some(test) } else { None };
        let tests: Vec<Test> = self.openers().into_iter().filter_map(test).collect_vec();
        if tests.is_empty() {
            return vec![ByteSet::ALL];
        }
        let mut sets: Vec<(ByteSet, Vec<Option<bool>>)> = Vec::new();
        for byte in 0..=255 {
            let answers = tests.iter().map(|&test| self.answers.behind(test, byte)).collect_vec();
            group::<ByteSet, _>(&mut sets, answers).insert(byte);
        }
        sets.into_iter().map(|(bytes, _)| bytes).collect_vec()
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
