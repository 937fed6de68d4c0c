//! Capture extraction by trying the choices in order of preference, and going back where one fails. The whole is known
//! to match, so the first choice that fits the next character is nearly always right.
//!
//! For `(a*)(ab)` on `aab`, the first group takes the run `aa`, and nothing then fits the `b`. The run gives one `a` back,
//! and the second group takes the rest.
//!
//! Going back could take exponential time and unbounded room. So this pass has a budget of steps, and keeps only its
//! latest frames. Where either runs out it gives up, and `simulation.rs` takes over.

use super::format::choice;
use super::input::Input;
use super::positions::{Leaf, Positions};
use super::tables::Tables;
use crate::text::Span;

/// How many frames are kept.
const FRAMES: usize = 32;

/// For each place in a pattern, a list of the leaves that can come next, in order of preference. The first list is
/// for the start. Each choice is laid out as `format::choice` says.
pub struct Choices(pub &'static [u8]);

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
    /// Tries the rest of a list from `choice` on, at each character that starts in `from..to`, the last first.
    Retry { choice: u32, from: usize, to: usize },
    /// Puts a slot's old value back.
    Restore { slot: u32, value: usize },
}

/// A stack that forgets all but its latest frames.
struct Trail {
    frames: [Frame; FRAMES],
    top: usize,
    kept: usize,
}

impl Trail {
    #[inline(always)]
    fn push(&mut self, frame: Frame) {
        self.frames[self.top % FRAMES] = frame;
        (self.top, self.kept) = (self.top + 1, FRAMES.min(self.kept + 1));
    }

    /// Undoes all since the latest open choice, and gives that choice and its offset.
    #[inline(always)]
    fn go_back(
        &mut self,
        tables: &Tables,
        bytes: &[u8],
        slots: &mut [usize],
    ) -> Option<(u32, usize)> {
        loop {
            (self.kept, self.top) = (self.kept.checked_sub(1)?, self.top - 1);
            match self.frames[self.top % FRAMES] {
                Frame::Restore { slot, value } => slots[slot as usize] = value,
                Frame::Retry { choice, from, to } => {
                    let pos = tables.classes.before(bytes, to);
                    if pos > from {
                        self.push(Frame::Retry { choice, from, to: pos });
                    }
                    return Some((choice, pos));
                }
            }
        }
    }
}

impl Choices {
    #[inline(always)]
    fn get(&self, index: u32) -> [u32; 3] {
        let bytes = &self.0[index as usize * choice::SIZE..][..choice::SIZE];
        let word = |at: usize| {
            u32::from_le_bytes([bytes[at], bytes[at + 1], bytes[at + 2], bytes[at + 3]])
        };
        [word(0), word(4), word(8)]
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
        let mut trail =
            Trail { frames: [Frame::Restore { slot: 0, value: 0 }; FRAMES], top: 0, kept: 0 };
        // The end of the character at `pos`, if `set` has it.
        #[inline(always)]
        fn read(
            positions: &Positions,
            tables: &Tables,
            bytes: &[u8],
            set: u32,
            pos: usize,
        ) -> Option<usize> {
            if pos >= bytes.len() {
                return None;
            }
            let (class, width) = tables.classes.at(bytes, pos);
            positions.holds(set, class).then_some(pos + width)
        }
        let bytes = &input.bytes[..span.end];
        let (mut at, mut pos) = (0, span.start);
        let mut budget = (span.len() + 1).saturating_mul(self.0.len() / choice::SIZE);
        while budget > 0 {
            budget -= 1;
            let [leaf, link, mut written] = self.get(at);
            let leaf = Leaf::unpack(leaf);
            let is_last = link & choice::IS_LAST != 0;
            let reached = match leaf {
                Leaf::Set(set) if link & choice::IS_RUN != 0 => {
                    let from = pos;
                    while let Some(next) = read(positions, tables, bytes, set, pos) {
                        pos = next;
                    }
                    if pos > from {
                        trail.push(Frame::Retry { choice: at + 1, from, to: pos });
                        budget = budget.saturating_sub(pos - from);
                    }
                    None
                }
                Leaf::Set(set) => read(positions, tables, bytes, set, pos),
                Leaf::Test(test) => match tables.answer(test, input, pos) {
                    Some(holds) => holds.then_some(pos),
                    None => return Backtracked::Starved,
                },
                Leaf::End(_) | Leaf::Fork(_) => (pos == span.end).then_some(pos),
            };
            (at, pos) = match reached {
                Some(next) => {
                    if !is_last {
                        trail.push(Frame::Retry { choice: at + 1, from: pos, to: pos + 1 });
                    }
                    while written != 0 {
                        let slot = written.trailing_zeros();
                        trail.push(Frame::Restore {
                            slot,
                            value: core::mem::replace(&mut slots[slot as usize], pos),
                        });
                        written &= written - 1;
                    }
                    if let Leaf::End(_) = leaf {
                        return Backtracked::Found;
                    }
                    (link >> choice::BITS, next)
                }
                None if !is_last => (at + 1, pos),
                None => match trail.go_back(tables, input.bytes, slots) {
                    Some(open) => open,
                    None => break,
                },
            };
        }
        Backtracked::GaveUp
    }
}
