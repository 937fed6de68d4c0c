//! Lexing an `io::Read`.

use std::fmt;
use std::io::{self, ErrorKind, Read};
use std::vec::Vec;

use super::feeder::{Feeder, Stall, StreamItem};
use crate::lexer::api::{Detachable, HasKeyStreamable, Modal, Streamable};
use crate::lexer::diagnostic::Diagnostic;
use crate::lines::Position;
use crate::text::Source;

/// The least and the most that one read asks for. Each read that gets all it has asked for doubles that: a short or a slow stream
/// needs little memory, and in a fast one few tokens cross the end of a read.
const READS: [usize; 2] = [16 << 10, 256 << 10];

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
pub struct Reader<T: Detachable, R> {
    feeder: Feeder<T>,
    read: R,
    /// The bytes that the next read asks for.
    wanted: usize,
}

impl<T: Detachable, R> Reader<T, R>
where
    Self: HasKeyStreamable<T::__StreamSight>,
{
    /// Starts lexing `read`.
    pub fn new(read: R) -> Self
    where
        T: Streamable<StreamExtras: Default>,
    {
        Self::with_extras(read, Default::default())
    }

    /// Starts lexing `read` with the given extras.
    pub fn with_extras(read: R, extras: T::StreamExtras) -> Self
    where
        T: Streamable,
    {
        Self { feeder: Feeder::with_extras(extras), read, wanted: READS[0] }
    }
}

impl<T: Streamable, R: Read> Reader<T, R> {
    /// Sets how many bytes one match may need, with what is read past it. The default is 64 MiB.
    /// The buffer takes up to about four times that.
    #[must_use]
    pub fn with_limit(self, bytes: usize) -> Self {
        Self { feeder: self.feeder.with_limit(bytes), ..self }
    }

    /// The next token or lexing error, or `None` at the end of the stream.
    ///
    /// # Errors
    ///
    /// Any error of the stream, but for `Interrupted`, which is retried. Call again to resume.
    /// [`InvalidData`](io::ErrorKind::InvalidData) holds a [`StreamError`](super::StreamError): once for
    /// text that is not UTF-8 in a lexer of `str`, and on every call for a token over the limit.
    ///
    /// # Panics
    ///
    /// If a callback has panicked before.
    #[inline(always)]
    pub fn next_token(&mut self) -> io::Result<Option<StreamItem<'_, T>>> {
        self.feeder.next_or(|feeder| read_on(feeder, &mut self.read, &mut self.wanted))
    }

    /// The stream. The reader has mostly read further in it than the tokens so far.
    pub fn get_ref(&self) -> &R {
        &self.read
    }

    /// The stream, to change its settings or to write to it.
    pub fn get_mut(&mut self) -> &mut R {
        &mut self.read
    }

    /// The text of the token or error returned last.
    pub fn slice(&self) -> <T::StreamSource as Source>::Slice<'_> {
        self.feeder.slice()
    }

    /// The line and the column at which the item returned last starts. See [`Feeder::position`].
    pub fn position(&self) -> Position {
        self.feeder.position()
    }

    /// As [`Lexer::diagnostic`](crate::Lexer::diagnostic), but a repair can draw only on the text
    /// read so far.
    pub fn diagnostic(&self) -> Option<Diagnostic<'_>> {
        self.feeder.diagnostic()
    }

    /// The extras.
    pub fn extras(&self) -> &T::StreamExtras {
        self.feeder.extras()
    }

    /// The extras, to change.
    pub fn extras_mut(&mut self) -> &mut T::StreamExtras {
        self.feeder.extras_mut()
    }

    /// The rest of the input: first the bytes that were read and not lexed, and then the stream.
    /// `into_inner` on that gives the two apart.
    ///
    /// ```
    /// # use lexer_core::{Lexer, Reader};
    /// #[derive(Lexer)]
    /// enum Token {
    ///     #[token("BODY\n")]
    ///     Body,
    /// }
    ///
    /// let mut reader = Reader::<Token, _>::new("BODY\nthe rest".as_bytes());
    /// reader.next_token()?;
    /// assert_eq!(std::io::read_to_string(reader.into_inner())?, "the rest");
    /// # Ok::<(), std::io::Error>(())
    /// ```
    pub fn into_inner(self) -> io::Chain<io::Cursor<Vec<u8>>, R> {
        io::Cursor::new(self.feeder.into_unread()).chain(self.read)
    }
}

/// Reads once, if that is what `feeder` lacks. False if it has no token left.
#[cold]
fn read_on<T: Streamable>(
    feeder: &mut Feeder<T>,
    read: &mut impl Read,
    wanted: &mut usize,
) -> io::Result<bool> {
    match feeder.stall()? {
        Stall::Ended => return Ok(false),
        Stall::Passed => {}
        // Never reading past the limit makes the error independent of how the reads are cut.
        Stall::Starved { room } => {
            match feeder.add(|buffer| buffer.fill(room.min(*wanted), |room| read.read(room))) {
                Ok(0) => feeder.finish(),
                Ok(count) if count == *wanted => *wanted = READS[1].min(2 * count),
                Err(error) if error.kind() != ErrorKind::Interrupted => return Err(error),
                _ => {}
            }
        }
    }
    Ok(true)
}

impl<T: Streamable + Modal, R> Reader<T, R> {
    /// Starts in `mode`, in place of the initial one.
    #[must_use]
    pub fn with_mode(self, mode: T::Mode) -> Self {
        Self { feeder: self.feeder.with_mode(mode), ..self }
    }

    /// The mode whose rules will read the next token.
    pub fn mode(&self) -> T::Mode {
        self.feeder.mode()
    }

    /// As [`Lexer::begin`](crate::Lexer::begin).
    pub fn begin(&mut self, mode: T::Mode) {
        self.feeder.begin(mode);
    }

    /// As [`Lexer::push_mode`](crate::Lexer::push_mode).
    pub fn push_mode(&mut self, mode: T::Mode) {
        self.feeder.push_mode(mode);
    }

    /// As [`Lexer::pop_mode`](crate::Lexer::pop_mode).
    pub fn pop_mode(&mut self) {
        self.feeder.pop_mode();
    }
}

impl<T: Streamable, R> fmt::Debug for Reader<T, R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Reader").field("position", &self.feeder.position()).finish_non_exhaustive()
    }
}
