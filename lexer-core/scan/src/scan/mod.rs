//! The parts of the *fast path* that generated code calls: the interpreter's answers, from many
//! bytes at once.
//!
//! Unoptimised, each vector operation is a call, and the direct-coded states are quicker alone, a
//! byte at a time. So generated code passes `FAST`, which says whether its crate is optimised. For
//! the same reason this code prefers plain indexing and `while` to slice methods and iterators.

mod bytes;
mod closer;
mod delimiter;
mod keywords;
mod lanes;
mod nesting;
mod prefilter;
mod runs;
mod substring;
mod vector;
mod walk;

pub use closer::{Closer, CloserSearch, Found, Needle};
pub use delimiter::find_delimiter;
pub use keywords::{Keywords, LongWord};
#[cfg(feature = "alloc")]
pub use lanes::{base_of, Batcher, LaneSubject, Matches, Tuning};
pub use lanes::{LaneGrammar, LaneTables};
pub use nesting::{Nesting, NestingSearch};
pub use prefilter::{Prefilter, Prefiltered, View, Word};
pub use runs::{
    char_width, run_short, run_until, run_until_padding, run_until_pair, run_up_to, run_while,
    run_wide,
};
#[cfg(feature = "alloc")]
pub use vector::{engine::Engine, survey::Buffer, survey::Survey};
pub use vector::{NativeVector, Vector};
pub use walk::{find_by_table, walk};
