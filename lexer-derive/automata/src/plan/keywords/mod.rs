//! Keywords, which leave the direct-coded states for a perfect hash.

mod bounded;
mod extract;
mod hash;

pub(super) use extract::{extract, Hashed, Keywords};
pub use hash::{Case, KeywordTable, Spelling};
