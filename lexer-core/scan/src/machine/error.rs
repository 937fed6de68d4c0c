//! The default error type.

use core::fmt;

use super::opening::Opening;
use crate::text::Span;

/// Why some text gave no token. The lexer's `span()` says where, and its
/// `diagnostic()` says more.
///
/// ```
/// use lexer_core::{LexError, Lexer};
///
/// #[derive(Lexer, Debug, PartialEq)]
/// enum Token {
///     #[token("!=")]
///     NotEqual,
/// }
///
/// let errors: Vec<_> = Token::lexer("?!").collect();
/// assert_eq!(errors, [Err(LexError::Unexpected), Err(LexError::Incomplete)]);
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum LexError {
    /// No token starts with this text.
    #[default]
    Unexpected,
    /// A token started and did not finish, or the input ended inside a pushed mode.
    Incomplete,
    /// A match was longer than its rule's `max_len`.
    TooLong,
    /// A mode was pushed past `mode_depth`, or more than 128 levels of indentation are open.
    TooDeep,
    /// An error rule matched, a callback refused the match, or its text does not parse as a field's type.
    Rejected,
    /// A line is indented less than the one before, and matches no outer level.
    Indentation,
    /// Under `tabs = strict`: how a line's indentation compares with its level's depends on the
    /// width of a tab.
    MixedTabs,
}

impl fmt::Display for LexError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Unexpected => "unexpected text",
            Self::Incomplete => "incomplete token",
            Self::TooLong => "token too long",
            Self::TooDeep => "nested too deeply",
            Self::Rejected => "invalid token",
            Self::Indentation => "indentation that matches no outer level",
            Self::MixedTabs => "indentation that depends on the width of a tab",
        })
    }
}

impl core::error::Error for LexError {}

macro_rules! rejected_from {
    ($($error:ty),*) => {$(
        impl From<$error> for LexError {
            fn from(_: $error) -> Self {
                Self::Rejected
            }
        }
    )*};
}

rejected_from!(
    (),
    core::convert::Infallible,
    core::char::CharTryFromError,
    core::char::ParseCharError,
    core::num::ParseFloatError,
    core::num::ParseIntError,
    core::num::TryFromIntError,
    core::str::ParseBoolError,
    core::str::Utf8Error
);

/// An error that the lexer has found, with what a diagnostic needs. It ends where the span does.
#[derive(Clone, Copy)]
pub struct ErrorRecord {
    pub start: usize,
    pub kind: LexError,
    pub cause: Cause,
    /// The error has no text, so the next token may start where it does.
    is_empty: bool,
}

impl ErrorRecord {
    #[inline(always)]
    pub fn new(span: Span, kind: LexError, cause: Cause) -> Self {
        Self { start: span.start, kind, cause, is_empty: span.start == span.end }
    }

    /// Whether the item at `span` is this error. Asking so spares each good token clearing the record.
    #[inline(always)]
    pub fn is_at(&self, span: &Span) -> bool {
        self.start == span.start && (!self.is_empty || span.start == span.end)
    }

    /// Whether the error is that the input ends inside a pushed mode.
    #[cfg(feature = "alloc")]
    pub fn is_of_open_mode(&self) -> bool {
        (self.kind, self.cause) == (LexError::Incomplete, Cause::State)
    }
}

/// What led to an error.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Cause {
    /// No rule of this start condition matched.
    NoMatch { condition: u8, opening: Opening },
    /// The mode stack or the indentation is at fault, and no text.
    State,
    /// The rule with this index matched, and it is an error rule or its callback, its fields or its
    /// `max_len` refused the match.
    Refused { rule: u16 },
    /// The input ended in what the rule with this index was to `take`, or its callback to bump over.
    Unclosed { rule: u16 },
    /// The `closer` of the rule with this index never came. What it repeats of the opener has `length`
    /// bytes, and lies `offset` bytes after the start; a length of 255 means that it is out of reach.
    NoCloser { rule: u16, offset: u16, length: u8 },
}
