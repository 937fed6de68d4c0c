//! What went wrong, in the grammar's own names.

mod account;
mod message;
mod repair;

pub use account::Diagnostic;
#[cfg(feature = "alloc")]
pub(crate) use repair::LOOKAHEAD;
pub use repair::{Edit, Repair};
