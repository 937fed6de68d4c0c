//! Keywords, which leave the direct-coded states for a perfect hash.

mod bounded;
mod extract;
mod hash;

pub(super) use extract::{extract, Keywords};
pub use hash::{Case, KeywordTable, Spelling};

pub use extract::Hashed;
