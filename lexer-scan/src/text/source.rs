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

    /// The byte or array of bytes at `offset`, if the source is long enough.
    #[cfg(feature = "logos")]
    #[inline]
    fn read<'a, C: Chunk<'a>>(&'a self, offset: usize) -> Option<C> {
        C::from_slice(self.__bytes().get(offset..)?)
    }

    /// The part at `range`. Despite the name, which is logos's, the range is checked.
    ///
    /// # Panics
    ///
    /// Where [`slice`](Source::slice) gives `None`.
    #[cfg(feature = "logos")]
    #[inline(always)]
    fn slice_unchecked(&self, range: Range<usize>) -> Self::Slice<'_> {
        self.slice(range).expect("the range lies in the source")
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

/// What [`Source::read`] can give: a `u8` or a `&[u8; N]`.
#[cfg(feature = "logos")]
pub trait Chunk<'s>: Copy + Eq {
    /// The size in bytes.
    const SIZE: usize;

    /// The chunk at the start of `bytes`, if they are enough.
    fn from_slice(bytes: &'s [u8]) -> Option<Self>;
}

#[cfg(feature = "logos")]
impl Chunk<'_> for u8 {
    const SIZE: usize = 1;

    fn from_slice(bytes: &[u8]) -> Option<u8> {
        bytes.first().copied()
    }
}

#[cfg(feature = "logos")]
impl<'s, const N: usize> Chunk<'s> for &'s [u8; N] {
    const SIZE: usize = N;

    fn from_slice(bytes: &'s [u8]) -> Option<Self> {
        bytes.first_chunk()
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
