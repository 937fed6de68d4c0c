//! The names in a grammar.

use super::column::Column;

/// What only diagnostics need of a grammar. A program that makes none does not carry it.
#[derive(Clone, Copy)]
pub struct Names {
    /// The names of the rules, each ended by a NUL.
    pub rules: &'static str,
    /// The names of the modes, likewise.
    pub modes: &'static str,
    /// By state: the name of the nearest rule that it can lead to.
    pub reading: Column,
    /// By state: the one character that leads to a match soonest, plus one; or zero if several do.
    pub closing: Column,
    /// By class: a character to try, times two plus one if it is the only one; or zero.
    pub samples: Column,
}

impl Names {
    /// For the stub that stands in for a grammar with errors.
    pub const NONE: Self = {
        let empty = Column::new(1, &[0; 3]);
        Self { rules: "", modes: "", reading: empty, closing: empty, samples: empty }
    };
}
