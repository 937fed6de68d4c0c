//! A match is named by its *action*, a number that the macro assigns. These are the actions that
//! no rule has.

use super::error::{Fault, LexError};

/// The direct-coded states leave this token to the tables.
pub const EXACT: u32 = 0xFFFF;
/// No token is left, or none until more input comes.
pub const STOP: u32 = 0xFFFE;
/// The input has just ended: the turn of an `end` variant.
pub const END: u32 = 0xFFFD;
/// Text that no rule matches.
pub const UNMATCHED: u32 = 0xFFFC;
/// An error of the mode stack.
pub const MODE_FAULT: u32 = 0xFFFB;
/// A byte-order mark to skip.
pub const MARK: u32 = 0xFFFA;

/// What a search gives.
#[derive(Clone, Copy)]
pub(crate) struct Match {
    pub action: u32,
    pub end: usize,
    /// What is wrong, with `UNMATCHED` and `MODE_FAULT`.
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

    /// Its error, if it starts at `start`.
    #[inline]
    pub fn fault(self, start: usize) -> Option<Fault> {
        self.error.map(|kind| Fault { start, kind, name: None })
    }
}
