//! A prefilter as the tables that the runtime's `scan/prefilter.rs` reads.

use crate::format::prefilter::{OTHER_BYTE, UNDECIDED};
use crate::hash::Map;
use crate::ids::ActionId;
use crate::lean::Collect;
use crate::plan::ByteSet;

/// By the byte after a piece: the entry for that piece. An entry is an action, perhaps plus
/// `ONE_MORE` or `ONE_LESS`, or else `STRAY` or `UNDECIDED`.
pub(super) type Row = Vec<u16>;

/// The prefilter of one start condition.
pub struct Prefilter {
    /// Any run of these bytes between tokens is skipped.
    pub blanks: ByteSet,
    /// The action of the likeliest run.
    pub word: Option<ActionId>,
    pub kind: PrefilterKind,
}

/// The two kinds of prefilter.
pub enum PrefilterKind {
    /// The runtime's `PieceFront`.
    Block {
        /// The sets of bytes that make runs.
        runs: Vec<ByteSet>,
        /// The bytes that can come before a token, in sets that have a page of 256 `rows` each.
        behind: Vec<ByteSet>,
        /// The runtime's `Joins`, or nothing. With joins, `rows` has a page for each of their
        /// values.
        joins: Vec<u8>,
        rows: Vec<u16>,
        columns: Vec<u8>,
        entries: Vec<u16>,
    },
    /// The runtime's `ByteFront`.
    Bytes { actions: Vec<u8>, limit: u8 },
}

impl Prefilter {
    /// The first bytes that never reach the direct-coded states.
    pub fn settled_bytes(&self) -> ByteSet {
        let PrefilterKind::Bytes { actions, .. } = &self.kind else { return ByteSet::default() };
        (0..=255).filter(|&byte| actions[usize::from(byte)] != OTHER_BYTE).collect()
    }

    /// The prefilter that decides what all of `prefilters` agree on, if they have the same block
    /// and pages.
    pub fn shared(prefilters: &[&Self]) -> Option<Self> {
        let (first, mut tables) = (prefilters.first()?, Vec::new());
        for prefilter in prefilters {
            let PrefilterKind::Block { rows, columns, entries, .. } = &prefilter.kind else {
                return None;
            };
            tables.push(
                (prefilter.block_sets() == first.block_sets()
                    && prefilter.behind() == first.behind()
                    && prefilter.joins() == first.joins())
                .then_some((rows, columns, entries))?,
            );
        }
        let row = |byte: usize, longer: usize| {
            let entry = |next: usize| {
                let at = |rows: &[u16], columns: &[u8]| {
                    usize::from(rows[byte]) + usize::from(columns[next])
                };
                let all = tables
                    .iter()
                    .map(|(rows, columns, entries)| entries[at(rows, columns) + longer]);
                all.reduce(|a, b| if a == b { a } else { UNDECIDED }).unwrap_or(UNDECIDED)
            };
            (0..256).map(entry).collect_vec()
        };
        let (mut numbers, mut distinct) = (Map::default(), Vec::new());
        let number = |byte: usize| {
            let own_rows: Vec<u16> = tables.iter().map(|(rows, ..)| rows[byte]).collect_vec();
            *numbers.get_or_insert_with(own_rows, || {
                distinct.push([row(byte, 0), row(byte, 1)]);
                distinct.len() - 1
            })
        };
        let rows = (0..tables[0].0.len()).map(number).collect_vec();
        let kind = encode(
            first.block_sets().split_off(1),
            first.behind().to_vec(),
            first.joins().to_vec(),
            &distinct,
            rows,
        )?;
        Some(Self { blanks: first.blanks, word: first.word, kind })
    }

    /// The sets of bytes for which its block has masks: the blanks, and then the runs.
    pub fn block_sets(&self) -> Vec<ByteSet> {
        let PrefilterKind::Block { runs, .. } = &self.kind else { return Vec::new() };
        [&[self.blanks], &runs[..]].concat()
    }

    pub fn behind(&self) -> &[ByteSet] {
        if let PrefilterKind::Block { behind, .. } = &self.kind {
            behind
        } else {
            &[]
        }
    }

    fn joins(&self) -> &[u8] {
        if let PrefilterKind::Block { joins, .. } = &self.kind {
            joins
        } else {
            &[]
        }
    }

    pub fn has_block(&self) -> bool {
        matches!(self.kind, PrefilterKind::Block { .. })
    }
}

/// Packs the tables, or gives `None` if they would be too large. `distinct` has pairs of rows, for
/// a piece of one byte and for a longer one, and `rows` has an index into it for each first byte.
/// Bytes after a piece that all rows treat alike share a column.
pub(super) fn encode(
    runs: Vec<ByteSet>,
    behind: Vec<ByteSet>,
    joins: Vec<u8>,
    distinct: &[[Row; 2]],
    rows: Vec<usize>,
) -> Option<PrefilterKind> {
    let (mut numbers, mut examples) = (Map::default(), Vec::new());
    let columns = (0..256).map(|byte| {
        let column: Vec<u16> = distinct.iter().flatten().map(|row| row[byte]).collect_vec();
        let number = *numbers.get_or_insert_with(column, || {
            examples.push(byte);
            examples.len() - 1
        });
        u8::try_from(2 * number).ok()
    });
    let columns = columns.collect_some()?;
    let entries = distinct.iter().flat_map(|[single, longer]| {
        examples.iter().flat_map(|&byte| [single[byte], longer[byte]])
    });
    let rows = rows.into_iter().map(|row| u16::try_from(2 * row * examples.len()).ok());
    let (rows, entries) = (rows.collect_some()?, entries.collect_vec());
    Some(PrefilterKind::Block { runs, behind, joins, rows, columns, entries })
}
