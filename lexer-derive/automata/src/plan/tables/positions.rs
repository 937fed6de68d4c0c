//! Positions and followpos as tables, for what the runtime works out itself.

use std::collections::HashMap;

use super::column::Column;
use crate::automaton::{ties, Automaton, Leaf, Order, Position, Positions, Split};
use crate::format::{lazy, tag};
use crate::ids::{PositionId, TreeId};
use crate::lean::{sort, sort_by_key, Collect, PushAll};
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

    /// Packs `positions`. An end marker gets its index in `ends` as its number.
    pub fn new(positions: &Positions, ends: &[PositionId]) -> Self {
        let alphabet = &positions.alphabet;
        let (mut numbers, mut sets, set_size) =
            (HashMap::new(), Vec::new(), alphabet.class_count.div_ceil(8));
        let mut ranks = vec![0; positions.all.len()];
        (0..).zip(ends).for_each(|(rank, end)| ranks[end.index()] = rank);
        let leaves = positions.all.iter().zip(ranks).map(|(position, rank)| match position.leaf {
            Leaf::Set(set) => *numbers.entry(set).or_insert_with(|| {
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
            Leaf::End => rank << tag::BITS | tag::END,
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
    pub flags: Column,
    pub actions: Column,
    pub narrower: Column,
    pub ranks: Column,
    pub stoppers: Column,
}

impl Lazy {
    pub fn new(Automaton { forest, positions, .. }: &Automaton, actions: &Actions) -> Self {
        let (mut positions, first_entry) = (positions.clone(), positions.all.len());
        let all = (0..first_entry).map(PositionId::new).collect_vec();
        for trees in &forest.entries[..forest.condition_count] {
            positions.add_entry(trees);
        }
        let mut ends = ties::ends(&all, &positions).collect_vec();
        sort_by_key(&mut ends, |&end| ties::precedence(forest, &positions, end));
        let of_end = || ends.iter().map(|end| &positions[*end]);
        // By tree: the numbers of its ends.
        let mut numbers = vec![Vec::new(); forest.trees.len()];
        of_end().enumerate().for_each(|(number, end)| numbers[end.tree.index()].push(number));
        let mut narrower = Vec::new();
        for (narrow, wide) in &forest.narrower {
            for &winner in &numbers[wide.index()] {
                let others = numbers[narrow.index()].iter().filter(|&&other| {
                    ties::gives_way(forest, &positions, ends[winner], ends[other])
                });
                narrower.push_all(others.map(|&other| [winner as u32, other as u32]));
            }
        }
        // Only the order of the priorities matters.
        let mut levels = of_end().map(|end| end.priority).collect_vec();
        sort(&mut levels);
        let flags = |at: &Position| {
            let level = levels.partition_point(|&other| other < at.priority) as u32;
            level << lazy::BITS
                | (lazy::YIELDS * u32::from(at.yields))
                | (lazy::IS_CONTEXT * u32::from(at.is_context))
        };
        let stopper = |rule: usize| {
            let has_context = forest.splits[rule] != Split::None;
            (lazy::IS_OPENER * u32::from(forest.trees[rule].is_opener))
                | (lazy::HAS_CONTEXT * u32::from(has_context))
        };
        let stopping = |is_wanted: bool| {
            (0..forest.rule_count()).filter(move |_| forest.has_stoppers && is_wanted)
        };
        let rule = |tree: TreeId| tree.0 << 1 | u32::from(forest[tree].order != Order::Longest);
        Self {
            positions: PackedPositions::new(&positions, &ends),
            first_entry,
            rules: positions
                .all
                .iter()
                .enumerate()
                .map(|(index, at)| if index < first_entry { rule(at.tree) } else { 0 })
                .collect(),
            flags: positions.all.iter().map(flags).collect(),
            actions: of_end().map(|end| actions.of(end.tree).0).collect(),
            narrower: narrower.into_iter().flatten().collect(),
            ranks: stopping(forest.first_wins).map(|rule| numbers[rule][0] as u32).collect(),
            stoppers: stopping(!forest.first_wins).map(stopper).collect(),
        }
    }
}
