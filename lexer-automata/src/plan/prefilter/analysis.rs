//! Deriving a prefilter from the direct-coded states.
//!
//! The runtime's block prefilter cuts the text into *pieces*: each is a *run* of bytes from one
//! set, or one other byte. It then looks up a piece's first byte, whether it is longer than that,
//! and the byte after it. This file chooses the sets and fills that table.
//!
//! An entry may name a token only if *every* piece that fits it is that token. So the states are
//! run on sets of bytes. Take `Name = [a-z]+`, `Call = [a-z]+\(` and `Less = <`, with the run
//! `[a-z]`. From the first byte `a`, more letters lead to just one state, which gives the row for
//! longer pieces:
//!
//! | Byte after the piece | That state | Entry |
//! |---|---|---|
//! | `(` | reads it, and the match is then over | `Call` plus `ONE_MORE` |
//! | any other | stops, and accepts | `Name` |
//!
//! With a rule `abc\[` as well, letters lead to several states. They disagree on `[`, so that one
//! entry is `UNDECIDED`, and the direct-coded states take such a token.
//!
//! A grammar whose commonest run is no word gets a table of single bytes in place of all this.

use std::borrow::Cow;

use super::tables::{encode, Prefilter, PrefilterKind, Row};
use super::transitions::{Transition, Transitions, START};
use crate::format::prefilter::{BLANK_BYTE, ONE_LESS, ONE_MORE, OTHER_BYTE, STRAY, UNDECIDED};
use crate::ids::{ActionId, NodeId};
use crate::lean::{sort_by_key, Collect, PushAll};
use crate::plan::direct::{Exit, Node, Selector, Step, Target, Wide};
use crate::plan::{Actions, ByteSet};

/// A run of this many different bytes is a word, whose length a branch predictor cannot guess.
const MIN_WORD_BYTES: u32 = 20;
/// The most sets of bytes besides the blanks. Each costs a mask for every block.
const MAX_RUNS: usize = 3;

/// The most sets into which tests may divide the byte before a token. Each takes 512 bytes of
/// table.
const MAX_SETS_BEHIND: usize = 6;

/// Works a prefilter out from the direct-coded states.
struct Analysis<'g> {
    transitions: &'g Transitions<'g>,
}

impl Prefilter {
    /// The prefilter for the states of `transitions`. Without `may_have_block` it is a table of
    /// single bytes.
    pub fn new(transitions: &Transitions, actions: &Actions, may_have_block: bool) -> Self {
        let analysis = Analysis { transitions };
        let behind = Some(transitions.sets_behind()).filter(|sets| sets.len() <= MAX_SETS_BEHIND);
        let behind = behind.unwrap_or(vec![ByteSet::ALL]);
        let blanks = analysis.blanks(actions);
        let (runs, word) = analysis.runs(blanks, &behind);
        // A run that takes blanks and commas too is long, and its one scan is quicker than a block's masks.
        // One that stops at either is a word, a clause or a field.
        let is_word = |run: &ByteSet| {
            run.len() >= MIN_WORD_BYTES && !(run.contains(b' ') && run.contains(b','))
        };
        let has_words = runs.first().is_some_and(is_word);
        let pieces =
            (has_words && may_have_block).then(|| analysis.pieces(runs, behind, blanks)).flatten();
        Self { blanks, word, kind: pieces.unwrap_or_else(|| analysis.bytes(blanks)) }
    }
}

