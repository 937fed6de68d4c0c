//! Lexing an `io::Read`.

use std::borrow::Borrow;
use std::fmt;
use std::io::{self, Read};

use polonius_the_crab::{polonius, WithLifetime};

use super::arena::Arena;
use super::input::{Input, SharedInput};
use super::window::{Progress, SourceOf, Step, StreamItem, Window};
use crate::lexer::{Diagnostic, Lex, Modal, Streamable};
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
/// `remainder` and `bump` see only what has been read so far, which may be nothing. `bump_past`,
/// `bump_nested` and `next` read on as they need. Should that read fail, the error is passed on,
/// any change of mode is undone, and the callback runs again when you resume.
pub struct Reader<T: Streamable, R> {
    window: Window<T>,
    progress: Progress<T>,
    shared: SharedInput<SourceOf<T>, R>,
}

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
        let shared = SharedInput { input: Input::new(read).into(), copies: Arena::new() };
        Self { window: Window::new(), progress: Progress::new(extras), shared }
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
    /// Those of the stream, but for `Interrupted`, which is retried. Call again to resume.
    /// [`InvalidData`](io::ErrorKind::InvalidData), with the offset, for a token over the limit
    /// and for text that is not UTF-8 in a lexer of `str`. These two come again on every call.
    ///
    /// # Panics
    ///
    /// If a callback has panicked before.
    #[inline(always)]
    pub fn next_token(&mut self) -> io::Result<Option<StreamItem<'_, T>>> {
        let action = self.progress.find(&self.window);
        if let Some(token) = <T::Token<'_>>::__unit(action) {
            return Ok(Some((Ok(token), self.progress.span(&self.window))));
        }
        if self.progress.begin_simple(&self.window, action) {
            return Ok(self.progress.simple_item(&self.window, action));
        }
        self.next_from(action)
    }

    #[inline]
    fn next_from(&mut self, mut action: u32) -> io::Result<Option<StreamItem<'_, T>>> {
        let mut reader = self;
        loop {
            if !reader.shared.copies.is_empty() {
                reader.adopt_latest_copy();
            }
            // The borrow checker cannot yet see that only a returned token keeps the borrow.
            let step;
            (reader, step) = match polonius::<Borrowed<T>, _, _, _>(reader, |r| r.step(action)) {
                Ok(item) => return Ok(Some(item)),
                Err(no_item) => no_item,
            };
            match step {
                Step::Finished => return Ok(None),
                Step::NeedsInput => reader.read()?,
                Step::Skip => {}
            }
            action = reader.progress.find(&reader.window);
        }
    }

    #[inline(always)]
    fn step(&mut self, action: u32) -> Result<StreamItem<'_, T>, Step> {
        let Self { window, progress, shared } = self;
        let (window, shared) = (&*window, &*shared);
        let step = progress.step(window, action, || window.link().reading_from(shared));
        // After a callback that has read on, the window is out of date.
        progress.is_direct &= shared.copies.is_empty();
        step
    }

    #[cold]
    fn adopt_latest_copy(&mut self) {
        self.window.text = self.shared.take_latest().unwrap_or_default();
        self.window.partial = self.shared.input.get_mut().decoder.is_partial();
        self.progress.make_room(&mut self.window);
    }

    #[cold]
    fn read(&mut self) -> io::Result<()> {
        self.progress.make_room(&mut self.window);
        let input = self.shared.input.get_mut();
        input.read_into::<SourceOf<T>>(&mut self.window.text, self.progress.end)?;
        self.window.partial = input.decoder.is_partial();
        Ok(())
    }

    /// The text of the token or error returned last.
    pub fn slice(&self) -> <T::StreamSource as Source>::Slice<'_> {
        self.progress.slice(self.source())
    }

    /// As [`Lexer::diagnostic`](crate::Lexer::diagnostic), but a repair can draw only on the text
    /// read so far.
    pub fn diagnostic(&self) -> Option<Diagnostic<'_>> {
        self.progress.diagnostic(self.source(), self.window.origin)
    }

    /// The extras.
    pub fn extras(&self) -> &T::StreamExtras {
        self.progress.extras()
    }

    /// The extras, to change.
    pub fn extras_mut(&mut self) -> &mut T::StreamExtras {
        self.progress.extras_mut()
    }

    /// The stream. Text that was read and not yet lexed is lost.
    pub fn into_inner(self) -> R {
        self.shared.input.into_inner().read
    }

    fn source(&self) -> &SourceOf<T> {
        self.shared.copies.last().unwrap_or(&self.window.text).borrow()
    }
}

impl<T: Streamable + Modal, R> Reader<T, R> {
    /// The mode whose rules will read the next token.
    pub fn mode(&self) -> T::Mode {
        T::__MODES[usize::from(self.progress.state.mode)]
    }
}

impl<T: Streamable, R> fmt::Debug for Reader<T, R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Reader")
            .field("span", &self.progress.span(&self.window))
            .finish_non_exhaustive()
    }
}
