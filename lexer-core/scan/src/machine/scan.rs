//! One walk of an automaton, as plain data.

use super::action::Action;
use super::state_id::StateId;

/// A roll-back of up to this many bytes is cheaper to repeat than to remember.
pub(crate) const SHORT_ROLLBACK: usize = 16;

/// The last match that a scan has passed.
#[derive(Clone, Copy)]
pub(crate) struct Accepted {
    pub state: StateId,
    pub action: Action,
    pub end: usize,
}

/// Why a walk of the automaton has stopped.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Halt {
    /// The scan can read no further, so its last match is the longest.
    Over,
    /// The scan needs input that is still to come.
    Starved,
    /// The scan has reached the offset that it was given, and could go on.
    AtLimit,
}

/// One walk of the automaton, until it can read no further.
#[derive(Clone, Copy)]
pub struct Scan {
    /// The start condition.
    pub entry: u32,
    pub start: usize,
    pub pos: usize,
    /// It counts once `pos` has moved.
    pub state: StateId,
    pub(crate) accepted: Option<Accepted>,
    /// It only asks whether any rule matches. The longest match may never be taken, so reading on
    /// to it could take quadratic time.
    pub(crate) is_probe: bool,
    /// An empty match does not count.
    pub(crate) needs_text: bool,
    /// Before this offset it may meet the witness of a match that was given back.
    pub(crate) witnessed_until: usize,
}

impl Scan {
    #[inline]
    pub const fn new(entry: u32, start: usize, is_probe: bool) -> Self {
        Self {
            entry,
            start,
            pos: start,
            state: StateId::DEAD,
            accepted: None,
            is_probe,
            needs_text: false,
            witnessed_until: 0,
        }
    }

    /// Whether a match that ends at `end` counts.
    #[inline(always)]
    pub(crate) fn takes(&self, end: usize) -> bool {
        !self.needs_text || end > self.start
    }

    /// The end of its last match.
    #[inline]
    pub fn last_end(&self) -> Option<usize> {
        self.accepted.map(|last| last.end)
    }

    /// Whether it has read so far past its last match, or its start, that the failure memo must know.
    #[inline]
    pub(crate) fn is_long(&self) -> bool {
        self.overshoot() > SHORT_ROLLBACK
    }

    /// The bytes that it has read past its last match, or its start.
    #[inline]
    pub(crate) fn overshoot(&self) -> usize {
        self.pos - self.accepted.map_or(self.start, |last| last.end)
    }
}

/// A long scan that is over, as far as a later one can share its outcome. See `witness.rs`.
#[derive(Clone, Copy)]
pub struct Witness {
    /// The scan, put back to some offset on its way. Its state is dead in a free slot.
    pub(super) scan: Scan,
    /// The last offset at which its state is of use.
    pub(super) end: usize,
    /// No scan that this slot has held has read past this offset.
    pub(super) extent: usize,
}
