//! A token at a time, in the forms that parsers take.

#[cfg(feature = "alloc")]
mod cursor;
mod iter;

#[cfg(feature = "alloc")]
pub use cursor::{Checkpoint, Cursor, ExpectError};
pub use iter::{SpannedError, SpannedIter, Triples};
