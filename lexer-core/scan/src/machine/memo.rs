//! The failure memo, which keeps time linear without a heap.
//!
//! Longest match is quadratic when scan after scan reads far ahead, fails and rolls back. With the
//! rules `a` and `a*b`, each `a` of `aaaa…` reads to the end of the text. Reps's remedy remembers
//! each pair of a state and an offset that has failed. The automaton is deterministic, so all pairs
//! of one failed scan follow from its first. It is thus enough to keep the set of failed states at
//! one offset, and to move that set along the input. A scan that is in one of them can stop.
//!
//! A scan is compared with the set only at *checkpoints*, each twice as far from its start as the one
//! before. So it reads at most twice what it must, and between checkpoints it runs at full speed.
//!
//! To move a set costs a walk for each of its states, and a large count can fill it. So the copy that has moved with one
//! scan stays where it is, as a [`Lead`], and later scans walk up to it for as long as that is cheaper.
//!
//! While the memo is on, every scan that could fail late is interpreted. So a [`Budget`] lets the
//! first failures go unrecorded: an unclosed comment costs one more scan, and no more.

use super::input::Input;
use super::scan::{Halt, Scan};
use super::state_id::StateId;
use super::tables::Tables;
use super::witness;

/// The distance from a scan's start to its first checkpoint.
const FIRST_CHECKPOINT: usize = 8;

/// An account of the bytes that failed scans have read in vain. It only saves time.
///
/// Each byte of input pays for one wasted read. A scan may spend only bytes that it has read itself
/// and that no earlier scan has spent, so the waste is linear in the input, and in any part of it.
#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Budget {
    /// The bytes before this offset can pay for no more.
    spent: usize,
}

impl Budget {
    pub const FULL: Self = Self { spent: 0 };

    /// Charges what `scan` has read in vain, unless that is too much.
    pub fn covers(&mut self, scan: &Scan) -> bool {
        let spent = self.spent.max(scan.start) + scan.overshoot();
        let is_covered = spent <= scan.pos;
        if is_covered {
            self.spent = spent;
        }
        is_covered
    }
}

/// Where the copy of the failed states that moves with the scans has got to.
///
/// A scan that is behind it cannot be compared. It can walk on, perhaps in vain, or start a new copy. The walks
/// are paid for by the work that has gone into moving the copy, so they at most double that work.
#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Lead {
    pub at: usize,
    /// In bytes, as read by one state.
    credit: usize,
}

impl Lead {
    /// A new copy, of the failed states at the offset `at`.
    pub const fn new(at: usize) -> Self {
        Self { at, credit: 0 }
    }

    /// Notes that so many `states` have moved on to the offset `to`.
    pub fn move_to(&mut self, to: usize, states: usize) {
        self.credit = self.credit.saturating_add(states.saturating_mul(to - self.at));
        self.at = to;
    }

    /// Charges a scan's walk of so many `bytes` toward the copy, unless that is too much.
    pub fn covers(&mut self, bytes: usize) -> bool {
        self.credit.checked_sub(bytes).map(|left| self.credit = left).is_some()
    }
}

/// Where the set of failed states is valid. The states themselves are kept beside it, as three bit
/// sets: the failed states at `at`, the copy at `lead`, and a spare.
#[derive(Clone, Copy, PartialEq)]
pub(crate) struct FailureMemo {
    at: usize,
    /// It is never before `at`.
    lead: Lead,
    /// Every recorded scan has ended by this offset. Zero while the memo is off.
    until: usize,
    budget: Budget,
}

impl FailureMemo {
    pub const OFF: Self = Self { at: 0, lead: Lead::new(0), until: 0, budget: Budget::FULL };

    #[inline(always)]
    pub fn until(&self) -> usize {
        self.until
    }

