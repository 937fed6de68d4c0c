//! The iterator over tokens.

use core::fmt;

use crate::feed::FeedSlot;
use crate::source::Bytes;
use crate::state::{Memory, State};
use crate::{Lex, Source};

/// A range of byte offsets in the source.
pub type Span = core::ops::Range<usize>;

/// An iterator over the tokens of a source. Text that gives no token comes as an `Err`, and
/// lexing goes on after it.
///
/// ```
/// use lexer_core::{LexError, Lexer};
///
/// #[derive(Lexer, Debug, PartialEq)]
/// #[lexer(skip " +")]
/// enum Token {
///     #[regex("[a-z]+")]
///     Word,
/// }
///
/// let mut lexer = Token::lexer("one ? two");
/// assert_eq!(lexer.next(), Some(Ok(Token::Word)));
/// assert_eq!((lexer.slice(), lexer.span()), ("one", 0..3));
/// assert_eq!(lexer.next(), Some(Err(LexError::Unexpected)));
/// assert_eq!(lexer.remainder(), " two");
/// ```
pub struct Lexer<'s, T: Lex<'s>> {
    /// The user's state, for callbacks to share.
    pub extras: T::Extras,
    pub(crate) source: &'s T::Source,
    /// What the direct-coded states see: the source, or nothing while the tables must do the
    /// work. Their bounds check thus doubles as the check for every rare condition.
    pub(crate) window: &'s [u8],
    pub(crate) start: usize,
    pub(crate) end: usize,
    pub(crate) state: State,
    pub(crate) memory: T::__Memory,
    pub(crate) feed: T::__Feed,
}

impl<'s, T: Lex<'s>> Lexer<'s, T> {
    /// Starts lexing `source`. `Token::lexer(source)` does the same.
    #[inline]
    pub fn new(source: &'s T::Source) -> Self
    where
        T::Extras: Default,
    {
        Self::with_extras(source, T::Extras::default())
    }

    /// Starts lexing `source` with the given extras.
    #[inline]
    pub fn with_extras(source: &'s T::Source, extras: T::Extras) -> Self {
        Self {
            extras,
            source,
            window: source.__bytes(),
            start: 0,
            end: 0,
            state: State::NEW,
            memory: Memory::EMPTY,
            feed: FeedSlot::holding(None),
        }
    }

    /// Starts lexing the first part of some input. The iterator ends before the first token
    /// that more input could change, and [`remainder`](Self::remainder) is then the text to keep.
    ///
    /// ```
    /// # use lexer_core::Lexer;
    /// #[derive(Lexer, Debug, PartialEq)]
    /// #[lexer(skip " ")]
    /// enum Token {
    ///     #[regex("[a-z]+")]
    ///     Word,
    /// }
    ///
    /// let mut lexer = Lexer::<Token>::new_partial("one tw");
    /// assert_eq!(lexer.by_ref().count(), 1);
    /// assert_eq!(lexer.remainder(), "tw");
    /// ```
    #[inline]
    pub fn new_partial(source: &'s T::Source) -> Self
    where
        T::Extras: Default,
    {
        Self::partial_with_extras(source, T::Extras::default())
    }

    /// [`new_partial`](Self::new_partial) with the given extras.
    #[inline]
    pub fn partial_with_extras(source: &'s T::Source, extras: T::Extras) -> Self {
        let mut lexer = Self::with_extras(source, extras);
        lexer.state.partial = true;
        lexer
    }

    /// The whole source.
    #[inline]
    pub fn source(&self) -> &'s T::Source {
        self.source
    }

    /// Where the current token or error lies. Once the iterator has ended, it is empty.
    #[inline(always)]
    pub fn span(&self) -> Span {
        self.start..self.end
    }

    /// The text of the current token or error.
    #[inline]
    pub fn slice(&self) -> <T::Source as Source>::Slice<'s> {
        self.part(self.span())
    }

    /// The text after the current token.
    #[inline]
    pub fn remainder(&self) -> <T::Source as Source>::Slice<'s> {
        self.part(self.end..self.bytes().len())
    }

    /// logos's old name for [`span`](Self::span).
    #[cfg(feature = "logos")]
    #[doc(hidden)]
    #[deprecated = "use `span`"]
    pub fn range(&self) -> Span {
        self.span()
    }

    /// Goes on from the same span with another token type, converting the extras. The new lexer
    /// starts in its initial mode.
    pub fn morph<U>(self) -> Lexer<'s, U>
    where
        U: Lex<'s, Source = T::Source>,
        T::Extras: Into<U::Extras>,
    {
        self.morph_map_extras(Into::into)
    }

    /// [`morph`](Self::morph), with new extras.
    pub fn morph_with_extras<U>(self, extras: U::Extras) -> Lexer<'s, U>
    where
        U: Lex<'s, Source = T::Source>,
    {
        self.morph_map_extras(|_| extras)
    }

    /// [`morph`](Self::morph), with default extras.
    pub fn morph_default_extras<U>(self) -> Lexer<'s, U>
    where
        U: Lex<'s, Source = T::Source>,
        U::Extras: Default,
    {
        self.morph_with_extras(U::Extras::default())
    }

    /// [`morph`](Self::morph), with the extras that `convert` makes of the current ones.
    pub fn morph_map_extras<U, F>(self, convert: F) -> Lexer<'s, U>
    where
        U: Lex<'s, Source = T::Source>,
        F: FnOnce(T::Extras) -> U::Extras,
    {
        let mut lexer = Lexer::<U>::with_extras(self.source, convert(self.extras));
        (lexer.start, lexer.end) = (self.start, self.end);
        lexer.state.partial = self.state.partial;
        lexer.feed = FeedSlot::holding(self.feed.get());
        lexer
    }

    #[inline(always)]
    pub(crate) fn bytes(&self) -> &'s [u8] {
        T::Source::__bytes(self.source)
    }

    /// Call after any change to the source or to what [`State::needs_tables`] reads.
    #[inline]
    pub(crate) fn refresh_window(&mut self) {
        self.window = self.bytes();
        if self.state.needs_tables() {
            self.window = &[];
            self.memory.forget_blocks();
        }
    }

    #[inline(always)]
    pub(crate) fn part(&self, range: Span) -> <T::Source as Source>::Slice<'s> {
        T::Source::slice(self.source, range).expect("a lexer's span lies on boundaries")
    }
}

impl<'s, T: Lex<'s>> Iterator for Lexer<'s, T> {
    type Item = Result<T, T::Error>;

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        T::lex(self)
    }
}

impl<'s, T: Lex<'s, Extras: Clone>> Clone for Lexer<'s, T> {
    fn clone(&self) -> Self {
        Self { extras: self.extras.clone(), ..*self }
    }
}

impl<'s, T: Lex<'s, Source: fmt::Debug, Extras: fmt::Debug>> fmt::Debug for Lexer<'s, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Lexer")
            .field("source", &self.source)
            .field("extras", &self.extras)
            .finish_non_exhaustive()
    }
}
