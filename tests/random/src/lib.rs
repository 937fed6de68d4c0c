//! Checks a generated lexer against an oracle that shares no code with it.

mod check;
mod inputs;
mod matcher;
mod oracle;
pub mod spec;

pub use check::check;
