//! The prefilters, which find the commonest tokens before any state runs. `analysis.rs` has the idea.

mod analysis;
mod transitions;

pub use analysis::{Prefilter, Word, MIN_WORD_BYTES};
pub(super) use transitions::Transitions;
