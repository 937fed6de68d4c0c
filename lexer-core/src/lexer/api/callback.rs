//! What a callback can return to drop its match, or to choose.

use super::lexer::{Lex, Lexer};

/// Returned by a callback to drop its match.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Skip;

/// Returned by a callback that keeps some matches and drops others.
///
/// ```
/// use lexer_core::{Filter, Lexer};
///
/// #[derive(Lexer, Debug, PartialEq)]
/// enum Token {
///     #[regex("[0-9]", |lex| if lex.slice() == "0" { Filter::Skip } else { Filter::Emit(()) })]
///     NonZero,
/// }
///
/// assert_eq!(Token::lexer("1002").count(), 2);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Filter<T> {
    /// Gives a token with this value.
    Emit(T),
    /// Drops the match.
    Skip,
}

/// A [`Filter`] that can also fail.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FilterResult<T, E> {
    /// Gives a token with this value.
    Emit(T),
    /// Drops the match.
    Skip,
    /// Gives an error over the match.
    Error(E),
}

/// A callback that drops every match.
#[inline]
pub fn skip<'s, T: Lex<'s>>(_: &mut Lexer<'s, T, impl ?Sized>) -> Skip {
    Skip
}
