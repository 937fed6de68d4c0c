//! The kinds of source that pieces of input can be collected into.

use core::ops::{Index, RangeFrom};

use super::source::Source;

/// A kind of source that pieces of input can be collected into.
pub trait Buffered: Source + Index<RangeFrom<usize>, Output = Self> {
    /// Whether the bytes must be UTF-8.
    #[doc(hidden)]
    const IS_UTF8: bool;

    /// The one of `bytes` and `text` that is of this kind.
    #[doc(hidden)]
    fn either<'b>(bytes: impl FnOnce() -> &'b [u8], text: impl FnOnce() -> &'b str) -> &'b Self;
}

impl Buffered for str {
    const IS_UTF8: bool = true;

    #[inline(always)]
    fn either<'b>(_: impl FnOnce() -> &'b [u8], text: impl FnOnce() -> &'b str) -> &'b str {
        text()
    }
}

impl Buffered for [u8] {
    const IS_UTF8: bool = false;

    #[inline(always)]
    fn either<'b>(bytes: impl FnOnce() -> &'b [u8], _: impl FnOnce() -> &'b str) -> &'b [u8] {
        bytes()
    }
}
