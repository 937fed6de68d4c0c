//! The part of a stream that is in memory: its bytes, the text that they have become, and its lines.
//!
//! Under a lexer of `str` the text ends before the first bytes that are not UTF-8. Once the lexer has got
//! there, each of those is overwritten with a control character, so that offsets stay as they are.

use core::marker::PhantomData;

use super::error::StreamError;
use crate::lexer::driver::SourceEnd;
use crate::lines::{Position, Tallies};
use crate::scan::Buffer;
use crate::text::{Buffered, Span};

/// ASCII's stand-in for what cannot be represented.
const SUBSTITUTE: u8 = 0x1A;

/// A window whose text is of the kind `S`.
pub(super) struct Window<S: ?Sized> {
    pub buffer: Buffer,
    tallies: Tallies,
    /// No more bytes will come.
    pub has_ended: bool,
    /// Where in the stream the latest invalid bytes have ended. Any that go on there are no new error.
    invalid_until: Option<u64>,
    kind: PhantomData<fn(&S)>,
}

impl<S: Buffered + ?Sized> Window<S> {
    pub fn new() -> Self {
        let (buffer, tallies) = (Buffer::default(), Tallies::new());
        Self { buffer, tallies, has_ended: false, invalid_until: None, kind: PhantomData }
    }

    #[inline(always)]
    pub fn source(&self) -> &S {
        S::either(|| self.buffer.bytes(), || self.buffer.text())
    }

    /// Makes text of the bytes that have come, and says what follows that text. `origin` is the window's
    /// offset in the stream.
    pub fn take_in(&mut self, origin: u64) -> SourceEnd {
        while let Some(step) = self.tallies.next_step(self.buffer.bytes()) {
            let survey = self.buffer.survey(step.clone());
            if S::IS_UTF8 && !survey.is_ascii {
                self.buffer.check(step.end);
                if self.source().len() < step.end {
                    break;
                }
            }
            self.tallies.add(self.buffer.bytes(), step, survey);
        }
        if S::IS_UTF8 {
            self.buffer.check(self.buffer.bytes().len());
        }
        // This byte may yet turn out to be half of UTF-16's mark.
        let is_half_mark = origin == 0 && matches!(self.buffer.bytes(), [0xFE | 0xFF]);
        match (self.invalid_bytes(), self.has_ended) {
            (1.., false) if is_half_mark => SourceEnd::Partial,
            (1.., _) => SourceEnd::Cut,
            (0, true) => SourceEnd::Input,
            (0, false) => SourceEnd::Partial,
        }
    }

    /// How many bytes after the text are one sequence that cannot become a character.
    fn invalid_bytes(&self) -> usize {
        let rest = &self.buffer.bytes()[self.source().len()..];
        match core::str::from_utf8(&rest[..rest.len().min(4)]).map_err(|error| error.error_len()) {
            Err(Some(length)) => length,
            Err(None) if self.has_ended => rest.len(),
            _ => 0,
        }
    }

    /// Overwrites the invalid bytes after the text. Gives their span, and the error unless it has been given.
    pub fn pass_invalid(&mut self, origin: u64) -> (Span, Option<StreamError>) {
        let (start, length) = (self.source().len(), self.invalid_bytes());
        let offset = origin + start as u64;
        let error = match (offset, &*self.buffer.unchecked()) {
            (0, [0xFF, 0xFE, ..] | [0xFE, 0xFF, ..]) => StreamError::Utf16,
            _ => StreamError::InvalidUtf8 { offset },
        };
        self.buffer.unchecked()[..length].fill(SUBSTITUTE);
        let is_new = self.invalid_until.replace(offset + length as u64) != Some(offset);
        (start..start + length, is_new.then_some(error))
    }

    pub fn position(&self, offset: usize) -> Position {
        self.tallies.position(self.buffer.bytes(), offset)
    }

    /// Drops text before `limit`, if that is at least as much as is kept, and gives its length. So the
    /// dropped text pays for the move, and for searching the rest once more.
    pub fn drop_before(&mut self, limit: usize) -> usize {
        let dropped = self.tallies.start_before(limit);
        if dropped < self.buffer.bytes().len() - dropped {
            return 0;
        }
        self.tallies.drop_before(dropped);
        self.buffer.drop_front(dropped);
        dropped
    }
}
