//! The automaton, interpreted from its packed tables: bytes and a state in, a match out.
//!
//! This is the *exact path*. It takes over from either back end for all that is rare: errors, long
//! roll-backs, and the end of a partial input.

pub(crate) mod action;
mod array;
mod classes;
mod column;
mod error;
mod guard;
mod look;
mod names;
mod search;
mod split;
mod stack;
mod state;
mod tables;

pub(crate) use action::Match;
pub(crate) use array::{Array, Element};
pub use classes::ClassMap;
pub use column::Column;
pub(crate) use error::Fault;
pub use error::LexError;
pub(crate) use guard::Guard;
pub use look::holds;
pub use names::Names;
pub(crate) use search::Search;
pub(crate) use split::{longest_head, Thread};
#[cfg(feature = "alloc")]
pub(crate) use stack::Stack;
pub(crate) use state::State;
pub use state::Then;
pub use tables::{Recovery, Tables};
pub(crate) use tables::{Role, StateId, Text};
