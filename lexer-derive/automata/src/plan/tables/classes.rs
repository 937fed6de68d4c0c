//! The tables that give each character's class, as the runtime's `ClassMap` reads them.

use std::collections::HashMap;

use super::column::Column;
use crate::lean::Collect;
use crate::pattern::Alphabet;

/// Characters from here on are rare enough for a binary search.
const BLOCKS_END: u32 = 0x1_0000;
/// The blocks of 64 characters that take up to two bytes.
const TWO_BYTE_BLOCKS: usize = 32;

/// The fields of the runtime's `ClassMap`, which describes them.
pub struct ClassMap {
    pub narrow: Column,
    pub block_limit: u32,
    pub blocks: Column,
    pub leaves: Column,
    pub starts_flat: bool,
    pub range_starts: Column,
    pub range_classes: Column,
}

impl ClassMap {
    pub fn new(alphabet: &Alphabet) -> Self {
        let stretches = if alphabet.utf8 { &alphabet.stretches[..] } else { &[] };
        let cuts = stretches.iter().map(|&(start, _)| start);
        let last_cut = cuts.rev().find(|&start| start > 0x80 && start < BLOCKS_END);
        let block_limit = last_cut.map_or(0, |cut| cut.next_multiple_of(64));

        let mut classes = Vec::new();
        for ((low, high), class) in alphabet.ranges().take_while(|((low, _), _)| *low < block_limit)
        {
            classes.append(&mut vec![class.0; (block_limit.min(high + 1) - low) as usize]);
        }
        // Where the first blocks mostly differ anyway, not sharing them saves a look-up.
        let first = classes.get(..64 * TWO_BYTE_BLOCKS).unwrap_or_default();
        let changes = first.chunks(64).zip(first.chunks(64).skip(1)).filter(|(a, b)| a != b);
        let starts_flat = changes.count() > TWO_BYTE_BLOCKS / 2;
        let (mut numbers, mut leaves) = (HashMap::new(), Vec::new());
        let mut previous: (&[u32], u32) = (&[], 0);
        let blocks = classes.chunks(64).enumerate().map(|(index, block)| {
            let mut append = || {
                leaves.extend_from_slice(block);
                leaves.len() as u32 / 64 - 1
            };
            if starts_flat && index < TWO_BYTE_BLOCKS {
                numbers.insert(block, index as u32);
                return append();
            }
            if block != previous.0 {
                previous = (block, *numbers.entry(block).or_insert_with(append));
            }
            previous.1
        });
        let blocks = Column(blocks.collect_vec());

        let first_range = stretches.partition_point(|&(start, _)| start <= block_limit.max(0x80));
        let ranges = &stretches[first_range.saturating_sub(1)..];
        Self {
            narrow: alphabet.narrow.iter().map(|class| class.0).collect(),
            block_limit,
            blocks,
            leaves: Column(leaves),
            starts_flat,
            range_starts: ranges.iter().map(|&(start, _)| start).collect(),
            range_classes: ranges.iter().map(|&(_, class)| class.0).collect(),
        }
    }

    pub fn size(&self) -> usize {
        let columns =
            [&self.narrow, &self.blocks, &self.leaves, &self.range_starts, &self.range_classes];
        columns.into_iter().map(Column::size).sum()
    }
}
