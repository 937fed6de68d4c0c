//! The fast path: what the direct-coded states call to read many bytes at once.

mod keywords;
mod runs;
mod vector;

pub use keywords::Keywords;
pub use runs::{char_width, run_until, run_until_pair, run_while};
pub use vector::{Lanes, Vector};
