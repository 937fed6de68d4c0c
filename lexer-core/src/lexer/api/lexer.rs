//! The iterator over tokens, and the trait that the derive implements for it.

use core::fmt::{self, Debug};
use core::panic::RefUnwindSafe;

use super::shelf::Shelf;
use crate::lexer::driver::{pending, Actions, Progress, SourceEnd};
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

    /// How much this enum's callbacks see.
    #[doc(hidden)]
    type __Sight: Sight + ?Sized;

    #[doc(hidden)]
    type __Actions: Actions<
        's,
        Extras = Self::Extras,
        Source = Self::Source,
        Error = Self::Error,
        __Token = Self,
        __Lexer = Lexer<'s, Self, Self::__Sight>,
    >;
}

/// The patterns of a token enum.
pub type GrammarOf<'s, T> = <<T as Lex<'s>>::__Actions as Actions<'s>>::__Grammar;

pub(crate) type StorageOf<'s, T> = <GrammarOf<'s, T> as Grammar>::Storage;

/// How much of its source a lexer shows: [`WholeSource`], or one match.
///
/// A callback must reach the lexer's own `extras` as a field, whichever it is given. So a `Match` is the
/// same struct with another last field, and a reference to a lexer is narrowed by unsizing that field.
pub trait Sight {
    /// Whether text after the current token may be read.
    const IS_WHOLE: bool;

    /// The offset of the lexer's source in the whole input.
    fn offset(&self) -> u64;

    /// `lexer` with this sight.
    fn narrow<'l, 's, T: Lex<'s>>(lexer: &'l mut Lexer<'s, T>) -> &'l mut Lexer<'s, T, Self>;
}

/// The sight of an ordinary lexer.
pub struct WholeSource;

impl Sight for WholeSource {
    const IS_WHOLE: bool = true;

    #[inline(always)]
    fn offset(&self) -> u64 {
        0
    }

    #[inline(always)]
    fn narrow<'l, 's, T: Lex<'s>>(lexer: &'l mut Lexer<'s, T>) -> &'l mut Lexer<'s, T> {
        lexer
    }
}

/// The bound on the methods that read other text than the match. It exists to give a plain error message.
#[diagnostic::on_unimplemented(
    message = "a `streamable` callback, or that of a `take`, sees only its match",
    note = "give the rule `closer` in place of `bump_past`, `nested` of `bump_nested`, `take` of `bump`, \
            a look-ahead of `look_ahead` or `remainder`, and modes in place of `delegate`"
)]
pub trait ReadsOn {}

#[diagnostic::do_not_recommend]
impl ReadsOn for WholeSource {}

/// An iterator over the tokens of a source. Text that gives no token comes as an `Err`, and
/// lexing goes on after it. It is `Send`, `Sync` and `UnwindSafe` whenever its extras are. Leave its last
/// parameter out: that only makes a [`Match`](crate::Match) of it.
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
pub struct Lexer<'s, T: Lex<'s>, S: ?Sized = WholeSource> {
    pub(crate) source: &'s T::Source,
    pub(crate) progress: Progress<StorageOf<'s, T>>,
    pub(crate) shelf: Shelf,
    /// The user's state, for callbacks to share.
    pub extras: T::Extras,
    pub(crate) sight: S,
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
        Self::from_parts(source, Progress::new(SourceEnd::Input), extras)
    }

    /// Starts lexing the first part of some input. The iterator ends before the first token
    /// that more input could change, and [`remainder`](Self::remainder) is then the text to keep.
    ///
    /// It does not compile for a grammar whose tokens depend on more than the text from their start on:
    /// one with modes, `after`, indentation or a test that looks before a token. Nor does it for callbacks
    /// that are not `streamable`. A `Feeder` serves all of these grammars.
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
        const { refuse(GrammarOf::<T>::PIECES_ERROR) };
        Self::from_parts(source, Progress::new(SourceEnd::Partial), extras)
    }

    #[inline(always)]
    pub(crate) fn from_parts(
        source: &'s T::Source,
        progress: Progress<StorageOf<'s, T>>,
        extras: T::Extras,
    ) -> Self {
        Self { source, progress, shelf: Shelf::default(), extras, sight: WholeSource }
    }
}

impl<'s, T: Lex<'s>, S: ?Sized> Lexer<'s, T, S> {
    /// The whole source.
    #[inline]
    pub fn source(&self) -> &'s T::Source
    where
        S: ReadsOn,
    {
        self.source
    }

    /// The text after the current token.
    #[inline]
    pub fn remainder(&self) -> <T::Source as Source>::Slice<'s>
    where
        S: ReadsOn,
    {
        self.part(self.progress.place.end..self.bytes().len())
    }
}

impl<'s, T: Lex<'s>, S: ?Sized> Lexer<'s, T, S> {
    #[inline(always)]
    pub(crate) fn bytes(&self) -> &'s [u8] {
        T::Source::__bytes(self.source)
    }

    #[inline(always)]
    pub(crate) fn input(&self) -> Input<'s> {
        self.progress.input(self.bytes())
    }

    #[inline(always)]
    pub(crate) fn part(&self, range: Span) -> <T::Source as Source>::Slice<'s> {
        part(self.source, range)
    }
}

/// In a constant: makes `error` a compile error, if there is one. Unlike a bound, that leaves generic code
/// alone until it is used on a grammar for which it would be wrong.
#[track_caller]
pub(crate) const fn refuse(error: Option<&str>) {
    if let Some(message) = error {
        panic!("{}", message);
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
        // What may branch comes first. The progress would otherwise wait for it in a temporary.
        let mut clone = Self {
            shelf: self.shelf.clone(),
            extras: self.extras.clone(),
            source: self.source,
            progress: self.progress.clone(),
            sight: WholeSource,
        };
        pending::mark_as_clone::<GrammarOf<T>>(&mut clone.progress);
        clone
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
