//! A token at a time, in the forms that parsers take.

#[cfg(feature = "alloc")]
mod by_kind;
#[cfg(feature = "alloc")]
mod cursor;
#[cfg(feature = "alloc")]
mod hidden;
mod iter;
pub(crate) mod kinds;

#[cfg(feature = "alloc")]
pub use cursor::{Checkpoint, Cursor, ExpectError};
pub use iter::{SpannedError, SpannedIter, Triples};