impl Analysis<'_> {
    /// The *blanks*: bytes that start a plain skip which only more blanks can lengthen, so that any
    /// run of them can be passed over. None if a vector cannot select them.
    fn blanks(&self, actions: &Actions) -> ByteSet {
        let skip = Exit::Match { action: actions.skip, back: 0, may_be_keyword: false };
        let is_blank = |&(first, target): &(ByteSet, Target)| match target {
            Target::Exit(exit) => exit == skip,
            Target::Node(id) => {
                let node = self.transitions.node(id);
                matches!(&node.step, Step::Read { arms, wide: Wide::None } if arms.is_empty())
                    && node.otherwise == skip
                    && node.run.without(first).is_empty()
                    && self.start_takes_wide_run(id)
            }
        };
        let groups = self.transitions.first(ByteSet::ALL).into_iter().filter(is_blank);
        let blanks = groups.fold(ByteSet::default(), |all, (bytes, _)| all.union(bytes));
        if Selector::of(blanks).is_some() {
            blanks
        } else {
            ByteSet::default()
        }
    }

    /// Whether each wide character on which the node `id` loops also leads there from the start.
    /// The prefilter may then leave off before such a character, and the states skip it as a match
    /// of its own.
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
        self.transitions
            .openers()
            .iter()
            .all(|start| self.transitions.node(id).wide_run.iter().all(|class| takes(start, class)))
    }

    /// The sets for runs, and the action of the first. They are disjoint sets on which some token
    /// loops from its first byte on. The set that starts the most tokens comes first.
    fn runs(&self, blanks: ByteSet, behind: &[ByteSet]) -> (Vec<ByteSet>, Option<ActionId>) {
        let mut candidates = Vec::new();
        for (first, target) in behind.iter().flat_map(|&before| self.transitions.first(before)) {
            if let Target::Node(id) = target {
                let run = self.transitions.node(id).run;
                let starts = first.len() - first.without(run).len();
                let ends = if starts > 0 { self.transitions.from(id, run) } else { Cow::default() };
                let action = ends.iter().find_map(|step| match *step {
                    Transition::Stop(Exit::Match { action, back: 0, .. }) => Some(action),
                    _ => None,
                });
                if let Some(action) = action {
                    // Of two sets that start as many tokens, the one with small letters is the
                    // likelier.
                    candidates.push((std::cmp::Reverse((starts, run.contains(b'e'))), run, action));
                }
            }
        }
        sort_by_key(&mut candidates, |&(starts, ..)| starts);
        let (mut runs, mut word) = (Vec::new(), None);
        for (_, run, action) in candidates {
            if run.without(blanks) == run && add_run(&mut runs, run) {
                word.get_or_insert(action);
            }
        }
        (runs, word)
    }

    /// The table of single bytes.
    fn bytes(&self, blanks: ByteSet) -> PrefilterKind {
        let action = |(byte, step): (u8, &Transition)| match *step {
            _ if blanks.contains(byte) => BLANK_BYTE,
            Transition::To(Target::Exit(Exit::Match {
                action,
                back: 0,
                may_be_keyword: false,
            })) if action.0 < BLANK_BYTE.into() => action.0 as u8,
            _ => OTHER_BYTE,
        };
        let actions: Vec<u8> = (0..=255)
            .zip(self.transitions.from(START, ByteSet::ALL).iter())
            .map(action)
            .collect_vec();
        let greatest = actions.iter().filter(|&&action| action < BLANK_BYTE).max();
        PrefilterKind::Bytes { limit: greatest.map_or(0, |action| action + 1), actions }
    }

    /// The tables of a block prefilter, or `None` if they would be too large. `behind` has the sets
    /// of bytes before a token that its tests tell apart.
    fn pieces(
        &self,
        mut runs: Vec<ByteSet>,
        behind: Vec<ByteSet>,
        blanks: ByteSet,
    ) -> Option<PrefilterKind> {
        // A *prefix* is a first byte that is joined to the run after it, as in `" ?[a-z]+"`. Joins
        // cost each token a little, so they are used only where a blank is a prefix: most words
        // then have one.
        let has_joins = blanks.is_empty()
            && behind.len() == 1
            && self.prefixed(runs[0]).iter().any(|(bytes, _)| bytes.contains(b' '));
        if has_joins {
            self.add_later_runs(&mut runs);
        }
        let (undecided, stray) = (vec![UNDECIDED; 256], vec![STRAY; 256]);
        // Each pair has the rows for a piece of one byte and for a longer one. `rows` has indices into this.
        let mut distinct = vec![[undecided.clone(), undecided.clone()], [stray.clone(), stray]];
        let mut rows = vec![0; 256 * behind.len()];
        for (&before, rows) in behind.iter().zip(rows.chunks_mut(256)) {
            for byte in self.transitions.strays(before).bytes() {
                rows[usize::from(byte)] = 1;
            }
            for (first, target) in self.transitions.first(before) {
                let outside = runs.iter().fold(first, |rest, &run| rest.without(run));
                let inside = runs.iter().map(|&run| (first.without(run.complement()), Some(run)));
                for (bytes, run) in inside.chain([(outside, None)]).filter(|set| !set.0.is_empty())
                {
                    let longer = run.and_then(|run| self.longer_row(target, run));
                    let row = [self.row(&[target], bytes, None), longer]
                        .map(|row| row.unwrap_or_else(|| undecided.clone()));
                    let number = index_in(&mut distinct, row);
                    for byte in bytes.bytes() {
                        rows[usize::from(byte)] = number;
                    }
                }
            }
        }
        let mut joins = vec![0; if has_joins { 512 } else { 0 }];
        for (index, &run) in runs.iter().enumerate().filter(|_| has_joins) {
            let bit = 1 << index;
            rows.resize(256 * (usize::from(bit) + 1), 0);
            for byte in run.bytes() {
                joins[256 + usize::from(byte)] = bit;
            }
            for (bytes, row) in self.prefixed(run) {
                let number = index_in(&mut distinct, [undecided.clone(), row]);
                for byte in bytes.bytes().map(usize::from) {
                    joins[byte] |= bit;
                    rows[256 * usize::from(bit) + byte] = number;
                }
            }
        }
        encode(runs, behind, joins, &distinct, rows)
    }

    /// The bytes outside `run` that can be a prefix of all of it, in groups, each with its row.
    fn prefixed(&self, run: ByteSet) -> Vec<(ByteSet, Row)> {
        let with_row = |(first, target): (ByteSet, Target)| {
            let bytes = Some(first.without(run)).filter(|bytes| !bytes.is_empty())?;
            Some((bytes, self.row(&self.after_run(target, run, run.union(bytes))?, run, None)?))
        };
        self.transitions.first(ByteSet::ALL).into_iter().filter_map(with_row).collect_vec()
    }

    /// Adds the sets on which tokens loop from their second byte on, since a prefix starts no loop
    /// of its own. After the first run, the largest sets are kept.
    fn add_later_runs(&self, runs: &mut Vec<ByteSet>) {
        let node = |target: &Target| {
            if let Target::Node(id) = *target {
                Some(self.transitions.node(id))
            } else {
                None
            }
        };
        let firsts = self.transitions.first(ByteSet::ALL);
        let seconds =
            firsts.iter().filter_map(|(_, target)| node(target)).flat_map(|first| &first.targets);
        let mut later: Vec<ByteSet> =
            seconds.filter_map(node).map(|second| second.run).collect_vec();
        later.push_all(runs.drain(1..));
        sort_by_key(&mut later, |run| std::cmp::Reverse(run.len()));
        for run in later {
            add_run(runs, run);
        }
    }

    /// All that one or more bytes of `run` lead to from `target`, or `None` if some such text fails
    /// or is undecided. Each byte comes after one of `before`.
    fn after_run(&self, target: Target, run: ByteSet, before: ByteSet) -> Option<Vec<Target>> {
        let (mut reached, mut pending) = (Vec::new(), vec![target]);
        while let Some(target) = pending.pop() {
            let Target::Node(id) = target else { return None };
            let transitions = self.transitions.from(id, before);
            for byte in run.bytes() {
                let Transition::To(next) = transitions[usize::from(byte)] else { return None };
                if !reached.contains(&next) {
                    reached.push(next);
                    pending.push(next);
                }
            }
        }
        Some(reached)
    }

    /// The row for a piece of several bytes of `run`, whose first byte has led to `target`.
    fn longer_row(&self, target: Target, run: ByteSet) -> Option<Row> {
        let reached = self.after_run(target, run, run)?;
        // Only an ASCII byte is sure to be a character.
        let is_narrow = run.without(ByteSet::NON_ASCII) == run;
        let passed = [&[target], &reached[..]].concat();
        let shorter = is_narrow.then(|| self.transitions.common_match(&passed, run)).flatten();
        self.row(&reached, run, shorter)
    }

    /// The row for a piece that has led to any one of `targets`, and ends in one of `last`. If the
    /// piece without its last byte is always a match, `shorter` is that match's action.
    fn row(&self, targets: &[Target], last: ByteSet, shorter: Option<ActionId>) -> Option<Row> {
        let entry_for = |step: &Transition| match *step {
            Transition::Stop(Exit::Marked) => {
                entry(Exit::Match { action: shorter?, back: 0, may_be_keyword: false })
                    .map(|e| e + ONE_LESS)
            }
            Transition::Stop(exit) => entry(exit),
            Transition::To(Target::Exit(exit @ Exit::Match { may_be_keyword: false, .. })) => {
                entry(exit).map(|e| e + ONE_MORE)
            }
            _ => None,
        };
        let mut rows = targets.iter().map(|&target| match target {
            Target::Exit(exit) => vec![entry(exit).unwrap_or(UNDECIDED); 256],
            Target::Node(id) => self
                .transitions
                .from(id, last)
                .iter()
                .map(|step| entry_for(step).unwrap_or(UNDECIDED))
                .collect_vec(),
        });
        let agree = |(a, b): (u16, u16)| if a == b { a } else { UNDECIDED };
        let first = rows.next()?;
        Some(rows.fold(first, |all, row| all.into_iter().zip(row).map(agree).collect_vec()))
    }
}

/// Adds `run` to `runs`, unless a block can have no mask for it beside them. Says whether it has.
fn add_run(runs: &mut Vec<ByteSet>, run: ByteSet) -> bool {
    let is_apart = runs.iter().all(|&other| run.without(other) == run);
    let fits = runs.len() < MAX_RUNS && is_apart && Selector::of(run).is_some();
    runs.push_all(fits.then_some(run));
    fits
}

/// The index of `row` in `distinct`, to which it is added if it is new.
fn index_in(distinct: &mut Vec<[Row; 2]>, row: [Row; 2]) -> usize {
    distinct.iter().position(|known| *known == row).unwrap_or_else(|| {
        distinct.push(row);
        distinct.len() - 1
    })
}

/// The entry for a token that ends with its piece, by `exit`. `None` if a table cannot hold that.
fn entry(exit: Exit) -> Option<u16> {
    match exit {
        Exit::Match { action, back: 0, .. } if action.0 < ONE_MORE.into() => Some(action.0 as u16),
        _ => None,
    }
}
