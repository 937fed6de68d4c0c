//! The input as far as it is known, and what lies beyond its ends.

use crate::text::BYTE_ORDER_MARK;

/// What anchors and left contexts find at the start of the source.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Opening {
    /// The start of the input.
    Start,
    /// A skipped byte-order mark, after which the input starts.
    Mark,
    /// The end of an earlier line.
    LaterLine,
}

/// What lies beyond the ends of a source.
#[derive(Clone, Copy)]
pub struct Edges {
    /// More input may follow.
    pub partial: bool,
    pub(crate) opening: Opening,
}

impl Edges {
    /// Those of a whole input.
    pub(crate) const WHOLE: Self = Self { partial: false, opening: Opening::Start };

    /// `bytes`, with these edges.
    #[inline(always)]
    pub fn around(self, bytes: &[u8]) -> Text<'_> {
        Text { bytes, partial: self.partial, opening: self.opening }
    }
}

/// A source with its [`Edges`].
#[derive(Clone, Copy)]
pub struct Text<'a> {
    /// The source.
    pub bytes: &'a [u8],
    pub(crate) partial: bool,
    pub(crate) opening: Opening,
}

impl Text<'_> {
    /// No test looks before this offset.
    #[inline(always)]
    pub(crate) fn floor(self) -> usize {
        if matches!(self.opening, Opening::Mark) {
            BYTE_ORDER_MARK.len()
        } else {
            0
        }
    }

    /// The byte before the floor, if the input does not start there.
    #[inline(always)]
    pub(crate) fn below_floor(self) -> Option<u8> {
        matches!(self.opening, Opening::LaterLine).then_some(b'\n')
    }
}
