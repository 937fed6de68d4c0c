//! A match is named by its *action*, a number that the macro assigns. These are the actions that
//! no rule has.

use super::error::{Cause, Fault, LexError};
use super::text::Opening;

/// The direct-coded states leave this token to the tables.
pub const EXACT: u32 = 0xFFFF;
/// They have found that no rule matches. The end of the span is the place where they failed.
pub const FAILED: u32 = 0xFFFE;
/// No rule matches, and the mode's fallback is to be taken.
pub const FALLBACK: u32 = 0xFFFD;
/// No token is left, or none until more input comes.
pub const STOP: u32 = 0xFFFC;
/// The input has just ended: the turn of an `end` variant.
pub const END: u32 = 0xFFFB;
/// Text that no rule matches.
pub const UNMATCHED: u32 = 0xFFFA;
/// An error of the mode stack.
pub const MODE_FAULT: u32 = 0xFFF9;
/// A byte-order mark to skip.
pub const MARK: u32 = 0xFFF8;
/// The `newline` that a last line lacks.
pub const NEWLINE: u32 = 0xFFF7;
/// A level of indentation opens.
pub const INDENT: u32 = 0xFFF6;
/// One closes.
pub const DEDENT: u32 = 0xFFF5;
/// An error of indentation. It is the least of these actions.
pub const LAYOUT_FAULT: u32 = 0xFFF4;

/// What a search gives.
#[derive(Clone, Copy)]
pub(crate) struct Match {
    pub action: u32,
    pub end: usize,
    /// What is wrong, with `UNMATCHED` and the faults.
    pub error: Option<LexError>,
}

impl Match {
    #[inline]
    pub fn good(action: u32, end: usize) -> Self {
        Self { action, end, error: None }
    }

    #[inline]
    pub fn bad(action: u32, end: usize, kind: LexError) -> Self {
        Self { action, end, error: Some(kind) }
    }

    /// Its error, if it starts at `start` under `condition`.
    #[inline]
    pub fn fault(self, start: usize, condition: u8, opening: Opening) -> Option<Fault> {
        let cause = if self.action == UNMATCHED {
            Cause::NoMatch { condition, opening }
        } else {
            Cause::State
        };
        self.error.map(|kind| Fault { start, kind, cause })
    }
}
