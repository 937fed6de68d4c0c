//! What the macro says of a grammar's patterns. None of it names the token type.

mod facts;
mod storage;

pub use facts::{Features, Grammar, VariantFacts};
pub(crate) use storage::{GroupLookup, Groups, StateOf, Storage};
pub use storage::{LogosStorage, StorageWith};
