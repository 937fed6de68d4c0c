//! A lexer that is handed its input.

use alloc::vec::Vec;
use core::fmt;
use core::ops::Range;

use polonius_the_crab::{polonius, WithLifetime};

use super::detached::Detached;
use super::error::StreamError;
use super::window::Window;
use crate::lexer::api::{part, Detachable, HasKeyStreamable, Modal, Streamable};
use crate::lexer::diagnostic::Diagnostic;
use crate::lexer::driver::cycle::lex_in_loop;
use crate::lexer::driver::sequence::{self, Emitted};
use crate::lexer::driver::{Progress, SourceEnd};
use crate::lexer::grammar::Grammar;
use crate::lines::Position;
use crate::machine::{Action, Then};
use crate::scan::Buffer;
use crate::text::{Bytes, Source};

const DEFAULT_LIMIT: usize = 64 << 20;

/// A token or a lexing error, and its place in the stream.
pub type StreamItem<'b, T> =
    (Result<<T as Streamable>::Token<'b>, <T as Streamable>::StreamError>, Range<u64>);

/// Names [`StreamItem`] for any lifetime.
struct Borrowed<T>(T);

impl<'b, T: Streamable> WithLifetime<'b> for Borrowed<T> {
    type T = StreamItem<'b, T>;
}

/// Why a window has no item.
pub(super) enum Stall {
    /// No token is left.
    Ended,
    /// The next item needs more input, of which the limit allows so many bytes.
    Starved {
        #[cfg_attr(not(feature = "std"), allow(dead_code))]
        room: usize,
    },
    /// Invalid bytes have been passed, and the window may have more items.
    Passed,
}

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
pub struct Feeder<T: Detachable> {
    window: Window<T::__Source>,
    lexer: Detached<T>,
    /// The most bytes that one match may need.
    limit: usize,
}

impl<T: Detachable> Feeder<T>
where
    Self: HasKeyStreamable<T::__StreamSight>,
{
    /// Starts with no input.
    pub fn new() -> Self
    where
        T: Streamable<StreamExtras: Default>,
    {
        Self::with_extras(Default::default())
    }

    /// Starts with no input and the given extras.
    pub fn with_extras(extras: T::StreamExtras) -> Self
    where
        T: Streamable,
    {
        let lexer = Detached::new(Progress::new(SourceEnd::Partial), 0, extras);
        Self { window: Window::new(), lexer, limit: DEFAULT_LIMIT }
    }
}

impl<T: Streamable> Feeder<T> {
    /// Sets how many bytes may wait for one match to end. The default is 64 MiB.
    #[must_use]
    pub fn with_limit(mut self, bytes: usize) -> Self {
        self.limit = bytes;
        self
    }

    /// Adds a copy of `bytes` to the input.
    ///
    /// # Panics
    ///
    /// After [`finish`](Self::finish).
    #[track_caller]
    pub fn push(&mut self, bytes: &[u8]) {
        assert!(!self.is_finished(), "input was pushed after `finish`");
        self.add(|buffer| buffer.extend(bytes));
    }

    /// Says that the input has ended, so that the last tokens can come.
    pub fn finish(&mut self) {
        self.window.has_ended = true;
        self.add(|_| {});
    }

    /// Drops the text that is done with, and lets `fill` add bytes.
    pub(super) fn add<R>(&mut self, fill: impl FnOnce(&mut Buffer) -> R) -> R {
        let (Self { window, lexer, .. }, tables) = (self, T::__StreamGrammar::tables());
        let (bytes, end) = (window.source().__bytes(), lexer.progress.place.end);
        match window.drop_before(tables.classes.backward(bytes, end, tables.look_behind as usize)) {
            0 => lexer.progress.go_to(end..end),
            dropped => lexer.move_window(lexer.origin + dropped as u64),
        }
        let result = fill(&mut window.buffer);
        lexer.progress.set_source_end(window.take_in(lexer.origin));
        result
    }

    /// Whether [`finish`](Self::finish) has been called.
    pub fn is_finished(&self) -> bool {
        self.window.has_ended
    }

    /// The next token or lexing error. `None` means that it needs more input or, after
    /// [`finish`](Self::finish), that no token is left.
    ///
    /// # Errors
    ///
    /// For text that is not UTF-8 in a lexer of `str`, after the tokens before it. Call again to go on
    /// after those bytes. And, on every call, for a match that is still open at the limit.
    ///
    /// # Panics
    ///
    /// If a callback has panicked before.
    #[inline(always)]
    pub fn next_token(&mut self) -> Result<Option<StreamItem<'_, T>>, StreamError> {
        self.next_or(|feeder| Ok(matches!(feeder.stall()?, Stall::Passed)))
    }

    /// The next item. Where the window has none, `retry` says whether to try again.
    #[inline(always)]
    pub(super) fn next_or<E>(
        &mut self,
        mut retry: impl FnMut(&mut Self) -> Result<bool, E>,
    ) -> Result<Option<StreamItem<'_, T>>, E> {
        let mut feeder = self;
        loop {
            // The borrow checker cannot yet see that only a returned token keeps the borrow.
            (feeder, ()) = match polonius::<Borrowed<T>, _, _, _>(
                feeder,
                #[inline(always)]
                |feeder| feeder.next_in_window().ok_or(()),
            ) {
                Ok(item) => return Ok(Some(item)),
                Err(no_item) => no_item,
            };
            if !retry(feeder)? {
                return Ok(None);
            }
        }
    }

    #[inline(always)]
    fn next_in_window(&mut self) -> Option<StreamItem<'_, T>> {
        let host = &mut self.lexer.attach(self.window.source());
        let item = lex_in_loop::<T::__StreamActions<'_>>(host)?;
        let (origin, span) = (self.lexer.origin, self.lexer.progress.span());
        Some((item, origin + span.start as u64..origin + span.end as u64))
    }

    /// Says why the window has had no item, and passes any invalid bytes that were the cause.
    #[cold]
    pub(super) fn stall(&mut self) -> Result<Stall, StreamError> {
        let Self { window, lexer: Detached { progress, origin, .. }, limit } = self;
        match progress.source_end() {
            SourceEnd::Input => Ok(Stall::Ended),
            SourceEnd::Partial => {
                let (start, limit) = (progress.place.end, *limit);
                let error = StreamError::OverLimit { offset: *origin + start as u64, limit };
                let room = limit.checked_sub(window.source().len() - start).ok_or(error)?;
                Ok(Stall::Starved { room: room.saturating_add(1) })
            }
            SourceEnd::Cut => {
                let (span, error) = window.pass_invalid(*origin);
                progress.go_to(span);
                progress.set_source_end(window.take_in(*origin));
                // To `after` and the indentation, these bytes are an error like any other.
                let bytes = window.source().__bytes();
                sequence::note::<T::__StreamGrammar>(
                    progress,
                    bytes,
                    Action::UNMATCHED,
                    Emitted::Error,
                );
                error.map_or(Ok(Stall::Passed), Err)
            }
        }
    }

    /// The text of the token or error returned last, until the next `push` or `finish`.
    pub fn slice(&self) -> <T::StreamSource as Source>::Slice<'_> {
        part(self.window.source(), self.lexer.progress.span())
    }

    /// The line and the column at which the item returned last starts, as
    /// [`located`](crate::Lexer::located) counts them. After an error of UTF-8 it is that of the invalid
    /// bytes, and after `push` or `finish` that of the first byte which has not been lexed.
    ///
    /// ```
    /// # use lexer_core::{stream::Feeder, Lexer};
    /// #[derive(Lexer)]
    /// #[lexer(skip r"\s+")]
    /// enum Token {
    ///     #[token(";")]
    ///     End,
    /// }
    ///
    /// let mut feeder = Feeder::<Token>::new();
    /// feeder.push(b"\r\n  ;");
    /// feeder.next_token()?;
    /// assert_eq!(feeder.position().to_string(), "2:3");
    /// # Ok::<(), lexer_core::stream::StreamError>(())
    /// ```
    pub fn position(&self) -> Position {
        self.window.position(self.lexer.progress.place.start)
    }

    /// As [`Lexer::diagnostic`](crate::Lexer::diagnostic), until the next `push` or `finish`. A
    /// repair can draw only on the text pushed so far.
    pub fn diagnostic(&self) -> Option<Diagnostic<'_>> {
        let (bytes, Detached { progress, origin, .. }) =
            (self.window.source().__bytes(), &self.lexer);
        Some(Diagnostic::current::<T::__StreamGrammar>(bytes, progress)?.with_origin(*origin))
    }

    /// The extras.
    pub fn extras(&self) -> &T::StreamExtras {
        self.lexer.extras()
    }

    /// The extras, to change.
    pub fn extras_mut(&mut self) -> &mut T::StreamExtras {
        self.lexer.extras_mut()
    }

    /// The bytes that were pushed and have not been lexed, as for a protocol that takes over from here.
    pub fn into_unread(self) -> Vec<u8> {
        self.window.buffer.bytes()[self.lexer.progress.place.end..].to_vec()
    }
}

