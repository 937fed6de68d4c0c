//! The default error type.

use core::fmt;

use super::text::Opening;

/// Why some text gave no token. The lexer's `span()` says where, and its
/// [`diagnostic()`](crate::Lexer::diagnostic) says more.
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
    /// A callback refused the match, or its text does not parse as a field's type.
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

/// An error that the lexer has found, as a diagnostic needs it.
#[derive(Clone, Copy)]
pub(crate) struct Fault {
    pub start: usize,
    pub kind: LexError,
    pub cause: Cause,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Cause {
    /// No rule of this start condition matched.
    NoMatch { condition: u8, opening: Opening },
    /// The stack of modes or the indentation.
    State,
    /// The rule with this index among the grammar's names matched, and was refused.
    Refused { rule: u16 },
    /// That rule's callback sought a closer, and the input ended.
    Unclosed { rule: u16 },
}
