//! Linear time without a heap.
//!
//! Longest match is quadratic when scan after scan reads far ahead, fails and rolls back. Reps's
//! remedy remembers each (state, offset) pair that failed. The automaton is deterministic, so
//! the pairs of one failed scan all follow from its first: it is enough to keep the set of
//! *doomed* states at one offset, and to move it along the input. A scan that enters a doomed
//! state can stop, since it would repeat a failure. Each pair thus fails once.
//!
//! Only lingering states are kept. From any other, a scan accepts or dies within a bounded length.

use super::scanner::Scan;
use super::tables::{StateId, Tables};
use super::text::Text;

/// Where the doomed states are valid. The states themselves are beside it, as three
/// bit sets: the doomed states at `at`, a copy that moves with the current scan, and a spare.
#[derive(Clone, Copy)]
pub(crate) struct Guard {
    at: usize,
    /// Every doomed scan has ended by this offset. Zero if there is none.
    until: usize,
}

impl Guard {
    pub const IDLE: Self = Self { at: 0, until: 0 };

    #[inline]
    pub fn is_active(&self) -> bool {
        self.until != 0
    }

    #[inline(always)]
    pub fn until(&self) -> usize {
        self.until
    }

    /// Prepares for a scan from `start`.
    pub fn begin_scan(&mut self, tables: &Tables, text: Text<'_>, start: usize, sets: &mut [u64]) {
        if start >= self.until {
            *self = Self::IDLE;
            return;
        }
        self.advance(tables, text, start, sets);
        let [doomed, moving, _] = thirds(sets);
        moving.copy_from_slice(doomed);
    }

    /// Whether a scan that has read the character at `from..to` and is in `state` is doomed.
    /// Call it for each character in turn.
    pub fn dooms(
        &self,
        tables: &Tables,
        text: Text<'_>,
        (from, to): (usize, usize),
        state: StateId,
        sets: &mut [u64],
    ) -> bool {
        let [_, moving, spare] = thirds(sets);
        if to > self.at {
            step_all(tables, text, from, moving, spare);
        }
        to >= self.at
            && slot(tables, state, moving.len()).is_some_and(|(word, bit)| moving[word] & bit != 0)
    }

    /// See `Scanner::record`.
    pub fn record(&mut self, tables: &Tables, text: Text<'_>, scan: &Scan, sets: &mut [u64]) {
        let (root, failed_at) = ((tables.entry(scan.entry), scan.start), scan.pos);
        let (mut state, mut pos) = scan.accepted.map_or(root, |last| (last.state, last.end));
        if !scan.is_long() || failed_at <= self.at {
            return;
        }
        // The set is ahead of `pos` only where a context or `keep` gave text back.
        loop {
            let (class, width) = tables.classes.at(text.bytes, pos);
            state = tables.pass(state, text, pos, class);
            pos += width;
            if pos >= self.at {
                break;
            }
        }
        let Some((word, bit)) = slot(tables, state, sets.len() / 3) else {
            return;
        };
        if self.is_active() {
            self.advance(tables, text, pos, sets);
        } else {
            sets.fill(0);
            self.at = pos;
        }
        sets[word] |= bit;
        self.until = self.until.max(failed_at);
    }

    fn advance(&mut self, tables: &Tables, text: Text<'_>, to: usize, sets: &mut [u64]) {
        let [doomed, _, spare] = thirds(sets);
        while self.at < to {
            self.at += step_all(tables, text, self.at, doomed, spare);
        }
    }
}

fn thirds(sets: &mut [u64]) -> [&mut [u64]; 3] {
    let (first, rest) = sets.split_at_mut(sets.len() / 3);
    let (second, third) = rest.split_at_mut(first.len());
    [first, second, third]
}

/// The word and the bit of a lingering state, in a set of so many `words`.
fn slot(tables: &Tables, state: StateId, words: usize) -> Option<(usize, u64)> {
    let index = state.0.wrapping_sub(1);
    (index < tables.lingering.min(64 * words as u32))
        .then(|| (index as usize / 64, 1 << (index % 64)))
}

/// Moves every state of `set` over the character at `pos`, and gives that character's width.
fn step_all(
    tables: &Tables,
    text: Text<'_>,
    pos: usize,
    set: &mut [u64],
    spare: &mut [u64],
) -> usize {
    let (class, width) = tables.classes.at(text.bytes, pos);
    spare.swap_with_slice(set);
    set.fill(0);
    for (index, &word) in (0..).zip(spare.iter()) {
        let mut left = word;
        while left != 0 {
            let state = StateId(index * 64 + left.trailing_zeros() + 1);
            if let Some((word, bit)) = slot(tables, tables.pass(state, text, pos, class), set.len())
            {
                set[word] |= bit;
            }
            left &= left - 1;
        }
    }
    width
}
