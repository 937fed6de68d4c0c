//! What the macro says of a grammar's patterns. None of it names the token type.

mod facts;
mod storage;

pub use facts::{Features, Grammar, VariantFacts};
#[cfg(feature = "alloc")]
pub(crate) use storage::WithStack;
pub(crate) use storage::{GroupLookup, Groups, StateOf, Storage};
pub use storage::{LogosStorage, StorageWith};
