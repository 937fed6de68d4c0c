//! A text in chunks.

use alloc::{string::String, vec::Vec};

use crate::scan::Buffer;
use crate::text::{Buffered, Span};

/// A text that a [`Document`](super::Document) can read a piece at a time. `S` is the lexer's
/// source: `str` or `[u8]`.
///
/// ```
/// use lexer_core::edit::Text;
///
/// struct GapBuffer(String, String);
///
/// impl Text for GapBuffer {
///     fn byte_len(&self) -> usize {
///         self.0.len() + self.1.len()
///     }
///
///     fn chunk_at(&self, offset: usize) -> (&str, usize) {
///         if offset < self.0.len() { (&self.0, 0) } else { (&self.1, self.0.len()) }
///     }
/// }
///
/// assert_eq!(GapBuffer("ab".into(), "c".into()).chunk_at(2), ("c", 2));
/// ```
pub trait Text<S: ?Sized = str> {
    /// The length in bytes.
    fn byte_len(&self) -> usize;

    /// The chunk that holds the byte at `offset`, and the offset of its start. `offset` is less than
    /// the length.
    fn chunk_at(&self, offset: usize) -> (&S, usize);
}

macro_rules! one_chunk {
    ($([$($generics:tt)*] $text:ty => $source:ty,)*) => {$(
        impl<$($generics)*> Text<$source> for $text {
            fn byte_len(&self) -> usize {
                self.len()
            }

            fn chunk_at(&self, _: usize) -> (&$source, usize) {
                (self, 0)
            }
        }
    )*};
}

one_chunk! {
    [] str => str,
    [] String => str,
    [] [u8] => [u8],
    [] Vec<u8> => [u8],
    [const N: usize] [u8; N] => [u8],
}

impl<S: ?Sized, X: Text<S> + ?Sized> Text<S> for &X {
    fn byte_len(&self) -> usize {
        (**self).byte_len()
    }

    fn chunk_at(&self, offset: usize) -> (&S, usize) {
        (**self).chunk_at(offset)
    }
}

#[cfg(feature = "ropey")]
macro_rules! rope {
    ($($rope:ty),*) => {$(
        impl<S: ?Sized> Text<S> for $rope
        where
            str: AsRef<S>,
        {
            fn byte_len(&self) -> usize {
                self.len_bytes()
            }

            fn chunk_at(&self, offset: usize) -> (&S, usize) {
                let (chunk, start, ..) = self.chunk_at_byte(offset);
                (chunk.as_ref(), start)
            }
        }
    )*};
}

#[cfg(feature = "ropey")]
rope!(ropey::Rope, ropey::RopeSlice<'_>);

pub(super) fn is_boundary<S: Buffered + ?Sized>(text: &dyn Text<S>, offset: usize) -> bool {
    offset == text.byte_len() || {
        let (chunk, start) = text.chunk_at(offset);
        chunk.is_boundary(offset - start)
    }
}

/// A stretch of `text` that holds `wanted`, but for a character cut at its start, and its offset.
/// It is a chunk if one is enough, and otherwise a copy in `buffer`.
pub(super) fn window<'t, S: Buffered + ?Sized>(
    text: &'t dyn Text<S>,
    wanted: Span,
    buffer: &'t mut Buffer,
) -> (&'t S, usize) {
    let end = wanted.end.min(text.byte_len());
    let (mut origin, mut pos) = (None, wanted.start.min(end));
    buffer.drop_front(buffer.bytes().len());
    while pos < end {
        let (chunk, start) = text.chunk_at(pos);
        assert!((start..start + chunk.len()).contains(&pos), "a chunk must hold its offset");
        if origin.is_none() && start + chunk.len() >= end {
            return (chunk, start);
        }
        let [from, to] = [pos, end].map(|at| chunk.find_boundary(chunk.len().min(at - start)));
        origin.get_or_insert(start + from);
        buffer.extend(&chunk.__bytes()[from..to]);
        pos = start + to;
    }
    if S::IS_UTF8 {
        buffer.check(buffer.bytes().len());
    }
    (S::either(|| buffer.bytes(), || buffer.text()), origin.unwrap_or(pos))
}
