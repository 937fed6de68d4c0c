//! Reading a stream, between tokens and in the middle of a callback.

use std::borrow::Borrow;
use std::boxed::Box;
use std::cell::RefCell;
use std::io::{self, ErrorKind, Read};

use super::arena::Arena;
use super::decoder::Decoder;
use crate::lexer::api::{EnoughSoFar, MoreInput};
use crate::text::{meter, Buffered};

/// The most that one read asks for.
const CHUNK: usize = 64 * 1024;
/// The bytes that one callback may have copied before each further copy must double the text.
const FREE_COPIES: usize = 1 << 20;

/// An `io::Read`, with the decoder of its bytes.
pub(super) struct StreamInput<R> {
    /// The stream, unless it is parked. See `Reader::parked`.
    pub read: Option<R>,
    pub decoder: Decoder,
    chunk: Box<[u8]>,
    /// An error that came during a callback, to give out in place of the next read.
    deferred: Option<io::Error>,
    /// The bytes that the current callback has had copied.
    copied: usize,
}

impl<R: Read> StreamInput<R> {
    pub fn new(read: R) -> Self {
        let chunk = std::vec![0; CHUNK].into();
        Self { read: Some(read), decoder: Decoder::NEW, chunk, deferred: None, copied: 0 }
    }

    /// Reads once, for the sake of the match that starts at `start` in `text`.
    pub fn read_into<S: Buffered + ?Sized>(
        &mut self,
        text: &mut S::Buffer,
        start: usize,
    ) -> io::Result<()> {
        if let Some(error) = self.deferred.take() {
            return Err(error);
        }
        // Never reading past the limit makes the error independent of how the reads are cut.
        let room = self.decoder.room(S::len((*text).borrow()) - start)?;
        let read = self.read.as_mut().expect("the stream is not parked while tokens are read");
        let count = loop {
            match read.read(&mut self.chunk[..room.min(CHUNK)]) {
                Err(error) if error.kind() == ErrorKind::Interrupted => {}
                result => break result?,
            }
        };
        match count {
            0 => self.decoder.finish(),
            _ => self.decoder.append::<S>(text, &self.chunk[..count]),
        }
        Ok(())
    }
}

/// An input that a callback can read. Its lexer and its slices borrow the text so far, which
/// therefore cannot grow: what is read goes into a longer copy.
pub(super) struct SharedInput<S: Buffered + ?Sized, R> {
    pub input: RefCell<StreamInput<R>>,
    pub copies: Arena<S::Buffer>,
}

impl<S: Buffered + ?Sized, R> SharedInput<S, R> {
    /// Drops all copies but the latest, and gives that.
    pub fn take_latest(&mut self) -> Option<S::Buffer> {
        self.input.get_mut().copied = 0;
        self.copies.take_last()
    }
}

impl<S: Buffered + ?Sized, R: Read> MoreInput<S> for SharedInput<S, R> {
    fn extend<'s>(
        &'s self,
        source: &'s S,
        start: usize,
        enough: &mut EnoughSoFar<'_>,
    ) -> (&'s S, bool) {
        let mut input = self.input.borrow_mut();
        let latest = self.copies.last().map_or(source, Borrow::borrow);
        let is_open =
            |input: &StreamInput<R>| input.decoder.is_partial() && input.deferred.is_none();
        if !is_open(&input) || enough(latest.__bytes()) {
            return (latest, input.decoder.is_partial());
        }
        // A callback that extends its token again and again would make a copy each time.
        let length = latest.len();
        let least = if input.copied > FREE_COPIES + 2 * length { 2 * length } else { 0 };
        input.copied += length;
        meter::copied(length);
        let mut text = latest.to_buffer();
        while is_open(&input) {
            input.deferred = input.read_into::<S>(&mut text, start).err();
            let bytes = S::__bytes(text.borrow());
            if bytes.len() >= least && enough(bytes) {
                break;
            }
        }
        (self.copies.push(text).borrow(), input.decoder.is_partial())
    }
}
