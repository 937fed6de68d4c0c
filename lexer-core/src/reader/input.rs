//! Reading a stream into checked text.

use std::borrow::Borrow;
use std::io::{self, ErrorKind, Read};
use std::{format, string::String, vec::Vec};

use crate::delimiter::Search;
use crate::Source;

/// The most that one read asks for.
const CHUNK: usize = 64 * 1024;

/// A source type that a stream can be collected into.
pub trait Streamed: Source {
    /// The growable form.
    type Buffer: Borrow<Self> + Clone + Default;

    /// Appends the longest valid start of `bytes`. Gives its length, and whether what is left is
    /// invalid for good, not just cut short.
    #[doc(hidden)]
    fn append(buffer: &mut Self::Buffer, bytes: &[u8]) -> (usize, bool);

    #[doc(hidden)]
    fn drop_front(buffer: &mut Self::Buffer, count: usize);
}

impl Streamed for str {
    type Buffer = String;

    fn append(buffer: &mut String, bytes: &[u8]) -> (usize, bool) {
        // Setting a cut character aside first saves checking all the rest a second time.
        let lead = bytes.iter().rev().take(3).position(|&byte| byte >= 0xC0);
        let (body, last) = bytes.split_at(bytes.len() - lead.map_or(0, |back| back + 1));
        let mut taken = 0;
        for (part, is_last) in [(body, last.is_empty()), (last, true)] {
            match str::from_utf8(part) {
                Ok(text) => buffer.push_str(text),
                Err(error) => {
                    buffer.extend(part.utf8_chunks().next().map(|chunk| chunk.valid()));
                    return (taken + error.valid_up_to(), error.error_len().is_some() || !is_last);
                }
            }
            taken += part.len();
        }
        (taken, false)
    }

    fn drop_front(buffer: &mut String, count: usize) {
        buffer.drain(..count);
    }
}

impl Streamed for [u8] {
    type Buffer = Vec<u8>;

    fn append(buffer: &mut Vec<u8>, bytes: &[u8]) -> (usize, bool) {
        buffer.extend_from_slice(bytes);
        (bytes.len(), false)
    }

    fn drop_front(buffer: &mut Vec<u8>, count: usize) {
        buffer.drain(..count);
    }
}

/// A [`Search`] that outlives its callback. `pos` counts from the token's start.
struct Stalled {
    delimiters: [Vec<u8>; 2],
    pos: usize,
    depth: usize,
}

/// A stream, and the part of it that has been read and is still needed.
pub(super) struct Input<S: Streamed + ?Sized, R> {
    pub read: R,
    pub text: S::Buffer,
    /// The offset of `text` in the stream.
    pub origin: u64,
    pub ended: bool,
    pub limit: usize,
    /// An error that came during a callback, to give out in place of the next read.
    pub deferred: Option<io::Error>,
    /// The search that this error interrupted.
    stalled: Option<Stalled>,
    raw: Vec<u8>,
    /// How many bytes at the start of `raw` could not join `text`.
    held: usize,
    invalid: bool,
}

impl<S: Streamed + ?Sized, R: Read> Input<S, R> {
    pub fn new(read: R, limit: usize) -> Self {
        Self {
            read,
            text: S::Buffer::default(),
            origin: 0,
            ended: false,
            limit,
            deferred: None,
            stalled: None,
            raw: std::vec![0; CHUNK + 4],
            held: 0,
            invalid: false,
        }
    }

    pub fn bytes(&self) -> &[u8] {
        S::__bytes(self.text.borrow())
    }

    pub fn drop_front(&mut self, count: usize) {
        S::drop_front(&mut self.text, count);
        self.origin += count as u64;
    }

    /// Reads once, for the sake of the token that starts at `start` in `text`.
    pub fn read_more(&mut self, start: usize) -> io::Result<()> {
        if let Some(error) = self.deferred.take() {
            return Err(error);
        }
        // A lone first byte may yet turn out to be half of UTF-16's mark.
        if self.invalid && (self.held > 1 || self.end() > 0) {
            return Err(self.encoding_error());
        }
        // Never reading past the limit makes the error independent of how the reads are cut.
        let Some(room) = self.limit.checked_sub(self.bytes().len() - start) else {
            return Err(self.limit_error(start));
        };
        let space = &mut self.raw[self.held..][..room.min(CHUNK - 1) + 1];
        let count = loop {
            match self.read.read(space) {
                Err(error) if error.kind() == ErrorKind::Interrupted => {}
                result => break result?,
            }
        };
        if count == 0 && self.held > 0 {
            self.invalid = true;
            return Err(self.encoding_error());
        }
        self.ended = count == 0;
        let filled = self.held + count;
        let (taken, invalid) = S::append(&mut self.text, &self.raw[..filled]);
        self.raw.copy_within(taken..filled, 0);
        (self.held, self.invalid) = (filled - taken, invalid);
        Ok(())
    }

    /// Reads until `search`, for the token at `start`, is over.
    pub fn read_past(&mut self, start: usize, mut search: Search<'_>) -> io::Result<()> {
        while search.resume(self.bytes(), !self.ended).is_none() && !self.ended {
            self.read_more(start).inspect_err(|_| {
                let delimiters = [search.open.to_vec(), search.close.to_vec()];
                self.stalled =
                    Some(Stalled { delimiters, pos: search.pos - start, depth: search.depth });
            })?;
        }
        Ok(())
    }

    /// Reads what the callback of the token at `start` lacked, before it runs again.
    pub fn read_for_callback(&mut self, start: usize) -> io::Result<()> {
        match self.stalled.take() {
            Some(Stalled { delimiters: [open, close], pos, depth }) => self
                .read_past(start, Search { open: &open, close: &close, pos: start + pos, depth }),
            None => self.read_double(start),
        }
    }

    /// Reads until the text from `start` on has doubled, so that work which must be done over
    /// for each new piece adds up to linear time.
    pub fn read_double(&mut self, start: usize) -> io::Result<()> {
        let before = self.bytes().len();
        while !self.ended && self.bytes().len() <= before + (before - start) {
            match self.read_more(start) {
                Err(error) if self.bytes().len() == before => return Err(error),
                Err(error) => {
                    // The text that did come may be enough. Errors of our own come again.
                    self.deferred =
                        Some(error).filter(|error| error.kind() != ErrorKind::InvalidData);
                    break;
                }
                Ok(()) => {}
            }
        }
        Ok(())
    }

    fn end(&self) -> u64 {
        self.origin + self.bytes().len() as u64
    }

    fn encoding_error(&self) -> io::Error {
        let message = match (self.end(), &self.raw[..self.held]) {
            (0, [0xFF, 0xFE, ..] | [0xFE, 0xFF, ..]) => {
                "the input starts with the byte-order mark of UTF-16; convert it to UTF-8".into()
            }
            (offset, _) => format!("the input is not valid UTF-8 at byte {offset}"),
        };
        io::Error::new(ErrorKind::InvalidData, message)
    }

    pub fn limit_error(&self, start: usize) -> io::Error {
        let (offset, limit) = (self.origin + start as u64, self.limit);
        let message = format!(
            "the token at byte {offset} needs more than the limit of {limit} bytes; \
             raise it with `Reader::with_limit`"
        );
        io::Error::new(ErrorKind::InvalidData, message)
    }
}
