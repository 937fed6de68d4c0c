//! The public `Lexer`, with a file for each group of its methods.

mod bump;
mod callback;
mod hosting;
mod lexer;
mod matched;
mod modes;
mod morph;
mod shelf;
mod streamable;

pub use callback::{skip, Filter, FilterResult, Skip};
pub use lexer::{part, GrammarOf, Lex, Lexer, Sight, WholeSource};
#[cfg(feature = "alloc")]
pub(crate) use lexer::{refuse, StorageOf};
pub use matched::{Match, OneMatch};
pub use modes::Modal;
pub use streamable::{Borrows, Detachable, Streamable};
#[cfg(feature = "alloc")]
pub use streamable::{HasKeyStreamable, OwnsItsText};
