//! The packed automaton, as the macro writes it.

use core::ops::Range;

use super::action::Action;
use super::classes::ClassMap;
use super::column::Column;
use super::format::tag;
use super::input::Input;
use super::positions::LazyTables;
use super::scan::{Halt, Scan};
use super::state_id::StateId;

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

/// What becomes of a byte-order mark at the start of the input, where no rule matches it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum MarkPolicy {
    /// It is an error like any other character, as in logos.
    Ordinary,
    /// It is skipped, and the input starts after it.
    Skip,
    /// It comes as the `unmatched` variant, and the input starts after it.
    Unmatched,
}

/// The side of an offset on which a context stands.
#[derive(Clone, Copy)]
pub enum Direction {
    /// After the offset.
    Ahead,
    /// Before the offset.
    Behind,
}

/// What a state does besides reading.
#[derive(Clone, Copy)]
pub enum Role {
    Plain,
    /// A match ends here. If `last`, no longer one can follow.
    Accept {
        action: Action,
        last: bool,
    },
    /// Reads nothing: goes on by class 1 if the test holds, and by class 0 if not.
    Test(u32),
}

impl Role {
    /// The role that the macro, or the lazy automaton, has packed into one number.
    #[inline(always)]
    pub fn unpack(packed: u32) -> Self {
        let payload = packed >> tag::BITS;
        match packed & tag::MASK {
            tag::PLAIN => Self::Plain,
            tag::BRANCH => Self::Test(payload),
            kind => Self::Accept { action: Action(payload), last: kind == tag::ACCEPT_LAST },
        }
    }
}

/// From a test's number, the input and an offset to the test's answer.
type Holds = fn(u32, &Input<'_>, usize) -> Option<bool>;

/// From a context's entry, the input, an offset and a side to whether the context matches there.
type HasContext = fn(u32, Input<'_>, usize, Direction) -> Option<bool>;

/// A grammar's automaton.
///
/// The transition of state `s` on class `c` is `next[base[s] + c]` if `check` holds `c` there,
/// and otherwise that of the state `default[s]`.
pub struct Tables {
    /// The class of each character.
    pub classes: ClassMap,
    /// By state: its role, packed as `format::tag` says.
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
    /// The characters at which Unicode's `\w` starts and stops, by turns, if a test needs them.
    pub word_edges: Option<&'static Column>,
    /// The failure memo tracks the states from 1 to this number: those that can read without bound
    /// and then fail.
    pub memo_states: u32,
    /// The states that accept.
    pub accepting: Range<u32>,
    /// By state: one more than the index of its run in `runs`, or zero. Trailing zeros are left out.
    pub run_of: Column,
    /// Bytes on which states loop, as `format::runs` describes.
    pub runs: &'static [u8],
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
    /// The most bytes that may be read past the end of a fast match, or past an interpreted scan's
    /// extent.
    pub overread: u32,
    /// The most characters that may be read before a match.
    pub look_behind: u32,
    /// The rules' positions, if the automaton holds only the contexts and the rest is built lazily.
    pub lazy: Option<&'static LazyTables>,
    /// Whether the delimiter of some `until` can read without bound.
    pub has_long_delimiters: bool,
    /// Whether many tokens in a row may each match far ahead, and give that text back. The grammar's `Features`
    /// say so too, but a scanner sees only the tables.
    pub rereads: bool,
    /// Whether a test looks before its offset.
    pub looks_back: bool,
    /// Whether a test can tell the start of the input from that of a line.
    pub sees_start: bool,
    /// What becomes of a byte-order mark that no rule matches.
    pub mark_policy: MarkPolicy,
    /// Answers the test with a given number, by [`holds`](super::holds). `None` without tests.
    pub holds: Option<Holds>,
    /// [`has_context`](super::has_context), compiled for these tables. `None` without contexts.
    pub has_context: Option<HasContext>,
    /// `scan::walk`, compiled for these tables.
    pub walk: fn(Input<'_>, &mut Scan, usize) -> Halt,
}

impl Tables {
    /// The start condition for `mode`, after a token whose kind is `previous`.
    #[inline(always)]
    pub fn condition(&self, mode: u8, previous: u8) -> u8 {
        if self.previous_count == 1 {
            return mode;
        }
        self.conditions.get(u32::from(mode) * self.previous_count + u32::from(previous)) as u8
    }

    /// The start state of a start condition, or of a context's automaton.
    #[inline]
    pub fn entry(&self, index: u32) -> StateId {
        StateId(self.entries.get(index))
    }

    /// Whether a match ends in `state`. This is quicker than to ask its role.
    #[inline(always)]
    pub(crate) fn is_accepting(&self, state: StateId) -> bool {
        state.0.wrapping_sub(self.accepting.start) < self.accepting.end - self.accepting.start
    }

    #[inline(always)]
    pub fn role(&self, state: StateId) -> Role {
        Role::unpack(self.roles.get(state.0))
    }

    /// Passes the one-byte characters from `pos` on which `state` stays as it is. No step here need
    /// wait for the one before, so the processor overlaps them.
    #[inline(always)]
    pub(crate) fn pass_loop(&self, state: StateId, bytes: &[u8], pos: usize) -> usize {
        self.pass_while((state, state), bytes, pos)
    }

    /// Passes the *strays* from `pos`: one-byte characters at which no rule of `condition` can match. It passes none
    /// where the start state alone does not tell. The macro writes a vector scan for them only under `recovery = run`,
    /// since that is code for each start condition.
    #[inline(always)]
    pub fn pass_strays(&self, condition: u8, bytes: &[u8], pos: usize) -> usize {
        if self.lazy.is_some() {
            return pos;
        }
        let entry = self.entry(condition.into());
        let Role::Plain = self.role(entry) else { return pos };
        self.pass_while((entry, StateId::DEAD), bytes, pos)
    }

    /// Passes the one-byte characters from `pos` that lead `from` the one state `to` the other.
    #[inline(always)]
    fn pass_while(&self, (from, to): (StateId, StateId), bytes: &[u8], mut pos: usize) -> usize {
        let class_at = |pos: usize| self.classes.of_narrow(*bytes.get(pos)?);
        while class_at(pos).is_some_and(|class| self.step(from, class) == to) {
            pos += 1;
        }
        pos
    }

    /// The state after `state` has read a character of `class`.
    #[cfg_attr(not(for_size), inline(always))]
    pub fn step(&self, state: StateId, class: u32) -> StateId {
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
