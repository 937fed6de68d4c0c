//! What went wrong, in the grammar's own names.

mod account;
mod message;
mod repair;

pub use account::Diagnostic;
pub use repair::{Edit, Repair};
