//! Checks a generated lexer against an oracle that shares no code with it.

mod check;
#[cfg(feature = "counts")]
mod costs;
mod cursors;
mod edits;
mod forms;
mod groups;
mod inputs;
mod lines;
mod matcher;
mod oracle;
#[cfg(feature = "counts")]
mod parts;
mod peeks;
mod promises;
mod ranks;
pub mod spec;
mod tunings;
mod ways;

pub use check::{check, BackEnd};
pub use groups::check_groups;
pub use peeks::peek;
pub use ways::Subject;
