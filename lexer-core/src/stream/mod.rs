//! Lexing input that comes in pieces.
//!
//! A [`Feeder`] is handed its input, and does no I/O. A `Reader` reads it from an `io::Read`. Both
//! give exactly the tokens of the whole input, however it is cut.

#[cfg(feature = "std")]
mod arena;
mod decoder;
mod error;
mod feeder;
mod host;
#[cfg(feature = "std")]
mod input;
#[cfg(feature = "std")]
mod reader;
mod window;

pub use error::StreamError;
pub use feeder::Feeder;
#[cfg(feature = "std")]
pub use reader::Reader;
pub use window::StreamItem;
