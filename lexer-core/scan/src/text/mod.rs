//! Kinds of source. This layer knows no grammar.

mod buffer;
mod compiler;
pub mod meter;
pub mod source;

pub use buffer::Buffered;
pub use compiler::{array, arrays, cold_path, fence, opaque, select_unpredictable};
pub use source::{Bytes, Source};

/// A range of byte offsets in the source.
pub type Span = core::ops::Range<usize>;

/// U+FEFF in UTF-8.
pub const BYTE_ORDER_MARK: &[u8] = "\u{FEFF}".as_bytes();
