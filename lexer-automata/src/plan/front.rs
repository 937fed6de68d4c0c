//! The tables of the runtime's fronts, which find the commonest tokens before any state runs.

use std::borrow::Cow;

use super::moves::{Move, Moves, START};
use super::{Actions, ByteSet, Exit, Node, Selector, Step, Target, Wide};
use crate::hash::Map;
use crate::ids::{ActionId, NodeId};

/// A run of this many different bytes is a word, whose length a branch predictor cannot guess.
const MIN_WORD_BYTES: u32 = 20;
const MAX_RUNS: usize = 3;

/// Each set of bytes before a token that the tests tell apart takes 512 bytes.
const MAX_SETS_BEHIND: usize = 6;

const ONE_MORE: u16 = 0x4000;
const ONE_LESS: u16 = 0x8000;
const STRAY: u16 = 0xFFFE;
const NO_TOKEN: u16 = 0xFFFF;
const BLANK_BYTE: u8 = 254;
const OTHER_BYTE: u8 = 255;

pub struct Front {
    /// Any run of these bytes between tokens is skipped.
    pub blanks: ByteSet,
    /// The action of its likeliest run.
    pub word: Option<ActionId>,
    pub kind: FrontKind,
}

pub enum FrontKind {
    /// The runtime's `PieceFront`.
    Pieces {
        runs: Vec<ByteSet>,
        /// The bytes that can come before a token, in sets that have 256 `rows` each.
        behind: Vec<ByteSet>,
        /// The runtime's `Joins`, or nothing. With them `rows` has 256 for each of their values.
        joins: Vec<u8>,
        rows: Vec<u16>,
        columns: Vec<u8>,
        entries: Vec<u16>,
    },
    /// The runtime's `ByteFront`.
    Bytes { actions: Vec<u8>, limit: u8 },
}

struct Analysis<'g>(&'g Moves<'g>);

impl Front {
    pub fn new(moves: &Moves, actions: &Actions, may_have_block: bool) -> Self {
        let analysis = Analysis(moves);
        let behind = Some(moves.sets_behind()).filter(|sets| sets.len() <= MAX_SETS_BEHIND);
        let behind = behind.unwrap_or(vec![ByteSet::ALL]);
        let blanks = analysis.blanks(actions);
        let (runs, word) = analysis.runs(blanks, &behind);
        // A run that takes blanks too is text. Its one scan is quicker than a block's masks.
        let is_word = |run: &ByteSet| run.len() >= MIN_WORD_BYTES && !run.contains(b' ');
        let has_words = runs.first().is_some_and(is_word);
        let pieces =
            (has_words && may_have_block).then(|| analysis.pieces(runs, behind, blanks)).flatten();
        Self { blanks, word, kind: pieces.unwrap_or_else(|| analysis.bytes(blanks)) }
    }

    /// The bytes that never reach the states.
    pub fn settled_bytes(&self) -> ByteSet {
        let FrontKind::Bytes { actions, .. } = &self.kind else { return ByteSet::default() };
        (0..=255).filter(|&byte| actions[usize::from(byte)] != OTHER_BYTE).collect()
    }

    /// The front that gives what all of `fronts` agree on, if they have one block.
    pub fn shared(fronts: &[&Self]) -> Option<Self> {
        let (first, mut tables) = (fronts.first()?, Vec::new());
        for front in fronts {
            let FrontKind::Pieces { rows, columns, entries, .. } = &front.kind else { return None };
            tables.push(
                (front.block_sets() == first.block_sets()
                    && front.behind() == first.behind()
                    && front.joins() == first.joins())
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
                all.reduce(|a, b| if a == b { a } else { NO_TOKEN }).unwrap_or(NO_TOKEN)
            };
            (0..256).map(entry).collect()
        };
        let (mut numbers, mut distinct) = (Map::default(), Vec::new());
        let number = |byte: usize| {
            let own_rows: Vec<u16> = tables.iter().map(|(rows, ..)| rows[byte]).collect();
            *numbers.entry(own_rows).or_insert_with(|| {
                distinct.push([row(byte, 0), row(byte, 1)]);
                distinct.len() - 1
            })
        };
        let rows = (0..tables[0].0.len()).map(number).collect();
        let kind = encode(
            first.block_sets().split_off(1),
            first.behind().to_vec(),
            first.joins().to_vec(),
            &distinct,
            rows,
        )?;
        Some(Self { blanks: first.blanks, word: first.word, kind })
    }

