//! Lines and columns.

mod index;

pub use index::{LineIndex, Position};
