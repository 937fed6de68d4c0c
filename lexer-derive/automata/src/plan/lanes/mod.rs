//! The automaton that the runtime's `scan/lanes` runs on many pieces of a text at once.

mod pack;
mod restarting;

pub use pack::Lanes;
pub(super) use restarting::Source;