    /// Moves a new `scan` on for as long as it could repeat a failure, or meet a witness. `AtLimit` means that it has
    /// not done so, and must go on alone.
    pub fn walk(
        &mut self,
        tables: &Tables,
        input: Input<'_>,
        scan: &mut Scan,
        sets: &mut [u64],
    ) -> Halt {
        if scan.start >= self.until {
            *self = Self { budget: self.budget, ..Self::OFF };
        }
        debug_assert!(tables.rereads || scan.witnessed_until == 0);
        // The tables are a constant, so a grammar without witnesses does not link their code.
        let witnessed_until = if tables.rereads { scan.witnessed_until } else { 0 };
        if witnessed_until != 0 {
            witness::advance(tables, input, input.witnesses(false), scan.start);
        }
        // The offset of the lead, once the walk up to it has been paid for.
        let mut paid_to = 0;
        loop {
            let doubled = scan.pos + FIRST_CHECKPOINT.max(scan.pos - scan.start);
            // To pass the lead would move it on, and so make each next walk longer.
            let checkpoint = if scan.pos < paid_to { paid_to } else { doubled };
            if checkpoint >= self.until.max(witnessed_until) {
                return Halt::AtLimit;
            }
            match scan.walk_through(tables, input, checkpoint - 1) {
                Halt::AtLimit
                    if scan.pos < witnessed_until
                        && witness::share(tables, input, input.witnesses(false), scan)
                            .is_some() =>
                {
                    return Halt::Over
                }
                Halt::AtLimit
                    if checkpoint < self.until
                        && scan.pos >= self.at
                        && scan.may_give_up(tables) => {}
                Halt::AtLimit => continue,
                halt => return halt,
            }
            let Some((word, bit)) = slot(tables, scan.state, sets.len() / 3) else { continue };
            debug_assert!(self.lead.at >= self.at);
            if scan.pos < self.lead.at {
                if self.lead.covers(self.lead.at - scan.pos) {
                    paid_to = self.lead.at;
                    continue;
                }
                self.advance(tables, input, scan.start, sets);
                self.restart_lead(sets);
            }
            let [_, moving, spare] = thirds(sets);
            let states = move_set(tables, input, (self.lead.at, scan.pos), moving, spare);
            self.lead.move_to(scan.pos, states);
            if moving[word] & bit != 0 {
                return Halt::Over;
            }
        }
    }

    /// Notes that what `scan` has read after its last match, or its start, will be read again.
    pub fn record(&mut self, tables: &Tables, input: Input<'_>, scan: &Scan, sets: &mut [u64]) {
        let is_off = self.until == 0;
        if !scan.is_long() || scan.pos <= self.at || is_off && self.budget.covers(scan) {
            return;
        }
        let root = (tables.entry(scan.entry), scan.start);
        let (state, pos) = scan.accepted.map_or(root, |last| (last.state, last.end));
        // The set is ahead of `pos` only where a context or `keep` gave text back.
        let to = tables.classes.after(input.bytes, pos).max(self.at);
        let first_failed = tables.state_after(state, input, pos, to);
        let Some((word, bit)) = slot(tables, first_failed, sets.len() / 3) else { return };
        if is_off {
            sets.fill(0);
            self.at = to;
        }
        self.advance(tables, input, to, sets);
        sets[word] |= bit;
        self.until = self.until.max(scan.pos);
        if self.lead.at <= to {
            self.restart_lead(sets);
        } else if self.lead.at <= scan.pos {
            let failed = tables.state_after(first_failed, input, to, self.lead.at);
            insert(tables, failed, thirds(sets)[1]);
        }
    }

    /// Makes the moving copy anew.
    fn restart_lead(&mut self, sets: &mut [u64]) {
        let [failed, moving, _] = thirds(sets);
        moving.copy_from_slice(failed);
        self.lead = Lead::new(self.at);
    }

    /// Moves the set of failed states on to the offset `to`, unless it is there already.
    fn advance(&mut self, tables: &Tables, input: Input<'_>, to: usize, sets: &mut [u64]) {
        if self.at < to {
            let [failed, _, spare] = thirds(sets);
            move_set(tables, input, (self.at, to), failed, spare);
            self.at = to;
        }
    }
}

fn thirds(sets: &mut [u64]) -> [&mut [u64]; 3] {
    let (first, rest) = sets.split_at_mut(sets.len() / 3);
    let (second, third) = rest.split_at_mut(first.len());
    [first, second, third]
}

/// The word and the bit of `state` in a set of so many `words`, if the memo tracks that state.
fn slot(tables: &Tables, state: StateId, words: usize) -> Option<(usize, u64)> {
    let index = state.0.wrapping_sub(1);
    (index < tables.memo_states.min(64 * words as u32))
        .then(|| (index as usize / 64, 1 << (index % 64)))
}

/// Adds `state` to `set`, if the memo tracks it.
fn insert(tables: &Tables, state: StateId, set: &mut [u64]) {
    if let Some((word, bit)) = slot(tables, state, set.len()) {
        set[word] |= bit;
    }
}

/// Moves every state of `set` over the text between two offsets, and says how many it has moved.
fn move_set(
    tables: &Tables,
    input: Input<'_>,
    (from, to): (usize, usize),
    set: &mut [u64],
    spare: &mut [u64],
) -> usize {
    spare.swap_with_slice(set);
    set.fill(0);
    let mut count = 0;
    for (index, &word) in (0..).zip(spare.iter()) {
        let mut left = word;
        while left != 0 {
            let state = StateId(index * 64 + left.trailing_zeros() + 1);
            insert(tables, tables.state_after(state, input, from, to), set);
            left &= left - 1;
            count += 1;
        }
    }
    count
}
