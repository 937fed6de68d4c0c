//! The growable form of each kind of source.

#[cfg(feature = "alloc")]
use alloc::{string::String, vec::Vec};

use super::source::Source;

/// A kind of source that pieces of input can be collected into.
#[cfg(feature = "alloc")]
pub trait Buffered: Source {
    /// The growable form: `String` or `Vec<u8>`.
    #[doc(hidden)]
    type Buffer: core::borrow::Borrow<Self> + Clone + Default;

    /// Appends the longest valid start of `bytes`. Gives its length, and whether what is left is
    /// invalid for good, not just cut short.
    #[doc(hidden)]
    fn append(buffer: &mut Self::Buffer, bytes: &[u8]) -> (usize, bool);

    /// Removes the first `count` bytes.
    #[doc(hidden)]
    fn drop_front(buffer: &mut Self::Buffer, count: usize);

    /// A growable copy.
    #[doc(hidden)]
    fn to_buffer(&self) -> Self::Buffer;
}

/// Without `alloc` nothing can be collected.
#[cfg(not(feature = "alloc"))]
pub trait Buffered: Source {}

#[cfg(not(feature = "alloc"))]
impl<S: Source + ?Sized> Buffered for S {}

#[cfg(feature = "alloc")]
impl Buffered for str {
    type Buffer = String;

    fn append(buffer: &mut String, bytes: &[u8]) -> (usize, bool) {
        // Setting a cut character aside first saves checking all the rest a second time.
        let lead = bytes.iter().rev().take(3).position(|&byte| byte >= 0xC0);
        let (body, last) = bytes.split_at(bytes.len() - lead.map_or(0, |back| back + 1));
        let mut taken = 0;
        for (part, is_last) in [(body, last.is_empty()), (last, true)] {
            match core::str::from_utf8(part) {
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

    fn to_buffer(&self) -> String {
        self.into()
    }
}

#[cfg(feature = "alloc")]
impl Buffered for [u8] {
    type Buffer = Vec<u8>;

    fn append(buffer: &mut Vec<u8>, bytes: &[u8]) -> (usize, bool) {
        buffer.extend_from_slice(bytes);
        (bytes.len(), false)
    }

    fn drop_front(buffer: &mut Vec<u8>, count: usize) {
        buffer.drain(..count);
    }

    fn to_buffer(&self) -> Vec<u8> {
        self.into()
    }
}
