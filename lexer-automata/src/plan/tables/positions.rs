//! Positions and followpos as tables, for what the runtime works out itself.

use super::column::Column;
use crate::automaton::{Automaton, Leaf, Positions};
use crate::format::tag;
use crate::hash::Map;
use crate::ids::TreeId;
use crate::lean::{sort_by_key, Collect};
use crate::pattern::Alphabet;
use crate::plan::Actions;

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

/// The running sums of `lengths`, from zero.
fn starts(lengths: impl Iterator<Item = usize>) -> Column {
    let sums = lengths.scan(0, |sum, length| {
        *sum += length as u32;
        Some(*sum)
    });
    [0].into_iter().chain(sums).collect()
}

impl PackedPositions {
    pub fn has_tests(&self) -> bool {
        self.leaves.0.iter().any(|leaf| leaf & tag::MASK == tag::TEST)
    }

    /// Packs `positions`. `ranks` has, by tree, the number that its end marker gets.
    pub fn new(positions: &Positions, alphabet: &Alphabet, ranks: &[u32]) -> Self {
        let (mut numbers, mut sets, set_size) =
            (Map::default(), Vec::new(), alphabet.class_count.div_ceil(8));
        let leaves = positions.all.iter().map(|position| match position.leaf {
            Leaf::Set(set) => *numbers.get_or_insert_with(set, || {
                let start = sets.len();
                sets.resize(start + set_size, 0);
                for class in alphabet.classes_in(set) {
                    sets[start + class.index() / 8] |= 1 << (class.index() % 8);
                }
                ((start / set_size) as u32) << tag::BITS | tag::SET
            }),
            Leaf::Test(test) => match test.slot() {
                Some(slot) => (slot + 1) << tag::BITS | tag::FORK,
                None => test.number() << tag::BITS | tag::TEST,
            },
            Leaf::Fork => tag::FORK,
            Leaf::End => ranks[position.tree.index()] << tag::BITS | tag::END,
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
        for trees in &forest.entries[..forest.condition_count] {
            positions.add_entry(trees);
        }
        let mut by_rank: Vec<TreeId> = (0..forest.trees.len()).map(TreeId::new).collect_vec();
        sort_by_key(&mut by_rank, |&tree| forest.precedence(tree));
        let mut ranks = vec![0; by_rank.len()];
        for (rank, tree) in (0..).zip(&by_rank) {
            ranks[tree.index()] = rank;
        }
        let rule = |tree: TreeId| tree.0 << 1 | u32::from(forest.trees[tree.index()].ordered);
        let rules = positions.all[..first_entry].iter().map(|position| rule(position.tree));
        Self {
            positions: PackedPositions::new(&positions, alphabet, &ranks),
            first_entry,
            ranks: (forest.trees.iter().zip(&ranks).filter(|_| forest.has_tiers))
                .map(
                    |(tree, &rank)| {
                        if forest.first_wins {
                            rank
                        } else {
                            tree.rank.is_opener.into()
                        }
                    },
                )
                .collect(),
            rules: rules.chain((0..forest.condition_count).map(|_| 0)).collect(),
            actions: by_rank.iter().map(|&tree| actions.of(tree).0).collect(),
        }
    }
}
