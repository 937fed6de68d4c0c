// The items of every stand-in's root. Each `lib.rs` chooses its `era`, `items` and `source`.

#[doc(hidden)]
pub mod internal;
mod lexer;

pub use items::{FilterResult, Logos};
pub use lexer::{skip, Lexer, SpannedIter};
pub use lexer_core::{Filter, Skip, Span};
pub use source::Source;
