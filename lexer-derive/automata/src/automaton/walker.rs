//! Following texts through the positions, without any states. The questions about pairs of rules are answered
//! so, since a lazy grammar has no automaton to ask.

use std::collections::{HashSet, VecDeque};

use super::{Leaf, Positions};
use crate::ids::{ClassId, PositionId, SetId, TreeId};
use crate::lean::{sort_distinct, Collect, PushAll};
use crate::pattern::{Alphabet, Test};

pub struct Walker<'a> {
    pub alphabet: &'a Alphabet,
    pub positions: &'a Positions,
    /// By class: one of its symbols.
    samples: Vec<Option<u32>>,
}

impl<'a> Walker<'a> {
    pub fn new(positions: &'a Positions) -> Self {
        let alphabet = &*positions.alphabet;
        Self { alphabet, positions, samples: alphabet.samples() }
    }

    pub fn leaf(&self, position: PositionId) -> Leaf {
        self.positions[position].leaf
    }

    /// `set` in order, with all that follows its forks, its marks and the tests that `hold`.
    pub fn close(&self, mut set: Vec<PositionId>, holds: &dyn Fn(Test) -> bool) -> Vec<PositionId> {
        let (mut passed, mut index) = (HashSet::new(), 0);
        while let Some(&at) = set.get(index) {
            index += 1;
            let is_silent = match self.leaf(at) {
                Leaf::Test(test) => test.slot().is_some() || holds(test),
                leaf => leaf == Leaf::Fork,
            };
            if is_silent && passed.insert(at) {
                set.push_all(self.positions.followers(at));
            }
        }
        sort_distinct(&mut set);
        set
    }

    /// The positions that follow those of `set` which read `class`.
    pub fn step(&self, set: &[PositionId], class: ClassId) -> Vec<PositionId> {
        let reads = |&&at: &&PositionId| matches!(self.leaf(at), Leaf::Set(set) if self.alphabet.classes_in(set).contains(&class));
        set.iter().filter(reads).flat_map(|&at| self.positions.followers(at)).collect_vec()
    }

    /// The positions that follow `set` after `text`, on the way through which the tests that `hold` are passed.
    pub fn read(
        &self,
        set: Vec<PositionId>,
        text: &[u32],
        holds: &dyn Fn(Test) -> bool,
    ) -> Vec<PositionId> {
        text.iter().fold(set, |set, &symbol| {
            self.step(&self.close(set, holds), self.alphabet.class_of(symbol))
        })
    }

    /// The trees that end in `set`, where the tests that `hold` are passed.
    pub fn ended(&self, set: Vec<PositionId>, holds: &dyn Fn(Test) -> bool) -> Vec<TreeId> {
        let ends = self.close(set, holds).into_iter().filter(|&at| self.leaf(at) == Leaf::End);
        ends.map(|at| self.positions[at].tree).collect_vec()
    }

    pub fn start(&self, trees: impl IntoIterator<Item = TreeId>) -> Vec<PositionId> {
        trees
            .into_iter()
            .flat_map(|tree| &self.positions.first[tree.index()])
            .copied()
            .collect_vec()
    }

    /// Texts that `tree` matches if its tests hold, the shortest first: one for each position that can come last.
    pub fn texts(&self, tree: TreeId) -> Vec<Vec<u32>> {
        let (mut texts, mut seen) = (Vec::new(), HashSet::new());
        let mut pending = VecDeque::from([(self.start([tree]), Vec::new())]);
        while let Some((set, text)) = pending.pop_front() {
            for at in self.close(set, &|_| true) {
                match self.leaf(at) {
                    Leaf::End => texts.push(text.clone()),
                    Leaf::Set(set) if seen.insert(at) => {
                        let longer = self.sample(set).map(|symbol| [&text[..], &[symbol]].concat());
                        pending
                            .extend(longer.map(|longer| {
                                (self.positions.followers(at).collect_vec(), longer)
                            }));
                    }
                    _ => {}
                }
            }
        }
        texts
    }

    /// A symbol of `set`, and a visible one if it can be.
    fn sample(&self, set: SetId) -> Option<u32> {
        let symbols =
            self.alphabet.classes_in(set).iter().filter_map(|class| self.samples[class.index()]);
        symbols.min_by_key(|symbol| !(0x21..0x7F).contains(symbol))
    }
}
