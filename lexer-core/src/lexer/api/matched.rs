//! The current match: all that a `streamable` callback may see of the text.

use core::fmt::{self, Debug};
use core::ops::Range;

use super::lexer::{Lex, Lexer, Sight};
use crate::machine::{Array, ABSENT};
use crate::text::{Source, Span};

/// What the callbacks of an enum with `#[lexer(streamable)]` get, and the function of a `take`: a lexer
/// that shows only its current match.
///
/// It has `slice`, `group`, `span`, `stream_span`, `keep`, `diagnostic`, `mode`, `begin`, `push_mode`,
/// `pop_mode` and the field `extras`. Nothing reads other text, so a callback gives the same under the
/// iterator, a `Reader`, a `Feeder` and a `Document`.
///
/// ```
/// use lexer_core::{Lexer, Match, Reader};
///
/// #[derive(Lexer, Debug, PartialEq)]
/// #[lexer(streamable, extras = usize, skip("\n", |lex| lex.extras += 1))]
/// enum Token {
///     #[regex("[a-z]+", place)]
///     Word((usize, usize)),
/// }
///
/// fn place(lex: &mut Match<Token>) -> (usize, usize) {
///     (lex.extras, lex.span().start)
/// }
///
/// let mut reader = Reader::<Token, _>::new("\n\nword".as_bytes());
/// assert_eq!(reader.next_token()?, Some((Ok(Token::Word((2, 2))), 2..6)));
/// # Ok::<(), std::io::Error>(())
/// ```
pub type Match<'s, T> = Lexer<'s, T, dyn OneMatch>;

/// The sight of a [`Match`], whose source may be a window on some longer input.
pub trait OneMatch {
    /// The offset of that source in the whole input.
    fn origin(&self) -> u64;
}

impl OneMatch for super::lexer::WholeSource {
    #[inline(always)]
    fn origin(&self) -> u64 {
        0
    }
}

impl Sight for dyn OneMatch {
    const IS_WHOLE: bool = false;

    #[inline(always)]
    fn offset(&self) -> u64 {
        self.origin()
    }

    #[inline(always)]
    fn narrow<'l, 's, T: Lex<'s>>(lexer: &'l mut Lexer<'s, T>) -> &'l mut Match<'s, T> {
        lexer
    }
}

impl<'s, T: Lex<'s>, S: Sight + ?Sized> Lexer<'s, T, S> {
    /// Where the current token or error lies, from the start of the whole input. Once the iterator has
    /// ended, it is empty.
    ///
    /// # Panics
    ///
    /// In a stream that has passed `usize::MAX` bytes, as one can on a 32-bit target. Use
    /// [`stream_span`](Self::stream_span) there.
    #[inline(always)]
    pub fn span(&self) -> Span {
        if const { S::IS_WHOLE } {
            return self.progress.span();
        }
        let Range { start, end } = self.stream_span();
        let narrow = |offset| usize::try_from(offset).expect("the offset needs `stream_span`");
        narrow(start)..narrow(end)
    }

    /// [`span`](Self::span), in the type that a stream's offsets have.
    #[inline(always)]
    pub fn stream_span(&self) -> Range<u64> {
        let (origin, Span { start, end }) = (self.sight.offset(), self.progress.span());
        origin + start as u64..origin + end as u64
    }

    /// The text of the current token or error.
    #[inline(always)]
    pub fn slice(&self) -> <T::Source as Source>::Slice<'s> {
        self.part(self.progress.span())
    }

    /// In a rule's callback: the text of the group `name`. `None` if that took no part in the
    /// match, or the pattern has no such group. A repeated group gives its last turn. `"body"` is the
    /// text between an opener and its `closer`, or the bytes that `take` has counted.
    ///
    /// ```
    /// # use lexer_core::Lexer;
    /// #[derive(Lexer, Debug, PartialEq)]
    /// enum Token {
    ///     #[regex("0x(?<hex>[0-9a-f]+)", |lex| u8::from_str_radix(lex.group("hex")?, 16).ok())]
    ///     Byte(u8),
    /// }
    ///
    /// assert_eq!(Token::lexer("0x1f").next(), Some(Ok(Token::Byte(31))));
    /// ```
    #[inline(always)]
    pub fn group(&self, name: &str) -> Option<<T::Source as Source>::Slice<'s>> {
        let (find, [start, end, body_end]) = (*self.progress.running.groups.slice().first()?)?;
        if body_end != ABSENT && name == "body" {
            return self.source.slice(end..body_end);
        }
        self.source.slice(find(self.input(), start..end, name)?)
    }

    /// Shortens the current token to its first `n` bytes, as lex's `yyless` does. The rest is
    /// read again.
    ///
    /// # Panics
    ///
    /// If `n` is zero, is more than the token's length, or splits a character. The lexer is then
    /// unchanged.
    #[inline]
    #[track_caller]
    pub fn keep(&mut self, n: usize) {
        let Span { start, end } = self.progress.span();
        assert!(
            (1..=end - start).contains(&n) && T::Source::is_boundary(self.source, start + n),
            "Invalid Lexer keep: keep from one character up to the whole token"
        );
        self.progress.place.end = start + n;
    }
}

impl<'s, T: Lex<'s, Extras: Debug>> Debug for Match<'s, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Match")
            .field("slice", &self.slice())
            .field("extras", &self.extras)
            .finish_non_exhaustive()
    }
}
