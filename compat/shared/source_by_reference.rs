//! The kinds of text that can be lexed. Before 0.14, a slice is a reference to `Source::Slice`.

use core::fmt::Debug;

pub use lexer_core::source::Chunk;
use lexer_core::Span;

pub(crate) type SliceOf<'source, S> = &'source <S as Source>::Slice;

/// Text that can be lexed: `str` or `[u8]`.
#[allow(clippy::len_without_is_empty)] // logos has none.
pub trait Source {
    /// What a part of the source refers to.
    type Slice: ?Sized + PartialEq + Eq + Debug;

    /// The length in bytes.
    fn len(&self) -> usize;

    /// The byte or array of bytes at `offset`, if the source is long enough.
    fn read<'a, C: Chunk<'a>>(&'a self, offset: usize) -> Option<C>;

    /// The part at `range`, or `None` if that lies outside the source or splits a character.
    fn slice(&self, range: Span) -> Option<&Self::Slice>;

    /// The part at `range`. Despite the name, the range is checked.
    ///
    /// # Panics
    ///
    /// Where [`slice`](Source::slice) gives `None`.
    #[inline]
    fn slice_unchecked(&self, range: Span) -> &Self::Slice {
        self.slice(range).expect("the range lies in the source")
    }

    #[doc(hidden)]
    fn __bytes(&self) -> &[u8];

    /// The first boundary at or after `index`.
    fn find_boundary(&self, index: usize) -> usize {
        (index..self.len()).find(|&at| self.is_boundary(at)).unwrap_or(self.len().max(index))
    }

    /// Whether a token may start or end at `index`.
    fn is_boundary(&self, index: usize) -> bool {
        self.slice(index..index).is_some()
    }
}

macro_rules! sources {
    ($($source:ty),*) => {$(
        impl Source for $source {
            type Slice = Self;

            #[inline]
            fn len(&self) -> usize {
                <$source>::len(self)
            }

            #[inline]
            fn read<'a, C: Chunk<'a>>(&'a self, offset: usize) -> Option<C> {
                lexer_core::Source::read(self, offset)
            }

            #[inline]
            fn slice(&self, range: Span) -> Option<&Self> {
                self.get(range)
            }

            #[inline(always)]
            fn __bytes(&self) -> &[u8] {
                self.as_ref()
            }
        }
    )*};
}

sources!(str, [u8]);
