//! The default error type.

use core::fmt;
use core::marker::PhantomData;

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
    /// A mode was pushed past `mode_depth`.
    TooDeep,
    /// A callback refused the match.
    Rejected,
}

impl fmt::Display for LexError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Unexpected => "unexpected text",
            Self::Incomplete => "incomplete token",
            Self::TooLong => "token too long",
            Self::TooDeep => "nested too deeply",
            Self::Rejected => "invalid token",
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

/// Lets generated code tell `LexError` from a user's error type, under any alias: a method call
/// on `&ErrorType<E>` finds [`OwnError`] if it applies, and [`AnyError`] one reference later.
pub struct ErrorType<E>(PhantomData<E>);

impl<E> ErrorType<E> {
    /// The value to call the methods on.
    pub const PROBE: Self = Self(PhantomData);
}

/// Conversions for [`LexError`] itself.
pub trait OwnError {
    /// The error for `kind`.
    #[inline]
    fn __make(&self, kind: LexError) -> LexError {
        kind
    }

    /// The kind of `error`.
    #[inline]
    fn __kind(&self, error: &LexError) -> Option<LexError> {
        Some(*error)
    }
}

impl OwnError for ErrorType<LexError> {}

/// Conversions for a user's error type, which knows no kinds.
pub trait AnyError<E: Default> {
    /// The default error.
    #[inline]
    fn __make(&self, _: LexError) -> E {
        E::default()
    }

    /// No kind.
    #[inline]
    fn __kind(&self, _: &E) -> Option<LexError> {
        None
    }
}

impl<E: Default> AnyError<E> for &ErrorType<E> {}
