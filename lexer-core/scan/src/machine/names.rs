//! The names in a grammar.

use super::column::Column;

/// What only diagnostics need of a grammar. A program that makes none does not carry it.
#[derive(Clone, Copy)]
pub struct Names {
    /// The names of the rules, each ended by a NUL.
    pub rules: &'static str,
    /// The names of the modes, each ended by a NUL.
    pub modes: &'static str,
    /// By state: the index of the nearest rule that it can lead to, or the number of rules if there is none.
    pub reading: Column,
    /// By state: the one character that leads to a match soonest, plus one; or zero if several do.
    pub closing: Column,
    /// By class: a character for a repair to try, times two, plus one if the class has no other.
    /// Zero if there is none.
    pub samples: Column,
    /// The error rules that have a message: each one's index, and that message.
    pub messages: &'static [(u16, &'static str)],
    /// The rules whose closer has one shortest text: each one's index, and the parts of that text on
    /// either side of what it repeats from the opener.
    pub closers: &'static [(u16, [&'static [u8]; 2])],
}

impl Names {
    /// No names, for a stand-in and for the stub of a grammar with compile errors.
    pub const NONE: Self = {
        let empty = Column::new(1, &[0; 3]);
        Self {
            rules: "",
            modes: "",
            reading: empty,
            closing: empty,
            samples: empty,
            messages: &[],
            closers: &[],
        }
    };
}
