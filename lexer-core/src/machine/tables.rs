//! The packed automaton, as the macro writes it.

use core::ops::Range;

use super::classes::ClassMap;
use super::column::Column;
use super::positions::LazyTables;
use super::text::Text;

/// A state of the automaton.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) struct StateId(pub u32);

impl StateId {
    /// The state from which nothing matches.
    pub const DEAD: Self = Self(0);
}

/// How far an error reaches.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Recovery {
    /// The text read before the failure.
    Prefix,
    /// One character.
    Char,
    /// Up to the next place where a rule matches.
    Run,
}

/// What a state does besides reading.
#[derive(Clone, Copy)]
pub(crate) enum Role {
    Plain,
    /// A match ends here. If `last`, no longer one can follow.
    Accept {
        action: u32,
        last: bool,
    },
    /// Reads nothing: goes on by class 1 if the test holds, and by class 0 if not.
    Test(u32),
}

/// A grammar's automaton.
///
/// The transition of state `s` on class `c` is `next[base[s] + c]` if `check` holds `c` there,
/// and otherwise that of the state `default[s]`.
pub struct Tables {
    /// The class of each character.
    pub classes: ClassMap,
    /// By state: the kind of role in the low two bits, and its action or test above.
    pub roles: Column,
    /// By state: where its row starts.
    pub base: Column,
    /// By state: the state whose row fills the gaps in its own.
    pub default: Column,
    /// The rows, interleaved.
    pub next: Column,
    /// The class of each entry of `next`. Rows that differ have different bases, so that is enough.
    pub check: Column,
    /// The start state of each start condition, and then those of the contexts' automata.
    pub entries: Column,
    /// Where Unicode's `\w` starts and stops, by turns. Empty unless a test needs it.
    pub word_edges: Column,
    /// The states from 1 to this one can read without bound and never accept.
    pub lingering: u32,
    /// The actions of the skip rules.
    pub skips: Range<u32>,
    /// How far an error reaches.
    pub recovery: Recovery,
    /// How many modes there are.
    pub mode_count: u32,
    /// By mode, then kind of previous token: the start condition, which is a set of rules. Only a
    /// grammar with `after` has these; in any other, the conditions are the modes.
    pub conditions: Column,
    /// How many kinds of previous token `after` tells apart, with "none" as the first.
    pub previous_count: u32,
    /// The bytes that may be read past the end of a fast match, or the last state of an exact scan.
    pub overread: u32,
    /// The characters that may be read before a match.
    pub look_behind: u32,
    /// The rules' positions, if the automaton holds only the contexts and the rest is built lazily.
    pub lazy: Option<&'static LazyTables>,
    /// Whether a test looks before its offset.
    pub looks_back: bool,
    /// Whether a test can tell the start of the input from that of a line.
    pub sees_start: bool,
    /// Whether to skip a byte-order mark that no rule matches.
    pub skip_mark: bool,
    /// [`holds`](super::holds), for the grammar's own tests. No other is then linked.
    pub holds: fn(&Tables, u32, Text<'_>, usize) -> Option<bool>,
}

impl Tables {
    #[inline(always)]
    pub(crate) fn condition(&self, mode: u8, previous: u8) -> u8 {
        if self.previous_count == 1 {
            return mode;
        }
        self.conditions.get(u32::from(mode) * self.previous_count + u32::from(previous)) as u8
    }

    #[inline]
    pub(crate) fn entry(&self, index: u32) -> StateId {
        StateId(self.entries.get(index))
    }

    #[cfg_attr(not(for_size), inline(always))]
    pub(crate) fn role(&self, state: StateId) -> Role {
        let role = self.roles.get(state.0);
        match role & 3 {
            0 => Role::Plain,
            3 => Role::Test(role >> 2),
            kind => Role::Accept { action: role >> 2, last: kind == 2 },
        }
    }

    #[cfg_attr(not(for_size), inline(always))]
    pub(crate) fn step(&self, state: StateId, class: u32) -> StateId {
        let mut owner = state.0;
        while owner != 0 {
            let slot = self.base.get(owner) + class;
            if self.check.get(slot) == class {
                return StateId(self.next.get(slot));
            }
            owner = self.default.get(owner);
        }
        StateId::DEAD
    }
}
