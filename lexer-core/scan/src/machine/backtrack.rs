//! Capture extraction by trying the choices in order of preference, and going back where one fails. The whole is known
//! to match, so the first choice that fits the next character is nearly always right.
//!
//! For `(a*)(ab)` on `aab`, the first group takes the run `aa`, and nothing then fits the `b`. The run gives one `a` back,
//! and the second group takes the rest. A choice is left open only at a character that a later one could read, so most
//! patterns never go back.
//!
//! Going back could take exponential time and unbounded room. So this pass has a budget of steps, and keeps only its
//! latest frames. Where either runs out it gives up, and `simulation.rs` takes over.

use super::format::choice;
use super::input::Input;
use super::positions::{Leaf, Positions};
use super::tables::Tables;
use crate::text::{array, Span};

/// How many frames are kept.
const FRAMES: usize = 16;

/// A pattern's tree, for backtracking.
pub struct Choices {
    /// For each place in the pattern, the leaves that can come next, in order of preference. The first list is for the
    /// start. Each choice is laid out as `format::choice` says.
    pub lists: &'static [u8],
    /// The tables that those name, of 128 bytes each.
    pub tables: &'static [u8],
}

/// How the pass has ended.
pub(super) enum Backtracked {
    Found,
    /// A test needs more input.
    Starved,
    GaveUp,
}

/// What is done on the way back.
#[derive(Clone, Copy)]
enum Frame {
    /// Tries the choices after `choice` in its list, at characters that start in `from..to`, the last first.
    Retry { choice: u32, from: usize, to: usize },
    /// Puts a slot's old value back.
    Restore { slot: u32, value: usize },
}

/// A stack that forgets all but its latest frames.
#[derive(Default)]
struct Trail {
    frames: [Option<Frame>; FRAMES],
    top: usize,
    kept: usize,
}

impl Trail {
    #[inline(always)]
    fn push(&mut self, frame: Frame) {
        self.frames[self.top % FRAMES] = Some(frame);
        (self.top, self.kept) = (self.top + 1, FRAMES.min(self.kept + 1));
    }

    #[inline(always)]
    fn pop(&mut self) -> Option<Frame> {
        (self.kept, self.top) = (self.kept.checked_sub(1)?, self.top - 1);
        self.frames[self.top % FRAMES]
    }
}

/// One choice, as `format::choice` describes it.
#[derive(Clone, Copy)]
struct Choice<'c> {
    leaf: u32,
    link: u32,
    slots: u32,
    table: &'c [u8; 0x80],
}

impl Choice<'_> {
    /// Whether a later choice of its list may succeed at `pos`.
    #[inline(always)]
    fn has_rival(self, bytes: &[u8], pos: usize) -> bool {
        let flags = bytes.get(pos).and_then(|&byte| self.table.get(usize::from(byte)));
        flags.is_none_or(|flags| flags & choice::HAS_RIVAL != 0)
    }
}

impl Choices {
    #[inline(always)]
    fn get(&self, index: u32) -> Choice<'_> {
        let bytes: &[u8; choice::SIZE] = array(self.lists, index as usize);
        let number = |index| u32::from_le_bytes(*array(bytes, index));
        Choice {
            leaf: number(0),
            link: number(1),
            slots: number(2),
            table: array(self.tables, number(3) as usize),
        }
    }

    /// Writes the start and the end of each group in the match at `span` to `slots`. `positions` has the sets.
    pub(super) fn backtrack(
        &self,
        positions: &Positions,
        tables: &Tables,
        input: Input<'_>,
        span: Span,
        slots: &mut [usize],
    ) -> Backtracked {
        let (mut trail, bytes) = (Trail::default(), &input.bytes[..span.end]);
        // The end of the character at `pos`, if `choice`, whose leaf is `set`, reads it.
        let read = |choice: Choice<'_>, set, pos: usize| match choice
            .table
            .get(usize::from(*bytes.get(pos)?))
        {
            Some(flags) => (flags & choice::READS != 0).then_some(pos + 1),
            None => positions.read(set, &tables.classes, bytes, pos),
        };
        let (mut at, mut pos) = (0, span.start);
        let mut budget = (span.len() + 1).saturating_mul(self.lists.len() / choice::SIZE);
        while budget > 0 {
            budget -= 1;
            let choice = self.get(at);
            let (leaf, is_last) = (Leaf::unpack(choice.leaf), choice.link & choice::IS_LAST != 0);
            let reached = match leaf {
                Leaf::Set(set) if choice.link & choice::IS_RUN != 0 => {
                    let from = pos;
                    while let Some(next) = read(choice, set, pos) {
                        pos = next;
                    }
                    if pos > from {
                        trail.push(Frame::Retry { choice: at, from, to: pos });
                    }
                    budget = budget.saturating_sub(pos - from);
                    None
                }
                Leaf::Set(set) => read(choice, set, pos),
                Leaf::Test(test) => match tables.answer(test, input, pos) {
                    Some(holds) => holds.then_some(pos),
                    None => return Backtracked::Starved,
                },
                Leaf::End(_) | Leaf::Fork(_) => (pos == span.end).then_some(pos),
            };
            (at, pos) = match reached {
                Some(next) => {
                    if !is_last && choice.has_rival(bytes, pos) {
                        trail.push(Frame::Retry { choice: at, from: pos, to: pos + 1 });
                    }
                    let mut written = choice.slots;
                    while written != 0 {
                        let slot = written.trailing_zeros();
                        let value = core::mem::replace(&mut slots[slot as usize], pos);
                        // Without an open choice there is no way back.
                        if trail.kept > 0 {
                            trail.push(Frame::Restore { slot, value });
                        }
                        written &= written - 1;
                    }
                    if let Leaf::End(_) = leaf {
                        return Backtracked::Found;
                    }
                    (choice.link >> choice::BITS, next)
                }
                None if !is_last => (at + 1, pos),
                None => loop {
                    match trail.pop() {
                        Some(Frame::Restore { slot, value }) => slots[slot as usize] = value,
                        Some(Frame::Retry { choice, from, to }) => {
                            let open = self.get(choice);
                            let Some(last) = (from..to).rfind(|&pos| open.has_rival(bytes, pos))
                            else {
                                continue;
                            };
                            let pos = tables.classes.before(input.bytes, last + 1);
                            if pos > from {
                                trail.push(Frame::Retry { choice, from, to: pos });
                            }
                            break (choice + 1, pos);
                        }
                        None => return Backtracked::GaveUp,
                    }
                },
            };
        }
        Backtracked::GaveUp
    }
}
