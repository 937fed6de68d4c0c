//! The number of a state.

/// A state of the automaton.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct StateId(pub u32);

impl StateId {
    /// The state from which nothing matches.
    pub const DEAD: Self = Self(0);
}
