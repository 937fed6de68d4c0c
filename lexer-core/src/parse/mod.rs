//! A token at a time, in the forms that parsers take.

#[cfg(feature = "alloc")]
mod ahead;
#[cfg(feature = "alloc")]
mod bookmark;
#[cfg(feature = "alloc")]
mod by_kind;
#[cfg(feature = "alloc")]
mod cursor;
pub(crate) mod expected;
#[cfg(feature = "alloc")]
mod hidden;
mod iter;
pub(crate) mod kinds;
#[cfg(feature = "alloc")]
mod relex;

#[cfg(feature = "alloc")]
pub use cursor::{Checkpoint, Cursor};
#[cfg(feature = "alloc")]
pub use expected::ExpectError;
pub use iter::{SpannedError, SpannedIter, Triples, Visible};