    /// The sets of bytes for which its block has masks.
    pub fn block_sets(&self) -> Vec<ByteSet> {
        let FrontKind::Pieces { runs, .. } = &self.kind else { return Vec::new() };
        [&[self.blanks], &runs[..]].concat()
    }

    pub fn behind(&self) -> &[ByteSet] {
        if let FrontKind::Pieces { behind, .. } = &self.kind {
            behind
        } else {
            &[]
        }
    }

    fn joins(&self) -> &[u8] {
        if let FrontKind::Pieces { joins, .. } = &self.kind {
            joins
        } else {
            &[]
        }
    }

    pub fn has_block(&self) -> bool {
        matches!(self.kind, FrontKind::Pieces { .. })
    }
}

impl Analysis<'_> {
    /// The bytes that start a plain skip which only more such text can lengthen.
    fn blanks(&self, actions: &Actions) -> ByteSet {
        let skip = Exit::Match { action: actions.skip, back: 0, hosts: false };
        let is_blank = |&(first, target): &(ByteSet, Target)| match target {
            Target::Exit(exit) => exit == skip,
            Target::Node(id) => {
                let node = self.0.node(id);
                matches!(&node.step, Step::Read { arms, wide: Wide::None } if arms.is_empty())
                    && node.otherwise == skip
                    && node.run.without(first).is_empty()
                    && self.start_takes_wide_run(id)
            }
        };
        let groups = self.0.first(ByteSet::ALL).into_iter().filter(is_blank);
        let blanks = groups.fold(ByteSet::default(), |all, (bytes, _)| all.union(bytes));
        if Selector::of(blanks).is_some() {
            blanks
        } else {
            ByteSet::default()
        }
    }

    fn start_takes_wide_run(&self, id: NodeId) -> bool {
        let takes = |start: &Node, class| match &start.step {
            Step::Test(_) => start.targets.iter().all(|target| matches!(target, Target::Node(_))),
            Step::Read { wide: Wide::ByClass { arms, .. }, .. } => {
                arms.iter().any(|(classes, target)| {
                    start.targets[*target] == Target::Node(id) && classes.contains(class)
                })
            }
            _ => false,
        };
        self.0
            .openers()
            .iter()
            .all(|start| self.0.node(id).wide_run.iter().all(|class| takes(start, class)))
    }

    /// Disjoint sets of bytes on which tokens loop from their first byte on, the likeliest first,
    /// and the action of that one.
    fn runs(&self, blanks: ByteSet, behind: &[ByteSet]) -> (Vec<ByteSet>, Option<ActionId>) {
        let mut candidates = Vec::new();
        for (first, target) in behind.iter().flat_map(|&before| self.0.first(before)) {
            if let Target::Node(id) = target {
                let run = self.0.node(id).run;
                let starts = first.len() - first.without(run).len();
                let ends = if starts > 0 { self.0.from(id, run) } else { Cow::default() };
                let action = ends.iter().find_map(|step| match *step {
                    Move::Stop(Exit::Match { action, back: 0, .. }) => Some(action),
                    _ => None,
                });
                if let Some(action) = action {
                    // Of two alike, small letters are the likelier.
                    candidates.push((std::cmp::Reverse((starts, run.contains(b'e'))), run, action));
                }
            }
        }
        candidates.sort_by_key(|&(starts, ..)| starts);
        let (mut runs, mut word) = (Vec::new(), None);
        for (_, run, action) in candidates {
            if run.without(blanks) == run && add_run(&mut runs, run) {
                word.get_or_insert(action);
            }
        }
        (runs, word)
    }

    fn bytes(&self, blanks: ByteSet) -> FrontKind {
        let action = |(byte, step): (u8, &Move)| match *step {
            _ if blanks.contains(byte) => BLANK_BYTE,
            Move::To(Target::Exit(Exit::Match { action, back: 0, hosts: false }))
                if action.0 < BLANK_BYTE.into() =>
            {
                action.0 as u8
            }
            _ => OTHER_BYTE,
        };
        let actions: Vec<u8> =
            (0..=255).zip(self.0.from(START, ByteSet::ALL).iter()).map(action).collect();
        let greatest = actions.iter().filter(|&&action| action < BLANK_BYTE).max();
        FrontKind::Bytes { limit: greatest.map_or(0, |action| action + 1), actions }
    }

    /// `None` if the table would be too large.
    fn pieces(
        &self,
        mut runs: Vec<ByteSet>,
        behind: Vec<ByteSet>,
        blanks: ByteSet,
    ) -> Option<FrontKind> {
        // Where a blank is no skip and starts a word, most words have a prefix.
        let has_joins = blanks.is_empty()
            && behind.len() == 1
            && self.prefixed(runs[0]).iter().any(|(bytes, _)| bytes.contains(b' '));
        if has_joins {
            self.add_later_runs(&mut runs);
        }
        let (no_token, stray) = (vec![NO_TOKEN; 256], vec![STRAY; 256]);
        let mut distinct = vec![[no_token.clone(), no_token.clone()], [stray.clone(), stray]];
        let mut rows = vec![0; 256 * behind.len()];
        for (&before, rows) in behind.iter().zip(rows.chunks_mut(256)) {
            self.0.strays(before).bytes().for_each(|byte| rows[usize::from(byte)] = 1);
            for (first, target) in self.0.first(before) {
                let outside = runs.iter().fold(first, |rest, &run| rest.without(run));
                let inside = runs.iter().map(|&run| (first.without(run.complement()), Some(run)));
                for (bytes, run) in inside.chain([(outside, None)]).filter(|set| !set.0.is_empty())
                {
                    let longer = run.and_then(|run| self.longer_row(target, run));
                    let row = [self.row(&[target], bytes, None), longer]
                        .map(|row| row.unwrap_or_else(|| no_token.clone()));
                    let number = index_in(&mut distinct, row);
                    bytes.bytes().for_each(|byte| rows[usize::from(byte)] = number);
                }
            }
        }
        let mut joins = vec![0; if has_joins { 512 } else { 0 }];
        for (index, &run) in runs.iter().enumerate().filter(|_| has_joins) {
            let bit = 1 << index;
            rows.resize(256 * (usize::from(bit) + 1), 0);
            run.bytes().for_each(|byte| joins[256 + usize::from(byte)] = bit);
            for (bytes, row) in self.prefixed(run) {
                let number = index_in(&mut distinct, [no_token.clone(), row]);
                for byte in bytes.bytes().map(usize::from) {
                    joins[byte] |= bit;
                    rows[256 * usize::from(bit) + byte] = number;
                }
            }
        }
        encode(runs, behind, joins, &distinct, rows)
    }

    /// The bytes outside `run` that start a token with all of a following `run`, and its entries.
    fn prefixed(&self, run: ByteSet) -> Vec<(ByteSet, Vec<u16>)> {
        let with_row = |(first, target): (ByteSet, Target)| {
            let bytes = Some(first.without(run)).filter(|bytes| !bytes.is_empty())?;
            Some((bytes, self.row(&self.after_run(target, run, run.union(bytes))?, run, None)?))
        };
        self.0.first(ByteSet::ALL).into_iter().filter_map(with_row).collect()
    }

    /// Adds the sets on which tokens loop from their second byte on, since a byte that may be a prefix
    /// starts no loop of its own. After the words, the largest sets are kept.
    fn add_later_runs(&self, runs: &mut Vec<ByteSet>) {
        let node = |target: &Target| {
            if let Target::Node(id) = *target {
                Some(self.0.node(id))
            } else {
                None
            }
        };
        let firsts = self.0.first(ByteSet::ALL);
        let seconds =
            firsts.iter().filter_map(|(_, target)| node(target)).flat_map(|first| &first.targets);
        let mut later: Vec<ByteSet> = seconds.filter_map(node).map(|second| second.run).collect();
        later.extend(runs.drain(1..));
        later.sort_by_key(|run| std::cmp::Reverse(run.len()));
        later.into_iter().for_each(|run| _ = add_run(runs, run));
    }

    /// All that one or more bytes of `run` lead to from `target`, if no such text can fail. Each
    /// comes after one of `before`.
    fn after_run(&self, target: Target, run: ByteSet, before: ByteSet) -> Option<Vec<Target>> {
        let (mut reached, mut pending) = (Vec::new(), vec![target]);
        while let Some(target) = pending.pop() {
            let Target::Node(id) = target else { return None };
            let moves = self.0.from(id, before);
            for byte in run.bytes() {
                let Move::To(next) = moves[usize::from(byte)] else { return None };
                if !reached.contains(&next) {
                    reached.push(next);
                    pending.push(next);
                }
            }
        }
        Some(reached)
    }

    /// The entries for a piece of several bytes of `run`, whose first has led to `target`.
    fn longer_row(&self, target: Target, run: ByteSet) -> Option<Vec<u16>> {
        let reached = self.after_run(target, run, run)?;
        // Only an ASCII byte is sure to be a character.
        let is_narrow = run.without(ByteSet::NON_ASCII) == run;
        let passed = [&[target], &reached[..]].concat();
        let shorter = is_narrow.then(|| self.0.common_match(&passed, run)).flatten();
        self.row(&reached, run, shorter)
    }

    /// The entry for each byte that may follow a piece which has led to any one of `targets`, and
    /// ends in one of `last`. The piece without its last byte is a match of `shorter`.
    fn row(
        &self,
        targets: &[Target],
        last: ByteSet,
        shorter: Option<ActionId>,
    ) -> Option<Vec<u16>> {
        let entry_for = |step: &Move| match *step {
            Move::Stop(Exit::Marked) => {
                entry(Exit::Match { action: shorter?, back: 0, hosts: false }).map(|e| e + ONE_LESS)
            }
            Move::Stop(exit) => entry(exit),
            Move::To(Target::Exit(exit @ Exit::Match { hosts: false, .. })) => {
                entry(exit).map(|e| e + ONE_MORE)
            }
            _ => None,
        };
        let mut rows = targets.iter().map(|&target| match target {
            Target::Exit(exit) => vec![entry(exit).unwrap_or(NO_TOKEN); 256],
            Target::Node(id) => self
                .0
                .from(id, last)
                .iter()
                .map(|step| entry_for(step).unwrap_or(NO_TOKEN))
                .collect(),
        });
        let agree = |(a, b): (u16, u16)| if a == b { a } else { NO_TOKEN };
        let first = rows.next()?;
        Some(rows.fold(first, |all, row| all.into_iter().zip(row).map(agree).collect()))
    }
}

