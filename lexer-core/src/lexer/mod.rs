//! The lexer: the token cycle, callbacks, modes, errors, diagnostics, and what generated code calls.

mod actions;
mod bump;
pub(crate) mod callback;
pub(crate) mod cycle;
mod diagnostic;
pub(crate) mod equality;
pub(crate) mod error_type;
pub(crate) mod fields;
mod grammar;
mod host;
#[cfg(feature = "logos")]
pub mod internal;
#[cfg(feature = "alloc")]
pub(crate) mod lane_queue;
#[cfg(feature = "logos")]
pub(crate) mod lent_bytes;
mod lex;
mod link;
mod modes;
mod more_input;
mod morph;
pub(crate) mod outcome;
mod progress;
mod recovery;
mod room;
pub(crate) mod sequence;
mod short_errors;
mod streamable;
pub(crate) mod trailing_context;

pub use actions::{Actions, AnyLexer, Item};
#[cfg(feature = "alloc")]
pub(crate) use diagnostic::LOOKAHEAD;
pub use diagnostic::{Diagnostic, Edit, Repair};
pub use grammar::{Grammar, Shape, VariantFacts};
#[cfg(feature = "alloc")]
pub(crate) use lex::RoomOf;
pub use lex::{part, GrammarOf, Lex, Lexer};
#[cfg(feature = "std")]
pub(crate) use link::{EnoughSoFar, MoreInput};
#[cfg(feature = "alloc")]
pub(crate) use link::{Link, Watch};
pub use modes::Modal;
pub use progress::Progress;
pub use room::{LogosRoom, Sizes};
#[cfg(feature = "alloc")]
pub(crate) use room::{Room, WithStack};
#[cfg(feature = "alloc")]
pub use streamable::OwnsItsText;
pub use streamable::{Borrows, Streamable};
