//! Lines and columns.

mod counter;
#[cfg(feature = "alloc")]
mod index;
mod located;
#[cfg(feature = "alloc")]
mod lsp;
mod masks;
mod position;
#[cfg(feature = "alloc")]
mod tallies;

#[cfg(feature = "alloc")]
pub use index::LineIndex;
pub use located::Located;
#[cfg(feature = "alloc")]
pub use lsp::Encoding;
pub use position::Position;
#[cfg(feature = "alloc")]
pub(crate) use tallies::Tallies;
