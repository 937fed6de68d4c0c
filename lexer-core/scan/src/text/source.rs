//! The kinds of text that can be lexed: `str` and `[u8]`.

use core::fmt::Debug;
use core::ops::{Deref, Range};

pub use sealed::Bytes;

/// Text that can be lexed: `str`, `[u8]`, or a pointer to either. The trait is sealed.
#[allow(clippy::len_without_is_empty)] // A second `is_empty` in scope would shadow users' own.
pub trait Source: Bytes {
    /// A part of the source: `&str` or `&[u8]`.
    type Slice<'a>: PartialEq + Eq + Debug
    where
        Self: 'a;

    /// The part at `range`, or `None` if that lies outside the source or splits a character.
    fn slice(&self, range: Range<usize>) -> Option<Self::Slice<'_>>;

    /// Whether a token may start or end at `index`.
    fn is_boundary(&self, index: usize) -> bool;

    /// The length in bytes.
    #[inline]
    fn len(&self) -> usize {
        self.__bytes().len()
    }

    /// The first boundary at or after `index`.
    fn find_boundary(&self, index: usize) -> usize {
        let end = self.__bytes().len().max(index);
        (index..end).find(|&at| self.is_boundary(at)).unwrap_or(end)
    }
}

impl Source for str {
    type Slice<'a> = &'a str;

    #[inline(always)]
    fn slice(&self, range: Range<usize>) -> Option<&str> {
        // Inside the text, half of what `get` checks falls away.
        let starts_character = |at: usize| self.as_bytes()[at] as i8 >= -0x40;
        let is_inside = range.start < range.end && range.end < self.len();
        if is_inside && starts_character(range.start) && starts_character(range.end) {
            return self.get(range);
        }
        super::cold_path();
        self.get(range)
    }

    #[inline]
    fn is_boundary(&self, index: usize) -> bool {
        self.is_char_boundary(index)
    }
}

impl Source for [u8] {
    type Slice<'a> = &'a [u8];

    #[inline]
    fn slice(&self, range: Range<usize>) -> Option<&[u8]> {
        self.get(range)
    }

    #[inline]
    fn is_boundary(&self, index: usize) -> bool {
        index <= self.len()
    }
}

impl<P: Deref<Target: Source>> Source for P {
    type Slice<'a>
        = <P::Target as Source>::Slice<'a>
    where
        P: 'a;

    fn slice(&self, range: Range<usize>) -> Option<Self::Slice<'_>> {
        (**self).slice(range)
    }

    fn is_boundary(&self, index: usize) -> bool {
        (**self).is_boundary(index)
    }
}

mod sealed {
    #[diagnostic::on_unimplemented(
        message = "`{Self}` cannot be a lexer's source",
        note = "custom source types are not supported: lex a `str`, a `[u8]`, or use `Reader`"
    )]
    pub trait Bytes {
        #[doc(hidden)]
        fn __bytes(&self) -> &[u8];

        /// The first `length` bytes as a source of their own, if they can be one.
        #[doc(hidden)]
        fn __prefix(&self, _length: usize) -> Option<&Self> {
            None
        }
    }

    impl Bytes for str {
        #[inline(always)]
        fn __bytes(&self) -> &[u8] {
            self.as_bytes()
        }

        fn __prefix(&self, length: usize) -> Option<&Self> {
            self.get(..length)
        }
    }

    impl Bytes for [u8] {
        #[inline(always)]
        fn __bytes(&self) -> &[u8] {
            self
        }

        fn __prefix(&self, length: usize) -> Option<&Self> {
            self.get(..length)
        }
    }

    impl<P: core::ops::Deref<Target: Bytes>> Bytes for P {
        fn __bytes(&self) -> &[u8] {
            (**self).__bytes()
        }
    }
}