/// False if a block has no mask for `run` beside `runs`.
fn add_run(runs: &mut Vec<ByteSet>, run: ByteSet) -> bool {
    let is_apart = runs.iter().all(|&other| run.without(other) == run);
    let fits = runs.len() < MAX_RUNS && is_apart && Selector::of(run).is_some();
    runs.extend(fits.then_some(run));
    fits
}

fn index_in(distinct: &mut Vec<[Vec<u16>; 2]>, row: [Vec<u16>; 2]) -> usize {
    distinct.iter().position(|known| *known == row).unwrap_or_else(|| {
        distinct.push(row);
        distinct.len() - 1
    })
}

fn entry(exit: Exit) -> Option<u16> {
    match exit {
        Exit::Match { action, back: 0, .. } if action.0 < ONE_MORE.into() => Some(action.0 as u16),
        _ => None,
    }
}

/// `rows` has, by first byte, its index in `distinct`. There, by the byte after the piece, are the
/// entries for a piece of one byte and of more. `None` if the table would be too large.
fn encode(
    runs: Vec<ByteSet>,
    behind: Vec<ByteSet>,
    joins: Vec<u8>,
    distinct: &[[Vec<u16>; 2]],
    rows: Vec<usize>,
) -> Option<FrontKind> {
    let (mut numbers, mut examples) = (Map::default(), Vec::new());
    let columns = (0..256).map(|byte| {
        let column: Vec<u16> = distinct.iter().flatten().map(|row| row[byte]).collect();
        let number = *numbers.entry(column).or_insert_with(|| {
            examples.push(byte);
            examples.len() - 1
        });
        u8::try_from(2 * number).ok()
    });
    let columns = columns.collect::<Option<_>>()?;
    let entries = distinct.iter().flat_map(|[single, longer]| {
        examples.iter().flat_map(|&byte| [single[byte], longer[byte]])
    });
    let rows = rows.into_iter().map(|row| u16::try_from(2 * row * examples.len()).ok());
    let (rows, entries) = (rows.collect::<Option<_>>()?, entries.collect());
    Some(FrontKind::Pieces { runs, behind, joins, rows, columns, entries })
}
