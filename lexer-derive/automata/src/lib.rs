//! From the text of patterns to an automaton and the plan for its code. These stages need no syn, so
//! they compile beside it. Nothing here is stable: depend on `lexer-core`.

#![forbid(unsafe_code)]
#![doc(hidden)]

// Data flows through the stages in this order: pattern, automaton, plan, export.
// Each stage's `Debug` is `#[inline]`, so that it is compiled only where it is used.
pub mod automaton;
pub mod circles;
pub mod export;
pub mod fault;
#[cfg(test)]
mod fixtures;
pub mod format;
pub mod ids;
pub mod lean;
pub mod pattern;
pub mod plan;
