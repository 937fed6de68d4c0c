//! The lexer: callbacks, modes, errors, diagnostics, and what generated code calls.

mod bump;
mod cache;
pub(crate) mod callback;
mod diagnostic;
pub(crate) mod driver;
pub(crate) mod error_type;
pub(crate) mod fields;
#[cfg(feature = "logos")]
pub mod internal;
mod lex;
pub(crate) mod likeness;
mod link;
#[cfg(feature = "alloc")]
pub(crate) mod listed;
mod modes;
mod more;
pub(crate) mod sequence;
mod streamable;
pub(crate) mod trim;
pub(crate) mod verdict;

pub use cache::Arrays;
#[cfg(feature = "alloc")]
pub(crate) use cache::{Cache, Sizes};
#[cfg(feature = "alloc")]
pub(crate) use diagnostic::LOOKAHEAD;
pub use diagnostic::{Diagnostic, Edit, Repair};
pub use lex::{part, Item, Lex, Lexer, Shape};
#[cfg(feature = "std")]
pub(crate) use link::{Enough, MoreInput};
#[cfg(feature = "alloc")]
pub(crate) use link::{Link, Watch};
pub use modes::Modal;
pub use streamable::Streamable;
