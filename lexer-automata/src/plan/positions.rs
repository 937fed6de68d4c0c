//! Positions and followpos as tables, for what the runtime works out itself.

use super::{Actions, Column};
use crate::automaton::{Automaton, Leaf, Positions};
use crate::hash::Map;
use crate::ids::TreeId;
use crate::pattern::Alphabet;

/// The fields of the runtime's `Positions`.
pub struct PackedPositions {
    pub leaves: Column,
    pub link_starts: Column,
    pub links: Column,
    pub list_starts: Column,
    pub followers: Column,
    pub sets: Vec<u8>,
    pub set_size: usize,
}

fn starts(lengths: impl Iterator<Item = usize>) -> Column {
    let sums = lengths.scan(0, |sum, length| {
        *sum += length as u32;
        Some(*sum)
    });
    [0].into_iter().chain(sums).collect()
}

impl PackedPositions {
    pub fn has_tests(&self) -> bool {
        self.leaves.0.iter().any(|leaf| leaf & 3 == 1)
    }

    /// `ranks` has, by tree, the number of its end.
    pub fn new(positions: &Positions, alphabet: &Alphabet, ranks: &[u32]) -> Self {
        let (mut numbers, mut sets, set_size) =
            (Map::default(), Vec::new(), alphabet.class_count.div_ceil(8));
        let leaves = positions.all.iter().map(|position| match position.leaf {
            Leaf::Set(set) => *numbers.entry(set).or_insert_with(|| {
                let start = sets.len();
                sets.resize(start + set_size, 0);
                for class in alphabet.classes_in(set) {
                    sets[start + class.index() / 8] |= 1 << (class.index() % 8);
                }
                ((start / set_size) as u32) << 2
            }),
            Leaf::Test(test) => {
                test.slot().map_or_else(|| test.0 << 2 | 1, |slot| (slot + 1) << 2 | 2)
            }
            Leaf::Fork => 2,
            Leaf::End => ranks[position.tree.index()] << 2 | 3,
        });
        Self {
            leaves: leaves.collect(),
            link_starts: starts(positions.all.iter().map(|position| position.follow.len())),
            links: positions.all.iter().flat_map(|p| &p.follow).map(|&list| list as u32).collect(),
            list_starts: starts(positions.groups.iter().map(Vec::len)),
            followers: positions.groups.iter().flatten().map(|follower| follower.0).collect(),
            sets,
            set_size,
        }
    }
}

/// The fields of the runtime's `LazyTables`.
pub struct Lazy {
    pub positions: PackedPositions,
    pub first_entry: usize,
    pub rules: Column,
    pub actions: Column,
    pub ranks: Column,
}

impl Lazy {
    pub fn new(
        Automaton { alphabet, forest, positions, .. }: &Automaton,
        actions: &Actions,
    ) -> Self {
        let (mut positions, first_entry) = (positions.clone(), positions.all.len());
        forest.entries[..forest.condition_count]
            .iter()
            .for_each(|trees| positions.add_entry(trees));
        let mut by_rank: Vec<TreeId> = (0..forest.trees.len()).map(TreeId::new).collect();
        by_rank.sort_by_key(|&tree| forest.precedence(tree));
        let mut ranks = vec![0; by_rank.len()];
        (0..).zip(&by_rank).for_each(|(rank, tree)| ranks[tree.index()] = rank);
        let rule = |tree: TreeId| tree.0 << 1 | u32::from(forest.trees[tree.index()].ordered);
        let rules = positions.all[..first_entry].iter().map(|position| rule(position.tree));
        Self {
            positions: PackedPositions::new(&positions, alphabet, &ranks),
            first_entry,
            ranks: ranks.iter().copied().filter(|_| forest.first_wins).collect(),
            rules: rules.chain((0..forest.condition_count).map(|_| 0)).collect(),
            actions: by_rank.iter().map(|&tree| actions.of(tree).0).collect(),
        }
    }
}
