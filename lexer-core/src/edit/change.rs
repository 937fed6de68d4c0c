//! What an edit gives.

use core::fmt;
use core::ops::Range;

/// What an edit did to a document's items. All others are unchanged but for their places.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Change {
    /// The indices of the items that are gone, in the old `iter()`.
    pub removed: Range<usize>,
    /// The indices of the items that took their place, in the new `iter()`. Both ranges start
    /// alike.
    pub inserted: Range<usize>,
}

/// Why an edit was refused. The document is as it was.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum EditError {
    /// The range ends before it starts, or past the old text.
    OutOfRange {
        /// The range that was given.
        range: Range<usize>,
        /// The length of the old text.
        length: usize,
    },
    /// The edit starts or ends inside a character.
    InsideCharacter {
        /// The place, in the new text.
        offset: usize,
    },
    /// The new text is not as long as the edit makes the old one.
    WrongLength {
        /// The length that the edit gives.
        expected: usize,
        /// The length of the text.
        found: usize,
    },
}

impl fmt::Display for EditError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::OutOfRange { range, length } => {
                write!(f, "the edited range {range:?} is no part of the old text of {length} bytes")
            }
            Self::InsideCharacter { offset } => {
                write!(f, "the edit starts or ends inside a character, at byte {offset}")
            }
            Self::WrongLength { expected, found } => write!(
                f,
                "the edit leaves {expected} bytes, but the text has {found}; \
                 pass the text as it is after this edit and before the next"
            ),
        }
    }
}

impl core::error::Error for EditError {}
