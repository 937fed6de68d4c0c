//! From pieces of bytes to checked text.

use super::error::StreamError;
use crate::text::{meter, Buffered};

const DEFAULT_LIMIT: usize = 64 << 20;
/// The bytes that are checked and then copied at once, while they are in the nearest cache. A
/// larger copy would also take `rep movsb`, which some processors run slowly on unaligned bytes.
const PIECE: usize = 2048;

/// How far a stream has come, and whether it can go on.
pub(super) struct Decoder {
    /// The most bytes that one match may need.
    pub limit: usize,
    /// The bytes that have become text.
    decoded: u64,
    /// The start of a character that is cut short, or of what is invalid.
    held: [u8; 4],
    held_count: usize,
    is_invalid: bool,
    has_ended: bool,
}

impl Decoder {
    pub const NEW: Self = Self {
        limit: DEFAULT_LIMIT,
        decoded: 0,
        held: [0; 4],
        held_count: 0,
        is_invalid: false,
        has_ended: false,
    };

    /// Adds to `text` what is whole and valid.
    pub fn append<S: Buffered + ?Sized>(&mut self, text: &mut S::Buffer, bytes: &[u8]) {
        meter::copied(bytes.len());
        bytes.chunks(PIECE).for_each(|piece| self.append_piece::<S>(text, piece));
    }

    fn append_piece<S: Buffered + ?Sized>(&mut self, text: &mut S::Buffer, mut bytes: &[u8]) {
        while let (1..4, [next, rest @ ..]) = (self.held_count, bytes) {
            self.held[self.held_count] = *next;
            (self.held_count, bytes) = (self.held_count + 1, rest);
            if !self.is_invalid {
                self.take::<S>(text, &{ self.held }[..self.held_count]);
            }
        }
        if self.held_count == 0 {
            self.take::<S>(text, bytes);
        }
    }

    /// Appends the valid start of `bytes` to `text`, and holds the first bytes of the rest.
    fn take<S: Buffered + ?Sized>(&mut self, text: &mut S::Buffer, bytes: &[u8]) {
        let taken;
        (taken, self.is_invalid) = S::append(text, bytes);
        self.decoded += taken as u64;
        self.held_count = self.held.len().min(bytes.len() - taken);
        self.held[..self.held_count].copy_from_slice(&bytes[taken..][..self.held_count]);
    }

    pub fn finish(&mut self) {
        self.has_ended = true;
    }

    pub fn has_ended(&self) -> bool {
        self.has_ended
    }

    /// Whether the text so far is less than the whole. It stays so if the input is invalid.
    pub fn is_partial(&self) -> bool {
        !self.has_ended || self.held_count > 0
    }

    /// How many more bytes may be read for a match that is still open after the last `pending`
    /// bytes of text. That is at least one, or else an error.
    pub fn room(&self, pending: usize) -> Result<usize, StreamError> {
        let invalid = StreamError::InvalidUtf8 { offset: self.decoded };
        match (self.decoded, &self.held[..self.held_count]) {
            (0, [0xFF, 0xFE, ..] | [0xFE, 0xFF, ..]) => return Err(StreamError::Utf16),
            (_, [_, ..]) if self.has_ended => return Err(invalid),
            // This byte may yet turn out to be half of UTF-16's mark.
            (0, [0xFE | 0xFF]) => {}
            _ if self.is_invalid => return Err(invalid),
            _ => {}
        }
        let (offset, limit) = (self.decoded - pending as u64, self.limit);
        let room = limit.checked_sub(pending).ok_or(StreamError::OverLimit { offset, limit })?;
        Ok(room.saturating_add(1))
    }
}
