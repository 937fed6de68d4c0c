//! The iterator over tokens, and the trait that the derive implements for it.

use core::fmt::{self, Debug};
use core::panic::RefUnwindSafe;

use super::link::Link;
use crate::lexer::driver::{Actions, Progress};
use crate::lexer::grammar::Grammar;
use crate::machine::Input;
use crate::text::{Bytes, Source, Span};

/// A token enum that can be lexed from a source which lives for `'s`.
///
/// Derive it with `#[derive(Lexer)]`; it is not meant to be written by hand.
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
    type Source: Source + ?Sized + Sync + RefUnwindSafe + 's;

    /// [`LexError`](crate::LexError), or the type set by `#[lexer(error = T)]`.
    type Error: Default + Clone + PartialEq + Debug + 's;

    /// Reads the next token. [`Iterator::next`] on the lexer does the same.
    fn lex(lexer: &mut Lexer<'s, Self>) -> Option<Result<Self, Self::Error>>;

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
    type __Actions: Actions<
        's,
        Source = Self::Source,
        Error = Self::Error,
        __Token = Self,
        __Lexer = Lexer<'s, Self>,
    >;
}

/// The patterns of a token enum.
pub type GrammarOf<'s, T> = <<T as Lex<'s>>::__Actions as Actions<'s>>::__Grammar;

pub(crate) type StorageOf<'s, T> = <GrammarOf<'s, T> as Grammar>::Storage;

/// An iterator over the tokens of a source. Text that gives no token comes as an `Err`, and
/// lexing goes on after it. It is `Send`, `Sync` and `UnwindSafe` whenever its extras are.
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
#[repr(C)] // What every token needs lies close together.
pub struct Lexer<'s, T: Lex<'s>> {
    pub(crate) source: &'s T::Source,
    pub(crate) progress: Progress<StorageOf<'s, T>>,
    /// Set where the source is a window on some longer input.
    pub(crate) link: Option<Link<'s, T::Source>>,
    /// The user's state, for callbacks to share.
    pub extras: T::Extras,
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
        Self { source, progress: Progress::new(false), link: None, extras }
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
        Self { source, progress: Progress::new(true), link: None, extras }
    }

    /// The whole source.
    #[inline]
    pub fn source(&self) -> &'s T::Source {
        self.source
    }

    /// Where the current token or error lies. Once the iterator has ended, it is empty.
    #[inline(always)]
    pub fn span(&self) -> Span {
        self.progress.span()
    }

    /// [`span`](Self::span), but in a callback under a `Reader` or a `Feeder` it counts from the
    /// start of the stream, where `span` counts from the start of a buffer.
    #[inline]
    pub fn stream_span(&self) -> core::ops::Range<u64> {
        let origin = self.link.as_ref().map_or(0, |link| link.log.origin);
        origin + self.progress.start as u64..origin + self.progress.end as u64
    }

    /// The text of the current token or error.
    #[inline(always)]
    pub fn slice(&self) -> <T::Source as Source>::Slice<'s> {
        self.part(self.span())
    }

    /// The text after the current token.
    #[inline]
    pub fn remainder(&self) -> <T::Source as Source>::Slice<'s> {
        if let Some(link) = &self.link {
            link.log.note_remainder();
        }
        self.part(self.progress.end..self.bytes().len())
    }

    /// logos's old name for [`span`](Self::span).
    #[cfg(feature = "logos")]
    #[doc(hidden)]
    #[deprecated = "use `span`"]
    pub fn range(&self) -> Span {
        self.span()
    }

    #[inline(always)]
    pub(crate) fn bytes(&self) -> &'s [u8] {
        T::Source::__bytes(self.source)
    }

    #[inline(always)]
    pub(crate) fn input(&self) -> Input<'s> {
        self.progress.edges.around(self.bytes())
    }

    /// A clone that a callback makes. This is out of line so that any other clone is built in
    /// place.
    #[inline(never)]
    fn clone_in_callback(&self, extras: T::Extras) -> Self {
        let (progress, link) = (self.progress.clone(), self.link.clone());
        let mut clone = Self { source: self.source, progress, link, extras };
        clone.progress.mark_as_clone::<GrammarOf<T>>();
        clone.step_aside();
        clone
    }

    /// Readies a lexer that a callback has made from its own. A `Document` sees how far the fast
    /// path reads only in the lexer that it drives, so this one must use the interpreter, which
    /// reports it.
    #[inline(always)]
    pub(crate) fn step_aside(&mut self) {
        if self.link.as_ref().is_some_and(|link| link.log.is_measuring()) {
            self.progress.set_measured(true);
        }
    }

    /// Tells a `Document` that the current item depends on the text before `offset`.
    #[inline]
    pub(crate) fn note_extent(&self, offset: usize) {
        if let Some(link) = &self.link {
            link.log.note_extent(offset, GrammarOf::<T>::tables());
        }
    }

    #[inline(always)]
    pub(crate) fn part(&self, range: Span) -> <T::Source as Source>::Slice<'s> {
        part(self.source, range)
    }
}

/// The text at `span`, which is a lexer's and so lies on boundaries.
#[inline(always)]
pub fn part<S: Source + ?Sized>(source: &S, span: Span) -> S::Slice<'_> {
    source.slice(span).expect("a lexer's span lies on boundaries")
}

impl<'s, T: Lex<'s>> Iterator for Lexer<'s, T> {
    type Item = Result<T, T::Error>;

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        T::lex(self)
    }
}

impl<'s, T: Lex<'s, Extras: Clone>> Clone for Lexer<'s, T> {
    #[inline(always)]
    fn clone(&self) -> Self {
        let (source, extras) = (self.source, self.extras.clone());
        let has_pending_match =
            GrammarOf::<T>::FEATURES.callbacks_meet_state() && self.progress.is_in_callback();
        if !has_pending_match && self.link.is_none() {
            return Self { source, progress: self.progress.clone(), link: None, extras };
        }
        self.clone_in_callback(extras)
    }
}

impl<'s, T: Lex<'s, Source: Debug, Extras: Debug>> Debug for Lexer<'s, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Lexer")
            .field("source", &self.source)
            .field("extras", &self.extras)
            .finish_non_exhaustive()
    }
}
