//! A lexer that is handed its input.

use core::fmt;

use super::decoder::Decoder;
use super::error::StreamError;
use super::window::{Core, SourceOf, StreamItem};
use crate::lexer::api::{Modal, Streamable};
use crate::lexer::diagnostic::Diagnostic;
use crate::text::Source;

/// Lexes pieces of input as they come, and gives exactly the tokens of the whole. It does no I/O,
/// so it serves asynchronous code and `no_std`. Modes, extras, anchors and offsets carry across
/// pieces, and a piece may end inside a character.
///
/// ```
/// use lexer_core::stream::Feeder;
/// use lexer_core::Lexer;
///
/// #[derive(Lexer, Debug, PartialEq)]
/// #[lexer(skip " +")]
/// enum Token<'s> {
///     #[regex("[a-z]+")]
///     Word(&'s str),
/// }
///
/// let mut feeder = Feeder::<Token>::new();
/// feeder.push(b"one tw");
/// assert_eq!(feeder.next_token()?, Some((Ok(Token::Word("one")), 0..3)));
/// assert_eq!(feeder.next_token()?, None);
/// feeder.push(b"o");
/// feeder.finish();
/// assert_eq!(feeder.next_token()?, Some((Ok(Token::Word("two")), 4..7)));
/// assert_eq!(feeder.next_token()?, None);
/// # Ok::<(), lexer_core::stream::StreamError>(())
/// ```
///
/// # Callbacks
///
/// A callback runs when its match is certain. Its lexer's source is the buffer: `span` counts from
/// the buffer's start, [`stream_span`](crate::Lexer::stream_span) from the stream's, and
/// `remainder` sees only what has been pushed. If a `bump`, `look_ahead` or `next`
/// lacks input, the callback's result and its changes of mode are dropped, and it runs again once
/// that input is there. So let it change the extras after those calls.
pub struct Feeder<T: Streamable> {
    core: Core<T>,
    decoder: Decoder,
}

impl<T: Streamable> Feeder<T> {
    /// Starts with no input.
    pub fn new() -> Self
    where
        T::StreamExtras: Default,
    {
        Self::with_extras(Default::default())
    }

    /// Starts with no input and the given extras.
    pub fn with_extras(extras: T::StreamExtras) -> Self {
        Self { core: Core::new(extras), decoder: Decoder::NEW }
    }

    /// Sets how many bytes may wait for one match to end. The default is 64 MiB.
    #[must_use]
    pub fn with_limit(mut self, bytes: usize) -> Self {
        self.decoder.limit = bytes;
        self
    }

    /// Adds a copy of `bytes` to the input.
    ///
    /// # Panics
    ///
    /// After [`finish`](Self::finish).
    #[track_caller]
    pub fn push(&mut self, bytes: &[u8]) {
        assert!(!self.decoder.has_ended(), "input was pushed after `finish`");
        self.core.make_room();
        self.decoder.append::<SourceOf<T>>(&mut self.core.window.text, bytes);
    }

    /// Says that the input has ended, so that the last tokens can come.
    pub fn finish(&mut self) {
        self.core.make_room();
        self.decoder.finish();
        self.core.place.progress.edges.partial = self.decoder.is_partial();
    }

    /// Whether [`finish`](Self::finish) has been called.
    pub fn is_finished(&self) -> bool {
        self.decoder.has_ended()
    }

    /// The next token or lexing error. `None` means that it needs more input or, after
    /// [`finish`](Self::finish), that no token is left.
    ///
    /// # Errors
    ///
    /// For text that is not UTF-8 in a lexer of `str`, after the tokens before it, and for a match
    /// that is still open at the limit.
    ///
    /// # Panics
    ///
    /// If a callback has panicked before.
    #[inline(always)]
    pub fn next_token(&mut self) -> Result<Option<StreamItem<'_, T>>, StreamError> {
        let Core { window, place } = &mut self.core;
        match Core::next(window, place, |link| link) {
            None if place.progress.edges.partial => {
                self.decoder.room(window.bytes().len() - place.progress.end).map(|_| None)
            }
            item => Ok(item),
        }
    }

    /// The text of the token or error returned last, until the next `push` or `finish`.
    pub fn slice(&self) -> <T::StreamSource as Source>::Slice<'_> {
        self.core.slice(self.core.window.source())
    }

    /// As [`Lexer::diagnostic`](crate::Lexer::diagnostic), until the next `push` or `finish`. A
    /// repair can draw only on the text pushed so far.
    pub fn diagnostic(&self) -> Option<Diagnostic<'_>> {
        self.core.diagnostic(self.core.window.source())
    }

    /// The extras.
    pub fn extras(&self) -> &T::StreamExtras {
        self.core.extras()
    }

    /// The extras, to change.
    pub fn extras_mut(&mut self) -> &mut T::StreamExtras {
        self.core.extras_mut()
    }
}

impl<T: Streamable + Modal> Feeder<T> {
    /// Starts in `mode`, in place of the initial one.
    #[must_use]
    pub fn with_mode(mut self, mode: T::Mode) -> Self {
        self.core.begin(T::__index(mode));
        self
    }

    /// The mode whose rules will read the next token.
    pub fn mode(&self) -> T::Mode {
        T::__MODES[usize::from(self.core.place.progress.state.mode)]
    }
}

impl<T: Streamable<StreamExtras: Default>> Default for Feeder<T> {
    fn default() -> Self {
        Self::new()
    }
}

impl<T: Streamable> fmt::Debug for Feeder<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Feeder").field("span", &self.core.span()).finish_non_exhaustive()
    }
}
