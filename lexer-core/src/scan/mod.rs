//! The fast path: the machine's answers, from many bytes at once. The direct-coded states call it.
//!
//! Unoptimised, each vector operation is a call, and the states are quicker on their own, a byte
//! at a time. So generated code passes `FAST`, which says whether its crate is optimised. For the
//! same reason this code prefers plain indexing and `while` to slice methods and iterators.

mod block;
mod bytes;
mod delimiter;
mod finder;
mod front;
mod keywords;
mod lanes;
mod runs;
mod vector;
mod walk;

pub use block::Block;
pub(crate) use delimiter::DelimiterSearch;
#[cfg(feature = "alloc")]
pub(crate) use delimiter::SavedSearch;
pub use front::{ByteFront, LazyBytes, PieceFront, View};
pub use keywords::Keywords;
#[cfg(feature = "alloc")]
pub use lanes::Tuning;
#[cfg(feature = "alloc")]
pub(crate) use lanes::{base_of, Batcher, Matches, Subject, NO_MODE};
pub use lanes::{LaneGrammar, LaneTables};
pub use runs::{char_width, run_until, run_until_pair, run_while, run_wide};
#[cfg(feature = "alloc")]
pub use vector::engine::{allow_lanes, Engine};
pub use vector::{Lanes, Nibbles, Vector};
pub use walk::walk;
