//! The iterator over tokens, and the trait that the derive implements for it.

use core::fmt::{self, Debug};
use core::panic::RefUnwindSafe;

use super::cache::{Cache, Sizes, StateOf};
use super::link::Link;
use crate::machine::{Fault, LexError, LineRole, Names, State, Tables, Then};
use crate::scan::{LaneGrammar, View};
use crate::text::{Bytes, Source, Span};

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
    type Source: Source + ?Sized + Sync + RefUnwindSafe + 's;

    /// [`LexError`], or the type set by `#[lexer(error = T)]`.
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
    type __Sizes: Sizes;

    #[doc(hidden)]
    const __SHAPE: Shape;

    #[doc(hidden)]
    const __NAMES: Names;

    /// Sets the span to the next match and gives its action. With `EXACT`, only its start counts.
    #[doc(hidden)]
    fn __find(view: View<'_>) -> u32;

    /// The unit variant that `action` gives with no more ado.
    #[doc(hidden)]
    fn __unit(action: u32) -> Option<Self>;

    /// Carries out any other action on the lexer's span. `None` means: lex on.
    #[doc(hidden)]
    fn __act(lexer: &mut Lexer<'s, Self>, action: u32) -> Option<Item<'s, Self>>;

    /// The token, if any, of an action that needs no lexer.
    #[doc(hidden)]
    fn __simple(action: u32, source: &'s Self::Source, span: Span) -> Option<Option<Self>>;

    /// The change of mode that `action` declares.
    #[doc(hidden)]
    fn __then(_action: u32) -> Then {
        Then::Stay
    }

    /// By variant: what `after` and the layout make of it.
    #[doc(hidden)]
    const __BEARINGS: &'static [(u8, LineRole)] = &[];

    /// The index of this token's variant, for those.
    #[doc(hidden)]
    fn __variant(&self) -> usize {
        0
    }

    /// Whether a match with this action counts as a line's content.
    #[doc(hidden)]
    fn __counts(_action: u32) -> bool {
        true
    }

    /// Whether two tokens are known to be equal.
    #[doc(hidden)]
    fn __is_same(&self, _other: &Self) -> bool {
        false
    }

    #[doc(hidden)]
    const __LANES: Option<&'static dyn LaneGrammar> = None;

    /// The action of the word at `span` in `mode`, or `otherwise` if it is no keyword.
    #[doc(hidden)]
    fn __keyword(_mode: u8, _bytes: &[u8], _span: Span, otherwise: u32) -> u32 {
        otherwise
    }

    #[doc(hidden)]
    fn __tables() -> &'static Tables;

    #[doc(hidden)]
    fn __error(lexer: &mut Lexer<'s, Self>, kind: LexError) -> Self::Error;

    #[doc(hidden)]
    fn __kind(error: &Self::Error) -> Option<LexError>;
}

/// What `Lex::lex` returns.
pub type Item<'s, T> = Option<Result<T, <T as Lex<'s>>::Error>>;

/// What a grammar has, so that the code for what it lacks is left out. A function that it never calls
/// is left out only behind a `const` block.
#[derive(Clone, Copy)]
pub struct Shape {
    /// The action that just drops its match. Those below it are unit variants.
    pub skip: u32,
    /// The fronts drop all that is dropped, so that action is rare.
    pub fronts_skip: bool,
    /// Some other action may drop its match, or that one is not rare.
    pub acts_skip: bool,
    /// It declares modes.
    pub has_modes: bool,
    /// It has a callback, for a rule or for errors.
    pub has_callbacks: bool,
    /// Nothing comes after the last match.
    pub ends_plainly: bool,
    /// It has `after` or indentation, so each token bears on the next.
    pub is_sequenced: bool,
    /// The columns between tab stops, or zero if no line is measured.
    pub tab_width: u32,
}

impl Shape {
    /// For the stub that stands in for a grammar with errors.
    pub const NONE: Self = Self {
        skip: 0,
        fronts_skip: false,
        acts_skip: true,
        has_modes: false,
        has_callbacks: false,
        ends_plainly: true,
        is_sequenced: false,
        tab_width: 0,
    };

    /// There is a state for a callback to change.
    pub(crate) const fn callbacks_change_state(self) -> bool {
        self.has_callbacks && (self.has_modes || self.is_sequenced)
    }
}

/// Gives the place of the group of some name in the match at a span.
pub type GroupFinder = fn(&[u8], Span, &str) -> Option<Span>;

/// What a method that a callback called has to tell the lexer.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Signal {
    None,
    /// A closing delimiter is missing from the whole input.
    Unclosed,
    /// The outcome depends on input still to come.
    Starved,
}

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
// The order keeps `start` and `end` apart. Side by side, a span would be loaded as one vector, which
// waits until both stores are done, and that takes as long as finding a token.
#[repr(C)]
pub struct Lexer<'s, T: Lex<'s>> {
    pub(crate) start: usize,
    /// What the direct-coded states see: the source, or nothing while the tables must do the
    /// work. Their bounds check thus doubles as the check for every rare condition.
    pub(crate) window: &'s [u8],
    pub(crate) end: usize,
    pub(crate) source: &'s T::Source,
    /// More input may follow the source.
    pub(crate) partial: bool,
    pub(crate) signal: Signal,
    /// The user's state, for callbacks to share.
    pub extras: T::Extras,
    pub(crate) cache: Cache<T::__Sizes>,
    /// The latest error. It is current only while the span starts where it does, so that a good
    /// token has nothing to clear.
    pub(crate) fault: Option<Fault>,
    /// Set during the callback of a rule with named groups.
    pub(crate) groups: Option<(GroupFinder, Span)>,
    /// Set where the source is a window on some longer input.
    pub(crate) link: Option<Link<'s, T::Source>>,
    pub(crate) state: StateOf<T::__Sizes>,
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
        Self::in_state(source, extras, State::NEW)
    }

    #[inline(always)]
    pub(crate) fn in_state(
        source: &'s T::Source,
        extras: T::Extras,
        state: StateOf<T::__Sizes>,
    ) -> Self {
        Self {
            extras,
            source,
            window: source.__bytes(),
            start: 0,
            end: 0,
            state,
            partial: false,
            signal: Signal::None,
            fault: None,
            cache: Cache::EMPTY,
            groups: None,
            link: None,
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
        lexer.partial = true;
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

    /// [`span`](Self::span), but in a callback under a `Reader` or a `Feeder` it counts from the
    /// start of the stream, where `span` counts from the start of a buffer.
    #[inline]
    pub fn stream_span(&self) -> core::ops::Range<u64> {
        let origin = self.link.as_ref().map_or(0, |link| link.origin);
        origin + self.start as u64..origin + self.end as u64
    }

    /// The text of the current token or error.
    #[inline]
    pub fn slice(&self) -> <T::Source as Source>::Slice<'s> {
        self.part(self.span())
    }

    /// The text after the current token.
    #[inline]
    pub fn remainder(&self) -> <T::Source as Source>::Slice<'s> {
        if let Some(link) = &self.link {
            link.note_peek();
        }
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
    /// starts in its initial mode, with no previous token and no level of indentation.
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
        (lexer.partial, lexer.signal, lexer.link) = (self.partial, self.signal, self.link);
        lexer.step_aside();
        lexer
    }

    #[inline(always)]
    pub(crate) fn bytes(&self) -> &'s [u8] {
        T::Source::__bytes(self.source)
    }

    /// Call after any change to the source, the guard or `state.too_deep`, and after an error.
    #[inline]
    pub(crate) fn refresh_window(&mut self) {
        self.window = self.bytes();
        // The next token may start where an empty error does, and must not pass for it.
        let has_empty_fault = self.fault.is_some() && self.start == self.end;
        let is_watched = self.link.as_ref().is_some_and(|link| link.must_be_exact);
        if self.cache.is_guarding() || self.state.too_deep || has_empty_fault || is_watched {
            self.window = &[];
            self.cache.forget_blocks();
        }
    }

    /// Call on a clone or a morph. A `Document` must learn how far it reads, which only the exact
    /// path tells.
    #[inline]
    fn step_aside(&mut self) {
        if let Some(link) = self.link.as_mut().filter(|link| link.is_measured()) {
            link.must_be_exact = true;
            self.refresh_window();
        }
    }

    /// Tells a `Document` that the current item depends on the text before `offset`.
    #[inline]
    pub(crate) fn note_reach(&self, offset: usize) {
        if let Some(link) = &self.link {
            link.note_reach(offset.saturating_add(T::__tables().overread as usize));
        }
    }

    #[inline(always)]
    pub(crate) fn part(&self, range: Span) -> <T::Source as Source>::Slice<'s> {
        part(self.source, range)
    }
}

/// The text at a lexer's span.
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
    fn clone(&self) -> Self {
        let (extras, state, link) = (self.extras.clone(), self.state.clone(), self.link.clone());
        let (cache, groups) = (self.cache.clone(), self.groups.clone());
        let mut clone = Self { extras, state, link, cache, groups, ..*self };
        clone.step_aside();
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
