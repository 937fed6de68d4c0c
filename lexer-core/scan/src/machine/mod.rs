//! The *interpreter*: the whole automaton, run from its packed tables. Bytes and a state go in, and
//! a match comes out.
//!
//! It can lex any text, and the fast path hands it what is rare: long roll-backs, states that are
//! not direct-coded, and the end of a partial input. Start reading at `search.rs`.

mod action;
mod array;
mod backtrack;
mod captures;
mod classes;
mod column;
mod eager;
mod empties;
mod error;
pub mod format;
mod input;
mod layout;
#[cfg(feature = "alloc")]
mod lazy;
mod look;
mod memo;
mod modes;
mod names;
mod openers;
mod opening;
mod parts;
mod positions;
mod scan;
mod scanner;
mod search;
mod simulation;
mod stack;
mod state;
mod state_id;
mod tables;
mod witness;
mod witnessed;

pub use action::{Action, Lexeme};
pub use array::{Array, Element};
pub use backtrack::Choices;
pub use captures::Captures;
pub use classes::ClassMap;
pub use column::Column;
pub use eager::{AnySize, Eager, WithoutMemo};
pub use empties::{Empties, MOST_EMPTIES};
pub use error::{Cause, ErrorRecord, LexError};
pub use input::{Edges, Input};
pub use layout::{Layout, Line, LineRole, Tabs};
#[cfg(feature = "alloc")]
pub use lazy::{replay, Lazy};
pub use look::{answer_at, has_context, holds, is_refused_second, Test, WordTest};
pub use modes::{Modes, Then};
pub use names::Names;
pub use openers::Openers;
pub use opening::Opening;
pub use parts::{Part, Parts};
pub use positions::{LazyTables, Positions};
pub(crate) use scan::Accepted;
pub use scan::{Halt, Scan};
pub use scanner::KeptScanner;
pub use search::{empty_match, unmatched, Search};
pub use simulation::{Room, ABSENT};
pub use stack::{ModeStack, Stack};
pub use state::{Ending, State};
pub use state_id::StateId;
pub use tables::{Direction, MarkPolicy, Recovery, Role, Tables};
pub(crate) use witness::has_delimiter;
pub use witness::walk_witnessed;
pub use witnessed::Witnessed;

/// Stands in for the lazy scanner without `alloc`. It implements no `KeptScanner`, and that trait's
/// message tells the user which feature is missing.
#[cfg(not(feature = "alloc"))]
pub struct Lazy;
