//! The automaton, interpreted from its packed tables: bytes and a state in, a match out.
//!
//! This is the *exact path*. It takes over from either back end for all that is rare: errors, long
//! roll-backs, and the end of a partial input.

pub(crate) mod action;
mod array;
mod classes;
mod column;
mod eager;
mod error;
mod groups;
mod guard;
mod layout;
#[cfg(feature = "alloc")]
mod lazy;
mod look;
mod names;
mod positions;
mod routes;
mod scanner;
mod search;
mod split;
mod stack;
mod state;
mod tables;
mod text;

pub(crate) use action::Match;
pub(crate) use array::{Array, Element};
pub use classes::ClassMap;
pub use column::Column;
pub use eager::{AnySize, Eager};
pub use error::LexError;
pub(crate) use error::{Cause, Fault};
pub use groups::{divide, ABSENT};
pub(crate) use layout::Layout;
pub(crate) use layout::Line;
pub use layout::{LineRole, Tabs};
#[cfg(feature = "alloc")]
pub(crate) use lazy::replay;
#[cfg(feature = "alloc")]
pub use lazy::Lazy;
pub use look::{answer_at, holds};
pub use names::Names;
pub use positions::{LazyTables, Positions};
pub use routes::Routes;
pub(crate) use scanner::KeptScanner;
pub(crate) use search::Search;
pub use split::Splitter;
pub(crate) use stack::ModeStack;
pub use stack::Stack;
pub(crate) use state::State;
pub use state::Then;
pub use tables::{Recovery, Tables};
pub(crate) use tables::{Role, StateId};
pub(crate) use text::Opening;
pub use text::{Edges, Text};

/// Without `alloc` it is no scanner, and the compiler says why.
#[cfg(not(feature = "alloc"))]
pub struct Lazy;
