//! The public `Lexer`, with a file for each group of its methods.

mod bump;
mod callback;
mod hosting;
mod lexer;
mod link;
mod modes;
mod morph;
mod streamable;

pub use callback::{skip, Filter, FilterResult, Skip};
#[cfg(feature = "alloc")]
pub(crate) use lexer::StorageOf;
pub use lexer::{part, GrammarOf, Lex, Lexer};
#[cfg(feature = "alloc")]
pub(crate) use link::Link;
#[cfg(feature = "std")]
pub(crate) use link::{EnoughSoFar, MoreInput};
pub use modes::Modal;
#[cfg(feature = "alloc")]
pub use streamable::OwnsItsText;
pub use streamable::{Borrows, Streamable};
