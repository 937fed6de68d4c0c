//! The number of a state, and a finished probe, which is a state at an offset.

/// A state of the automaton.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct StateId(pub u32);

impl StateId {
    /// The state from which nothing matches.
    pub const DEAD: Self = Self(0);
}

/// A long probe. The first of a list is instead the probe that last ran out of input, so that it
/// can go on when more has come.
#[derive(Clone, Copy)]
pub struct Witness {
    /// The probe's automaton, and the offset at which it began.
    pub(super) origin: (u32, usize),
    /// The probe's state at the offset `at`. It is dead in a free slot.
    pub(super) state: StateId,
    pub(super) at: usize,
    /// The offset at which the probe was decided.
    pub(super) end: usize,
    pub(super) has_matched: bool,
    /// No probe that this slot has held has read past this offset.
    pub(super) extent: usize,
}
