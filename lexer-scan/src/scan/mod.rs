//! The parts of the *fast path* that generated code calls: the interpreter's answers, from many
//! bytes at once.
//!
//! Unoptimised, each vector operation is a call, and the direct-coded states are quicker alone, a
//! byte at a time. So generated code passes `FAST`, which says whether its crate is optimised. For
//! the same reason this code prefers plain indexing and `while` to slice methods and iterators.

#[cfg(feature = "alloc")]
mod awaited;
mod block;
mod bytes;
mod closer;
mod delimiter;
mod keywords;
mod lanes;
mod prefilter;
mod runs;
mod substring;
mod vector;
mod walk;

#[cfg(feature = "alloc")]
pub use awaited::{Awaited, AwaitedSlot};
pub use block::Block;
pub use closer::{Closer, Needle};
pub use closer::{CloserSearch, Found};
pub use delimiter::DelimiterSearch;
pub use keywords::{Keywords, LongWord};
#[cfg(feature = "alloc")]
pub use lanes::Tuning;
#[cfg(feature = "alloc")]
pub use lanes::{base_of, Batcher, LaneSubject, Matches};
pub use lanes::{LaneGrammar, LaneTables};
pub use prefilter::{BlockPrefilter, BytePrefilter, LazyBytes, Prefiltered, View};
pub use runs::{
    char_width, run_until, run_until_padding, run_until_pair, run_up_to, run_while, run_wide,
};
#[cfg(feature = "alloc")]
pub use vector::engine::Engine;
pub use vector::{NativeVector, Nibbles, Vector};
pub use walk::{find_by_table, walk};
