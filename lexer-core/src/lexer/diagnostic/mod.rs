//! What went wrong, in the grammar's own names.

mod details;
mod message;
mod repair;

pub use details::Diagnostic;
#[cfg(feature = "alloc")]
pub(crate) use repair::LOOKAHEAD;
pub use repair::{Edit, Repair};