impl<T: Streamable + Modal> Feeder<T> {
    /// Starts in `mode`, in place of the initial one.
    #[must_use]
    pub fn with_mode(mut self, mode: T::Mode) -> Self {
        self.begin(mode);
        self
    }

    /// The mode whose rules will read the next token.
    pub fn mode(&self) -> T::Mode {
        T::__MODES[usize::from(self.lexer.progress.state.modes.current)]
    }

    /// As [`Lexer::begin`](crate::Lexer::begin).
    pub fn begin(&mut self, mode: T::Mode) {
        self.change_mode(Then::Begin(T::__index(mode)));
    }

    /// As [`Lexer::push_mode`](crate::Lexer::push_mode).
    pub fn push_mode(&mut self, mode: T::Mode) {
        self.change_mode(Then::Push(T::__index(mode)));
    }

    /// As [`Lexer::pop_mode`](crate::Lexer::pop_mode).
    pub fn pop_mode(&mut self) {
        self.change_mode(Then::Pop);
    }

    fn change_mode(&mut self, change: Then) {
        let Detached { progress, notes, .. } = &mut self.lexer;
        let before = progress.state.modes.current;
        progress.change_mode::<T::__StreamGrammar>(change);
        // A search that is waiting was for the mode before.
        if progress.state.modes.current != before && notes.suspended.take().is_some() {
            progress.forget_failures();
        }
    }
}

impl<T: Streamable<StreamExtras: Default>> Default for Feeder<T> {
    fn default() -> Self {
        Self::new()
    }
}

impl<T: Streamable> fmt::Debug for Feeder<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Feeder").field("position", &self.position()).finish_non_exhaustive()
    }
}
