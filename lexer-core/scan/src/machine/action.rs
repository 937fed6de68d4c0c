//! Actions, which name what a match leads to, and the matches that a search gives.

use super::error::{Cause, ErrorRecord, LexError};
use super::format;
use super::opening::Opening;

/// What a match leads to. The macro numbers a grammar's actions in this order:
///
/// | Action | Means |
/// |---|---|
/// | *Plain*, from zero | Give the variant with this index, holding the slice if it has a field |
/// | `Features::skip` | Drop the match |
/// | One for each other rule | Run generated code: a callback, a context, fields or a change of mode |
/// | *Reserved*: the constants here | What the runtime finds or makes without a rule |
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Action(pub u32);

impl Action {
    /// The fast path leaves this token to the interpreter. Only the start of the span counts.
    pub const INTERPRET: Self = Self(format::INTERPRET);
    /// The fast path has found that no rule matches. The span ends where its scan failed.
    pub const FAILED: Self = Self(0xFFFE);
    /// No token is left, or none until more input comes.
    pub const STOP: Self = Self(0xFFFC);
    /// The input has just ended, so an `end` variant comes now.
    pub const END: Self = Self(0xFFFB);
    /// The span is text that no rule matches.
    pub const UNMATCHED: Self = Self(0xFFFA);
    /// The mode stack has overflowed, or the input has ended inside a pushed mode.
    pub const MODE_ERROR: Self = Self(0xFFF9);
    /// The span is a byte-order mark to skip.
    pub const BYTE_ORDER_MARK: Self = Self(0xFFF8);
    /// The last line lacks its `newline`, which comes now.
    pub const NEWLINE: Self = Self(0xFFF7);
    /// A level of indentation opens.
    pub const INDENT: Self = Self(0xFFF6);
    /// A level of indentation closes.
    pub const DEDENT: Self = Self(0xFFF5);
    /// A line's indentation fits no level.
    pub const LAYOUT_ERROR: Self = Self(format::FIRST_RESERVED_ACTION);

    /// Whether some rule of the grammar has this action, so that it is not a reserved one.
    #[inline(always)]
    pub const fn is_of_rule(self) -> bool {
        self.0 < format::FIRST_RESERVED_ACTION
    }

    /// Whether the fast path has given up, and has no match.
    #[inline(always)]
    pub const fn is_unresolved(self) -> bool {
        matches!(self, Self::INTERPRET | Self::FAILED)
    }

    /// The index of the variant that a plain action gives.
    #[inline(always)]
    pub const fn variant(self) -> usize {
        self.0 as usize
    }

    /// The action in the two bytes that tables and lists keep.
    #[inline(always)]
    pub const fn packed(self) -> u16 {
        self.0 as u16
    }

    /// The action that [`packed`](Self::packed) has stored.
    #[inline(always)]
    pub const fn unpack(packed: u16) -> Self {
        Self(packed as u32)
    }
}

/// A match as a search gives it. It starts where the search did.
#[derive(Clone, Copy)]
pub struct Lexeme {
    pub action: Action,
    pub end: usize,
    /// The kind of error, for `UNMATCHED`, `MODE_ERROR` and `LAYOUT_ERROR`.
    pub error: Option<LexError>,
    /// The match starts with a byte-order mark that no rule takes, so anchors see the start of the
    /// input after that mark.
    pub passes_mark: bool,
}

impl Lexeme {
    #[inline]
    pub fn good(action: Action, end: usize) -> Self {
        Self { action, end, error: None, passes_mark: false }
    }

    #[inline]
    pub fn bad(action: Action, end: usize, kind: LexError) -> Self {
        Self { action, end, error: Some(kind), passes_mark: false }
    }

    /// The record of this match's error, if it has one. The search began at `start` under
    /// `condition`.
    #[inline]
    pub fn error_record(
        self,
        start: usize,
        condition: u8,
        opening: Opening,
    ) -> Option<ErrorRecord> {
        let cause = match self.action {
            Action::UNMATCHED => Cause::NoMatch { condition, opening },
            _ => Cause::State,
        };
        self.error.map(|kind| ErrorRecord::new(start..self.end, kind, cause))
    }
}
