//! The packed automaton, as the macro writes it.

use core::ops::Range;

use super::{holds, ClassMap};

/// A state of the automaton.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) struct StateId(pub u32);

impl StateId {
    /// The state from which nothing matches.
    pub const DEAD: Self = Self(0);
}

/// The input as far as it is known.
#[derive(Clone, Copy)]
pub(crate) struct Text<'a> {
    pub bytes: &'a [u8],
    /// More may follow.
    pub partial: bool,
}

/// An array of little-endian numbers, each as narrow as the largest allows.
#[derive(Clone, Copy)]
pub struct Column {
    /// The numbers, padded so that four bytes can be read at each.
    bytes: &'static [u8],
    width: u8,
    mask: u32,
}

impl Column {
    /// A column whose numbers take `width` bytes each, from 1 to 4.
    pub const fn new(width: u8, bytes: &'static [u8]) -> Self {
        Self { bytes, width, mask: u32::MAX >> (32 - 8 * width) }
    }

    /// The number at `index`.
    #[inline(always)]
    pub fn get(&self, index: u32) -> u32 {
        let at = index as usize * self.width as usize;
        if self.width == 1 {
            return self.bytes[at] as u32;
        }
        match self.bytes[at..at + 4] {
            [a, b, c, d] => u32::from_le_bytes([a, b, c, d]) & self.mask,
            _ => unreachable!(),
        }
    }

    /// How many numbers there are.
    #[allow(clippy::len_without_is_empty)]
    pub fn len(&self) -> u32 {
        let width = usize::from(self.width);
        ((self.bytes.len() + width - 4) / width) as u32
    }

    /// How many numbers of a sorted column are at most `value`.
    pub(crate) fn rank(&self, value: u32) -> u32 {
        let (mut low, mut high) = (0, self.len());
        while low < high {
            let middle = (low + high) / 2;
            if self.get(middle) <= value {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        low
    }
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
/// The transition of state `s` on class `c` is `next[base[s] + c]` if `check` holds `s` there,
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
    /// The state that owns each entry of `next`.
    pub check: Column,
    /// The start state of each mode, and then those of the contexts' automata.
    pub entries: Column,
    /// Where Unicode's `\w` starts and stops, by turns. Empty unless a test needs it.
    pub word_edges: Column,
    /// The states from 1 to this one can read without bound and never accept.
    pub lingering: u32,
    /// The actions of the skip rules.
    pub skips: Range<u32>,
    /// How far an error reaches.
    pub recovery: Recovery,
    /// Whether to skip a byte-order mark that no rule matches.
    pub skip_mark: bool,
}

impl Tables {
    #[inline]
    pub(crate) fn entry(&self, index: u32) -> StateId {
        StateId(self.entries.get(index))
    }

    #[inline(always)]
    pub(crate) fn role(&self, state: StateId) -> Role {
        let role = self.roles.get(state.0);
        match role & 3 {
            0 => Role::Plain,
            3 => Role::Test(role >> 2),
            kind => Role::Accept { action: role >> 2, last: kind == 2 },
        }
    }

    #[inline(always)]
    pub(crate) fn step(&self, state: StateId, class: u32) -> StateId {
        let mut owner = state.0;
        while owner != 0 {
            let slot = self.base.get(owner) + class;
            if self.check.get(slot) == owner {
                return StateId(self.next.get(slot));
            }
            owner = self.default.get(owner);
        }
        StateId::DEAD
    }

    /// Follows the tests at `pos` to a state that reads. `None` if one needs more input.
    #[inline(always)]
    pub(crate) fn settle(
        &self,
        mut state: StateId,
        text: Text<'_>,
        pos: usize,
    ) -> Option<(StateId, Role)> {
        loop {
            match self.role(state) {
                Role::Test(test) => {
                    let verdict = holds(self, test, text.bytes, pos, text.partial)?;
                    state = self.step(state, u32::from(verdict));
                }
                role => return Some((state, role)),
            }
        }
    }

    /// The state after the tests at `pos` and the character there, whose class is `class`.
    /// It is dead if a test needs more input.
    pub(crate) fn pass(&self, state: StateId, text: Text<'_>, pos: usize, class: u32) -> StateId {
        self.settle(state, text, pos).map_or(StateId::DEAD, |(state, _)| self.step(state, class))
    }

    /// Whether `state` accepts at `pos`. `None` if a test needs more input.
    pub(crate) fn accepts(&self, state: StateId, text: Text<'_>, pos: usize) -> Option<bool> {
        Some(matches!(self.settle(state, text, pos)?.1, Role::Accept { .. }))
    }
}
