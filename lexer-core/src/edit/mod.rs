//! For editors: a lexer's [`State`], to save and to resume from.

mod state;

pub use state::State;
