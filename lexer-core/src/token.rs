//! The traits that the derive implements for a token enum.

use core::fmt::Debug;

use crate::diagnostic::Names;
use crate::driver::{Item, View};
use crate::exact::Tables;
use crate::feed::FeedSlot;
use crate::state::Memory;
use crate::{LexError, Lexer, Source};

/// A token enum that can be lexed from a source which lives for `'s`.
///
/// Derive it with `#[derive(Lexer)]`; its hidden items are not meant to be written by hand.
/// Import it to call [`name`](Lex::name), or to write code for any token type:
///
/// ```
/// use lexer_core::{Lex, Lexer};
///
/// fn names<'s, T: Lex<'s>>(lexer: Lexer<'s, T>) -> Vec<&'static str> {
///     lexer.flatten().map(|token| token.name()).collect()
/// }
///
/// #[derive(Lexer)]
/// enum Token {
///     #[token("+")]
///     Plus,
///     #[regex("[0-9]+")]
///     #[lexer(name = "a number")]
///     Number,
/// }
///
/// assert_eq!(names(Token::lexer("+1")), ["`+`", "a number"]);
/// ```
pub trait Lex<'s>: Sized {
    /// The user's state, kept in [`Lexer::extras`]. Set by `#[lexer(extras = T)]`.
    type Extras;

    /// `str`, or `[u8]` under `#[lexer(utf8 = false)]`.
    type Source: Source + ?Sized + 's;

    /// [`LexError`], or the type set by `#[lexer(error = T)]`.
    type Error: Default + Clone + PartialEq + Debug + 's;

    /// Reads the next token. [`Iterator::next`] on the lexer does the same.
    #[inline]
    fn lex(lexer: &mut Lexer<'s, Self>) -> Option<Result<Self, Self::Error>> {
        Self::__lex::<false>(lexer, None)
    }

    /// The token's name for messages: what `#[lexer(name = "..")]` gives, or else the text of a
    /// `#[token]` in backticks, or else the variant's name.
    fn name(&self) -> &'static str;

    /// Starts lexing `source`.
    fn lexer(source: &'s Self::Source) -> Lexer<'s, Self>
    where
        Self::Extras: Default,
    {
        Lexer::new(source)
    }

    /// Starts lexing `source` with the given extras.
    fn lexer_with_extras(source: &'s Self::Source, extras: Self::Extras) -> Lexer<'s, Self> {
        Lexer::with_extras(source, extras)
    }

    #[doc(hidden)]
    type __Memory: Memory;

    #[doc(hidden)]
    type __Feed: FeedSlot<'s, Self::Source>;

    #[doc(hidden)]
    const __NAMES: Names;

    /// `lex`, always inlined. With `LOOPS` it goes on after a skip, which suits a caller that is
    /// a loop itself. Without, it leaves that to `lex_after_skip`, and so sets up nothing that
    /// the token at hand does not need. `found` is what `__find` gave, if the caller has asked.
    #[doc(hidden)]
    fn __lex<const LOOPS: bool>(lexer: &mut Lexer<'s, Self>, found: Option<u32>) -> Item<'s, Self>;

    /// Sets the span to the next match and gives its action. With `EXACT`, only its start counts.
    #[doc(hidden)]
    fn __find(view: View<'_>) -> u32;

    /// The unit variant that `action` gives with no more ado.
    #[doc(hidden)]
    fn __unit(action: u32) -> Option<Self>;

    #[doc(hidden)]
    fn __tables() -> &'static Tables;

    #[doc(hidden)]
    fn __error(lexer: &mut Lexer<'s, Self>, kind: LexError) -> Self::Error;

    #[doc(hidden)]
    fn __kind(error: &Self::Error) -> Option<LexError>;
}

/// A token enum with start conditions. The derive implements it under `#[lexer(modes(..))]`.
pub trait Modal {
    /// The generated enum of modes: `TokenMode` for `enum Token`.
    type Mode: Copy + 'static;

    #[doc(hidden)]
    const __MODES: &'static [Self::Mode];

    #[doc(hidden)]
    fn __index(mode: Self::Mode) -> u8;
}

/// A token enum that a `Reader` can lex from a stream.
///
/// The derive implements it unless the extras, the error type or a bound names the source's
/// lifetime: a stream's text does not last from one token to the next.
pub trait Streamable {
    /// The enum, borrowing from a buffer that lives for `'b`.
    type Token<'b>: Lex<
        'b,
        Extras = Self::StreamExtras,
        Source = Self::StreamSource,
        Error = Self::StreamError,
        __Memory = Self::__StreamMemory,
    >;

    /// The same as [`Lex::Extras`].
    type StreamExtras;

    /// The same as [`Lex::Source`].
    type StreamSource: crate::source::Streamed + ?Sized + 'static;

    /// The same as [`Lex::Error`].
    type StreamError;

    #[doc(hidden)]
    type __StreamMemory: Memory;

    #[doc(hidden)]
    const __BORROWS: bool;

    /// Frees a token from its buffer's lifetime. Gives `None` if the enum borrows.
    #[doc(hidden)]
    fn __detach<'a, 'b>(token: Self::Token<'a>) -> Option<Self::Token<'b>>;
}
