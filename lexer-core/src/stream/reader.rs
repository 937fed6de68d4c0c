//! Lexing an `io::Read`.

use std::borrow::Borrow;
use std::cell::OnceCell;
use std::fmt;
use std::io::{self, Read};

use polonius_the_crab::{polonius, WithLifetime};

use super::arena::Arena;
use super::input::{SharedInput, StreamInput};
use super::window::{Core, SourceOf, StreamItem};
use crate::lexer::api::{Modal, Streamable};
use crate::lexer::diagnostic::Diagnostic;
use crate::text::Source;

/// Lexes any [`io::Read`], and gives exactly the tokens of the whole input, however the reads
/// are cut. Memory follows the longest token. It does its own buffering.
///
/// ```
/// use lexer_core::{Lexer, Reader};
///
/// #[derive(Lexer, Debug, PartialEq)]
/// #[lexer(skip " +")]
/// enum Token<'s> {
///     #[regex("[a-z]+")]
///     Word(&'s str),
/// }
///
/// let mut reader = Reader::<Token, _>::new("one two".as_bytes());
/// assert_eq!(reader.next_token()?, Some((Ok(Token::Word("one")), 0..3)));
/// assert_eq!(reader.next_token()?, Some((Ok(Token::Word("two")), 4..7)));
/// assert_eq!(reader.next_token()?, None);
/// # Ok::<(), std::io::Error>(())
/// ```
///
/// # Callbacks
///
/// A callback runs once, when its match is certain. Its lexer's source is the buffer: `span` counts
/// from the buffer's start, [`stream_span`](crate::Lexer::stream_span) from the stream's, and
/// `remainder` sees only what has been read so far, which may be nothing. The `bump` methods,
/// `look_ahead`, `delegate` and `next` read on as they need. Should that read fail, the error is passed on,
/// any change of mode is undone, and the callback runs again when you resume.
pub struct Reader<T: Streamable, R> {
    core: Core<T>,
    shared: SharedInput<SourceOf<T>, R>,
    /// The stream, from a call of `get_ref` until the next token. At other times it is in `shared`, in a
    /// cell that can lend no plain reference.
    parked: OnceCell<R>,
}

const ONE_PLACE: &str = "the stream is either parked or in its cell";

/// Names [`StreamItem`] for any lifetime.
struct Borrowed<T>(T);

impl<'b, T: Streamable> WithLifetime<'b> for Borrowed<T> {
    type T = StreamItem<'b, T>;
}

impl<T: Streamable, R: Read> Reader<T, R> {
    /// Starts lexing `read`.
    pub fn new(read: R) -> Self
    where
        T::StreamExtras: Default,
    {
        Self::with_extras(read, Default::default())
    }

    /// Starts lexing `read` with the given extras.
    pub fn with_extras(read: R, extras: T::StreamExtras) -> Self {
        let shared = SharedInput { input: StreamInput::new(read).into(), copies: Arena::new() };
        Self { core: Core::new(extras), shared, parked: OnceCell::new() }
    }

    /// Sets how many bytes one match may need, with what is read past it. The default is 64 MiB.
    /// The buffers take up to about eight times that.
    #[must_use]
    pub fn with_limit(mut self, bytes: usize) -> Self {
        self.shared.input.get_mut().decoder.limit = bytes;
        self
    }

    /// The next token or lexing error, or `None` at the end of the stream.
    ///
    /// # Errors
    ///
    /// Any error of the stream, but for `Interrupted`, which is retried. Call again to resume.
    /// [`InvalidData`](io::ErrorKind::InvalidData), with the offset, for a token over the limit
    /// and for text that is not UTF-8 in a lexer of `str`. These two come again on every call.
    ///
    /// # Panics
    ///
    /// If a callback has panicked before.
    #[inline(always)]
    pub fn next_token(&mut self) -> io::Result<Option<StreamItem<'_, T>>> {
        if self.parked.get().is_some() {
            self.unpark();
        }
        let mut reader = self;
        loop {
            if !reader.shared.copies.is_empty() {
                reader.adopt_latest_copy();
            }
            // The borrow checker cannot yet see that only a returned token keeps the borrow.
            (reader, ()) = match polonius::<Borrowed<T>, _, _, _>(
                reader,
                #[inline(always)]
                |r| r.next_in_window().ok_or(()),
            ) {
                Ok(item) => return Ok(Some(item)),
                Err(no_item) => no_item,
            };
            if !reader.core.place.progress.edges.partial {
                return Ok(None);
            }
            if reader.shared.copies.is_empty() {
                reader.read()?;
            }
        }
    }

    #[inline(always)]
    fn next_in_window(&mut self) -> Option<StreamItem<'_, T>> {
        let (Core { window, place }, shared) = (&mut self.core, &self.shared);
        Core::next(window, place, |link| link.reading_from(shared))
    }

    #[cold]
    fn unpark(&mut self) {
        if let Some(read) = self.parked.take() {
            self.shared.input.get_mut().read = Some(read);
        }
    }

    /// The stream. The reader has mostly read further in it than the tokens so far.
    pub fn get_ref(&self) -> &R {
        self.parked.get_or_init(|| self.shared.input.borrow_mut().read.take().expect(ONE_PLACE))
    }

    /// The stream, to change its settings. What is read from it here is lost to the lexer.
    pub fn get_mut(&mut self) -> &mut R {
        self.unpark();
        self.shared.input.get_mut().read.as_mut().expect(ONE_PLACE)
    }

    #[cold]
    fn adopt_latest_copy(&mut self) {
        self.core.window.text = self.shared.take_latest().unwrap_or_default();
        self.core.place.progress.edges.partial = self.shared.input.get_mut().decoder.is_partial();
        self.core.make_room();
    }

    #[cold]
    fn read(&mut self) -> io::Result<()> {
        self.core.make_room();
        let input = self.shared.input.get_mut();
        input.read_into::<SourceOf<T>>(&mut self.core.window.text, self.core.place.progress.end)?;
        self.core.place.progress.edges.partial = input.decoder.is_partial();
        Ok(())
    }

    /// The text of the token or error returned last.
    pub fn slice(&self) -> <T::StreamSource as Source>::Slice<'_> {
        self.core.slice(self.source())
    }

    /// As [`Lexer::diagnostic`](crate::Lexer::diagnostic), but a repair can draw only on the text
    /// read so far.
    pub fn diagnostic(&self) -> Option<Diagnostic<'_>> {
        self.core.diagnostic(self.source())
    }

    /// The extras.
    pub fn extras(&self) -> &T::StreamExtras {
        self.core.extras()
    }

    /// The extras, to change.
    pub fn extras_mut(&mut self) -> &mut T::StreamExtras {
        self.core.extras_mut()
    }

    /// The stream. Text that was read and not yet lexed is lost.
    pub fn into_inner(self) -> R {
        self.parked.into_inner().or(self.shared.input.into_inner().read).expect(ONE_PLACE)
    }

    fn source(&self) -> &SourceOf<T> {
        self.shared.copies.last().unwrap_or(&self.core.window.text).borrow()
    }
}

impl<T: Streamable + Modal, R> Reader<T, R> {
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

impl<T: Streamable, R> fmt::Debug for Reader<T, R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Reader").field("span", &self.core.span()).finish_non_exhaustive()
    }
}
