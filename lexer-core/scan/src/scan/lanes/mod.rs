//! The automaton on up to 128 pieces of text at once, one in each byte of a vector.
//!
//! 1. `walk` cuts a *window* of the text into *lanes*, and runs the restarting automaton of `tables`
//!    on them all. A lane guesses its first state from the bytes before it, and its *seam* is bad
//!    if the lane before ends in another. It leaves the state after each byte.
//! 2. `extract` lists the matches in a stretch without a bad seam, and drops those that are skipped.
//! 3. `batcher` hands out a list from a place where the true lexer has just ended a match.
//!
//! Why that is right: where a lane starts a token, it is in the start state of a known mode,
//! whatever it guessed before. If the true lexer is at that place in that mode, both read the same
//! bytes by the same automaton. A state that accepts and has no move is then the longest match. Any
//! other end is listed as `INTERPRET`, and the true lexer goes on alone until they meet again.

#[cfg(feature = "alloc")]
mod batcher;
#[cfg(feature = "alloc")]
mod extract;
mod grammar;
#[cfg(feature = "alloc")]
mod matches;
#[cfg(feature = "alloc")]
mod pace;
mod tables;
#[cfg(feature = "alloc")]
mod walk;

pub use grammar::LaneGrammar;
pub use tables::LaneTables;
#[cfg(feature = "alloc")]
pub use {
    batcher::Batcher, batcher::LaneSubject, matches::base_of, matches::Matches, pace::Tuning,
};
