//! Lexing input that comes in pieces.
//!
//! A [`Feeder`] is handed its input, and does no I/O. A `Reader` reads it from an `io::Read`. Both
//! give exactly the tokens of the whole input, however it is cut.

mod detached;
mod error;
mod feeder;
#[cfg(feature = "std")]
mod reader;
mod window;

pub(crate) use detached::Detached;
pub use error::StreamError;
pub use feeder::{Feeder, StreamItem};
#[cfg(feature = "std")]
pub use reader::Reader;
